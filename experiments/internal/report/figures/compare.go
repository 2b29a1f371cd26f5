package figures

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// families draws the cost of one solver on several families, over the upper bound.
func families(all analysis.Set) []Figure {
	groups := all.Rivals(analysis.FamilyName, analysis.Solver, analysis.Model)
	set := slices.Concat(groups...)
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Solver, analysis.Model, analysis.Measure}
	chart := plots.Chart{Title: heading("Cost over the upper bound", set, aspects[:3]...), Y: plots.Axis{Label: (cost(set) + " / upper bound").Plot(), Scale: plots.Log10}}
	title := set.Label(aspects...)
	name := func(s *analysis.SeriesResult) markup.Text { return s.Name(analysis.FamilyName) }
	var claims []analysis.Set
	for _, group := range groups {
		claims = append(claims, group.ByClaim()...)
	}
	for _, group := range byColours(claims, name) {
		panel := plots.Panel{Title: title(group[0]).Plot(), Note: ("bound " + group[0].UpperText()).Plot(), X: sizeAxis(scaleOf(group))}
		panel.X.Label = sizeAxis(scaleOf(set)).Label
		for _, settings := range group.GroupBy(analysis.FamilyName) {
			for _, s := range costliest(settings) {
				panel.Series = withPoints(panel.Series, coloured(name(s), plots.MarkedLine, means(costs(s, s.Upper), len(group))))
				if settings.Varies(analysis.Family) {
					panel.Note += "\n" + s.Name(analysis.Family).Plot()
				}
			}
		}
		chart.Panels = append(chart.Panels, panel)
	}
	return paginate("families", capital(cost(set))+" over the theory's upper bound. The bound has no constant, so no line should keep rising."+
		" Of several settings of a family, the panel names and shows the one that ends highest; the table has all.", chart)
}

// costliest returns the series of the setting that is highest against the upper
// bound at its largest size.
func costliest(settings analysis.Set) analysis.Set {
	height := func(set analysis.Set) float64 {
		s := widest(set)
		return s.Largest().Mean / s.Upper(max(1, s.Largest().N))
	}
	return slices.MaxFunc(settings.GroupBy(analysis.Family), func(a, b analysis.Set) int { return cmp.Compare(height(a), height(b)) })
}

// familyOptions draws exponents against an option of the family.
func familyOptions(all analysis.Set) []Figure {
	scans, name := all.FamilyScans(), method(all)
	var set analysis.Set
	for _, scan := range scans {
		set = append(set, scan.Set...)
	}
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.FamilyName}
	chart := plots.Chart{Title: heading("Exponents along an option", set, aspects...), Y: plots.Axis{Label: "fitted exponent"}}
	title := set.Label(aspects...)
	for _, scan := range scans {
		first := scan.Set[0]
		panel := plots.Panel{
			Title: title(first).Plot(), Note: scan.Others.Plot(),
			X: optionAxis(scan, analysis.Family), Rules: []plots.Rule{{Name: "theory", At: first.Theory()}},
		}
		for _, same := range scan.GroupBy(analysis.Solver, analysis.Model, analysis.Queries, analysis.Measure) {
			var points []plots.Point
			for _, s := range same.Where(func(s *analysis.SeriesResult) bool { return s.Estimate.Determined }) {
				e := s.Estimate
				points = append(points, plots.Point{X: s.Option(analysis.Family, scan.Option), Y: e.Exponent, Low: e.CI.Low, High: e.CI.High})
			}
			panel.Series = withPoints(panel.Series, coloured(markup.Join(", ", name(same[0]), scan.Label(analysis.Measure)(same[0])), plots.MarkedLine, points))
		}
		addTent(&panel, scan)
		chart.Panels = append(chart.Panels, panel)
	}
	return paginate("options", "Fitted exponents against an option of the family. Where the option is the exponent of the top path,"+
		" the lower bound's should rise to the theory's at the tree's β and fall again; the solver promises only to stay under the theory's.", keepColours(chart, all))
}

