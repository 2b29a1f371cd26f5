package report

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/fit"
)

// wantVerdict checks a verdict's outcome and cause, and that its reason or advice has some text.
func wantVerdict(t *testing.T, name string, s *analysis.SeriesResult, outcome fit.Outcome, cause fit.Cause, says string) {
	t.Helper()
	v := s.Verdict
	if s.Judged != (outcome != "") || v.Outcome != outcome || v.Cause != cause || !strings.Contains(v.Reason+"; "+v.Advice, says) {
		t.Errorf("%s: got %+v, want %s (%s) with %q", name, v, outcome, cause, says)
	}
}

func TestAWrongSolverDisagreesWhateverItCosts(t *testing.T) {
	convicted := &record.Audit{Labels: 9, Counterexample: &record.Counterexample{Fault: "vertex 3 breaks a rule"}}
	results := invent(onTree("1/2"), onTree("1/3"), onTree("1/4"))
	results.Audits = []*record.Audit{convicted, convicted, {Labels: 9}}
	results.Trials[1] = nil
	all := analyse(t, results)
	wantVerdict(t, "with trials", all[0], fit.Disagrees, analysis.Incorrect, "vertex 3")
	wantVerdict(t, "with none", all[1], fit.Disagrees, analysis.Incorrect, "vertex 3")
	wantVerdict(t, "cleared", all[2], fit.Agrees, "", "")
	if missing := all.Tally().Missing + all[1].Tally.Missing; missing != 0 {
		t.Errorf("%d trials of a wrong solver count as missing", missing)
	}
}

func TestOneSizeIsACheckUnlessSomethingIsClaimed(t *testing.T) {
	one := func(s *invented) { s.Sizes = s.Sizes[:1] }
	all := analyse(t, invent(onTree("1/2", one), onTree("1/3", one, func(s *invented) { s.Claim.Expected = true })))
	wantVerdict(t, "a check", all[0], "", "", "")
	wantVerdict(t, "a claim", all[1], fit.Inconclusive, fit.FewSizes, "a fit needs four sizes")
}

// lucky returns a series on a family with no lower bound, claimed to cost at most log^k n.
func lucky(k int, cost func(n float64) float64, changes ...func(*invented)) invented {
	s := atHeight(k)
	s.cost, s.noise, s.Claim.Tight = cost, 0.05, false
	for _, change := range changes {
		change(&s)
	}
	return s
}

func TestCostsThatMayBeTooLowOnlyRefute(t *testing.T) {
	level := func(float64) float64 { return 200 }
	slow := func(n float64) float64 { return 90 * math.Pow(math.Log(n), 0.6) }
	nearly := func(n float64) float64 { return 900 * math.Pow(math.Log(n), 0.85) }
	logs := func(n float64) float64 { return 10 * math.Log(n) }
	tight := func(s *invented) { s.Claim.Tight = true }
	exact := func(s *invented) { s.noise = 0 }
	noisy := func(s *invented) { s.noise = 0.15 }
	tail := func(s *invented) { s.Queries = record.TailQuery }
	stuck := func(s *invented) { s.edit = func(t *record.Trial) { t.Tail.Stuck = "nothing rose" } }
	for name, c := range map[string]struct {
		series  invented
		outcome fit.Outcome
		cause   fit.Cause
		says    string
	}{
		"a level sample, under a bound":   {lucky(1, level), fit.Inconclusive, analysis.SampledMaximum, "queries: tail"},
		"a level sample, and a true log":  {lucky(1, level, tight), fit.Inconclusive, analysis.SampledMaximum, ""},
		"a sample that outgrows a bound":  {lucky(0, slow, func(s *invented) { s.noise = 0.01 }), fit.Disagrees, "", ""},
		"a deterministic constant":        {lucky(0, level, exact), fit.Agrees, "", "log* n"},
		"a sample that grows":             {lucky(2, logs), fit.Below, "", ""},
		"a level tail":                    {lucky(1, level, tail, tight), fit.Disagrees, "", "too low"},
		"a tail a little low":             {lucky(1, nearly, tail, tight, exact), fit.Inconclusive, fit.Drifting, "may run low"},
		"a noisy tail":                    {lucky(1, logs, tail, tight, noisy), fit.Inconclusive, fit.Scattered, "8 sizes from 2^16"},
		"a stuck tail":                    {lucky(2, logs, tail, stuck), fit.Inconclusive, analysis.StuckTail, "nothing rose"},
		"a stuck tail, above the bound":   {lucky(0, logs, tail, stuck), fit.Disagrees, "", ""},
		"a tail that ends at its ceiling": {lucky(0, level, tail, stuck, exact), fit.Agrees, "", ""},
	} {
		wantVerdict(t, name, analyse(t, invent(c.series))[0], c.outcome, c.cause, c.says)
	}
}

