package analysis

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// Theory returns the claimed exponent.
func (s *SeriesResult) Theory() float64 {
	exponent, _ := s.Claim.Exponent.Float64()
	return exponent
}

// ClaimsTreeValue reports whether the claim is the power of n that is the value of the series' tree.
func (s *SeriesResult) ClaimsTreeValue() bool {
	return s.Tree != nil && !s.AgainstOption() && !s.Claim.Polylog && s.Tree.Value().Cmp(s.Claim.Exponent) == 0
}

// Leading returns the claim's leading term at a place on the axis: n^a, or log^k n.
func (s *SeriesResult) Leading(n float64) float64 {
	if s.Claim.Polylog {
		n = s.log(n)
	}
	return math.Pow(n, s.Theory())
}

// LeadingText shows the leading term.
func (s *SeriesResult) LeadingText() markup.Text { return s.claimed(0) }

// ClaimText shows the claim in full, with ≤ before an upper bound. It is empty if there is none.
func (s *SeriesResult) ClaimText() markup.Text {
	switch {
	case s.HasUpperBound():
		return "≤ " + markup.Of(s.Claim.UpperBound)
	case s.Claim.Tight || s.Claim.Unstated:
		return s.claimed(s.Claim.SolverLogPower)
	}
	return "≤ " + s.UpperText()
}

func (s *SeriesResult) claimed(logPower int) markup.Text {
	switch {
	case s.Claim.Unstated:
		return ""
	case s.Claim.Exponential:
		return "exponential in " + s.growing()
	case s.Claim.LogStar:
		return "log* " + s.growing()
	}
	return s.growth(s.Claim.Exponent.RatString(), strconv.Itoa(logPower))
}

// Upper returns the claim's upper bound at n, without a constant.
func (s *SeriesResult) Upper(n float64) float64 {
	return s.Leading(n) * math.Pow(s.log(n), float64(s.Claim.BoundLogPower))
}

// UpperText shows the upper bound.
func (s *SeriesResult) UpperText() markup.Text { return s.claimed(s.Claim.BoundLogPower) }

// FittedText shows the fitted curve, or nothing if there is none.
func (s *SeriesResult) FittedText() markup.Text {
	return s.CurveText(markup.Exponent(s.Estimate.Exponent).Plain())
}

// CurveText is like FittedText, with the given text for the exponent of a power.
func (s *SeriesResult) CurveText(exponent string) markup.Text {
	switch {
	case !s.Estimate.Determined:
		return ""
	case s.Estimate.Model == fit.ExponentialModel:
		return s.exponentialText()
	}
	return s.growth(exponent, strconv.FormatFloat(math.Round(100*s.Estimate.LogPower)/100+0, 'f', -1, 64))
}

// exponentialText shows the fitted exponential by its base. A base too near 1 to read, or too
// large, gives way to the distance over which the cost doubles.
func (s *SeriesResult) exponentialText() markup.Text {
	base, variable := math.Exp(s.Estimate.Exponent), s.growing().Plain()
	if base < 1.05 || base >= 100 {
		return "2" + markup.Sup(fmt.Sprintf("%s/%.3g", variable, math.Ln2/s.Estimate.Exponent))
	}
	return markup.Sprintf("%.3g", base) + markup.Sup(variable)
}

// CaughtText shows the least growth that would have refuted an upper bound.
func (s *SeriesResult) CaughtText() markup.Text {
	if s.Caught == 0 {
		return "nothing"
	}
	exponent := strconv.FormatFloat(math.Ceil(100*s.Caught)/100, 'f', 2, 64)
	if s.Claim.Polylog {
		return s.product("0", exponent)
	}
	return s.product(s.signed(exponent), "0")
}

// ClassText shows a growth class along the series' axis.
func (s *SeriesResult) ClassText(c fit.Class) markup.Text {
	return s.product(s.signed(c.Power()), strconv.Itoa(c.LogPower))
}

// signed turns a power of what grows into a power of the axis.
func (s *SeriesResult) signed(power string) string {
	if s.inverse && power != "0" {
		return "−" + power
	}
	return power
}

// growth shows a curve in the form of the claim.
func (s *SeriesResult) growth(exponent, logPower string) markup.Text {
	if s.Claim.Polylog {
		return s.product("0", exponent)
	}
	return s.product(exponent, logPower)
}

// product shows a power of the axis times a power of its logarithm.
func (s *SeriesResult) product(power, logPower string) markup.Text {
	return markup.GrowthIn(markup.Of(s.Axis()), s.growing(), power, logPower)
}

// growing names what grows along the axis: n, degree or 1/eps.
func (s *SeriesResult) growing() markup.Text {
	if s.inverse {
		return markup.Of("1/" + s.Axis())
	}
	return markup.Of(s.Axis())
}

// log returns the logarithm of what grows, at a place on the axis. It is at least 1.
func (s *SeriesResult) log(x float64) float64 {
	if s.inverse {
		x = 1 / x
	}
	return max(1, math.Log(x))
}

// Constant returns the geometric mean, over the sizes, of a quantity divided by
// the leading term. It returns 0 if no size has the quantity.
func (s *SeriesResult) Constant(quantity func(Size) float64) float64 {
	var logs mean
	for _, z := range s.Measured {
		if v := quantity(z); v > 0 {
			logs.add(math.Log(v / s.Leading(z.X)))
		}
	}
	if logs.terms == 0 {
		return 0
	}
	return math.Exp(logs.value)
}

// Largest returns the largest size that enters the estimates, or a zero Point.
func (s *SeriesResult) Largest() fit.Point {
	if len(s.Points) == 0 {
		return fit.Point{}
	}
	return s.Points[len(s.Points)-1]
}

// Finding words the verdict in full.
func (s *SeriesResult) Finding() markup.Text {
	v := s.Verdict
	return markup.Powers(strings.TrimSuffix(string(v.Outcome)+": "+v.Reason+"; "+v.Advice, "; "))
}

// Scale returns the form of the fitted curve, which is the claim's unless the cost is exponential.
func (s *SeriesResult) Scale() fit.Model {
	switch {
	case s.Estimate.Model == fit.ExponentialModel:
		return fit.ExponentialModel
	case s.Claim.Polylog:
		return fit.Polylog
	}
	return fit.Power
}

// HasDrift reports whether the sizes are enough to measure a drift.
func (s *SeriesResult) HasDrift() bool { return s.Estimate.Determined && len(s.Points) >= 4 }

// HasInterval reports whether the trials or the sizes show any noise to measure.
// A line through two exact points has none.
func (s *SeriesResult) HasInterval() bool {
	return s.Estimate.Determined && (len(s.Points) > 2 || s.Estimate.CI.Low < s.Estimate.CI.High)
}
