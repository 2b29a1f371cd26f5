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
	groups := all.Rivals(analysis.FamilyName, analysis.Solver, analysis.Model)
	set := slices.Concat(groups...)
	chart := plots.Chart{
		Title: heading("Cost over the upper bound", set, analysis.Problem, analysis.Param, analysis.Solver),
		Y:     *logAxis(costName(set) + " / upper bound"),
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
	caption := capital(costName(set)) + " over the theory's upper bound." +
		" The bound has no constant, so no line should keep rising." +
		" Of several settings of a family, the panel names and shows the one that ends highest; the table has all."
	return paginate("families", caption, chart)
}

func familyName(s *analysis.SeriesResult) markup.Text { return s.Name(analysis.FamilyName) }

func familiesPanel(group analysis.Set) plots.Panel {
	panel := plots.Panel{Note: ("bound " + group[0].UpperText()).Plot(), X: sizeAxis(scaleOf(group))}
	for _, settings := range group.GroupBy(analysis.FamilyName) {
		for _, s := range costliest(settings) {
			add(&panel, coloured(familyName(s), plots.MarkedLine, rangesIfFew(costs(s, s.Upper), len(group))))
			if settings.Varies(analysis.Family) {
				panel.Note += "\n" + s.Name(analysis.Family).Plot()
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

// familyOptions draws exponents against an option of the family.
func familyOptions(all analysis.Set) []Figure {
	scans := all.FamilyScans()
	solvers := solversOf(all)
	var set analysis.Set
	for _, scan := range scans {
		set = append(set, scan.Set...)
	}
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.FamilyName}
	chart := plots.Chart{
		Title: heading("Exponents along an option", set, aspects...),
		Y:     plots.Axis{Label: "fitted exponent"},
	}
	title := set.Label(aspects...)
	for _, scan := range scans {
		panel := exponentsAlong(scan, solvers.name)
		panel.Title = title(scan.Set[0]).Plot()
		chart.Panels = append(chart.Panels, panel)
	}
	const caption = "Fitted exponents against an option of the family." +
		" Where the option is the exponent of the top path," +
		" the lower bound's should rise to the theory's at the tree's β and fall again;" +
		" the solver promises only to stay under the theory's."
	return paginate("options", caption, solvers.keepColours(chart))
}

func exponentsAlong(scan analysis.Scan, solver namer) plots.Panel {
	panel := plots.Panel{
		Note:  scan.Others.Plot(),
		X:     scanAxis(scan, analysis.Family),
		Rules: []plots.Rule{{Name: "theory", At: scan.Set[0].Theory()}},
	}
	measure := scan.Label(analysis.Measure)
	for _, same := range scan.GroupBy(analysis.Solver, analysis.Model, analysis.Queries, analysis.Measure) {
		var points []plots.Point
		for _, s := range same.Where(hasFit) {
			points = append(points, exponentAt(s.Option(analysis.Family, scan.Option), s, 0))
		}
		add(&panel, coloured(markup.Join(", ", solver(same[0]), measure(same[0])), plots.MarkedLine, points))
	}
	addBoundExponents(&panel, scan)
	return panel
}

// addBoundExponents adds the exponents of the lower bound, and β where the option
// could be an exponent too.
func addBoundExponents(panel *plots.Panel, scan analysis.Scan) {
	var points []plots.Point
	bounded := scan.Where(func(s *analysis.SeriesResult) bool { return s.Bound.Determined })
	for _, same := range bounded.GroupBy(analysis.Family) {
		s := representative(same)
		points = append(points, plots.Point{X: s.Option(analysis.Family, scan.Option), Y: s.Bound.Exponent})
	}
	if len(points) == 0 {
		return
	}
	add(panel, coloured("lower bound", plots.MarkedLine, points))
	t := scan.Set[0].Tree
	if t != nil && points[0].X >= 0 && points[len(points)-1].X <= 1 {
		beta, _ := t.Beta().Float64()
		panel.X = &plots.Axis{Label: panel.X.Label}
		panel.Rules = append(panel.Rules, plots.Rule{Name: "β", At: beta, Vertical: true})
		panel.Note = markup.Join(", ", "β = "+markup.Of(t.Beta().RatString()), scan.Others).Plot()
	}
}
