package analysis

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/tree"
)

// foundIn returns what the search found at one size, with the query that was most
// often the costliest.
func foundIn(trials []record.Trial) (found record.Found) {
	votes := map[record.Found]int{}
	for i := 0; i < len(trials) && trials[i].Found.Family != ""; i++ {
		votes[trials[i].Found]++
		if votes[trials[i].Found] > votes[found] {
			found = trials[i].Found
		}
	}
	return found
}

// Searched reports whether a search chose the series' instances.
func (s *SeriesResult) Searched() bool {
	return slices.ContainsFunc(s.Measured, func(z Size) bool { return z.Found.Family != "" })
}

// A LogAnswer says which power of log n the worst case of HC has, of the two
// candidates: the depth of T, which is the paper's bound, and the most right turns on
// a way down T, which is the sharper one. Those are the levels at which samples multiply.
type LogAnswer string

// The answers. A power is possible if the interval comes within a quarter of it.
const (
	TurnsOnly  LogAnswer = "right turns"
	DepthOnly  LogAnswer = "depth"
	BothPowers LogAnswer = "both" // they are equal
	NoPower    LogAnswer = "neither"
	Undecided  LogAnswer = "cannot tell"
)

// HiddenLogs returns the series that measure the log factor over n^val(T), at the worst case.
func (set Set) HiddenLogs() Set {
	return set.Judged().Where(func(s *SeriesResult) bool {
		return s.ClaimsTreeValue() && !s.Claim.Expected && s.Claim.BoundLogPower <= s.Tree.Depth() &&
			s.Searched() && s.OfProbes() && s.Verdict.Outcome != fit.Disagrees
	})
}

// RightTurns returns the most right turns on a way down the series' tree.
func (s *SeriesResult) RightTurns() int { return hc.LogPower(s.Tree) }

// LogAnswer holds the interval of [SeriesResult.LogFactor] against the two candidates.
func (s *SeriesResult) LogAnswer() LogAnswer {
	const slack = 0.25
	ci := s.LogFactor.CI
	possible := func(power int) bool { return ci.Low-slack < float64(power) && float64(power) < ci.High+slack }
	turns, depth := s.RightTurns(), s.Tree.Depth()
	unsound := []fit.Cause{fit.UnfinishedTrials, fit.FewSizes, fit.SmallCosts}
	switch {
	case !s.LogFactor.Determined || slices.Contains(unsound, s.Verdict.Cause) || s.samplesAll() || s.cramped():
		return Undecided
	case !possible(turns) && !possible(depth):
		return NoPower
	case possible(turns) && possible(depth) && (turns != depth || ci.High-ci.Low >= 1):
		return Undecided
	case turns == depth:
		return BothPowers
	case possible(turns):
		return TurnsOnly
	}
	return DepthOnly
}

// cramped reports whether the size of the graph clips the cost somewhere, or leaves
// no room at the largest size for a further log to show.
func (s *SeriesResult) cramped() bool {
	last := s.Measured[len(s.Measured)-1]
	const clipped = 2.0 / 3
	return last.readsMuch() || slices.ContainsFunc(s.Measured, func(z Size) bool { return z.Probes > clipped*z.N })
}

// samplesAll reports whether, at the smallest size, some level of T has paths so
// short that every vertex is sampled. That level then costs a power of n, which
// would pass for further logs.
func (s *SeriesResult) samplesAll() bool {
	n := s.Measured[0].N
	return math.Pow(n, shortestPath(s.Tree)) < s.Solver.Options["sample"]*s.log(n)
}

// shortestPath returns the least exponent of a path length that SolveHC plans for.
func shortestPath(t *tree.Tree) float64 {
	if t.Nodes() <= 1 {
		return math.Inf(1) // a leaf's walk takes no samples
	}
	beta, _ := t.Beta().Float64()
	return min(beta, (1-beta)*min(shortestPath(t.Left()), shortestPath(t.Right())))
}
