package figures

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/plots"
)

// tails draws, for each series that estimates the cost of one query in n, the share of
// all queries that reach each cost.
func tails(all analysis.Set) []Figure {
	set := all.Where(func(s *analysis.SeriesResult) bool { return len(tailCurves(s)) > 0 })
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Family, analysis.Solver}
	chart := plots.Chart{
		Title: heading("How rare the costly queries are", set, aspects...),
		Y:     plots.Axis{Label: "share of queries that cost this much", Scale: plots.Log2, Include: []float64{1}},
	}
	title := set.Label(aspects...)
	for _, s := range set {
		panel := tailPanel(s)
		panel.Title = title(s).Plot()
		chart.Panels = append(chart.Panels, panel)
	}
	const caption = "How rare the costly queries are." +
		" Each line is one trial's estimate of the share of all queries that cost at least so much." +
		" Each marker is the cost that one query in n reaches, measured apart for each n and drawn at the share 1/n;" +
		" its bar spans the trials."
	return paginate("tail", caption, chart)
}

// tailCurves returns the levels of the trials to draw. The largest size has the longest
// tails, and the others repeat their start. Against an option, each value has its own.
func tailCurves(s *analysis.SeriesResult) (curves [][]record.Level) {
	for _, z := range slices.Backward(s.Measured) {
		curves = append(curves, z.Tail.Curves...)
		if len(curves) > 0 && !s.AgainstOption() {
			break
		}
	}
	return curves
}

func tailPanel(s *analysis.SeriesResult) plots.Panel {
	panel := plots.Panel{X: &plots.Axis{Label: s.Name(analysis.Measure).Plot(), Include: []float64{0}}}
	for _, levels := range tailCurves(s) {
		var points []plots.Point
		for _, level := range levels {
			points = append(points, plots.Point{X: float64(level.Cost), Y: math.Exp2(-level.Bits)})
		}
		add(&panel, reference("one trial", plots.Line, points))
	}
	atX := map[float64]analysis.Size{}
	stuck := 0
	for _, z := range s.Measured {
		atX[z.X] = z
		stuck += z.Tail.Stuck
	}
	for _, p := range s.Points {
		name := markup.Text("one query in n")
		if s.AgainstOption() {
			name = markup.Of(s.Axis()+" = ") + valueText(p.N)
		}
		estimate := plots.Point{X: p.Mean, Y: 1 / atX[p.N].N, Low: p.Min, High: p.Max}
		series := coloured(name, plots.Markers, []plots.Point{estimate})
		series.Sideways = true
		add(&panel, series)
	}
	if stuck > 0 {
		addNote(&panel, markup.Of(phrase.Count(stuck, "trial")+" ended before 1/n, so the cost may be higher"))
	}
	return panel
}
