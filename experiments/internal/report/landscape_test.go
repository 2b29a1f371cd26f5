package report

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// runLandscape runs the built-in experiment, with fewer queries and probes.
func runLandscape(t *testing.T) (r record.Results) {
	c, _ := catalog.New()
	source, _ := plan.Find("landscape")
	source.Text = strings.NewReplacer("to: 2^40, points: 6}, trials: 2", "to: 2^28, points: 5}, trials: 1",
		"queries: 5000", "queries: 500", "probes: 1e6", "probes: 1e5", "to: 2^17", "to: 2^14").Replace(source.Text)
	p, err := plan.LoadText(c, source, plan.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	r.Experiment, r.Trials = p.Experiment, make([][]record.Trial, len(p.Series))
	for i, s := range p.Series {
		for _, n := range s.Sizes {
			for index := range s.Trials {
				trial, _ := p.Runners[i].Run(t.Context(), p.Seed, p.Caps, n, index) // the context outlasts it
				r.Trials[i] = append(r.Trials[i], trial)
			}
		}
	}
	return r
}

func TestEachWitnessOfTheLandscapeCouldFail(t *testing.T) {
	r := runLandscape(t)
	all := analyse(t, r)
	for _, s := range all {
		if s.Verdict.Outcome != map[bool]fit.Outcome{false: fit.Agrees, true: fit.Inconclusive}[s.Claim.LogStar] {
			t.Errorf("%s %s on %s: %+v", s.Problem, s.Param, s.Family.Name, s.Verdict)
		}
	}
	l := figureOf[plots.Landscape](t, all, "landscape")
	if len(l.Polylogs) != 4 || l.Polylogs[3].Label != "log n: MIS, tail" || len(l.Powers) != 5 || len(l.Counts) != 2 ||
		!strings.HasSuffix(string(l.Counts[0].Label), "on average") || !strings.Contains(string(l.Counts[1].Label), "11 probes at log* n = 5") {
		t.Errorf("the landscape is %+v", l)
	}

	// A solver that is dearer by log n, or on a power of n by n^(1/20), is refuted.
	// So is the claim of the class above, for the true costs, except that a few
	// probes refute nothing: there it must only fail to agree.
	dearer, higher := r, r
	dearer.Trials, higher.Series = make([][]record.Trial, len(r.Trials)), slices.Clone(r.Series)
	for i, s := range r.Series {
		for _, trial := range r.Trials[i] {
			n, _ := trial.N.Float64()
			factor := math.Pow(n, 0.05)
			if s.Claim.Polylog {
				factor = math.Log2(n)
			}
			trial.Probes, trial.Spread.Mean = uint64(float64(trial.Probes)*factor), trial.Spread.Mean*factor
			dearer.Trials[i] = append(dearer.Trials[i], trial)
		}
		step := big.NewRat(1, 20)
		if s.Claim.Polylog {
			step = big.NewRat(1, 1)
		}
		higher.Series[i].Claim.Exponent, higher.Series[i].Claim.LogStar = step.Add(step, s.Claim.Exponent), false
	}
	for name, wrong := range map[string]record.Results{"a dearer solver": dearer, "a higher claim": higher} {
		for _, s := range analyse(t, wrong) {
			if s.OfTail() && name == "a higher claim" { // Its claim is an upper bound, and a higher one still holds.
				continue
			}
			if few := s.Largest().Mean < 20; s.Verdict.Outcome == fit.Agrees || !few && s.Verdict.Outcome != fit.Disagrees {
				t.Errorf("%s for %s %s on %s: %+v", name, s.Problem, s.Param, s.Family.Name, s.Verdict)
			}
		}
	}
}
