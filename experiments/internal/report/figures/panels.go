package figures

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// instance is what the series that rival solvers make have in common.
var instance = []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family, analysis.Measure}

// A view is the series of one panel, which differ in as little as can be.
type view struct {
	analysis.Set
	name func(*analysis.SeriesResult) markup.Text
	fan  bool // each curve is named by its claim
}

// maxRivalPanels is the most instances whose solvers are set side by side. Beyond
// that the panels would all look alike, and each solver gets its own.
const maxRivalPanels = 9

// views gathers series in few panels: the solvers on an instance, or else the most
// series that differ only in their parameter or only in their family. Those left
// alone meet the other problems on their family.
func views(set analysis.Set, solver func(*analysis.SeriesResult) markup.Text) (all []view) {
	rest := set
	take := func(group analysis.Set) {
		rest = rest.Where(func(s *analysis.SeriesResult) bool { return !slices.Contains(group, s) })
	}
	rivals := slices.DeleteFunc(set.GroupBy(instance...), func(g analysis.Set) bool { return !g.Varies(analysis.Solver) && !g.Varies(analysis.Model) })
	if len(rivals) <= maxRivalPanels {
		for _, group := range byColours(rivals, solver) {
			all = append(all, view{Set: group, name: solver})
			take(group)
		}
	}
	for len(rest) > 0 {
		var most analysis.Set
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
	for _, group := range rest.GroupBy(analysis.Family, analysis.Measure) {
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
func kin(set analysis.Set) []analysis.Set {
	groups := set.GroupBy(analysis.Problem, analysis.Family, analysis.Solver, analysis.Model, analysis.Measure)
	for _, same := range set.GroupBy(analysis.Problem, analysis.Param, analysis.Solver, analysis.Model, analysis.Measure) {
		var others analysis.Set
		for _, family := range same.GroupBy(analysis.FamilyName) {
			if len(family.GroupBy(analysis.Family)) > 2 {
				groups = append(groups, family)
			} else {
				others = append(others, family...)
			}
		}
		groups = append(groups, others)
	}
	return groups
}

func viewOf(group analysis.Set, solver func(*analysis.SeriesResult) markup.Text) view {
	switch claims := len(group.ByClaim()); {
	case len(group.GroupBy(instance...)) == 1:
		return view{Set: group, name: solver}
	case !group.Varies(analysis.Problem) && !group.Varies(analysis.Family) && (claims == len(group) || claims > 1 && len(group) > maxColours):
		return view{group, (*analysis.SeriesResult).LeadingText, true}
	case group.Varies(analysis.Problem):
		return view{Set: group, name: func(s *analysis.SeriesResult) markup.Text {
			if len(group.GroupBy(analysis.Problem, analysis.Param)) < len(group) {
				return s.Describe(analysis.Problem, analysis.Param, analysis.Solver)
			}
			return s.Describe(analysis.Problem, analysis.Param)
		}}
	}
	label := group.Label(analysis.Param, analysis.Family)
	return view{Set: group, name: func(s *analysis.SeriesResult) markup.Text {
		if group.Varies(analysis.FamilyName) {
			return label(s)
		}
		return markup.Text(strings.TrimPrefix(string(label(s)), string(s.Name(analysis.FamilyName))+" ")) // the title has it
	}}
}

// panel returns an empty panel, titled by what tells the view from the rest of a set.
func (v view) panel(set analysis.Set) plots.Panel {
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Model}
	if v.Varies(analysis.Family) {
		aspects[2] = analysis.FamilyName
	}
	aspects = slices.DeleteFunc(aspects, func(a analysis.Aspect) bool {
		return v.Varies(a) || a == analysis.Solver && v.name(v.Set[0]) == v.Set[0].Name(a) ||
			a >= analysis.Solver && !slices.ContainsFunc(set.GroupBy(analysis.Problem, analysis.Param), func(g analysis.Set) bool { return g.Varies(a) })
	})
	return plots.Panel{Title: set.Label(aspects...)(v.Set[0]).Plot(), NameEnds: len(v.GroupBy(instance...)) > 1, X: sizeAxis(scaleOf(v.Set))}
}

// chartOf returns a chart with a panel for each view of the set.
func chartOf(title markup.Text, set, all analysis.Set, draw func(*plots.Panel, view)) plots.Chart {
	chart := plots.Chart{Title: heading(title, set, analysis.Problem, analysis.Param, analysis.Family)}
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
func byScale(set analysis.Set) []analysis.Set {
	var parts [2]analysis.Set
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
