package plan

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

func TestEachCombinationOfTheOtherListsIsOneCurve(t *testing.T) {
	source := sweeps(
		"problem: bare, solver: {name: tuned, a: [1, 2], b: [3, 4]}, against: A, n: 105, upper_bound: a^2 + b + n",
		"problem: bare, family: {name: easy, rate: [1/2, 1/4]}, against: rate, n: 10, expect: <= 1/rate^2",
	)
	wantSeries(t, source, func(s record.Planned) []any {
		return []any{s.Against, s.Sizes, s.UpperBounds, s.Claim.Unstated, s.Claim.Exponent, s.Claim.Tight}
	},
		"{a 1 0} [100] [104] true 0/1 false", "{a 1 1} [100] [105] true 0/1 false",
		"{a 2 0} [100] [107] true 0/1 false", "{a 2 1} [100] [108] true 0/1 false",
		"{rate 0.5 2} [10] [] false -2/1 false", "{rate 0.25 2} [10] [] false -2/1 false")
}

func TestACurveWithoutASizeGetsOneForAllItsPoints(t *testing.T) {
	series := planOf(t, sweeps("problem: hc, tree: 1/2, solver: {name: paper, sample: [1, 8]}, against: sample")).Series
	// The family has the same sizes for both, while the second solver costs 8 times as much.
	if a, b := series[0].Sizes, series[1].Sizes; len(a) != 1 || len(b) != 1 || a[0].Cmp(b[0]) != 0 {
		t.Errorf("the sizes are %v and %v", a, b)
	}
}

func TestAnAxisAndABoundChangeNoTrial(t *testing.T) {
	const sweep = "problem: bare, solver: {name: tuned, a: [1, 2]}, n: 100"
	plain := planOf(t, sweeps(sweep))
	curve := planOf(t, sweeps(sweep+", against: a, upper_bound: 3 * a, audit: off"))
	for i, s := range plain.Series {
		if s.Key(1, s.Sizes[0], 0) != curve.Series[i].Key(1, s.Sizes[0], 0) {
			t.Errorf("series %d has other trials", i)
		}
	}
}

func TestACountHasNoTheory(t *testing.T) {
	wantSeries(t, sweeps("problem: bare, measure: [mean-probes, count, mean-count], n: 10"),
		func(s record.Planned) []any { return []any{s.Queries, s.Claim.Unstated} },
		"1000 false", "sample true", "1000 true")
}

func TestFaultsOfAnAxisABoundOrATailAreNamed(t *testing.T) {
	const tuned = "problem: bare, solver: {name: tuned, a: [1, 2]}, "
	for keys, want := range map[string]string{
		tuned + "against: c":                                          "must be an option of family tens or solver tuned: a, b",
		tuned + "against: b":                                          "list its values, as in solver: {name: tuned, b: [2, 4, 8, 16]}",
		tuned + "against: a, n: [10, 20]":                             "runs at one size",
		tuned + "against: a, expect: log n":                           "write a growth in a",
		tuned + "against: a, expect: 2^a":                             "goes in upper_bound",
		tuned + "expect: exponential":                                 "with against",
		tuned + "n: 10, upper_bound: a - 1":                           "is 0 for bare by tuned on tens at n = 10",
		tuned + "n: 10, upper_bound: k":                               `unknown name "k"`,
		tuned + "upper_bound: 2 log n":                                "not a formula",
		tuned + "queries: tail, measure: mean-probes":                 "needs a number of uniform vertices",
		tuned + "queries: tail, family: worst":                        "run worst first",
		tuned + "audit: some":                                         "one of all, measured, off",
		"problem: bare, solver: {name: tuned, a: [0, 1]}, against: a": "only over values above 0",
	} {
		if _, err := LoadText(toys(t), sweeps(keys), Overrides{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v\nwant %s", keys, err, want)
		}
	}
}
