// Package analysis works out what the trials of an experiment say: the estimates
// and verdict of each series, and which series are there to be compared.
package analysis

import (
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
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

	parts   []part
	caps    record.Caps
	inverse bool // the curve was fitted along 1/option
	names   [aspects]name
}

// Of analyses every series of the results, in their order. The points of a curve against an
// option become one series.
func Of(results record.Results) (Set, error) {
	if len(results.Trials) > len(results.Series) {
		return nil, fmt.Errorf("there are trials for %d series, but the experiment has %d",
			len(results.Trials), len(results.Series))
	}
	var all Set
	for _, parts := range partsOf(results) {
		s, err := newSeries(parts)
		if err != nil {
			return nil, fmt.Errorf("series %d: %w", parts[0].index+1, err)
		}
		s.caps = results.Caps
		all = append(all, s)
	}
	all.assignNames()
	for _, siblings := range all.Where((*SeriesResult).Labels).GroupBy(Problem, Param, Family, SolverName) {
		triesOptions := siblings.Varies(Solver)
		for _, s := range siblings {
			s.Fitted = !triesOptions || s.AgainstOption()
		}
	}

	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, s := range all {
		workers.Go(func() error {
			s.analyse()
			return nil
		})
	}
	return all, workers.Wait()
}

func newSeries(parts []part) (s *SeriesResult, err error) {
	s = &SeriesResult{Planned: join(parts), parts: parts, Audited: joinAudits(parts)}
	s.Fitted = s.Budget == ""
	if !s.AgainstOption() {
		s.Attack = parts[0].attack
	}
	if s.Claim.Exponent == nil {
		return nil, fmt.Errorf("the claim on %q has no exponent", s.Problem)
	}
	if s.Claim.ParamKey == lab.TreeParam {
		if s.Tree, err = tree.Parse(s.Param); err != nil {
			return nil, err
		}
		if s.Tree == nil || s.Tree.CheckGood() != nil {
			return nil, fmt.Errorf("the tree %q is not good", phrase.Excerpt(s.Param))
		}
	}
	return s, nil
}

// Labels reports whether each trial labels and checks the whole graph.
func (s *SeriesResult) Labels() bool { return s.Queries == record.AllQueries && s.Budget == "" }

// OfProbes reports whether the series measures the probes of the costliest query.
func (s *SeriesResult) OfProbes() bool { return s.Measure.IsMostProbes() }

// OfMeans reports whether the series measures the mean over its queries.
func (s *SeriesResult) OfMeans() bool { return s.Measure.IsMean() }

func (s *SeriesResult) analyse() {
	s.measure()
	if s.Budget != "" {
		s.judge() // the counts are the budget's, not the solver's
		return
	}
	weighed := s.estimate()
	s.judge()
	if s.AgainstOption() {
		s.Estimate = weighed.Shown(s.Estimate).PerOption()
		s.Plain = s.Plain.PerOption()
		s.Joint = s.Joint.PerOption()
		s.Bound = s.Bound.PerOption()
	}
}

// measure sums up the trials, size by size.
func (s *SeriesResult) measure() {
	for i := range s.parts {
		p := &s.parts[i]
		p.measured = summarise(p.Planned, p.trials)
		s.Measured = append(s.Measured, p.measured...)
		for i := range p.trials {
			s.Tally.add(&p.trials[i])
		}
		if !s.Audited.SparesTrials() {
			s.Tally.Missing += max(0, len(p.Sizes)*p.Trials-len(p.trials))
		}
	}
}

// seriesOf returns one number of each complete trial, along the series' axis.
func (s *SeriesResult) seriesOf(value func(*record.Trial) float64) fit.Series {
	var samples []fit.Sample
	for _, z := range s.Measured {
		samples = append(samples, fit.Sample{N: z.X, Costs: z.values(value)})
	}
	return s.onAxis(fit.SeriesOf(samples))
}

func (s *SeriesResult) onAxis(series fit.Series) fit.Series {
	if s.AgainstOption() {
		return series.Against(s.Against.Option, s.inverse)
	}
	return series
}

func (s *SeriesResult) cost(t *record.Trial) float64 { return t.Value(s.Measure) }

// lowerBounds returns the family's lower bound at each size that has one.
func (s *SeriesResult) lowerBounds() fit.Series {
	var bounds []fit.Trial
	for _, z := range s.Measured {
		if z.LowerBound > 0 {
			bounds = append(bounds, fit.Trial{N: z.X, Y: z.LowerBound})
		}
	}
	return s.onAxis(fit.NewSeries(bounds))
}

// Weigh fills in all that depends on the costs alone, and returns the analysis
// from which to take the estimate.
func (s *SeriesResult) Weigh(costs fit.Series, prior fit.Prior) fit.Analysis {
	weighed := costs.Analyse(prior)
	s.Points = costs.Points()
	s.Naming = weighed.Naming
	s.Plain = costs.Power(0)
	s.Joint = costs.Joint()
	s.Polylog = costs.Polylog()
	return weighed
}

// estimate fits the costs in the form of the claim.
func (s *SeriesResult) estimate() fit.Analysis {
	prior := fit.Probes
	if s.AgainstOption() {
		prior = fit.General // at a degree of 3, lower-order terms are as large as the leading one
		s.inverse = s.shrinks()
	}
	weighed, bounds := s.Weigh(s.seriesOf(s.cost), prior), s.lowerBounds()
	s.Bound = bounds.Power(0)
	switch {
	case s.Claim.Exponential:
		s.Estimate = weighed.Exponential()
	case s.Claim.Polylog:
		s.Estimate = weighed.Polylog()
		s.Bound = bounds.Polylog()
	case s.Claim.Tight || s.Claim.Unstated:
		s.Estimate = weighed.Power(float64(s.Claim.SolverLogPower))
	default:
		s.Estimate = weighed.For(fit.Power, fit.Claim{LogPower: float64(s.Claim.BoundLogPower)})
		s.LogFactor = weighed.LogFactor(s.Theory())
	}
	return weighed
}
