package analysis

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

// A Tail sums up the trials of one size that estimate the cost that one query in n reaches.
type Tail struct {
	// Stuck counts the trials whose levels ended before a share of 1/n, and Why gives
	// the first one's reason.
	Stuck int
	Why   string
	// Curves has the levels of each complete trial.
	Curves [][]record.Level
}

// OfTail reports whether the series measures the cost that one query in n reaches.
func (s *SeriesResult) OfTail() bool { return s.Queries == record.TailQuery }

// tailSlack is how far the power of log n in a tail may fall short of the true one. The search
// may run a fifth low at 2^120, which from 2^60 on lowers the power by ln 1.2 / ln 2.
const tailSlack = 0.26

// forTail adapts the verdict v on a power of log n to a tail, whose estimate may run low, and
// whose trials are slow.
func (s *SeriesResult) forTail(v fit.Verdict, claim fit.Claim) fit.Verdict {
	if v.Outcome == fit.Disagrees && claim.Tight && s.Estimate.Exponent < claim.Exponent {
		claim.Exponent -= tailSlack
		lowered := fit.Judge(s.Estimate, claim, fit.Unfinished{})
		if s.Estimate.Exponent > claim.Exponent || lowered.Outcome != fit.Disagrees {
			const reason = "the fit is under the claim, but by no more than the estimate of a tail may run low"
			return undecided(fit.Drifting, reason, "state the claim as an upper bound, with <=")
		}
	}
	if !slices.Contains([]fit.Cause{fit.Drifting, fit.Scattered, fit.Steep, fit.ShapeUnclear}, v.Cause) {
		return v
	}
	// The longest range narrows the interval most cheaply, and only then do more trials help.
	trials := max(2, s.Trials)
	if s.Points[0].N <= 0x1p16 && s.Largest().N >= 0x1p119 {
		trials *= 2
	}
	if claim.MaxSize == 0 {
		v.Advice = fmt.Sprintf("run %d sizes from 2^16 to 2^120, with %d trials each", max(8, len(s.Points)), trials)
	}
	return v
}

func tailOf(series record.SeriesSpec, trials []record.Trial) (tail Tail) {
	for i := range trials {
		t := &trials[i]
		if series.Queries != record.TailQuery || !complete(t.Status) {
			continue
		}
		tail.Curves = append(tail.Curves, t.Tail.Curve())
		if t.Tail.Stuck == "" {
			continue
		}
		if tail.Stuck == 0 {
			tail.Why = t.Tail.Stuck
		}
		tail.Stuck++
	}
	return tail
}
