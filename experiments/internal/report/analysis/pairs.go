package analysis

import (
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

// A Pair is the rounds and the probes of one problem, both as powers of n.
type Pair struct{ Rounds, Probes *SeriesResult }

// Pairs returns a pair for each problem and parameter that has both measures
// fitted. Of several series it takes the first, on a tight family if there is one.
func (set Set) Pairs() (pairs []Pair) {
	fitted := set.OfModel(fit.Power).Where(func(s *SeriesResult) bool { return s.Estimate.Determined })
	for _, same := range fitted.GroupBy(Problem, Param) {
		rounds := same.Where(func(s *SeriesResult) bool { return s.Measure == record.Rounds }).Tight()
		if probes := same.Where((*SeriesResult).OfProbes).Tight(); len(rounds) > 0 && len(probes) > 0 {
			pairs = append(pairs, Pair{rounds[0], probes[0]})
		}
	}
	return pairs
}
