package figures

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// A cell is one size of one series.
type cell struct {
	series *study.Series
	study.Size
}

// atEachSize returns the cells of a set, size by size.
func atEachSize(set study.Set) (sizes [][]cell) {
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
func withRate(points []plots.Point, x float64, r study.Rate) []plots.Point {
	if r.Trials == 0 {
		return points
	}
	low, high := r.Interval()
	return append(points, plots.Point{X: x, Y: r.Share(), Low: low, High: high})
}

// budgets draws success against the budget. Solvers get panels of their own,
// since they toss the same coins and would hide each other.
func budgets(all study.Set) []Figure {
	set := all.Budgeted()
	aspects := []study.Aspect{study.Problem, study.Param, study.Family, study.Solver}
	chart := plots.Chart{Title: heading("Success under a probe budget", set, aspects...), Y: plots.Axis{Label: "share of trials", Include: []float64{0, 1}}}
	title, name := set.Label(instance...), method(set)
	for _, same := range set.GroupBy(instance...) {
		for _, group := range same.GroupBy(study.Solver, study.Model, study.Queries) {
			for _, cells := range atEachSize(group) {
				panel := budgetPanel(cells)
				panel.Title = rich.Join(", ", title(group[0]), name(group[0]), same.Label(study.Queries)(group[0])).Plot()
				chart.Panels = append(chart.Panels, panel)
			}
		}
	}
	return paginate("budgets", "How often the root's bit is the planted one, with exact 95% intervals, when a query that runs out"+
		" of probes tosses a coin. Under the lower bound no set of probes determines the bit, so nothing can beat the coin.", chart)
}

func budgetPanel(cells []cell) plots.Panel {
	panel := plots.Panel{Note: ("n = " + rich.Size(cells[0].N)).Plot(), X: &plots.Axis{Label: "budget in probes", Scale: plots.Log2}}
	unit := 1.0
	if bound := cells[0].LowerBound; bound > 0 {
		unit, panel.X.Label = bound, "budget / lower bound"
		panel.Note += (", lower bound " + rich.Amount(bound)).Plot()
		panel.Rules = []plots.Rule{{Name: "a coin", At: 0.5}, {Name: "lower bound", At: 1, Vertical: true}}
	}
	slices.SortStableFunc(cells, func(a, b cell) int { return cmp.Compare(a.Allowed, b.Allowed) })
	var success, determined, finished []plots.Point
	for _, c := range cells {
		x := c.Allowed / unit
		success, determined, finished = withRate(success, x, c.Correct), withRate(determined, x, c.Determined), withRate(finished, x, c.Finished())
	}
	if success == nil { // the family plants no bit
		panel.Series = withPoints(nil, coloured("finished within the budget", plots.MarkedLine, finished))
	}
	panel.Series = withPoints(panel.Series, coloured("right bit", plots.MarkedLine, success), coloured("the probes determine the bit", plots.Line, determined))
	return panel
}

var invalidAxis = plots.Axis{Label: "share of invalid labelings", Scale: plots.Log10, Include: []float64{1}, Shared: true}

// labelingsBySize draws the share of invalid labelings against n.
func labelingsBySize(all study.Set) []Figure {
	set := all.Where((*study.Series).Labels)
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
	return paginate("labelings", "How often a whole labeling is invalid, beside the promised 1/n. Bars are exact 95% intervals:"+
		" where no labeling failed, the top of the bar is all that the trials can vouch for.", chart)
}

// labelingsByOption draws the share of invalid labelings against an option of
// the solver, in a panel for each size.
func labelingsByOption(all study.Set) []Figure {
	set := all.Where((*study.Series).Labels)
	aspects := []study.Aspect{study.Problem, study.Param, study.Family, study.SolverName, study.Model}
	chart := plots.Chart{Title: heading("Invalid labelings", set, aspects[:4]...), Y: invalidAxis}
	title := set.Label(aspects...)
	for _, scan := range set.Scans(study.Solver, 2, aspects...) {
		first := scan.Set[0]
		for _, cells := range atEachSize(scan.Set) {
			var points []plots.Point
			for _, c := range cells {
				points = withRate(points, c.series.Option(study.Solver, scan.Option), c.Invalid())
			}
			chart.Panels = append(chart.Panels, plots.Panel{
				Title:  title(first).Plot(),
				Note:   rich.Join(", ", "n = "+rich.Size(cells[0].N), scan.Others).Plot(),
				X:      optionAxis(scan, study.Solver),
				Series: []plots.Series{coloured(first.Name(study.SolverName), plots.MarkedLine, points)},
				Rules:  []plots.Rule{{Name: "1/n", At: 1 / cells[0].N}},
			})
		}
	}
	return paginate("labelings-options", "How often a whole labeling is invalid, against an option of the solver, with exact 95% intervals.", chart)
}
