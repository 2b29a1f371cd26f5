package analysis

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// AgainstOption reports whether the series is a curve whose axis is an option, and not n.
func (s *SeriesResult) AgainstOption() bool { return s.Against.Option != "" }

// AgainstN is the opposite.
func (s *SeriesResult) AgainstN() bool { return !s.AgainstOption() }

// Axis names what the cost is measured against: n, or an option such as degree.
func (s *SeriesResult) Axis() string { return cmp.Or(s.Against.Option, "n") }

// Curves returns the fitted series whose axis is an option.
func (set Set) Curves() Set { return set.Fitted().Where((*SeriesResult).AgainstOption) }

// A part is one planned series with all that is stored for it. A result has one part, or
// one for each point of a curve against an option.
type part struct {
	record.Planned
	index  int
	trials []record.Trial
	audit  *record.Audit
	attack *record.Attack

	measured []Size
}

// partsOf groups the planned series by the result that they belong to. The points of a
// curve are in order of the option.
func partsOf(results record.Results) (groups [][]part) {
	curves := map[int]int{} // the place of each curve among the groups
	for i, planned := range results.Series {
		p := part{Planned: planned, index: i}
		p.trials = entry(results.Trials, i)
		p.audit = entry(results.Audits, i)
		p.attack = entry(results.Attacks, i)
		place, known := curves[planned.Against.Curve]
		if planned.Against.Option != "" && known {
			groups[place] = append(groups[place], p)
			continue
		}
		if planned.Against.Option != "" {
			curves[planned.Against.Curve] = len(groups)
		}
		groups = append(groups, []part{p})
	}
	for _, parts := range groups {
		slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(a.Against.Value, b.Against.Value) })
	}
	return groups
}

// entry returns list[i], or the zero value if the list is too short.
func entry[T any](list []T, i int) (value T) {
	if i < len(list) {
		value = list[i]
	}
	return value
}

// join returns the plan of a whole result. That of a curve has a size and a bound for each
// point, and lacks the option that is its axis.
func join(parts []part) record.Planned {
	whole := parts[0].Planned
	if whole.Against.Option == "" {
		return whole
	}
	whole.Sizes, whole.UpperBounds = nil, nil
	for _, p := range parts {
		whole.Sizes = append(whole.Sizes, p.Sizes...)
		whole.UpperBounds = append(whole.UpperBounds, p.UpperBounds...)
	}
	for _, choice := range []*record.Choice{&whole.Family, &whole.Solver} {
		isAxis := !slices.ContainsFunc(parts, func(p part) bool {
			options := p.Family.Options
			if choice == &whole.Solver {
				options = p.Solver.Options
			}
			return options[p.Against.Option] != p.Against.Value
		})
		if isAxis {
			choice.Options = maps.Clone(choice.Options)
			delete(choice.Options, whole.Against.Option)
		}
	}
	return whole
}

// joinAudits returns the audit that convicts the solver at some point, or else one with the
// labels of them all. Where all points share an audit, it is that very one.
func joinAudits(parts []part) *record.Audit {
	var distinct []*record.Audit
	for _, p := range parts {
		if p.audit.Convicts() {
			return p.audit
		}
		if p.audit != nil && !slices.Contains(distinct, p.audit) {
			distinct = append(distinct, p.audit)
		}
	}
	if len(distinct) <= 1 {
		return entry(distinct, 0)
	}
	sum := *distinct[0]
	for _, audit := range distinct[1:] {
		sum.Labels += audit.Labels
		sum.Instances += audit.Instances
		sum.Whole += audit.Whole
		sum.Notes = slices.Concat(sum.Notes, audit.Notes)
	}
	return &sum
}

// shrinks reports whether a curve is about its option going to 0, as an ε does. A claimed power
// says so by its sign. Otherwise the cost says so, by falling to under half along the axis.
func (s *SeriesResult) shrinks() bool {
	if s.Theory() != 0 {
		return s.Theory() < 0
	}
	costed := s.Costed()
	return len(costed) > 1 && 2*costed[len(costed)-1].Probes < costed[0].Probes
}
