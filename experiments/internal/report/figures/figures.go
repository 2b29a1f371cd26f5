// Package figures decides which figures an experiment calls for, and describes
// them for package plots.
package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// A Figure is a picture with the words that go with it.
type Figure struct {
	Name    string      // for its files: lower-case letters, digits and hyphens
	Caption markup.Text // its first sentence says what the figure shows
	Detail  bool        // it is for one who checks the others, and goes to the page's end
	plots.Figure
}

// Gist returns the first sentence of the caption.
func (f Figure) Gist() markup.Text {
	first, _, _ := strings.Cut(string(f.Caption), ". ")
	return markup.Text(strings.TrimSuffix(first, "."))
}

// Of returns the figures, the one that best answers the experiment's question first.
func Of(all analysis.Set) []Figure {
	byOption, glance := labelingsByOption(all), overview(all)
	rates := slices.Concat(budgets(all), byOption, details(labelingsBySize(all), byOption != nil))
	// Where more solvers than families are rivals, the curves that set them side by side come first.
	ofSolvers := len(all.Rivals(analysis.Solver, analysis.Family)) > len(all.Rivals(analysis.FamilyName, analysis.Solver))
	summaries := slices.Concat(plane(all), trees(all), glance, details(families(all), ofSolvers), familyOptions(all))
	var curves, fitted []Figure
	for _, scale := range []fit.Model{fit.Power, fit.Polylog} {
		inGlance := glance != nil && len(all.OfModel(scale)) <= glanceCurves && len(ladder(all, scale)) == len(all.OfModel(scale))
		curves = append(curves, details(probes(all, scale), inGlance)...)
		fitted = append(fitted, details(exponents(all, scale), glance != nil)...)
	}
	classes := landscape(all)
	if len(all.Where((*analysis.SeriesResult).OfProbes).GroupBy(analysis.Problem)) > 3 { // a survey of problems
		summaries, classes = slices.Concat(classes, summaries), nil
	}
	rest := slices.Concat(fitted, classes, details(ratios(all), true), details(slopes(all), true))
	if ofSolvers {
		summaries, curves = curves, summaries
	}
	figures := slices.Concat(rates, summaries, curves, rest)
	detail := func(f Figure) bool { return f.Detail }
	return append(slices.DeleteFunc(slices.Clone(figures), detail), slices.DeleteFunc(figures, func(f Figure) bool { return !f.Detail })...)
}

// details marks the figures as details, if they are.
func details(figures []Figure, are bool) []Figure {
	for i := range figures {
		figures[i].Detail = are
	}
	return figures
}

const (
	maxPanels  = 48 // fill a page
	maxColours = 7  // can be told apart in one panel
)

// paginate returns the chart as figures that each fit a page, and none if it has
// no panels.
func paginate(name string, caption markup.Text, chart plots.Chart) (figures []Figure) {
	if len(chart.Panels) == 0 {
		return nil
	}
	for _, panels := range pagesOf(chart.Panels, len(chart.Panels)) {
		chart.Panels = referencesLast(panels)
		figures = append(figures, Figure{Name: pageName(name, len(figures)), Caption: caption, Figure: chart})
	}
	return figures
}

// pagesOf splits items evenly over as many pages as so many panels fill.
func pagesOf[T any](items []T, panels int) (pages [][]T) {
	count := min(len(items), (panels+maxPanels-1)/maxPanels)
	for i := range count {
		pages = append(pages, items[i*len(items)/count:(i+1)*len(items)/count])
	}
	return pages
}

// paged returns a figure for each page of the groups, each of which could need a
// panel. Where it can, a page ends with a problem.
func paged(name string, caption markup.Text, groups []analysis.Set, draw func(analysis.Set) plots.Chart) (figures []Figure) {
	pages, problems := pagesOf(groups, len(groups)), slices.Concat(groups...).GroupBy(analysis.Problem, analysis.Measure)
	whole := pagesOf(problems, len(groups))
	if len(whole) == len(pages) && !slices.ContainsFunc(whole, func(page []analysis.Set) bool { return len(slices.Concat(page...)) > maxPanels }) {
		pages = whole
	}
	for i, page := range pages {
		chart := draw(slices.Concat(page...))
		chart.Panels = referencesLast(chart.Panels)
		figures = append(figures, Figure{Name: pageName(name, i), Caption: caption, Figure: chart})
	}
	return figures
}

// pageName numbers every page of a figure but the first, which has index 0.
func pageName(name string, index int) string {
	if index == 0 {
		return name
	}
	return fmt.Sprintf("%s-%d", name, index+1)
}

// referencesLast returns panels whose legend lists the grey series after the others.
func referencesLast(panels []plots.Panel) []plots.Panel {
	var keys []plots.Series
	for _, panel := range panels {
		for i, s := range panel.Series {
			if s.Neutral && s.Name != "" {
				keys, panel.Series[i].Name = append(keys, reference(s.Name, s.Style, nil)), ""
			}
		}
	}
	last := &panels[len(panels)-1]
	last.Series = append(last.Series, keys...)
	return panels
}

