package report

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/fit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The sizes of worst-case must tell the two powers apart, whichever is true. The
// invented costs have the constant and the noise of the real ones.
func TestWorstCaseCanTellTheLogFactor(t *testing.T) {
	for _, planned := range must(plan.Load(must(catalog.New()), "worst-case", plan.Overrides{})).Series {
		if planned.Problem != "hc" || planned.Param == "(. (. (. o)))" { // at 1/4 the graph clips the cost
			continue
		}
		answer := func(extra float64, change func(*invented)) *analysis.SeriesResult {
			s := invented{Planned: planned, noise: 0.08, edit: func(t *record.Trial) { t.Found.Family = "decoy" }}
			plain := analyse(t, invent(invented{Planned: planned, cost: math.Log}))[0]
			top, _ := planned.Sizes[len(planned.Sizes)-1].Float64()
			s.cost = func(n float64) float64 {
				return 0.8 * plain.Leading(n) * math.Pow(4*math.Log(n), float64(plain.RightTurns())) * math.Pow(math.Log(n)/math.Log(top), extra)
			}
			change(&s)
			return analyse(t, invent(s))[0]
		}
		asIs := func(*invented) {}
		turns, more := answer(0, asIs), answer(1, asIs)
		want := []analysis.LogAnswer{analysis.TurnsOnly, analysis.DepthOnly}
		if turns.RightTurns() == turns.Tree.Depth() {
			want = []analysis.LogAnswer{analysis.BothPowers, analysis.NoPower}
		}
		if got := []analysis.LogAnswer{turns.LogAnswer(), more.LogAnswer()}; !slices.Equal(got, want) {
			t.Errorf("%s: the answers are %v, want %v; the intervals are %v and %v", planned.Param, got, want, turns.LogFactor.CI, more.LogFactor.CI)
		}
		if got := answer(0, func(s *invented) { s.Sizes = append(sizes(8, 1, 1), s.Sizes...) }).LogAnswer(); got != analysis.Undecided {
			t.Errorf("%s: with a size at which every vertex is sampled, the answer is %v", planned.Param, got)
		}
	}
}

// The further factor is only log₂ n / 60, which is 2 at the one size that is run.
func TestPaperRefutesOneMoreLogFactor(t *testing.T) {
	p := must(plan.Load(must(catalog.New()), "paper", plan.Overrides{}))
	i := slices.IndexFunc(p.Series, func(s record.Planned) bool { return s.Claim.UpperBound != "" })
	planned := &p.Series[i]
	last := len(planned.Sizes) - 1
	planned.Sizes, planned.UpperBounds = planned.Sizes[last:], planned.UpperBounds[last:]
	results := record.Results{Experiment: p.Experiment, Trials: [][]record.Trial{runSeries(p, i)}}
	results.Series = p.Series[i : i+1]
	wantVerdict(t, "as it is", analyse(t, results)[0], fit.Agrees, "", "")
	for j := range results.Trials[0] {
		trial := &results.Trials[0][j]
		trial.Probes = trial.Probes * uint64(trial.N.BitLen()) / 60
	}
	wantVerdict(t, "with another log", analyse(t, results)[0], fit.Disagrees, "", "")
}

// Each baseline takes the default solver's place and name, and gives no hint of its
// cost. One row that disagrees is what fails --check.
func TestPaperRefutesALinearDefaultSolver(t *testing.T) {
	t.Parallel()
	for _, swap := range []string{"hc never-exempt", "ptl always-left", "ptl nearest-leaf"} {
		c := must(catalog.New())
		name, solver, _ := strings.Cut(swap, " ")
		problem := must(c.Problem(name))
		problem.Solvers[0].New = must(problem.Solver(solver)).New

		p := must(plan.Load(c, "paper", plan.Overrides{}))
		i := slices.IndexFunc(p.Series, func(s record.Planned) bool { return s.Problem == name && s.Family.Name == record.Worst })
		trials := runSeries(p, i)
		p.Series = p.Series[i : i+1]
		if v := analyse(t, record.Results{Experiment: p.Experiment, Trials: [][]record.Trial{trials}})[0].Verdict; v.Outcome != fit.Disagrees {
			t.Errorf("%s: %+v", swap, v)
		}
	}
}
