package cli

import (
	"bytes"
	"fmt"
	"math"
	"os"

	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// maxSharedPanel is the most series that one panel shows legibly.
const maxSharedPanel = 6

func (o *fitOptions) writePlot(results []fitResult) error {
	format, err := plots.FormatOf(o.plot)
	if err != nil {
		return err
	}
	var picture bytes.Buffer
	if err := o.chart(results).Write(&picture, format); err != nil {
		return err
	}
	return os.WriteFile(o.plot, picture.Bytes(), 0o666)
}

// chart shows each series with its fit: together if they are few, and otherwise
// as small multiples.
func (o *fitOptions) chart(results []fitResult) plots.Chart {
	chart := plots.Chart{
		X: plots.Axis{Label: plots.Literal(o.x), Scale: plots.Log2},
		Y: plots.Axis{Label: plots.Literal(o.y), Scale: plots.Log10},
	}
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
	label := fmt.Sprintf("n^{%.3f}", rounded(e.Exponent))
	if e.Model == fit.Polylog {
		label = fmt.Sprintf("log^{%.3f} n", rounded(e.Exponent))
	} else if e.LogPower != 0 {
		label += fmt.Sprintf(" log^{%.3g} n", rounded(e.LogPower))
	}
	return plots.Text(label)
}
