package study

import (
	"cmp"
	"maps"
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

// Judged returns the series that have a verdict.
func (set Set) Judged() Set { return set.Where(func(s *Series) bool { return s.Judged }) }

// Budgeted returns the series that have a budget.
func (set Set) Budgeted() Set { return set.Where(func(s *Series) bool { return s.Budget != "" }) }

// OfModel returns the judged series whose claim has one form.
func (set Set) OfModel(m fit.Model) Set {
	return set.Where(func(s *Series) bool { return s.Judged && s.Scale() == m })
}

// Trees returns the series that show what each tree costs: those on a family
// that reaches the theory or, for a tree that has none, all.
func (set Set) Trees() (trees Set) {
	own := func(s *Series) bool {
		return s.Tree != nil && !s.Claim.Polylog && s.Tree.Value().Cmp(s.Claim.Exponent) == 0
	}
	for _, same := range set.Judged().Where(own).GroupBy(Problem, Param) {
		if tight := same.Where(func(s *Series) bool { return s.Claim.Tight }); len(tight) > 0 {
			same = tight
		}
		trees = append(trees, same...)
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

// A Scan is a set of series in order of one option of their Family or Solver.
// Its other options are equal.
type Scan struct {
	Set
	Option string
}

// Scans returns the scans with at least so many values, among series that are
// equal in the given aspects. These must include the bare name of a. Where
// several options vary, the one with the most values is scanned.
func (set Set) Scans(a Aspect, values int, same ...Aspect) (scans []Scan) {
	for _, group := range set.GroupBy(same...) {
		options := group.VaryingOptions(a)
		if len(options) == 0 {
			continue
		}
		count := func(set Set, option string) int {
			return len(groupBy(set, func(s *Series) float64 { return s.Option(a, option) }))
		}
		option := slices.MaxFunc(options, func(x, y string) int { return count(group, x) - count(group, y) })
		for _, scan := range groupBy(group, func(s *Series) string { return s.OtherOptions(a, option) }) {
			if count(scan, option) >= values {
				slices.SortStableFunc(scan, func(x, y *Series) int { return cmp.Compare(x.Option(a, option), y.Option(a, option)) })
				scans = append(scans, Scan{scan, option})
			}
		}
	}
	return scans
}

// FamilyScans returns the judged series that trace an option of their family.
func (set Set) FamilyScans() []Scan {
	return set.Judged().Scans(Family, 3, Problem, Param, FamilyName)
}

// OtherOptions returns all options of the Family or the Solver but one.
func (s *Series) OtherOptions(a Aspect, option string) string {
	others := maps.Clone(s.choice(a).Options)
	delete(others, option)
	return record.Choice{Options: others}.OptionText()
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
