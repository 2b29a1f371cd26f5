package figures

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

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

// baseOf names what the exponents of a scale are powers of.
func baseOf(scale fit.Model) markup.Text {
	if scale == fit.Polylog {
		return "log n"
	}
	return "n"
}

func sizeAxis(scale fit.Model) *plots.Axis {
	if scale == fit.Polylog {
		return &plots.Axis{Label: "vertices n (log log scale)", Scale: plots.LogLog}
	}
	return &plots.Axis{Label: "vertices n", Scale: plots.Log2}
}

func logAxis(label markup.Text) *plots.Axis {
	return &plots.Axis{Label: label.Plot(), Scale: plots.Log10}
}

// theoryAxis has a tick at each claimed exponent. It is named after the parameter,
// where that is the exponent.
func theoryAxis(set analysis.Set) *plots.Axis {
	axis := &plots.Axis{Label: "theory's exponent"}
	switch {
	case set.All(claimsTreeValue):
		axis.Label = "val(T)"
	case set.All(func(s *analysis.SeriesResult) bool { return s.Param == s.Claim.Exponent.RatString() }):
		axis.Label = plots.Literal(string(set[0].Claim.ParamKey))
	}
	for _, same := range set.ByClaim() {
		label := plots.Literal(same[0].Claim.Exponent.RatString())
		axis.Ticks = append(axis.Ticks, plots.Tick{At: same[0].Theory(), Label: label})
	}
	return axis
}

func claimsTreeValue(s *analysis.SeriesResult) bool {
	return s.Tree != nil && s.Tree.Value().Cmp(s.Claim.Exponent) == 0
}

// scanAxis is that of the option which a scan varies, of its family or its solver.
func scanAxis(scan analysis.Scan, of analysis.Aspect) *plots.Axis {
	var values []float64
	for _, s := range scan.Set {
		values = append(values, s.Option(of, scan.Option))
	}
	return optionAxis(scan.Option, slices.Compact(values))
}

// optionAxis is logarithmic, with a tick at each value, if the rising values crowd at
// the lower end of their range.
func optionAxis(option string, values []float64) *plots.Axis {
	axis := &plots.Axis{Label: plots.Literal(option)}
	median := values[(len(values)-1)/2]
	if len(values) > 2 && values[0] > 0 && median < values[len(values)-1]/3 {
		axis.Scale = plots.Log10
		for _, v := range values {
			axis.Ticks = append(axis.Ticks, plots.Tick{At: v, Label: markup.Sprintf("%.4g", v).Plot()})
		}
	}
	return axis
}
