package curves

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// The most series that one panel, and one figure, show legibly.
const (
	maxSharedPanel = 6
	maxPlotted     = 200
)

// WritePlot draws each series with its fit.
func (rep Report) WritePlot(path string) error {
	results := rep.results
	format, err := plots.FormatOf(path)
	if err != nil {
		return err
	}
	if len(results) > maxPlotted {
		return fmt.Errorf("--plot draws at most %d series, and there are %d: name fewer columns in --by, or split the file", maxPlotted, len(results))
	}
	var picture bytes.Buffer
	if err := rep.chart(results).Write(&picture, format); err != nil {
		return err
	}
	if err := os.WriteFile(path, picture.Bytes(), 0o666); err != nil {
		return fmt.Errorf("cannot write the plot: %w", err)
	}
	return nil
}

// chart shows each series with its fit: together if they are few, and otherwise
// as small multiples.
func (o Options) chart(results []result) plots.Chart {
	chart := plots.Chart{X: o.sizeAxis(results), Y: plots.Axis{Label: plots.Literal(o.Y), Scale: plots.Log10}}
	if len(results) <= maxSharedPanel {
		var panel plots.Panel
		for _, r := range results {
			name := curveLabel(r.estimate)
			if r.Label != "" {
				name = plots.Literal(r.Label) + ": " + name
			}
			panel.Series = append(panel.Series, r.drawn(name, name)...)
		}
		chart.Panels = []plots.Panel{panel}
		return chart
	}
	for _, r := range results {
		chart.Panels = append(chart.Panels, plots.Panel{
			Title:  plots.Literal(r.Label),
			Note:   curveLabel(r.estimate),
			Series: r.drawn("mean and range of the trials", "fit"),
		})
	}
	return chart
}

// sizeAxis returns a log scale, or for polylogs the one that makes them straight.
func (o Options) sizeAxis(results []result) plots.Axis {
	if slices.ContainsFunc(results, func(r result) bool {
		return r.estimate.Model != fit.Polylog || !r.estimate.Determined || r.series.Points()[0].N < math.E
	}) {
		return plots.Axis{Label: plots.Literal(o.X), Scale: plots.Log2}
	}
	return plots.Axis{Label: plots.Literal(o.X) + " (log log scale)", Scale: plots.LogLog}
}

// drawn returns the measurements and the fitted curve, in one colour.
func (r result) drawn(dataName, curveName plots.Text) []plots.Series {
	data := plots.Series{Name: dataName, Group: string(dataName), Style: plots.Markers}
	points := r.series.Points()
	for _, p := range points {
		data.Points = append(data.Points, plots.Point{X: p.N, Y: p.Mean, Low: p.Min, High: p.Max})
	}
	if !r.estimate.Determined {
		return []plots.Series{data}
	}

	const steps = 64
	curve := plots.Series{Name: curveName, Group: data.Group, Style: plots.Line}
	first, last := points[0].N, points[len(points)-1].N
	for i := 0.0; i <= steps; i++ {
		n := math.Pow(first, 1-i/steps) * math.Pow(last, i/steps)
		curve.Points = append(curve.Points, plots.Point{X: n, Y: r.estimate.Predict(n)})
	}
	return []plots.Series{curve, data}
}

func curveLabel(e fit.Estimate) plots.Text {
	if !e.Determined {
		return "no fit"
	}
	return curveText(e, rich.Exponent(e.Exponent).Plain()).Plot()
}
