package plan

import (
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

func TestListsMultiply(t *testing.T) {
	choices := func(s record.Planned) []any {
		return []any{s.Problem, s.Param, s.Family.Name, s.Family.OptionText(), s.Solver.Name, s.Solver.OptionText(), s.Model, s.Queries, s.Budget}
	}
	wantSeries(t, sweeps(
		"problem: POLY, tree: [1/2, 1], family: [Tens, {name: easy, RATE: 1/4}]",
		"problem: logs, k: 02, solver: {name: tuned, a: [1, 2], b: [3, 4]}",
		"problem: bare, model: [volume, lca], budget: [5, 1x-1]",
		"problem: bare, solver: [told, tuned]",
		"problem: bare, budget: 0, queries: sample",
	), choices,
		"poly (. o) tens plain volume sample", "poly (. o) easy rate=0.25 plain volume sample",
		"poly o tens plain volume sample", "poly o easy rate=0.25 plain volume sample",
		"logs 2 tens tuned a=1 b=3 volume sample", "logs 2 tens tuned a=1 b=4 volume sample",
		"logs 2 tens tuned a=2 b=3 volume sample", "logs 2 tens tuned a=2 b=4 volume sample",
		"bare tens plain volume root 5", "bare tens plain volume root 1x-1", "bare tens plain lca root 5", "bare tens plain lca root 1x-1",
		"bare tens told lca root", "bare tens tuned a=4 b=1 volume sample",
		"bare tens plain volume sample 0")
}

func sizesOf(s record.Planned) []any { return []any{s.Sizes} }

func TestSizes(t *testing.T) {
	for keys, want := range map[string]string{
		"problem: bare, n: 2^10":                                          "[1020]",
		"problem: bare, n: [35, 10, 19, 30]":                              "[10 30]",
		"problem: bare, n: {from: 1e2, to: 1e5, points: 4}":               "[100 1000 10000 100000]",
		"problem: bare, n: {from: 10, to: 25}":                            "[10 20]",
		"problem: poly, tree: 1/2, n: {probes: 2^15, points: 2}":          "[1048570 1073741820]",
		"problem: poly, tree: 1/2, n: {probes: 2^15, points: 1}":          "[1073741820]",
		"problem: poly, tree: 1/2, n: {probes: 64, from: 64, points: 3}":  "[60 510 4090]",
		"problem: poly, tree: 1/2, n: {probes: 64, points: 1}, budget: 3": "[4090]",
		"problem: logs, k: 1, n: {points: 2}":                             "[1152921504606846970 1329227995784915872903807060280344570]",
		"problem: bare, n: {probes: 1}":                                   "[10]",
		"problem: bare, n: {probes: 20}":                                  "[10 20]",
		"problem: bare, queries: all, n: {probes: 1e9, points: 1}":        "[1048570]",
		"problem: bare, queries: all, n: {points: 1}":                     "[1400]",
	} {
		wantSeries(t, sweeps(keys), sizesOf, want)
	}
}

func TestOnlyIdenticalSeriesAreJoined(t *testing.T) {
	source := sweeps(
		"problem: poly, tree: [1/2, 0.5, (. o)], n: [10, 20], trials: 2",
		"problem: poly, tree: 1/2, n: [25, 15], trials: 3",
		"problem: poly, tree: 1/2, n: [20, 30], trials: 4",
		"problem: poly, tree: 1/2, n: [10, 20], trials: 1, expect: 1/3",
	)
	wantSeries(t, source, func(s record.Planned) []any { return []any{s.Sizes, s.Trials, s.Claim.Exponent} },
		"[10 20] 3 1/2", "[20 30] 4 1/2", "[10 20] 1 1/3")
	if got := store.NewLayout(planOf(t, source).Experiment).Slots; got != 3+4+4 {
		t.Errorf("the cost counts %d trials, want 11", got)
	}
}

func TestClaims(t *testing.T) {
	claim := func(s record.Planned) []any {
		c := s.Claim
		return []any{c.Polylog, c.Exponent, c.Expected, c.Tight, c.SolverLogPower, c.BoundLogPower, c.Tolerance}
	}
	for keys, want := range map[string]string{
		"problem: poly, tree: 2/3, solver: tuned":                     "false 2/3 false true 1 2 0",
		"problem: poly, tree: 2/3, family: easy":                      "false 2/3 false false 0 2 0",
		"problem: poly, tree: 2/3, family: easy, expect: 1/2":         "false 1/2 true true 0 2 0",
		"problem: poly, tree: 2/3, solver: tuned, expect: log^2":      "true 2/1 true true 0 0 0",
		"problem: logs, k: 2, expect: 3, tolerance: 0.1":              "true 3/1 true true 0 0 0.1",
		"problem: logs, k: 2, expect: n":                              "false 1/1 true true 0 0 0",
		"problem: logs, k: 2, expect: 1":                              "true 1/1 true true 0 0 0",
		"problem: logs, k: 2, measure: mean-probes, expect: 1":        "true 0/1 true true 0 0 0",
		"problem: logs, k: 2, expect: n^(1/2) log n":                  "false 1/2 true true 1 1 0",
		"problem: poly, tree: 2/3, solver: tuned, expect: <= n log n": "false 1/1 true false 0 1 0",
		"problem: logs, k: 2, expect: 0":                              "true 0/1 true true 0 0 0",
	} {
		wantSeries(t, sweeps(keys), claim, want)
	}
}

func TestExpectChangesNoTrial(t *testing.T) {
	p := planOf(t, sweeps("problem: poly, tree: 1/2", "problem: poly, tree: 1/2, expect: log^2"))
	if a, b := p.Series[0], p.Series[1]; !reflect.DeepEqual(a.SeriesSpec, b.SeriesSpec) || !reflect.DeepEqual(a.Sizes, b.Sizes) {
		t.Errorf("%v became %v", a, b)
	}
}

func TestAPlanSurvivesItsManifest(t *testing.T) {
	want := planOf(t, sweeps("problem: poly, tree: 1/9, solver: [plain, tuned], budget: 1x")).Experiment
	data, err := json.Marshal(want)
	var got record.Experiment
	if err != nil || json.Unmarshal(data, &got) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func manyOf(item string, count int) string { return "[" + strings.Repeat(item+", ", count) + "]" }

// faults pairs a sweep's keys with the start of its error, from the column on.
var faults = [][2]string{
	{"problem: polly", `13: unknown problem "polly"; did you mean "poly"?`},
	{"problem: bare, solver: tunde", `27: unknown bare solver "tunde"; did you mean "tuned"?`},
	{"problem: bare, family: [tens, esay]", `34: unknown bare family "esay"; did you mean "easy"?`},
	{"problem: bare, family: {name: easy, rat: 1}", `45: easy: unknown option "rat"; did you mean "rate"?`},
	{"problem: bare, solver: {a: 1}", `31: plain: unknown option "a"; there are none`},
	{"problem: bare, family: {name: easy, rate: [1, 2]}", `50: easy: rate is 2, but must be from 0 to 1`},
	{"problem: bare, b: 2", `19: unknown key "b"; an option goes with its solver, as in solver: {name: tuned, b: …}`},
	{"problem: hc, gamma: 1", `17: unknown key "gamma"; an option goes with its family, as in family: {name: skewed, gamma: …}`},
	{"problem: poly", `3: problem poly needs a parameter; add one like tree: 1/2`},
	{"problem: poly, k: 2", `22: k "2": problem poly takes no k`},
	{"problem: bare, k: 2", `22: k "2": problem bare takes neither`},
	{"problem: logs, k: 1.9", `22: k "1.9": k must be a whole number from 1 to 64`},
	{"problem: poly, tree: [1/2, (o o)]", `31: tree "(o o)": the tree is not good`},
	{"problem: poly, tree: .", `25: tree ".": the tree is empty`},
	{"problem: poly, tree: lemma:37/100", `25: tree "lemma:37/100": `},
	{"problem: bare, n: [10, 9]", `27: n "9": bare by plain on tens: the smallest instance has 10`},
	{"problem: bare, n: {from: 9, to: 99}", `29: from "9": bare by plain on tens: the smallest`},
	{"problem: bare, n: {from: 99, probes: 50}", `29: from "99": bare by plain on tens reaches its probes at n = 50 already`},
	{"problem: bare, n: 2^21, queries: all", `22: n "2^21": bare by plain on tens: queries: all takes at most 2^20`},
	{"problem: bare, family: easy, budget: [7, 2x]", `45: budget "2x": the budget 2x is a multiple of the lower bound`},
	{"problem: bare, solver: told, model: volume", `40: model "volume": solver told runs only in the model lca`},
	{"problem: bare, solver: told, queries: all", `27: told answers only the root`},
	{"problem: bare, solver: told, family: easy", `3: bare by told on easy rate=0.5 at n = 2^120: told answers only the root of a family with a planted bit`},
	{"problem: bare, tolerance: 0.1", `30: tolerance "0.1": must be above 0 and at most 0.02`},
	{"problem: logs, k: 1, tolerance: 0", `36: tolerance "0": must be above 0 and at most 0.15`},
	{"problem: bare, trials: 500001", `3: with this sweep the config asks for 4000008 trials; the limit is 4000000`},
	{"problem: logs, k: " + manyOf("1", 50) + ", budget: " + manyOf("1", 41), `3: with this sweep the lists multiply to 2050 series; the limit is 2000`},
}

func TestErrorsGiveThePlaceAndTheCause(t *testing.T) {
	c := toys(t)
	for _, fault := range faults {
		if _, err := LoadText(c, sweeps(fault[0]), Overrides{}); err == nil || !strings.HasPrefix(err.Error(), "c.yaml:2:"+fault[1]) {
			t.Errorf("%.80s\n got %v\nwant c.yaml:2:%s", fault[0], err, fault[1])
		}
	}
}

func TestNamesAreCheckedBeforeSizesAndSizesInOrder(t *testing.T) {
	keys := slices.Repeat([]string{"problem: bare, n: 1"}, 50)
	for want, source := range map[string]Source{"c.yaml:2:": sweeps(keys...), "c.yaml:52:": sweeps(append(keys, "problem: none")...)} {
		if _, err := LoadText(toys(t), source, Overrides{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

var errorForm = regexp.MustCompile(`^c\.yaml:[1-9][0-9]*(:[1-9][0-9]*)?: \PC{1,600}$`)

func FuzzSweep(f *testing.F) {
	for _, fault := range faults {
		f.Add(fault[0])
	}
	f.Add("problem: hc, tree: [2/3, (.,o)], family: {name: skewed, gamma: 0.2}, n: {probes: 99, points: 2}")
	f.Add("problem: ptl, k: 64, family: [random, cyclic], n: {from: 2^100, to: 2^120, points: 2}, expect: log^2")
	c := toys(f)
	f.Fuzz(func(t *testing.T, keys string) {
		if strings.Contains(strings.ToLower(keys), "instance") || strings.Contains(keys, `\`) {
			t.Skip("may name a file")
		}
		p, err := LoadText(c, sweeps(keys), Overrides{})
		if err != nil {
			if !errorForm.MatchString(err.Error()) || strings.Contains(err.Error(), "panicked") {
				t.Fatalf("not one short line with a place and a cause: %q", err)
			}
			return
		}
		var estimates []trial.Estimate
		for i, s := range p.Series {
			estimates = append(estimates, p.Runners[i].Estimate(s.Sizes[len(s.Sizes)-1]))
		}
		if _, err := json.Marshal([]any{p.Experiment, estimates}); err != nil || estimates == nil {
			t.Fatalf("the plan costs %v: %v", estimates, err)
		}
	})
}
