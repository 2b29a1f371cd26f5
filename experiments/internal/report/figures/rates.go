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

// A sizeOf is one size of one series.
type sizeOf struct {
	series *analysis.SeriesResult
	analysis.Size
}

// bySize groups the sizes of a set's series by their n, the smallest first.
func bySize(set analysis.Set) (groups [][]sizeOf) {
	byN := map[float64][]sizeOf{}
	for _, s := range set {
		for _, z := range s.Measured {
			byN[z.N] = append(byN[z.N], sizeOf{s, z})
		}
	}
	for _, n := range slices.Sorted(maps.Keys(byN)) {
		groups = append(groups, byN[n])
	}
	return groups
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
func budgets(all analysis.Set) []Figure {
	set := all.Budgeted()
	panelTitle := set.Label(instanceAspects...)
	solvers := solversOf(set)
	var panels []plots.Panel
	curves := 0
	for _, same := range set.GroupBy(instanceAspects...) {
		queries := same.Label(analysis.Queries)
		name := func(s *analysis.SeriesResult) markup.Text { return markup.Join(", ", solvers.name(s), queries(s)) }
		for _, group := range splitByColours([]analysis.Set{same}, name) {
			for _, sizes := range bySize(group) {
				panel := budgetPanel(sizes, name)
				panel.Title = panelTitle(group[0]).Plot()
				panels = append(panels, panel)
				curves += len(panel.Series)
			}
		}
	}
	title := heading("Success under a probe budget", set,
		analysis.Problem, analysis.Param, analysis.Family, analysis.Solver)
	caption := markup.Text("How often a query succeeds with a limited number of probes." +
		" The budgets are in order but not to scale, and the bars are 95% intervals.")
	if slices.ContainsFunc(panels, func(p plots.Panel) bool { return p.Rules != nil }) {
		caption += " A query that runs out of probes guesses its bit by a coin." +
			" With fewer probes than the lower bound, no solver can do better than that on average."
	}
	var pages []plots.Chart
	for _, page := range pagesOf(panels, curves) {
		pages = append(pages, plots.Chart{Title: title, Panels: page})
	}
	return numbered("budgets", caption, pages)
}

// budgetPanel spaces the budgets evenly, since all happens within a few probes of
// the lower bound. That also sets the solvers apart, which toss the same coins.
func budgetPanel(sizes []sizeOf, name namer) plots.Panel {
	panel := plots.Panel{
		Note: ("n = " + markup.Size(sizes[0].N)).Plot(),
		X:    &plots.Axis{Label: "budget", Scale: plots.Category},
		Y:    &plots.Axis{Label: "share with the right bit", Include: []float64{0.4, 1}},
	}
	rate := func(z sizeOf) analysis.Rate { return z.Correct }
	if sizes[0].Correct.Trials == 0 { // The family plants no bit.
		rate = sizeOf.Finished
		panel.Y = &plots.Axis{Label: "share that finish", Include: []float64{0, 1}}
	}
	curveIndex := map[markup.Text]int{}
	for _, z := range sizes {
		if _, ok := curveIndex[name(z.series)]; !ok {
			curveIndex[name(z.series)] = len(panel.Series)
			panel.Series = append(panel.Series, coloured(name(z.series), plots.MarkedLine, nil))
		}
	}
	slices.SortStableFunc(sizes, func(a, b sizeOf) int {
		return cmp.Or(cmp.Compare(a.Allowed, b.Allowed), cmp.Compare(a.series.Budget, b.series.Budget))
	})
	bound := sizes[0].LowerBound
	budgetsUnderBound := 0
	for i, z := range sizes {
		if i == 0 || z.series.Budget != sizes[i-1].series.Budget {
			tick := plots.Tick{At: float64(len(panel.X.Ticks)), Label: z.series.Name(analysis.Budget).Plot()}
			panel.X.Ticks = append(panel.X.Ticks, tick)
		}
		if z.Allowed < bound {
			budgetsUnderBound = len(panel.X.Ticks)
		}
		curve := &panel.Series[curveIndex[name(z.series)]]
		curve.Points = withRate(curve.Points, float64(len(panel.X.Ticks)-1), rate(z))
	}
	if bound > 0 {
		panel.X.Label = "budget, where 1x is the lower bound"
		panel.Note += (", 1x = " + markup.Amount(bound) + " probes").Plot()
		panel.Rules = []plots.Rule{
			{Name: "guessing", At: 0.5},
			{Name: "lower bound", At: float64(budgetsUnderBound) - 0.5, Vertical: true},
		}
	}
	return panel
}

// asksAboutFailures reports whether the share of invalid labelings is what a series has to
// tell: some labeling was invalid, or the series has no growth to show.
func asksAboutFailures(s *analysis.SeriesResult) bool {
	someInvalid := slices.ContainsFunc(s.Measured, func(z analysis.Size) bool { return z.Invalid().Hits > 0 })
	return s.Labels() && (someInvalid || !s.Fitted)
}

var invalidAxis = plots.Axis{
	Label: "share of invalid labelings", Scale: plots.Log10, Include: []float64{1}, Shared: true,
}

// labelingsBySize draws the share of invalid labelings against n.
func labelingsBySize(all analysis.Set) []Figure {
	set := all.Where((*analysis.SeriesResult).AgainstN).Where((*analysis.SeriesResult).Labels)
	chart := plots.Chart{
		Title: heading("Invalid labelings", set, analysis.Problem, analysis.Param, analysis.Family),
		X:     *sizeAxis(fit.Power), Y: invalidAxis,
	}
	title := set.Label(instanceAspects...)
	name := solversOf(set).name
	for _, group := range splitByColours(set.GroupBy(instanceAspects...), name) {
		panel := plots.Panel{Title: title(group[0]).Plot()}
		for _, s := range group {
			var points []plots.Point
			for _, z := range s.Measured {
				points = withRate(points, z.N, z.Invalid())
			}
			add(&panel, coloured(name(s), plots.MarkedLine, points))
		}
		var allowed []plots.Point
		for _, sizes := range bySize(group) {
			allowed = append(allowed, plots.Point{X: sizes[0].N, Y: 1 / sizes[0].N})
		}
		add(&panel, reference("1/n", plots.Dashed, allowed))
		chart.Panels = append(chart.Panels, panel)
	}
	const caption = "How often a whole labeling is invalid, against n." +
		" The model allows a share of 1/n. Bars are 95% intervals:" +
		" where no labeling failed, the top of the bar is all that the trials can vouch for."
	return paginate("labelings", caption, chart)
}

// labelingsByOption draws the share of invalid labelings against an option of
// the solver, in a panel for each size.
func labelingsByOption(all analysis.Set) []Figure {
	set := all.Where((*analysis.SeriesResult).AgainstN).Where((*analysis.SeriesResult).Labels)
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family, analysis.SolverName}
	chart := plots.Chart{Title: heading("Invalid labelings against an option", set, aspects...), Y: invalidAxis}
	aspects = append(aspects, analysis.Model)
	title := set.Label(aspects...)
	for _, scan := range set.Scans(analysis.Solver, 2, aspects...) {
		first := scan.Set[0]
		for _, sizes := range bySize(scan.Set) {
			var points []plots.Point
			for _, z := range sizes {
				points = withRate(points, z.series.Option(analysis.Solver, scan.Option), z.Invalid())
			}
			chart.Panels = append(chart.Panels, plots.Panel{
				Title:  title(first).Plot(),
				Note:   markup.Join(", ", "n = "+markup.Size(sizes[0].N), scan.Others).Plot(),
				X:      scanAxis(scan, analysis.Solver),
				Series: []plots.Series{coloured(first.Name(analysis.SolverName), plots.MarkedLine, points)},
				Rules:  []plots.Rule{{Name: "1/n", At: 1 / sizes[0].N}},
			})
		}
	}
	const caption = "How often a whole labeling is invalid, against an option of the solver." +
		" The model allows a share of 1/n. Bars are 95% intervals."
	return paginate("labelings-options", caption, chart)
}
