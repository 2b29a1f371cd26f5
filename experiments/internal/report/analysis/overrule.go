package analysis

import (
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// The causes that come from the trials themselves, and not from a fit of their costs.
const (
	// With these two the verdict is disagrees, whatever the cost.
	Incorrect fit.Cause = "incorrect" // a label was wrong, or a trial showed another fault
	Declines  fit.Cause = "declines"  // the solver gives up more often than the model allows

	// With these the verdict is inconclusive.
	SampledMaximum fit.Cause = "sampled maximum" // the costliest query is too rare for a sample to meet
	StuckTail      fit.Cause = "stuck tail"      // the estimate of the tail ended early, so it may be too low
)

// IsIncorrect reports whether the solver was found to be wrong, by the audit or in a trial.
func (s *SeriesResult) IsIncorrect() bool {
	return s.Tally.Faulty() > 0 || s.Audited != nil && s.Audited.Counterexample != nil
}

// HasUpperBound reports whether a formula with its constants decides the verdict.
func (s *SeriesResult) HasUpperBound() bool { return s.Claim.UpperBound != "" }

// overrule corrects the verdict by what the trials show and their costs do not.
func (s *SeriesResult) overrule() {
	v := &s.Verdict
	held := v.Outcome == fit.Agrees || v.Outcome == fit.Below
	switch {
	case s.givesUp():
		*v = fit.Verdict{Outcome: fit.Disagrees, Tolerance: v.Tolerance, Reason: "the solver " + s.declinesText().Plain() + ", so its cost bears nothing out"}
	case held && s.Theory() == 0 && s.Claim.BoundLogPower == 0 && s.samplesAVaryingCost():
		*v = fit.Verdict{
			Outcome: fit.Inconclusive, Tolerance: v.Tolerance, Cause: SampledMaximum,
			Reason: "the cost varies, and the most of a few queries stays level even if the worst query does not",
			Advice: "use queries: all, or measure: mean-probes",
		}
	case v.Cause == fit.FewSizes && s.File.Path != "":
		v.Advice = "read the counts, as a file has one size"
	}
}

// givesUp reports whether the solver declines firmly more often than the 1/n that
// the model allows. To give up is cheap, so such a solver could meet any bound. A single
// decline is only noted.
func (s *SeriesResult) givesUp() bool {
	allowed, declined := 0.0, s.Tally.Of(record.Declined)
	for _, z := range s.Measured {
		allowed += float64(z.Tally.Stored) / z.N
	}
	return declined > 1 && distuv.Poisson{Lambda: allowed}.Survival(float64(declined-1)) < 0.001
}

func (s *SeriesResult) declinesText() markup.Text {
	return markup.Sprintf("declines in %d of ", s.Tally.Of(record.Declined)) + markup.Count(s.Tally.Stored, "trial") + ", where 1/n is allowed"
}

// samplesAVaryingCost reports whether the cost is a maximum over some of the
// vertices, and is not the same throughout.
func (s *SeriesResult) samplesAVaryingCost() bool {
	return !s.OfMeans() && s.Queries != record.AllQueries && s.Queries != record.RootQuery &&
		slices.ContainsFunc(s.Points, func(p fit.Point) bool { return p.Mean != s.Points[0].Mean })
}