// addTent adds the exponents of the lower bound, and β where the option could be
// an exponent too.
func addTent(panel *plots.Panel, scan analysis.Scan) {
	var tent []plots.Point
	for _, same := range scan.Where(func(s *analysis.SeriesResult) bool { return s.Bound.Determined }).GroupBy(analysis.Family) {
		s := widest(same)
		tent = append(tent, plots.Point{X: s.Option(analysis.Family, scan.Option), Y: s.Bound.Exponent})
	}
	if len(tent) == 0 {
		return
	}
	panel.Series = append(panel.Series, coloured("lower bound", plots.MarkedLine, tent))
	if t := scan.Set[0].Tree; t != nil && tent[0].X >= 0 && tent[len(tent)-1].X <= 1 {
		beta, _ := t.Beta().Float64()
		panel.X.Scale, panel.X.Ticks = plots.Linear, nil
		panel.Rules = append(panel.Rules, plots.Rule{Name: "β", At: beta, Vertical: true})
		panel.Note = markup.Join(", ", "β = "+markup.Of(t.Beta().RatString()), scan.Others).Plot()
	}
}

// optionAxis is logarithmic, with a tick at each value, if the values crowd at
// the lower end of their range.
func optionAxis(scan analysis.Scan, of analysis.Aspect) *plots.Axis {
	axis := &plots.Axis{Label: plots.Literal(scan.Option)}
	var values []float64
	for _, s := range scan.Set {
		values = append(values, s.Option(of, scan.Option))
	}
	values = slices.Compact(values)
	if values[0] > 0 && values[(len(values)-1)/2] < values[len(values)-1]/3 && len(values) > 2 {
		axis.Scale = plots.Log10
		for _, v := range values {
			axis.Ticks = append(axis.Ticks, plots.Tick{At: v, Label: markup.Sprintf("%.4g", v).Plot()})
		}
	}
	return axis
}

// trees draws the cost of each tree, where several have one value.
func trees(all analysis.Set) []Figure {
	var set analysis.Set
	for _, same := range all.Trees().GroupBy(analysis.Problem, analysis.Value) {
		if same.Varies(analysis.Param) {
			set = append(set, same...)
		}
	}
	label := set.Label(analysis.Family, analysis.Solver, analysis.Model)
	var figures []Figure
	const treesInFigure = 30
	for rows := range slices.Chunk(set.GroupBy(analysis.Problem, analysis.Param), treesInFigure) {
		chart := plots.Chart{
			Title: heading("One value by several trees", set, analysis.Problem, analysis.Family, analysis.Solver),
			X:     plots.Axis{Label: "probes / n^{val(T)}", Scale: plots.Log10}, Y: plots.Axis{Scale: plots.Category},
		}
		var panel plots.Panel
		for i, same := range rows {
			row := float64(len(rows) - 1 - i) // the first at the top
			size := " (" + markup.Count(same[0].Tree.Nodes(), "node") + ")"
			name := markup.Text(strings.TrimSuffix(string(same[0].Name(analysis.Param)), string(size))) + size
			chart.Y.Ticks = append(chart.Y.Ticks, plots.Tick{At: row, Label: name.Plot()})
			for _, s := range same {
				panel.Series = withPoints(panel.Series, coloured(cmp.Or(label(s), s.Name(analysis.Solver)), plots.Markers, sideways(costs(s, s.Leading), row)))
			}
			panel.Series = withPoints(panel.Series, coloured("lower bound", plots.Markers, sideways(lowerBound(same, same[0].Leading), row)))
		}
		slices.Reverse(chart.Y.Ticks)
		chart.Panels = []plots.Panel{panel}
		figures = append(figures, Figure{Name: pageName("trees", len(figures)), Figure: chart, Detail: len(set) <= len(all)/2,
			Caption: "The constant that each tree puts in front of the same power of n. There is a marker for each size."})
	}
	return figures
}

// sideways lays the points' heights out along one row.
func sideways(points []plots.Point, row float64) []plots.Point {
	for i, p := range points {
		points[i] = plots.Point{X: p.Y, Y: row}
	}
	return points
}
