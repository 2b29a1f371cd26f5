package curves

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/input/measured"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// The most series that one panel, and one figure, show legibly.
const (
	maxSharedPanel = 6
	maxPlotted     = 200
)

// A figure shows each series with its fit: together if they are few, and otherwise
// as small multiples.
type figure struct {
	path     string
	format   plots.Format
	chart    plots.Chart
	shared   bool
	polylogs bool            // all series so far are, so a log log scale makes them straight
	units    map[string]bool // of the costs
}

func newFigure(path string, data *measured.Data) (*figure, error) {
	format, err := plots.FormatOf(path)
	if err != nil {
		return nil, err
	}
	if data.Len() > maxPlotted {
		return nil, fmt.Errorf("--plot draws at most %d series, and there are %d: name fewer columns in --by, or split the file", maxPlotted, data.Len())
	}
	size, cost := data.Axes()
	f := &figure{path: path, format: format, shared: data.Len() <= maxSharedPanel, polylogs: true, units: map[string]bool{}}
	f.chart.X = plots.Axis{Label: plots.Literal(size), Scale: plots.Log2}
	f.chart.Y = plots.Axis{Label: plots.Literal(cost), Scale: plots.Log10}
	if f.shared {
		f.chart.Panels = make([]plots.Panel, 1)
	}
	return f, nil
}

func (f *figure) add(r result) error {
	f.polylogs = f.polylogs && r.estimate.Model == fit.Polylog && r.estimate.Determined && r.Samples[0].N >= math.E
	f.units[r.Unit] = true
	name := curveLabel(r.estimate)
	if !f.shared {
		f.chart.Panels = append(f.chart.Panels, plots.Panel{Title: plots.Literal(r.Label), Note: name, Series: r.drawn("mean and range of the trials", "fit")})
		return nil
	}
	if r.Label != "" {
		name = plots.Literal(r.Label) + ": " + name
	}
	f.chart.Panels[0].Series = append(f.chart.Panels[0].Series, r.drawn(name, name)...)
	return nil
}

func (f *figure) finish() error {
	if f.polylogs {
		f.chart.X = plots.Axis{Label: f.chart.X.Label + " (log log scale)", Scale: plots.LogLog}
	}
	if delete(f.units, ""); len(f.units) > 0 {
		f.chart.Y.Label += plots.Literal(" (" + strings.Join(slices.Sorted(maps.Keys(f.units)), ", ") + ")")
	}
	var picture bytes.Buffer
	if err := f.chart.Write(&picture, f.format); err != nil {
		return err
	}
	if err := os.WriteFile(f.path, picture.Bytes(), 0o666); err != nil {
		return fmt.Errorf("cannot write the plot: %w", err)
	}
	return nil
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
