package analysis

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

// A Set is some series of one experiment, in the config's order.
type Set []*SeriesResult

// Where returns the series that pass a test.
func (set Set) Where(test func(*SeriesResult) bool) Set {
	return slices.DeleteFunc(slices.Clone(set), func(s *SeriesResult) bool { return !test(s) })
}

// All reports whether every series passes a test.
func (set Set) All(test func(*SeriesResult) bool) bool {
	return !slices.ContainsFunc(set, func(s *SeriesResult) bool { return !test(s) })
}

// Varies reports whether the series differ in an aspect.
func (set Set) Varies(a Aspect) bool {
	return !set.All(func(s *SeriesResult) bool { return s.names[a].key == set[0].names[a].key })
}

// GroupBy splits the set into groups that are equal in the given aspects.
func (set Set) GroupBy(by ...Aspect) []Set {
	return Split(set, func(s *SeriesResult) (key [aspects]string) {
		for _, a := range by {
			key[a] = s.names[a].key
		}
		return key
	})
}

// Split splits a set into the groups that share a key, in the order of their first series.
func Split[Key comparable](set Set, keyOf func(*SeriesResult) Key) (groups []Set) {
	index := map[Key]int{}
	for _, s := range set {
		key := keyOf(s)
		if _, seen := index[key]; !seen {
			index[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], s)
	}
	return groups
}

// sharing groups the series that differ only in their sizes or their claims.
// Those of a group share the trials that they have in common.
func (set Set) sharing() []Set {
	var groups []Set
	for _, same := range set.GroupBy(Problem, Param, Family, Solver, Model, Queries, Budget, Measure) {
		groups = append(groups, Split(same, (*SeriesResult).Axis)...)
	}
	return groups
}

// Repeats reports whether two series differ only in their sizes or their claims.
func (set Set) Repeats() bool { return len(set.sharing()) < len(set) }

// Measurements returns the set less each series that only tests another claim
// on the trials of an earlier one.
func (set Set) Measurements() Set {
	measured := func(s *SeriesResult) string {
		var values []float64
		for _, p := range s.parts {
			values = append(values, p.Against.Value)
		}
		return fmt.Sprint(s.Sizes, values, s.Trials, s.Scale())
	}
	first := map[*SeriesResult]bool{}
	for _, group := range set.sharing() {
		for _, same := range Split(group, measured) {
			first[same[0]] = true
		}
	}
	return set.Where(func(s *SeriesResult) bool { return first[s] })
}

// Tally counts the trials of the set, and a shared trial once.
func (set Set) Tally() (total Tally) {
	// Series of the most and of the mean probes share their trials too.
	type cell struct {
		series record.Key
		n      string
	}
	planned, fullest := map[cell]int{}, map[cell]Tally{}
	for _, s := range set {
		for _, p := range s.parts {
			key := p.Key(0, nil, 0)
			for _, n := range p.Sizes {
				at := cell{key, n.String()}
				if !s.Audited.SparesTrials() {
					planned[at] = max(planned[at], p.Trials)
				}
			}
			for _, z := range p.measured {
				at := cell{key, z.Exact.String()}
				if z.Tally.Stored > fullest[at].Stored {
					fullest[at] = z.Tally
				}
			}
		}
	}
	for _, tally := range fullest {
		total.addCounts(tally)
	}
	for at, trials := range planned {
		total.Missing += max(0, trials-fullest[at].Stored)
	}
	return total
}

// Tight returns the series on a family that reaches the theory or, if there are
// none, all.
func (set Set) Tight() Set {
	if tight := set.Where(func(s *SeriesResult) bool { return s.Claim.Tight }); len(tight) > 0 {
		return tight
	}
	return set
}

// Fitted returns the series whose growth is the question, with or without a verdict.
func (set Set) Fitted() Set { return set.Where(func(s *SeriesResult) bool { return s.Fitted }) }

// Judged returns the series that have a verdict.
func (set Set) Judged() Set { return set.Where(func(s *SeriesResult) bool { return s.Judged }) }

// Budgeted returns the series that have a budget.
func (set Set) Budgeted() Set { return set.Where(func(s *SeriesResult) bool { return s.Budget != "" }) }

// OfModel returns the fitted series against n whose claim has one form.
func (set Set) OfModel(m fit.Model) Set {
	return set.Where(func(s *SeriesResult) bool { return s.Fitted && !s.AgainstOption() && s.Scale() == m })
}

// Trees returns the series that show what each tree costs.
func (set Set) Trees() (trees Set) {
	own := func(s *SeriesResult) bool {
		return s.ClaimsTreeValue() && s.OfProbes()
	}
	for _, same := range set.Fitted().Where(own).GroupBy(Problem, Param) {
		trees = append(trees, same.Tight()...)
	}
	return trees
}

// ByClaim splits the set by the claim's leading term.
func (set Set) ByClaim() []Set { return Split(set, (*SeriesResult).LeadingText) }

// Rivals returns the groups of fitted series that differ in one aspect, for the
// same problem and parameter and whatever else is given.
func (set Set) Rivals(differ Aspect, same ...Aspect) []Set {
	groups := set.Fitted().Where((*SeriesResult).AgainstN).GroupBy(append(same, Problem, Param, Measure)...)
	return slices.DeleteFunc(groups, func(g Set) bool { return !g.Varies(differ) })
}
