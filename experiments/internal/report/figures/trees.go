package figures

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/plots"
)

// treesOnAPage is the most rows of one figure of trees.
const treesOnAPage = 30

// trees draws the cost of each tree, where several have one value.
func trees(all analysis.Set) []Figure {
	var set analysis.Set
	for _, same := range all.Trees().GroupBy(analysis.Problem, analysis.Value) {
		if same.Varies(analysis.Param) {
			set = append(set, same...)
		}
	}
	label := set.Label(analysis.Family, analysis.Solver, analysis.Model)
	name := func(s *analysis.SeriesResult) markup.Text { return cmp.Or(label(s), s.Name(analysis.Solver)) }
	title := heading("Trees with the same exponent", set, analysis.Problem, analysis.Family, analysis.Solver)
	var pages []plots.Chart
	for rows := range slices.Chunk(set.GroupBy(analysis.Problem, analysis.Param), treesOnAPage) {
		chart := treesChart(rows, name)
		chart.Title = title
		pages = append(pages, chart)
	}
	const caption = "Different trees with the same exponent, compared by their constant factor." +
		" Each row is a tree T. Its markers are the probes divided by the power of n, one marker for each size."
	return detailsIf(len(set) <= len(all)/2, numbered("trees", caption, pages))
}

func treesChart(rows []analysis.Set, name namer) plots.Chart {
	chart := plots.Chart{X: *logAxis("probes / n" + markup.Sup("val(T)")), Y: plots.Axis{Scale: plots.Category}}
	var panel plots.Panel
	for i, same := range rows {
		row := float64(len(rows) - 1 - i) // The first is at the top.
		size := " (" + phrase.Count(same[0].Tree.Nodes(), "node") + ")"
		label := markup.Text(strings.TrimSuffix(string(same[0].Name(analysis.Param)), size) + size)
		chart.Y.Ticks = append(chart.Y.Ticks, plots.Tick{At: row, Label: label.Plot()})
		for _, s := range same {
			add(&panel, coloured(name(s), plots.Markers, inRow(costs(s, s.Leading), row)))
		}
		add(&panel, coloured("lower bound", plots.Markers, inRow(lowerBound(same, same[0].Leading), row)))
	}
	slices.Reverse(chart.Y.Ticks)
	chart.Panels = []plots.Panel{panel}
	return chart
}

// inRow lays the points' heights out along one row.
func inRow(points []plots.Point, row float64) []plots.Point {
	for i, p := range points {
		points[i] = plots.Point{X: p.Y, Y: row}
	}
	return points
}
