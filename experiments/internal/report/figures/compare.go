package figures

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// families draws the cost of one solver on several families, over the upper bound.
func families(all analysis.Set) []Figure {
	groups := all.Where(claimsAPower).Rivals(analysis.FamilyName, analysis.Solver, analysis.Model)
	set := slices.Concat(groups...)
	chart := plots.Chart{
		Title: heading("Families compared", set, analysis.Problem, analysis.Param, analysis.Solver),
		Y:     *logAxis(costName(set) + " / bound"),
	}
	title := set.Label(analysis.Problem, analysis.Param, analysis.Solver, analysis.Model, analysis.Measure)
	xLabel := sizeAxis(scaleOf(set)).Label
	var claims []analysis.Set
	for _, group := range groups {
		claims = append(claims, group.ByClaim()...)
	}
	for _, group := range splitByColours(claims, familyName) {
		panel := familiesPanel(group)
		panel.Title = title(group[0]).Plot()
		panel.X.Label = xLabel
		chart.Panels = append(chart.Panels, panel)
	}
	caption := markup.Text("The same solver on several families of instances." +
		" Each cost is divided by the growth that the theory allows, so a higher line is a harder family." +
		" The bound's constant is left out, so a ratio above 1 is no violation." +
		" A line may rise for a while because of lower-order terms: the verdict says whether it breaks the bound.")
	if slices.ContainsFunc(slices.Concat(claims...).GroupBy(analysis.Problem, analysis.Param, analysis.FamilyName),
		func(same analysis.Set) bool { return same.Varies(analysis.Family) }) {
		caption += " Where a family ran with several options, the panel names and shows the one that ends highest."
	}
	return paginate("families", caption, chart)
}

func familyName(s *analysis.SeriesResult) markup.Text { return s.Name(analysis.FamilyName) }

func familiesPanel(group analysis.Set) plots.Panel {
	panel := plots.Panel{Note: ("bound: " + group[0].UpperText()).Plot(), X: sizeAxis(scaleOf(group))}
	for _, settings := range group.GroupBy(analysis.FamilyName) {
		for _, s := range costliest(settings) {
			add(&panel, coloured(familyName(s), plots.MarkedLine, rangesIfFew(costs(s, s.Upper), len(group))))
			if settings.Varies(analysis.Family) {
				addNote(&panel, s.Name(analysis.Family))
			}
		}
	}
	return panel
}

// costliest returns the series of the setting that is highest against the upper
// bound at its largest size.
func costliest(settings analysis.Set) analysis.Set {
	height := func(set analysis.Set) float64 {
		s := representative(set)
		return s.Largest().Mean / s.Upper(max(1, s.Largest().N))
	}
	return slices.MaxFunc(settings.GroupBy(analysis.Family), func(a, b analysis.Set) int {
		return cmp.Compare(height(a), height(b))
	})
}