// bounded returns a series whose cost is so many times its formula.
func bounded(times, noise float64, points uint, trials int) invented {
	formula := func(n float64) float64 { return 1000 * math.Log(n) }
	return lucky(1, func(n float64) float64 { return times * formula(n) }, func(s *invented) {
		s.Sizes, s.Trials, s.noise, s.Claim.UpperBound = sizes(40, 10, points), trials, noise, "1000 * log(n)"
		for _, size := range s.Sizes {
			n, _ := size.Float64()
			s.UpperBounds = append(s.UpperBounds, formula(n))
		}
		s.edit = func(t *record.Trial) { t.RootProbes = t.Probes }
	})
}

func TestAFormulaIsHeldAgainstEachSize(t *testing.T) {
	nearN := bounded(0.5, 0, 1, 2)
	nearN.Sizes = sizes(8, 0, 1)
	noisy := bounded(1, 0, 1, 3)
	noisy.edit = func(t *record.Trial) {
		t.Probes = t.Probes * uint64(2+t.Index) / 3
		t.RootProbes = t.Probes
	}
	capped := bounded(50, 0, 1, 2)
	capped.edit = func(t *record.Trial) { t.Status = record.Capped }
	for name, c := range map[string]struct {
		series  invented
		outcome fit.Outcome
		cause   fit.Cause
		says    string
	}{
		"under it, at one size":    {bounded(0.9, 0, 1, 1), fit.Agrees, "", "0.9 times"},
		"just over it, exactly":    {bounded(1.01, 0, 1, 2), fit.Disagrees, "", "n = 2^40"},
		"over it, with noise":      {bounded(1.2, 0.05, 6, 4), fit.Disagrees, "", "beyond sampling error"},
		"over it, in one trial":    {bounded(1.5, 0, 1, 1), fit.Inconclusive, fit.Scattered, "8 trials"},
		"far over it, in one each": {bounded(5, 0, 6, 1), fit.Disagrees, "", "to be luck"},
		"too noisy to tell":        {noisy, fit.Inconclusive, fit.Scattered, "too few"},
		"a bound above n":          {nearN, fit.Inconclusive, fit.ReadsMost, "at least n"},
		"capped above it":          {capped, fit.Disagrees, "", "hit the cap"},
	} {
		wantVerdict(t, name, analyse(t, invent(c.series))[0], c.outcome, c.cause, c.says)
	}
}

// A cost that meets its formula exactly passes it in half of all means.
func TestAFormulaThatIsMetIsNotRefuted(t *testing.T) {
	random, outcomes := rand.New(rand.NewPCG(3, 0)), map[fit.Outcome]int{}
	const runs = 300
	for range runs {
		s := bounded(1, 0, 2, 8)
		s.edit = func(t *record.Trial) {
			t.Probes = uint64(float64(t.Probes) * (1 + 0.1*random.NormFloat64()))
			t.RootProbes = t.Probes
		}
		outcomes[analyse(t, invent(s))[0].Verdict.Outcome]++
	}
	if outcomes[fit.Disagrees] > 1 || outcomes[fit.Agrees] < runs*95/100 {
		t.Errorf("the outcomes are %v", outcomes)
	}
}

// curveOf returns the points of a curve against an option of the solver.
func curveOf(option string, values []float64, cost func(x float64) float64) record.Results {
	var points []invented
	for _, x := range values {
		points = append(points, onTree("1/2", func(s *invented) {
			s.Sizes, s.bound, s.noise = sizes(80, 0, 1), nil, 0
			s.Solver.Options = lab.Options{option: x, "other": 1}
			s.Against = record.Against{Option: option, Value: x}
			s.Claim = record.Claim{Exponent: new(big.Rat), Unstated: true}
			s.cost = func(float64) float64 { return 1000 * cost(x) }
			s.edit = func(t *record.Trial) { t.RootProbes = t.Probes }
		}))
	}
	return invent(points...)
}

