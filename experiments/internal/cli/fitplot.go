package cli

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

func (o *fitOptions) writePlot(results []fitResult) error {
	format, err := plots.FormatOf(o.plot)
	if err != nil {
		return err
	}
	if len(results) > maxPlotted {
		return fmt.Errorf("--plot draws at most %d series, and there are %d: name fewer columns in --by, or split the file", maxPlotted, len(results))
	}
	var picture bytes.Buffer
	if err := o.chart(results).Write(&picture, format); err != nil {
		return err
	}
	if err := os.WriteFile(o.plot, picture.Bytes(), 0o666); err != nil {
		return fmt.Errorf("cannot write the plot: %w", err)
	}
	return nil
}

// chart shows each series with its fit: together if they are few, and otherwise
// as small multiples.
func (o *fitOptions) chart(results []fitResult) plots.Chart {
	chart := plots.Chart{X: o.sizeAxis(results), Y: plots.Axis{Label: plots.Literal(o.y), Scale: plots.Log10}}
	if len(results) <= maxSharedPanel {
		var panel plots.Panel
		for _, r := range results {
			name := curveLabel(r.estimate)
			if r.label != "" {
				name = plots.Literal(r.label) + ": " + name
			}
			panel.Series = append(panel.Series, r.drawn(name, name)...)
		}
		chart.Panels = []plots.Panel{panel}
		return chart
	}
	for _, r := range results {
		chart.Panels = append(chart.Panels, plots.Panel{
			Title:  plots.Literal(r.label),
			Note:   curveLabel(r.estimate),
			Series: r.drawn("mean and range of the trials", "fit"),
		})
	}
	return chart
}

// sizeAxis returns a log scale, or for polylogs the one that makes them straight.
func (o *fitOptions) sizeAxis(results []fitResult) plots.Axis {
	if slices.ContainsFunc(results, func(r fitResult) bool {
		return r.estimate.Model != fit.Polylog || !r.estimate.Determined || r.series.Points()[0].N < math.E
	}) {
		return plots.Axis{Label: plots.Literal(o.x), Scale: plots.Log2}
	}
	return plots.Axis{Label: plots.Literal(o.x) + " (log log scale)", Scale: plots.LogLog}
}

// drawn returns the measurements and the fitted curve, in one colour.
func (r fitResult) drawn(dataName, curveName plots.Text) []plots.Series {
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
