package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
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
	NothingCounted fit.Cause = "nothing counted" // the measure was 0 in every trial
)

// refutingChance is how unlikely the data must be, if a claim is true, for them to refute it.
const refutingChance = 0.001

// IsIncorrect reports whether the solver was found to be wrong, by the audit or in a trial.
func (s *SeriesResult) IsIncorrect() bool { return s.Tally.Faulty() > 0 || s.Audited.Convicts() }

// judge gives the series its verdict, if it is to have one. A wrong solver refutes any claim.
// Otherwise the costs decide, and then the adversary may overturn what they bear out.
func (s *SeriesResult) judge() {
	s.UpperBoundRatio = s.largestRatio()
	switch {
	case s.IsIncorrect():
		s.Verdict = fit.Verdict{Outcome: fit.Disagrees, Cause: Incorrect, Reason: s.incorrectText()}
	case !s.Fitted:
		return
	case s.givesUp():
		reason := "the solver " + s.declinesText().Plain() + ", so its cost bears nothing out"
		s.Verdict = fit.Verdict{Outcome: fit.Disagrees, Cause: Declines, Reason: reason}
	default:
		if s.claimsAnything() {
			s.Verdict = s.judgeCosts()
		}
		// A check at one size has no claim to leave undecided, but the adversary may refute the theory.
		v, ok := s.attackVerdict()
		if ok && (s.claimsAnything() || v.Outcome == fit.Disagrees) {
			s.Verdict = v
		}
	}
	s.Judged = s.Verdict.Outcome != ""
	if s.Judged && !s.HasUpperBound() {
		s.Verdict.Tolerance = s.tolerance()
	}
}

// claimsAnything reports whether there is a claim to judge. A sweep at one size that states
// none is a check of the solver, and does not put the problem's theory to the test.
func (s *SeriesResult) claimsAnything() bool {
	return s.HasUpperBound() || !s.Claim.Unstated && (s.Claim.Expected || len(s.Sizes) > 1)
}

func (s *SeriesResult) tolerance() float64 {
	widest := s.Estimate.Tolerance()
	if s.Claim.Tolerance > 0 {
		return min(s.Claim.Tolerance, widest)
	}
	return widest
}

func (s *SeriesResult) incorrectText() string {
	if s.Audited.Convicts() {
		return "the solver is wrong: " + s.Audited.Counterexample.Fault
	}
	return fmt.Sprintf("the solver is wrong: %d of %s showed a fault",
		s.Tally.Faulty(), phrase.Count(s.Tally.Stored, "trial"))
}

// givesUp reports whether the solver declines surely more often than the 1/n that
// the model allows. To give up is cheap, so such a solver could meet any bound. A single
// decline is only noted.
func (s *SeriesResult) givesUp() bool {
	allowed, declined := 0.0, s.Tally.Of(record.Declined)
	for _, z := range s.Measured {
		allowed += float64(z.Tally.Stored) / z.N
	}
	return declined > 1 && distuv.Poisson{Lambda: allowed}.Survival(float64(declined-1)) < refutingChance
}

func (s *SeriesResult) declinesText() markup.Text {
	return markup.Sprintf("declines in %d of %s, where 1/n is allowed",
		s.Tally.Of(record.Declined), phrase.Count(s.Tally.Stored, "trial"))
}

// judgeCosts holds the costs against the claim. Costs that may be too low can refute an upper
// bound, and can do nothing else.
func (s *SeriesResult) judgeCosts() fit.Verdict {
	if len(s.Points) == 0 && s.Tally.Of(record.OK) > 0 {
		return undecided(NothingCounted, "the "+s.Measure.Noun()+" is 0 in every trial", s.countAdvice())
	}
	doubt, tooLow := s.whyTooLow()
	var v fit.Verdict
	if s.HasUpperBound() {
		v = s.judgeUpperBound()
	} else {
		v = s.judgeGrowth(tooLow)
	}
	lacksData := v.Cause == fit.UnfinishedTrials || v.Cause == fit.FewSizes
	if tooLow && v.Outcome != fit.Disagrees && !lacksData {
		s.Caught = 0
		return doubt
	}
	return v
}

