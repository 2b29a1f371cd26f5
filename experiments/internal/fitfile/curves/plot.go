package curves

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/measured"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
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
	path         string
	format       plots.Format
	chart        plots.Chart
	shared       bool
	polylogs     bool            // all series so far are, so a log log scale makes them straight
	exponentials bool            // all series so far are, so a linear scale does
	units        map[string]bool // of the costs
}

func newFigure(path string, data *measured.Data) (*figure, error) {
	format, err := plots.FormatOf(path)
	if err != nil {
		return nil, err
	}
	if data.Len() > maxPlotted {
		return nil, fmt.Errorf("--plot draws at most %d series, and there are %d: "+
			"name fewer columns in --by, or split the file", maxPlotted, data.Len())
	}
	size, cost := data.Axes()
	f := &figure{path: path, format: format, polylogs: true, exponentials: true, units: map[string]bool{}}
	f.shared = data.Len() <= maxSharedPanel
	f.chart.X = plots.Axis{Label: plots.Literal(size), Scale: plots.Log2}
	f.chart.Y = plots.Axis{Label: plots.Literal(cost), Scale: plots.Log10}
	if f.shared {
		f.chart.Panels = make([]plots.Panel, 1)
	}
	return f, nil
}

func (f *figure) add(r result) error {
	f.polylogs = f.polylogs && r.Scale() == fit.Polylog && r.Estimate.Determined && r.Points[0].N >= math.E
	f.exponentials = f.exponentials && r.Scale() == fit.ExponentialModel
	f.units[r.rows.Unit] = true
	label, curve := markup.Of(r.rows.Label), cmp.Or(r.FittedText(), "no fit")
	if f.shared {
		panel := &f.chart.Panels[0]
		panel.Series = append(panel.Series, figures.Curve(r.SeriesResult, markup.Join(": ", label, curve))...)
	} else {
		series := figures.Curve(r.SeriesResult, "mean and range of the trials")
		f.chart.Panels = append(f.chart.Panels, plots.Panel{Title: label.Plot(), Note: curve.Plot(), Series: series})
	}
	return nil
}

func (f *figure) finish() error {
	if f.polylogs {
		f.chart.X = plots.Axis{Label: f.chart.X.Label + " (log log scale)", Scale: plots.LogLog}
	}
	if f.exponentials {
		f.chart.X.Scale = plots.Linear
	}
	delete(f.units, "")
	if len(f.units) > 0 {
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
