package study

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/fit"
)

// A Set is some series of one experiment, in the config's order.
type Set []*Series

// Where returns the series that pass a test.
func (set Set) Where(test func(*Series) bool) Set {
	return slices.DeleteFunc(slices.Clone(set), func(s *Series) bool { return !test(s) })
}

// All reports whether every series passes a test.
func (set Set) All(test func(*Series) bool) bool {
	return !slices.ContainsFunc(set, func(s *Series) bool { return !test(s) })
}

// Varies reports whether the series differ in an aspect.
func (set Set) Varies(a Aspect) bool {
	return !set.All(func(s *Series) bool { return s.names[a].key == set[0].names[a].key })
}

// GroupBy splits the set into groups that are equal in the given aspects.
func (set Set) GroupBy(by ...Aspect) []Set {
	return groupBy(set, func(s *Series) (key [aspects]string) {
		for _, a := range by {
			key[a] = s.names[a].key
		}
		return key
	})
}

func groupBy[Key comparable](set Set, keyOf func(*Series) Key) (groups []Set) {
	index := map[Key]int{}
	for _, s := range set {
		key := keyOf(s)
		if _, seen := index[key]; !seen {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], s)
	}
	return groups
}

// Repeats reports whether two series differ only in their sizes or their claims.
func (set Set) Repeats() bool {
	return len(set.GroupBy(Problem, Param, Family, Solver, Model, Queries, Budget)) < len(set)
}

// Tight returns the series on a family that reaches the theory or, if there are
// none, all.
func (set Set) Tight() Set {
	if tight := set.Where(func(s *Series) bool { return s.Claim.Tight }); len(tight) > 0 {
		return tight
	}
	return set
}

// Judged returns the series that have a verdict.
func (set Set) Judged() Set { return set.Where(func(s *Series) bool { return s.Judged }) }

// Budgeted returns the series that have a budget.
func (set Set) Budgeted() Set { return set.Where(func(s *Series) bool { return s.Budget != "" }) }

// OfModel returns the judged series whose claim has one form.
func (set Set) OfModel(m fit.Model) Set {
	return set.Where(func(s *Series) bool { return s.Judged && s.Scale() == m })
}

// Trees returns the series that show what each tree costs.
func (set Set) Trees() (trees Set) {
	own := func(s *Series) bool {
		return s.Tree != nil && !s.Claim.Polylog && s.Tree.Value().Cmp(s.Claim.Exponent) == 0
	}
	for _, same := range set.Judged().Where(own).GroupBy(Problem, Param) {
		trees = append(trees, same.Tight()...)
	}
	return trees
}

// ByClaim splits the set by the claim's leading term.
func (set Set) ByClaim() []Set { return groupBy(set, (*Series).LeadingText) }

// Rivals returns the groups of judged series that differ in one aspect, for the
// same problem and parameter and whatever else is given.
func (set Set) Rivals(differ Aspect, same ...Aspect) []Set {
	return slices.DeleteFunc(set.Judged().GroupBy(append(same, Problem, Param)...), func(g Set) bool { return !g.Varies(differ) })
}

// Summary counts the verdicts and the trials in one sentence.
func (set Set) Summary() rich.Text {
	outcomes := map[fit.Outcome]int{}
	var stored, missing, capped, declined, faulty int
	for _, s := range set {
		outcomes[s.Verdict.Outcome]++
		stored, missing, faulty = stored+s.Tally.Stored, missing+s.Tally.Missing, faulty+s.Tally.Faulty()
		capped, declined = capped+s.Tally.Of(record.Capped), declined+s.Tally.Of(record.Declined)
	}
	some := func(count int, what string) rich.Text {
		if count == 0 {
			return ""
		}
		return rich.Sprintf("%d %s", count, what)
	}
	summary := rich.Sprintf("%d series, ", len(set)) + rich.Count(stored, "trial")
	if odd := rich.Join(", ", some(faulty, "faulty"), some(capped, "capped"), some(declined, "declined"), some(missing, "more missing")); odd != "" {
		summary += " (" + odd + ")"
	}
	var verdicts []rich.Text
	for _, outcome := range []fit.Outcome{fit.Agrees, fit.Below, fit.Disagrees, fit.Inconclusive} {
		if outcomes[outcome] > 0 {
			verdicts = append(verdicts, rich.Sprintf("%s %d", outcome, outcomes[outcome]))
		}
	}
	return rich.Join(". Verdicts: ", summary, rich.Join(", ", verdicts...)) + "."
}