// heading adds to a title whatever of the given aspects all series share.
func heading(title markup.Text, set analysis.Set, aspects ...analysis.Aspect) plots.Text {
	return markup.Join(": ", title, set.Shared((*analysis.SeriesResult).Name, aspects...)).Plot()
}

// byColours splits each group into parts whose series, named by a label, need
// no more colours than a panel can tell apart.
func byColours(groups []analysis.Set, label func(*analysis.SeriesResult) markup.Text) (parts []analysis.Set) {
	for _, group := range groups {
		first, colour := len(parts), map[markup.Text]int{}
		for _, s := range group {
			name := label(s)
			if _, known := colour[name]; !known {
				colour[name] = len(colour)
			}
			part := first + colour[name]/maxColours
			if part == len(parts) {
				parts = append(parts, nil)
			}
			parts[part] = append(parts[part], s)
		}
	}
	return parts
}

// method names a series within a panel: by its solver, and its model where the
// set has two for one solver.
func method(set analysis.Set) func(*analysis.SeriesResult) markup.Text {
	aspects := []analysis.Aspect{analysis.Solver}
	if slices.ContainsFunc(set.GroupBy(analysis.Solver), func(g analysis.Set) bool { return g.Varies(analysis.Model) }) {
		aspects = append(aspects, analysis.Model)
	}
	return func(s *analysis.SeriesResult) markup.Text { return s.Describe(aspects...) }
}

// keepColours gives each solver the colour that it has in every other figure.
func keepColours(chart plots.Chart, all analysis.Set) plots.Chart {
	var order []plots.Series
	name := method(all)
	for _, same := range all.GroupBy(analysis.Solver, analysis.Model) {
		order = append(order, companion(name(same[0]), plots.Line, nil))
	}
	bySolver := slices.ContainsFunc(chart.Panels, func(p plots.Panel) bool {
		return slices.ContainsFunc(order, func(solver plots.Series) bool { return len(p.Series) > 0 && p.Series[0].Group == solver.Group })
	})
	if bySolver && len(order) <= maxColours { // or two in one panel could come to share one
		chart.Panels[0].Series = slices.Concat(order, chart.Panels[0].Series)
	}
	return chart
}

func coloured(name markup.Text, style plots.Style, points []plots.Point) plots.Series {
	return plots.Series{Name: name.Plot(), Group: name.Plain(), Style: style, Points: points}
}

// companion returns a series in the colour of another, with no entry in the legend.
func companion(of markup.Text, style plots.Style, points []plots.Point) plots.Series {
	return plots.Series{Group: of.Plain(), Style: style, Points: points}
}

// reference returns a grey series. Without points it only explains a style of line.
func reference(name plots.Text, style plots.Style, points []plots.Point) plots.Series {
	return plots.Series{Name: name, Neutral: true, Style: style, Points: points}
}

func sizeAxis(scale fit.Model) *plots.Axis {
	if scale == fit.Polylog {
		return &plots.Axis{Label: "vertices n (log log scale)", Scale: plots.LogLog}
	}
	return &plots.Axis{Label: "vertices n", Scale: plots.Log2}
}

// cost names what the series measure.
func cost(set analysis.Set) markup.Text {
	if len(set) == 0 || set.Varies(analysis.Measure) {
		return "cost"
	}
	return set[0].Name(analysis.Measure)
}

func capital(t markup.Text) markup.Text { return markup.Text(strings.ToUpper(string(t[:1]))) + t[1:] }

// scaleOf returns the scale on which the set's claims are straight lines, if it
// can show every size.
func scaleOf(set analysis.Set) fit.Model {
	if set.All(func(s *analysis.SeriesResult) bool {
		return s.Claim.Polylog && (len(s.Measured) == 0 || s.Measured[0].N > 1)
	}) {
		return fit.Polylog
	}
	return fit.Power
}

// costs returns the mean and range of the cost at each size, over a divisor.
func costs(s *analysis.SeriesResult, divisor func(n float64) float64) (points []plots.Point) {
	for _, p := range s.Points {
		d := divisor(p.N)
		points = append(points, plots.Point{X: p.N, Y: p.Mean / d, Low: p.Min / d, High: p.Max / d})
	}
	return points
}

// means returns the points without their ranges, which among many curves would hide them.
func means(points []plots.Point, curves int) []plots.Point {
	for i := range points {
		if curves > 3 {
			points[i].Low, points[i].High = 0, 0
		}
	}
	return points
}

func one(float64) float64 { return 1 }

// along returns a quantity at the sizes where it is positive.
func along(s *analysis.SeriesResult, quantity func(analysis.Size) float64) (points []plots.Point) {
	for _, z := range s.Measured {
		if v := quantity(z); v > 0 {
			points = append(points, plots.Point{X: z.N, Y: v})
		}
	}
	return points
}

// withPoints appends those of the series that have something to show.
func withPoints(to []plots.Series, series ...plots.Series) []plots.Series {
	for _, s := range series {
		if len(s.Points) > 0 {
			to = append(to, s)
		}
	}
	return to
}
