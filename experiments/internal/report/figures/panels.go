package figures

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// instanceAspects are what the series of rival solvers have in common.
var instanceAspects = []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family, analysis.Measure}

func instanceCount(set analysis.Set) int { return len(set.GroupBy(instanceAspects...)) }

// instanceGroups returns the groups that each need at most one panel: the rival solvers on
// one instance, against one axis.
func instanceGroups(set analysis.Set, solvers solvers) (groups []analysis.Set) {
	for _, same := range analysis.Split(set, (*analysis.SeriesResult).Axis) {
		groups = append(groups, same.GroupBy(instanceAspects...)...)
	}
	return splitByColours(groups, solvers.name)
}

// A panelSet is the series of one panel, which differ in as little as can be.
type panelSet struct {
	analysis.Set
	name         namer
	namedByClaim bool
}

// A panelDrawer gives a panel its vertical axis, its note and its series.
type panelDrawer func(*plots.Panel, panelSet)

// chartOf returns a chart of the set in few panels.
func chartOf(title markup.Text, set analysis.Set, solvers solvers, draw panelDrawer) plots.Chart {
	chart := plots.Chart{Title: heading(title, set, analysis.Problem, analysis.Param, analysis.Family)}
	crowded := false
	var parts []analysis.Set
	for _, same := range analysis.Split(set, (*analysis.SeriesResult).Axis) {
		parts = append(parts, splitByScale(same)...)
	}
	for _, part := range parts {
		for _, shown := range panelSets(part, solvers.name) {
			panel := shown.emptyPanel(set)
			draw(&panel, shown)
			chart.Panels = append(chart.Panels, panel)
			crowded = crowded || len(shown.Set) > 2*maxColours
		}
	}
	if crowded && len(chart.Panels) <= 3 { // A panel of many curves needs the whole width.
		chart.Columns = 1
	}
	return solvers.keepColours(chart)
}

// splitByScale splits a set by the axis on which the claims on its instances are straight.
func splitByScale(set analysis.Set) []analysis.Set {
	var likeFirst, others analysis.Set
	groups := set.GroupBy(instanceAspects...)
	for _, group := range groups {
		if scaleOf(group) == scaleOf(groups[0]) {
			likeFirst = append(likeFirst, group...)
		} else {
			others = append(others, group...)
		}
	}
	return []analysis.Set{likeFirst, others}
}

// maxRivalPanels is the most instances whose solvers are set side by side. Beyond
// that the panels would all look alike, and each solver gets its own.
const maxRivalPanels = 9

// panelSets gathers the series of one page in few panels. First, the solvers on one
// instance share a panel. Then the largest group of series that differ only in their
// parameter, or only in their family, takes one, and so on. The series that are left
// join the other problems on their family.
func panelSets(set analysis.Set, solver namer) (all []panelSet) {
	rest := set
	take := func(shown panelSet) {
		all = append(all, shown)
		rest = without(rest, shown.Set)
	}
	rivals := slices.DeleteFunc(set.GroupBy(instanceAspects...), func(group analysis.Set) bool {
		return !group.Varies(analysis.Solver) && !group.Varies(analysis.Model)
	})
	if len(rivals) <= maxRivalPanels {
		for _, group := range splitByColours(rivals, solver) {
			take(panelSet{Set: group, name: solver})
		}
	}
	for group := largestRelatedGroup(rest); group != nil; group = largestRelatedGroup(rest) {
		take(newPanelSet(group, solver))
	}
	for _, group := range rest.GroupBy(analysis.Family, analysis.Measure) {
		parts := []analysis.Set{group}
		if len(group) > maxColours {
			parts = splitByColours(group.GroupBy(instanceAspects...), solver)
		}
		for _, part := range parts {
			all = append(all, newPanelSet(part, solver))
		}
	}
	slices.SortStableFunc(all, func(a, b panelSet) int {
		return slices.Index(set, a.Set[0]) - slices.Index(set, b.Set[0])
	})
	return all
}

// without returns a set less some of its series.
func without(set, some analysis.Set) analysis.Set {
	dropped := map[*analysis.SeriesResult]bool{}
	for _, s := range some {
		dropped[s] = true
	}
	return set.Where(func(s *analysis.SeriesResult) bool { return !dropped[s] })
}

// largestRelatedGroup returns the related group with the most instances, or nil if
// none has two.
func largestRelatedGroup(set analysis.Set) (largest analysis.Set) {
	most := 1
	for _, group := range relatedGroups(set) {
		count := instanceCount(group)
		if count > most {
			largest, most = group, count
		}
	}
	return largest
}

// relatedGroups returns the groups that differ only in their parameter, and those that
// differ only in their family. A family at many values of an option is a group by itself.
func relatedGroups(set analysis.Set) []analysis.Set {
	groups := set.GroupBy(analysis.Problem, analysis.Family, analysis.Solver, analysis.Model, analysis.Measure)
	byParam := set.GroupBy(analysis.Problem, analysis.Param, analysis.Solver, analysis.Model, analysis.Measure)
	for _, same := range byParam {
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

// newPanelSet names the series of a group by what tells them apart.
func newPanelSet(group analysis.Set, solver namer) panelSet {
	claims := len(group.ByClaim())
	claimsTellApart := claims == len(group) || claims > 1 && len(group) > maxColours
	switch {
	case instanceCount(group) == 1:
		return panelSet{Set: group, name: solver}
	case group.Varies(analysis.Problem):
		aspects := []analysis.Aspect{analysis.Problem, analysis.Param}
		if len(group.GroupBy(aspects...)) < len(group) {
			aspects = append(aspects, analysis.Solver)
		}
		return panelSet{Set: group, name: func(s *analysis.SeriesResult) markup.Text { return s.Describe(aspects...) }}
	case !group.Varies(analysis.Family) && claimsTellApart && group.All(claimsAPower):
		return panelSet{Set: group, name: (*analysis.SeriesResult).LeadingText, namedByClaim: true}
	}
	label := group.Label(analysis.Param, analysis.Family)
	if group.Varies(analysis.FamilyName) {
		return panelSet{Set: group, name: label}
	}
	inTitle := string(group[0].Name(analysis.FamilyName)) + " "
	return panelSet{Set: group, name: func(s *analysis.SeriesResult) markup.Text {
		return markup.Text(strings.TrimPrefix(string(label(s)), inTitle))
	}}
}

// emptyPanel returns a panel whose title tells its series from the rest of a page.
func (shown panelSet) emptyPanel(page analysis.Set) plots.Panel {
	first := shown.Set[0]
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family}
	if shown.Varies(analysis.Family) {
		aspects = []analysis.Aspect{analysis.Problem, analysis.Param, analysis.FamilyName}
	}
	variesForOneProblem := func(a analysis.Aspect) bool {
		problems := page.GroupBy(analysis.Problem, analysis.Param)
		return slices.ContainsFunc(problems, func(same analysis.Set) bool { return same.Varies(a) })
	}
	solverInLegend := shown.name(first) == first.Name(analysis.Solver)
	if !solverInLegend && variesForOneProblem(analysis.Solver) {
		aspects = append(aspects, analysis.Solver)
	}
	if variesForOneProblem(analysis.Model) {
		aspects = append(aspects, analysis.Model)
	}
	title := page.Label(slices.DeleteFunc(aspects, shown.Varies)...)(first)
	return plots.Panel{Title: title.Plot(), NameEnds: instanceCount(shown.Set) > 1, X: axisOf(shown.Set)}
}