func (s *SeriesResult) countAdvice() string {
	if s.Measure.Quantity() == record.Counter {
		return "call oracle.count in the solver, or choose another measure"
	}
	return "choose another measure"
}

func undecided(cause fit.Cause, reason, advice string) fit.Verdict {
	return fit.Verdict{Outcome: fit.Inconclusive, Cause: cause, Reason: reason, Advice: advice}
}

// judgeGrowth holds the estimate against the claimed growth, or only against its upper side.
func (s *SeriesResult) judgeGrowth(onlyAsBound bool) fit.Verdict {
	claim := fit.Claim{
		Exponent:  math.Abs(s.Theory()), // a negative power is fitted as a power of 1/option
		Tight:     s.Claim.Tight && !onlyAsBound,
		LogPower:  float64(s.Claim.BoundLogPower),
		LogStar:   s.Claim.LogStar,
		Sampling:  s.Solver.Options["sample"],
		Tolerance: s.Claim.Tolerance,
		MaxSize:   s.largestWithinCaps(),
	}
	claim.MayReadAll = s.AgainstOption() || s.Measure.Quantity() == record.Counter || s.mustReadMost()
	if s.Bound.Determined {
		claim.Floor = s.Bound.Exponent
	}
	s.Judge(claim, fit.Unfinished{Capped: s.Tally.Of(record.Capped)})
	v := s.Verdict
	if s.OfTail() && s.Claim.Polylog && !s.AgainstOption() {
		v = s.forTail(v, claim)
	}
	if v.Cause == fit.FewSizes && s.File.Path != "" && !s.AgainstOption() {
		v.Advice = "read the counts, or give an upper_bound, as a file has one size"
	}
	return v
}

// Judge sets the verdict on the estimate, and what it would have caught.
func (s *SeriesResult) Judge(claim fit.Claim, unfinished fit.Unfinished) {
	s.Verdict = fit.Judge(s.Estimate, claim, unfinished)
	if s.Verdict.Cause != fit.UnfinishedTrials {
		s.Caught = claim.Catches(s.Estimate)
	}
}

// mustReadMost reports whether the family's lower bound is most of the graph, at the largest size.
func (s *SeriesResult) mustReadMost() bool {
	if len(s.Measured) == 0 {
		return false
	}
	last := s.Measured[len(s.Measured)-1]
	return last.LowerBound > last.N/2
}

func probesOf(t *record.Trial) float64 { return float64(t.Probes) }

// readsMuch reports whether the costliest query reads over a tenth of the graph, on average.
func (z Size) readsMuch() bool { return measure(z.values(probesOf)).Value > z.N/10 }

// scatteredBytes is what a query takes to remember one vertex, where identifiers are scattered.
const scatteredBytes = 40

// largestWithinCaps returns how far along its axis the series could be run, by the curve of its
// costliest query. It returns 0 if nothing is known to limit it.
func (s *SeriesResult) largestWithinCaps() float64 {
	allowed := float64(s.caps.Probes)
	if s.Param == "" && s.caps.Bytes > 0 { // the problems with a parameter number their vertices in runs
		allowed = min(allowed, float64(s.caps.Bytes)/scatteredBytes)
	}
	var trials []fit.Trial
	for _, z := range s.Measured {
		trials = append(trials, fit.Trial{N: z.X, Y: slices.Max(append(z.values(probesOf), 0))})
	}
	largest := s.onAxis(fit.NewSeries(trials)).Reaches(allowed / 2) // a trial may cost twice the curve
	if s.Queries == record.AllQueries && !s.AgainstOption() {
		return min(cmp.Or(largest, record.MaxLabelled), record.MaxLabelled)
	}
	return largest
}
