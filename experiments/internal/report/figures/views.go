package figures

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/plots"
)

// instance is what the series that rival solvers make have in common.
var instance = []study.Aspect{study.Problem, study.Param, study.Family, study.Measure}

// A view is the series of one panel, which differ in as little as can be.
type view struct {
	study.Set
	name func(*study.Series) rich.Text
	fan  bool // each curve is named by its claim
}

// maxRivalPanels is the most instances whose solvers are set side by side. Beyond
// that the panels would all look alike, and each solver gets its own.
const maxRivalPanels = 9

// views gathers series in few panels: the solvers on an instance, or else the most
// series that differ only in their parameter or only in their family. Those left
// alone meet the other problems on their family.
func views(set study.Set, solver func(*study.Series) rich.Text) (all []view) {
	rest := set
	take := func(group study.Set) {
		rest = rest.Where(func(s *study.Series) bool { return !slices.Contains(group, s) })
	}
	rivals := slices.DeleteFunc(set.GroupBy(instance...), func(g study.Set) bool { return !g.Varies(study.Solver) && !g.Varies(study.Model) })
	if len(rivals) <= maxRivalPanels {
		for _, group := range byColours(rivals, solver) {
			all = append(all, view{Set: group, name: solver})
			take(group)
		}
	}
	for len(rest) > 0 {
		var most study.Set
		for _, group := range kin(rest) {
			if len(group.GroupBy(instance...)) > max(1, len(most.GroupBy(instance...))) {
				most = group
			}
		}
		if most == nil {
			break
		}
		all = append(all, viewOf(most, solver))
		take(most)
	}
	for _, group := range rest.GroupBy(study.Family, study.Measure) {
		if len(group) <= maxColours {
			all = append(all, viewOf(group, solver))
			continue
		}
		for _, own := range byColours(group.GroupBy(instance...), solver) {
			all = append(all, viewOf(own, solver))
		}
	}
	slices.SortStableFunc(all, func(a, b view) int { return slices.Index(set, a.Set[0]) - slices.Index(set, b.Set[0]) })
	return all
}

// kin returns the groups that could share a panel. A family at many values of an
// option is one by itself.
func kin(set study.Set) []study.Set {
	groups := set.GroupBy(study.Problem, study.Family, study.Solver, study.Model, study.Measure)
	for _, same := range set.GroupBy(study.Problem, study.Param, study.Solver, study.Model, study.Measure) {
		var others study.Set
		for _, family := range same.GroupBy(study.FamilyName) {
			if len(family.GroupBy(study.Family)) > 2 {
				groups = append(groups, family)
			} else {
				others = append(others, family...)
			}
		}
		groups = append(groups, others)
	}
	return groups
}

func viewOf(group study.Set, solver func(*study.Series) rich.Text) view {
	switch claims := len(group.ByClaim()); {
	case len(group.GroupBy(instance...)) == 1:
		return view{Set: group, name: solver}
	case !group.Varies(study.Problem) && !group.Varies(study.Family) && (claims == len(group) || claims > 1 && len(group) > maxColours):
		return view{group, (*study.Series).LeadingText, true}
	case group.Varies(study.Problem):
		return view{Set: group, name: func(s *study.Series) rich.Text {
			if len(group.GroupBy(study.Problem, study.Param)) < len(group) {
				return s.Describe(study.Problem, study.Param, study.Solver)
			}
			return s.Describe(study.Problem, study.Param)
		}}
	}
	label := group.Label(study.Param, study.Family)
	return view{Set: group, name: func(s *study.Series) rich.Text {
		if group.Varies(study.FamilyName) {
			return label(s)
		}
		return rich.Text(strings.TrimPrefix(string(label(s)), string(s.Name(study.FamilyName))+" ")) // the title has it
	}}
}

// panel returns an empty panel, titled by what tells the view from the rest of a set.
func (v view) panel(set study.Set) plots.Panel {
	aspects := []study.Aspect{study.Problem, study.Param, study.Family, study.Solver, study.Model}
	if v.Varies(study.Family) {
		aspects[2] = study.FamilyName
	}
	aspects = slices.DeleteFunc(aspects, func(a study.Aspect) bool {
		return v.Varies(a) || a == study.Solver && v.name(v.Set[0]) == v.Set[0].Name(a) ||
			a >= study.Solver && !slices.ContainsFunc(set.GroupBy(study.Problem, study.Param), func(g study.Set) bool { return g.Varies(a) })
	})
	return plots.Panel{Title: set.Label(aspects...)(v.Set[0]).Plot(), NameEnds: len(v.GroupBy(instance...)) > 1, X: sizeAxis(scaleOf(v.Set))}
}

// chartOf returns a chart with a panel for each view of the set.
func chartOf(title rich.Text, set, all study.Set, draw func(*plots.Panel, view)) plots.Chart {
	chart := plots.Chart{Title: heading(title, set, study.Problem, study.Param, study.Family)}
	wide := false
	for _, scale := range byScale(set) {
		for _, v := range views(scale, method(all)) {
			panel := v.panel(set)
			draw(&panel, v)
			chart.Panels, wide = append(chart.Panels, panel), wide || len(v.Set) > 2*maxColours
		}
	}
	if wide && len(chart.Panels) <= 3 {
		chart.Columns = 1 // or a lone curve would get as much room as the fan
	}
	return keepColours(chart, all)
}

// byScale splits a set by the axis on which the claims on its instances are straight.
func byScale(set study.Set) []study.Set {
	var parts [2]study.Set
	groups := set.GroupBy(instance...)
	for _, group := range groups {
		i := 0
		if scaleOf(group) != scaleOf(groups[0]) {
			i = 1
		}
		parts[i] = append(parts[i], group...)
	}
	return parts[:]
}
