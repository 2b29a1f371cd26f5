package analysis

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

// whyTooLow reports whether the measured costs may be well under the true ones. If so, it
// returns the verdict for a claim that they do not refute.
func (s *SeriesResult) whyTooLow() (fit.Verdict, bool) {
	stuck := slices.IndexFunc(s.Measured, func(z Size) bool { return z.Tail.Stuck > 0 })
	switch {
	case stuck >= 0 && !s.hasCeiling():
		z := s.Measured[stuck]
		reason := fmt.Sprintf("the search of the tail ended early at %s, so the true cost may be higher: %s",
			s.PlaceOf(z).Plain(), z.Tail.Why)
		advice := "leave out the sizes from there on, or use queries: sample if the solver reads no random bits"
		return undecided(StuckTail, reason, advice), true
	case s.missesRareQueries():
		const reason = "only a few queries were asked, and the costliest of all n may cost far more, " +
			"so these costs can refute an upper bound but not confirm one"
		advice := "use queries: tail"
		if s.Claim.LogStar && !s.HasUpperBound() {
			advice += ", which may refute log* n, though no run can confirm it"
		}
		return undecided(SampledMaximum, reason, advice), true
	case s.AgainstOption() && !s.HasUpperBound() && slices.ContainsFunc(s.Measured, Size.readsMuch):
		reason := "a query reads over a tenth of the graph, which holds down the cost at some values of " + s.Axis()
		return undecided(fit.ReadsMost, reason, "use a larger n"), true
	}
	return fit.Verdict{}, false
}

// hasCeiling reports whether four trials or more all had one and the same cost. Searches of
// a tail that merely got stuck end at different costs, so this one is the most that there is.
func (s *SeriesResult) hasCeiling() bool {
	costs := s.allCosts()
	return len(costs) >= fewestToCompare && slices.Min(costs) == slices.Max(costs)
}

// fewestToCompare is the least number of trials, or of sizes, from which a pattern is trusted.
const fewestToCompare = 4

func (s *SeriesResult) allCosts() (costs []float64) {
	for _, z := range s.Measured {
		costs = append(costs, z.values(s.cost)...)
	}
	return costs
}

// missesRareQueries reports whether the cost is the most of a few queries, where the most of
// all n would be far higher.
//
// Where a query's cost depends on luck, the unluckiest of n pays about a multiple of log n more
// than the unluckiest of a few. That changes no growth from log n upward, but it is all the
// growth of a cost that is otherwise slower.
func (s *SeriesResult) missesRareQueries() bool {
	if s.OfMeans() || s.Queries == record.AllQueries || s.OfTail() || !s.dependsOnLuck() {
		return false
	}
	first, last := s.Measured[0], s.Measured[len(s.Measured)-1]
	if s.AgainstOption() || len(s.Points) < fewestToCompare {
		// No growth in n can be seen. But where a family is built so that its root is costly,
		// no other query costs twice as much. Where the root alone is asked, only a lower bound shows that.
		if s.Queries == record.RootQuery {
			return last.LowerBound == 0
		}
		root := measure(last.values(func(t *record.Trial) float64 { return float64(t.RootProbes) }))
		return measure(last.values(probesOf)).Value > 2*root.Value
	}
	// A family whose lower bound grows is built so that the root's query, which is asked, is costly.
	if s.Queries.Uniform() == 0 && last.LowerBound > first.LowerBound {
		return false
	}
	// A fit of log n may fall short of 1, by its noise or an additive constant.
	const nearlyLogarithmic = 0.75
	growth := s.Polylog.Exponent
	if s.Estimate.Model == fit.Polylog {
		growth = max(growth, s.Estimate.Exponent)
	}
	return growth < nearlyLogarithmic
}

// dependsOnLuck reports whether the cost varies between trials, and has no ceiling that half
// of them reach. With one trial at each size, a cost varies if it ever falls.
func (s *SeriesResult) dependsOnLuck() bool {
	costs := s.allCosts()
	if len(costs) == 0 {
		return false
	}
	varies := slices.ContainsFunc(s.Points, func(p fit.Point) bool { return p.Min < p.Max })
	if len(costs) == len(s.Points) {
		if len(costs) < fewestToCompare || s.AgainstOption() {
			return true // so few trials cannot show that it does not
		}
		varies = !slices.IsSorted(costs)
	}
	most := slices.Max(costs)
	under := len(slices.DeleteFunc(slices.Clone(costs), func(cost float64) bool { return cost == most }))
	return varies && (2*under > len(costs) || len(costs) < fewestToCompare)
}
