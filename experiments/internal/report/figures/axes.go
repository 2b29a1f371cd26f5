package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// scaleOf returns the scale on which the set's claims are straight lines, if it
// can show every size.
func scaleOf(set analysis.Set) fit.Model {
	if set.All(func(s *analysis.SeriesResult) bool {
		return s.Claim.Polylog && (len(s.Measured) == 0 || s.Measured[0].X > 1)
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

// axisOf returns the horizontal axis of series that share one. That of an option is linear
// if some cost is exponential, so that on a logarithmic cost axis it is a straight line.
func axisOf(set analysis.Set) *plots.Axis {
	if set[0].AgainstN() {
		return sizeAxis(scaleOf(set))
	}
	var values []float64
	for _, s := range set {
		for _, z := range s.Measured {
			values = append(values, z.X)
		}
	}
	slices.Sort(values)
	exponential := slices.ContainsFunc(set, func(s *analysis.SeriesResult) bool {
		return s.Claim.Exponential || s.Estimate.Model == fit.ExponentialModel
	})
	return optionAxis(set[0].Axis(), slices.Compact(values), !exponential)
}

// sizesText gives the n of series that have one size each, or its range if they differ.
func sizesText(set analysis.Set) markup.Text {
	var sizes []float64
	for _, s := range set {
		for _, z := range s.Measured {
			sizes = append(sizes, z.N)
		}
	}
	if len(sizes) == 0 {
		return ""
	}
	ends := []markup.Text{markup.Size(slices.Min(sizes)), markup.Size(slices.Max(sizes))}
	return "n = " + markup.Join(" to ", slices.Compact(ends)...)
}

func logAxis(label markup.Text) *plots.Axis {
	return &plots.Axis{Label: label.Plot(), Scale: plots.Log10}
}

// theoryAxis has a tick at each claimed exponent. It is named after the parameter,
// where that is the exponent.
func theoryAxis(set analysis.Set) *plots.Axis {
	axis := &plots.Axis{Label: "theory's exponent"}
	switch {
	case set.All((*analysis.SeriesResult).ClaimsTreeValue):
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

// scanAxis is that of the option which a scan varies, of its family or its solver.
func scanAxis(scan analysis.Scan, of analysis.Aspect) *plots.Axis {
	var values []float64
	for _, s := range scan.Set {
		values = append(values, s.Option(of, scan.Option))
	}
	values = slices.Compact(values)
	median := values[(len(values)-1)/2]
	crowdAtLowEnd := len(values) > 2 && median < values[len(values)-1]/3
	return optionAxis(scan.Option, values, crowdAtLowEnd)
}

// optionAxis has a tick at each of an option's rising values, so that a degree is never
// 2.5. It is logarithmic if that is asked for and every value is positive.
func optionAxis(option string, values []float64, logarithmic bool) *plots.Axis {
	axis := &plots.Axis{Label: plots.Literal(option)}
	if logarithmic && len(values) > 0 && values[0] > 0 {
		axis.Scale = plots.Log10
	}
	for _, v := range values {
		axis.Ticks = append(axis.Ticks, plots.Tick{At: v, Label: valueText(v).Plot()})
	}
	return axis
}

// valueText shows a whole number in full, and any other to four digits.
func valueText(v float64) markup.Text {
	text := strconv.FormatFloat(v, 'g', 4, 64)
	if v == math.Trunc(v) && math.Abs(v) < 1e7 {
		text = strconv.FormatFloat(v, 'f', 0, 64)
	}
	digits, power, isScientific := strings.Cut(strings.ReplaceAll(text, "-", "−"), "e")
	if !isScientific {
		return markup.Of(digits)
	}
	power = strings.NewReplacer("+0", "", "+", "", "−0", "−").Replace(power)
	return markup.Of(strings.TrimPrefix(digits+"×10", "1×")) + markup.Sup(power)
}
