package figures

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// A cell is one size of one series.
type cell struct {
	series *analysis.SeriesResult
	analysis.Size
}

// atEachSize returns the cells of a set, size by size.
func atEachSize(set analysis.Set) (sizes [][]cell) {
	cells := map[float64][]cell{}
	for _, s := range set {
		for _, z := range s.Measured {
			cells[z.N] = append(cells[z.N], cell{s, z})
		}
	}
	for _, n := range slices.Sorted(maps.Keys(cells)) {
		sizes = append(sizes, cells[n])
	}
	return sizes
}

// withRate appends a share with its binomial interval, if it has any trials.
func withRate(points []plots.Point, x float64, r analysis.Rate) []plots.Point {
	if r.Trials == 0 {
		return points
	}
	low, high := r.Interval()
	return append(points, plots.Point{X: x, Y: r.Share(), Low: low, High: high})
}

// budgets draws success against the budget, in a panel for each instance and size.
func budgets(all analysis.Set) (figures []Figure) {
	set := all.Budgeted()
	title, solver := set.Label(instance...), method(set)
	var panels []plots.Panel
	curves := 0
	for _, same := range set.GroupBy(instance...) {
		name := func(s *analysis.SeriesResult) markup.Text {
			return markup.Join(", ", solver(s), same.Label(analysis.Queries)(s))
		}
		for _, group := range byColours([]analysis.Set{same}, name) {
			for _, cells := range atEachSize(group) {
				panel := budgetPanel(cells, name)
				panel.Title = title(group[0]).Plot()
				panels, curves = append(panels, panel), curves+len(panel.Series)
			}
		}
	}
	for i, page := range pagesOf(panels, curves) {
		figures = append(figures, Figure{
			Name: pageName("budgets", i),
			Caption: "How often the root's bit is right when a query that runs out of probes tosses a coin. Budgets are in order, and not to scale;" +
				" bars are exact 95% intervals. Under the lower bound no set of probes determines the bit, so nothing can beat the coin.",
			Figure: plots.Chart{Title: heading("Success under a probe budget", set, analysis.Problem, analysis.Param, analysis.Family, analysis.Solver), Panels: page},
		})
	}
	return figures
}

// budgetPanel spaces the budgets evenly, since all happens within a few probes of
// the lower bound. That also sets the solvers apart, which toss the same coins.
func budgetPanel(cells []cell, name func(*analysis.SeriesResult) markup.Text) plots.Panel {
	panel := plots.Panel{
		Note: ("n = " + markup.Size(cells[0].N)).Plot(),
		X:    &plots.Axis{Label: "budget", Scale: plots.Category}, Y: &plots.Axis{Label: "share with the right bit", Include: []float64{0.4, 1}},
	}
	rate := func(c cell) analysis.Rate { return c.Correct }
	if cells[0].Correct.Trials == 0 { // the family plants no bit
		rate, panel.Y = cell.Finished, &plots.Axis{Label: "share that finish", Include: []float64{0, 1}}
	}
	for _, c := range cells {
		if !slices.ContainsFunc(panel.Series, func(s plots.Series) bool { return s.Group == name(c.series).Plain() }) {
			panel.Series = append(panel.Series, coloured(name(c.series), plots.MarkedLine, nil))
		}
	}
	slices.SortStableFunc(cells, func(a, b cell) int {
		return cmp.Or(cmp.Compare(a.Allowed, b.Allowed), cmp.Compare(a.series.Budget, b.series.Budget))
	})
	bound, under := cells[0].LowerBound, 0
	for i, c := range cells {
		if i == 0 || c.series.Budget != cells[i-1].series.Budget {
			panel.X.Ticks = append(panel.X.Ticks, plots.Tick{At: float64(len(panel.X.Ticks)), Label: c.series.Name(analysis.Budget).Plot()})
		}
		if c.Allowed < bound {
			under = len(panel.X.Ticks)
		}
		curve := &panel.Series[slices.IndexFunc(panel.Series, func(s plots.Series) bool { return s.Group == name(c.series).Plain() })]
		curve.Points = withRate(curve.Points, float64(len(panel.X.Ticks)-1), rate(c))
	}
	if bound > 0 {
		panel.X.Label = "budget, where 1x is the lower bound"
		panel.Note += (", 1x = " + markup.Amount(bound) + " probes").Plot()
		panel.Rules = []plots.Rule{{Name: "a coin", At: 0.5}, {Name: "lower bound", At: float64(under) - 0.5, Vertical: true}}
	}
	return panel
}

var invalidAxis = plots.Axis{Label: "share of invalid labelings", Scale: plots.Log10, Include: []float64{1}, Shared: true}

// labelingsBySize draws the share of invalid labelings against n.
func labelingsBySize(all analysis.Set) []Figure {
	set := all.Where((*analysis.SeriesResult).Labels)
	chart := plots.Chart{Title: heading("Invalid labelings", set, instance...), X: *sizeAxis(fit.Power), Y: invalidAxis}
	title, name := set.Label(instance...), method(set)
	for _, group := range byColours(set.GroupBy(instance...), name) {
		panel := plots.Panel{Title: title(group[0]).Plot()}
		for _, s := range group {
			var points []plots.Point
			for _, z := range s.Measured {
				points = withRate(points, z.N, z.Invalid())
			}
			panel.Series = withPoints(panel.Series, coloured(name(s), plots.MarkedLine, points))
		}
		var promise []plots.Point
		for _, cells := range atEachSize(group) {
			promise = append(promise, plots.Point{X: cells[0].N, Y: 1 / cells[0].N})
		}
		panel.Series = withPoints(panel.Series, reference("1/n", plots.Dashed, promise))
		chart.Panels = append(chart.Panels, panel)
	}
	return paginate("labelings", "How often a whole labeling is invalid, against n and beside the promised 1/n. Bars are exact 95% intervals:"+
		" where no labeling failed, the top of the bar is all that the trials can vouch for.", chart)
}

// labelingsByOption draws the share of invalid labelings against an option of
// the solver, in a panel for each size.
func labelingsByOption(all analysis.Set) []Figure {
	set := all.Where((*analysis.SeriesResult).Labels)
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family, analysis.SolverName, analysis.Model}
	chart := plots.Chart{Title: heading("Invalid labelings", set, aspects[:4]...), Y: invalidAxis}
	title := set.Label(aspects...)
	for _, scan := range set.Scans(analysis.Solver, 2, aspects...) {
		first := scan.Set[0]
		for _, cells := range atEachSize(scan.Set) {
			var points []plots.Point
			for _, c := range cells {
				points = withRate(points, c.series.Option(analysis.Solver, scan.Option), c.Invalid())
			}
			chart.Panels = append(chart.Panels, plots.Panel{
				Title:  title(first).Plot(),
				Note:   markup.Join(", ", "n = "+markup.Size(cells[0].N), scan.Others).Plot(),
				X:      optionAxis(scan, analysis.Solver),
				Series: []plots.Series{coloured(first.Name(analysis.SolverName), plots.MarkedLine, points)},
				Rules:  []plots.Rule{{Name: "1/n", At: 1 / cells[0].N}},
			})
		}
	}
	return paginate("labelings-options", "How often a whole labeling is invalid, against an option of the solver. Bars are exact 95% intervals.", chart)
}
