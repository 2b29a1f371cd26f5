package figures

import (
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// Curve returns the costs of a series that no experiment planned, and its fit, in
// the colour that goes with the name.
func Curve(s *analysis.SeriesResult, name markup.Text) []plots.Series {
	return withPoints(nil, coloured(name, plots.Markers, costs(s, one)), companion(name, plots.Line, curve(s)))
}
