package figures

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// maxPanels fill a page. A chart with more continues in another figure.
const maxPanels = 48

// paginate returns the chart as figures that each fit a page, and none if it has
// no panels.
func paginate(name string, caption markup.Text, chart plots.Chart) []Figure {
	var charts []plots.Chart
	for _, panels := range pagesOf(chart.Panels, len(chart.Panels)) {
		chart.Panels = panels
		charts = append(charts, chart)
	}
	return numbered(name, caption, charts)
}

// pagesOf splits items evenly over as many pages as so many panels fill.
func pagesOf[T any](items []T, panels int) (pages [][]T) {
	count := min(len(items), (panels+maxPanels-1)/maxPanels)
	for i := range count {
		pages = append(pages, items[i*len(items)/count:(i+1)*len(items)/count])
	}
	return pages
}

// paginateGroups draws a chart for each page of the groups, each of which could need
// a panel. Where it can, it keeps the series of one problem on one page.
func paginateGroups(name string, caption markup.Text, groups []analysis.Set,
	draw func(analysis.Set) plots.Chart) []Figure {
	var charts []plots.Chart
	pages := pagesOf(groups, len(groups))
	byProblem := pagesOf(slices.Concat(groups...).GroupBy(analysis.Problem, analysis.Measure), len(groups))
	overfull := func(page []analysis.Set) bool { return len(slices.Concat(page...)) > maxPanels }
	if len(byProblem) == len(pages) && !slices.ContainsFunc(byProblem, overfull) {
		pages = byProblem
	}
	for _, page := range pages {
		charts = append(charts, draw(slices.Concat(page...)))
	}
	return numbered(name, caption, charts)
}

// numbered returns a figure for each page of one kind. Of several pages, each says in its
// title and its caption which it is, and all but the first have that number in their name.
func numbered(name string, caption markup.Text, pages []plots.Chart) (figures []Figure) {
	for i, chart := range pages {
		f := Figure{Name: name, Caption: caption}
		if len(pages) > 1 {
			part := markup.Sprintf(" (part %d of %d)", i+1, len(pages))
			chart.Title += part.Plot()
			f.Caption = f.Gist() + part + caption[len(f.Gist()):]
		}
		if i > 0 {
			f.Name = fmt.Sprintf("%s-%d", name, i+1)
		}
		f.Figure = chart
		figures = append(figures, f)
	}
	return figures
}
