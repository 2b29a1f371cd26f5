// Package analysis works out what the trials of an experiment say: the estimates
// and verdict of each series, and which series are there to be compared.
package analysis

import (
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/sim/tree"
)

// A SeriesResult is a planned series with all that its trials show.
type SeriesResult struct {
	record.Planned
	Tree *tree.Tree // nil unless the problem takes one

	Measured []Size // the sizes that have a stored trial
	Tally    Tally

	// Indices are the places in the experiment of the planned series behind this one.
	// There is one, or one for each point of a curve against an option.
	Indices []int
	// Audited is what checking the solver's labels found, summed over a curve, and
	// Attack is what the adversary achieved. Either is nil if there was none.
	Audited *record.Audit
	Attack  *record.Attack

	// The estimates see only complete trials, and of the claim only its form.
	Estimate  fit.Estimate // the one that is judged
	LogFactor fit.Estimate // of the cost over the power of n, where that is an upper bound; it alone sees the exponent
	Plain     fit.Estimate // this and the rest are by least squares
	Joint     fit.Estimate
	Polylog   fit.Estimate
	Bound     fit.Estimate // of the lower bound, in the form of the claim
	Naming    fit.Naming
	Points    []fit.Point

	// Fitted is false where growth is not the question: under a budget, and among
	// whole labelings that try out the values of a solver's option.
	Fitted bool
	// Judged says that the series has a Verdict. One that is Fitted has none if nothing
	// is claimed of it, or if it is a check at one size. A wrong solver always has one.
	Judged  bool
	Verdict fit.Verdict
	Caught  float64 // the least slope that would have refuted an upper bound, or 0
	// UpperBoundRatio is the largest cost over the claim's formula, or 0 if it has none.
	UpperBoundRatio float64

	names [aspects]name
}

// Of analyses every series of the results, in their order.
func Of(results record.Results) (Set, error) {
	if len(results.Trials) > len(results.Series) {
		return nil, fmt.Errorf("there are trials for %d series, but the experiment has %d",
			len(results.Trials), len(results.Series))
	}
	var all Set
	for i, planned := range results.Series {
		s, err := newSeries(planned)
		if err != nil {
			return nil, fmt.Errorf("series %d: %w", i+1, err)
		}
		s.Indices = []int{i}
		if i < len(results.Audits) {
			s.Audited = results.Audits[i]
		}
		if i < len(results.Attacks) {
			s.Attack = results.Attacks[i]
		}
		all = append(all, s)
	}
	all.assignNames()
	for _, siblings := range all.Where((*SeriesResult).Labels).GroupBy(Problem, Param, Family, SolverName) {
		for _, s := range siblings {
			s.Fitted = !siblings.Varies(Solver)
		}
	}

	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, s := range all {
		workers.Go(func() error {
			var trials []record.Trial
			if i < len(results.Trials) {
				trials = results.Trials[i]
			}
			s.analyse(trials)
			return nil
		})
	}
	return all, workers.Wait()
}

func newSeries(planned record.Planned) (s *SeriesResult, err error) {
	s = &SeriesResult{Planned: planned, Fitted: planned.Budget == ""}
	if planned.Claim.Exponent == nil {
		return nil, fmt.Errorf("the claim on %q has no exponent", planned.Problem)
	}
	if planned.Claim.ParamKey == lab.TreeParam {
		if s.Tree, err = tree.Parse(planned.Param); err != nil {
			return nil, err
		}
		if s.Tree == nil || s.Tree.CheckGood() != nil {
			return nil, fmt.Errorf("the tree %q is not good", shorten(planned.Param))
		}
	}
	return s, nil
}

// Labels reports whether each trial labels and checks the whole graph.
func (s *SeriesResult) Labels() bool { return s.Queries == record.AllQueries && s.Budget == "" }

// OfProbes reports whether the series measures the probes of the dearest query.
func (s *SeriesResult) OfProbes() bool { return s.Measure.IsMostProbes() }

// OfMeans reports whether the series measures the mean over its queries.
func (s *SeriesResult) OfMeans() bool { return s.Measure.IsMean() }

func (s *SeriesResult) analyse(trials []record.Trial) {
	s.Measured, s.Tally = summarise(s.Planned, trials)
	if s.Budget != "" {
		return // the counts are the budget's, not the solver's
	}
	costs := make([]fit.Trial, 0, len(trials))
	var bounds []fit.Trial
	for _, z := range s.Measured {
		for _, t := range trials[:z.Tally.Stored] {
			if complete(t.Status) {
				costs = append(costs, fit.Trial{N: z.N, Y: t.Value(s.Measure)})
			}
		}
		trials = trials[z.Tally.Stored:]
		if z.LowerBound > 0 {
			bounds = append(bounds, fit.Trial{N: z.N, Y: z.LowerBound})
		}
	}
	s.estimate(fit.NewSeries(costs), fit.NewSeries(bounds))
	s.Judged = s.Fitted
	if s.Judged {
		s.judge()
	}
}

// Weigh fills in all that depends on the costs alone, and returns the analysis
// from which to take the estimate.
func (s *SeriesResult) Weigh(costs fit.Series, prior fit.Prior) fit.Analysis {
	weighed := costs.Analyse(prior)
	s.Points, s.Naming = costs.Points(), weighed.Naming
	s.Plain, s.Joint, s.Polylog = costs.Power(0), costs.Joint(), costs.Polylog()
	return weighed
}

func (s *SeriesResult) estimate(costs, bounds fit.Series) {
	weighed := s.Weigh(costs, fit.Probes)
	switch {
	case s.Claim.Polylog:
		s.Estimate, s.Bound = weighed.Polylog(), bounds.Polylog()
	case s.Claim.Tight:
		s.Estimate, s.Bound = weighed.Power(float64(s.Claim.SolverLogPower)), bounds.Power(0)
	default:
		s.Estimate, s.Bound = weighed.For(fit.Power, fit.Claim{LogPower: float64(s.Claim.BoundLogPower)}), bounds.Power(0)
		s.LogFactor = weighed.LogFactor(s.Theory())
	}
}

func (s *SeriesResult) judge() {
	claim := fit.Claim{Exponent: s.Theory(), Tight: s.Claim.Tight, LogPower: float64(s.Claim.BoundLogPower), LogStar: s.Claim.LogStar,
		Sampling: s.Solver.Options["sample"], Tolerance: s.Claim.Tolerance}
	if last := len(s.Measured) - 1; last >= 0 {
		claim.MayReadAll = s.Measured[last].LowerBound > s.Measured[last].N/2
	}
	if s.Bound.Determined {
		claim.Floor = s.Bound.Exponent
	}
	s.Judge(claim, fit.Unfinished{Capped: s.Tally.Of(record.Capped), Failed: s.Tally.Faulty()})
	s.overrule()
}

// Judge sets the verdict on the estimate, and what it would have caught.
func (s *SeriesResult) Judge(claim fit.Claim, unfinished fit.Unfinished) {
	s.Verdict = fit.Judge(s.Estimate, claim, unfinished)
	if s.Verdict.Cause != fit.UnfinishedTrials {
		s.Caught = claim.Catches(s.Estimate)
	}
}