func TestCurvesAgainstAnOption(t *testing.T) {
	degrees, fractions := []float64{32, 3, 4, 6, 8, 12, 16, 24}, []float64{0.5, 0.2, 0.1, 0.05, 0.02, 0.01}
	square := curveOf("degree", degrees, func(d float64) float64 { return d * d })
	doubling := curveOf("degree", degrees, math.Exp2)
	inverse := curveOf("eps", fractions, func(eps float64) float64 { return 1 / (eps * eps) })
	rising := curveOf("rate", fractions, math.Sqrt)
	for _, c := range []struct {
		curve         record.Results
		claim, fitted string
		outcome       fit.Outcome
		says          string
	}{
		{square, "theory", "degree^2.000", "", ""},
		{square, "degree^2", "degree^2.000", fit.Agrees, ""},
		{square, "<= degree", "degree^2.000", fit.Disagrees, "power of degree"},
		{square, "exponential", "degree^2.000", fit.Disagrees, "no faster than a power of degree"},
		{square, "<= exponential", "degree^2.000", fit.Below, ""},
		{doubling, "theory", "2^degree", "", ""},
		{doubling, "exponential", "2^degree", fit.Agrees, "degree grows by 1,"},
		{doubling, "<= degree^6", "2^degree", fit.Disagrees, "exponentially in degree"},
		{inverse, "theory", "eps^−2.000", "", ""},
		{inverse, "1/eps^2", "eps^−2.000", fit.Agrees, ""},
		{inverse, "<= 1/eps", "eps^−2.000", fit.Disagrees, "power of 1/eps"},
		{inverse, "<= 1/eps^3", "eps^−2.000", fit.Below, ""},
		{inverse, "constant", "", fit.Disagrees, ""},
		{rising, "rate^(1/2)", "rate^0.500", fit.Agrees, ""},
	} {
		all := analyse(t, expecting(c.curve, c.claim))
		s := all[0]
		wantVerdict(t, c.claim, s, c.outcome, "", c.says)
		if len(all) != 1 || len(s.Solver.Options) != 1 || all.Tally().Stored != 4*len(s.Sizes) {
			t.Fatalf("%s: %d series, with the options %v and the tally %+v", c.claim, len(all), s.Solver.Options, all.Tally())
		}
		if c.fitted == "" {
			continue
		}
		last := s.Largest()
		if got := s.FittedText().Plain(); got != c.fitted || math.Abs(s.Estimate.Predict(last.N)/last.Mean-1) > 0.01 {
			t.Errorf("%s: the curve %s gives %g at %+v", c.claim, got, s.Estimate.Predict(last.N), last)
		}
	}
}

func TestTheKnownCostsOfAnIndependentSet(t *testing.T) {
	const sweep = "problem: mis, against: degree, n: 2^40, trials: 2, "
	const greedy = sweep + "family: {name: regular, degree: [3, 5, 8, 16, 32]}, queries: 1000, "
	results := runSweep(t, 1, greedy+"measure: mean-count, upper_bound: 1 + degree/2")
	wantVerdict(t, "the known bound", analyse(t, results)[0], fit.Agrees, "", "")
	for i := range results.Series {
		results.Series[i].UpperBounds = []float64{1 + results.Series[i].Against.Value/3}
	}
	wantVerdict(t, "a smaller one", analyse(t, results)[0], fit.Disagrees, "", "degree = ")

	results = runSweep(t, 1, sweep+"solver: every-neighbour, family: {name: regular, degree: [2, 3, 4, 5, 6, 7, 8]}, "+
		"queries: 300, measure: mean-probes, expect: exponential")
	wantVerdict(t, "every neighbour", analyse(t, results)[0], fit.Agrees, "", "doubles")

	results = runSweep(t, 1, "problem: three-colouring, measure: count, expect: constant, trials: 1, queries: root")
	wantVerdict(t, "no counter", analyse(t, results)[0], fit.Inconclusive, analysis.NothingCounted, "oracle.count")
}

func TestAdviceStaysWithinTheCaps(t *testing.T) {
	for _, value := range []string{"1/2", "2/3", "3/4", "6/7"} {
		results := invent(onTree(value, func(s *invented) {
			s.Sizes, s.cost, s.bound, s.noise, s.Claim.Tight = sizes(10, 1, 6), powerOf(1, 1), nil, 0, false
		}))
		results.Caps.Probes = 1 << 32
		advice := analyse(t, results)[0].Verdict.Advice
		var points, from, to int
		_, err := fmt.Sscanf(advice, "run %d sizes from 2^%d to 2^%d", &points, &from, &to)
		reachable := value == "1/2" || value == "2/3"
		if reachable && (err != nil || to > 32) || !reachable && !strings.Contains(advice, "the caps stop") {
			t.Errorf("at %s, a linear solver is told to %s", value, advice)
		}
	}
}
