package analysis

import (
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

// Leading returns the claim's leading term at n: n^a, or log^k n.
func (s *SeriesResult) Leading(n float64) float64 {
	if s.Claim.Polylog {
		n = log(n)
	}
	return math.Pow(n, s.Theory())
}

// LeadingText shows the leading term.
func (s *SeriesResult) LeadingText() markup.Text { return s.claimed(0) }

// ClaimText shows the claim in full, with ≤ before an upper bound.
func (s *SeriesResult) ClaimText() markup.Text {
	if s.Claim.Tight {
		return s.claimed(s.Claim.SolverLogPower)
	}
	return "≤ " + s.UpperText()
}

func (s *SeriesResult) claimed(logPower int) markup.Text {
	if s.Claim.LogStar {
		return "log* n"
	}
	return s.growth(s.Claim.Exponent.RatString(), logPower)
}

// Upper returns the claim's upper bound at n, without a constant.
func (s *SeriesResult) Upper(n float64) float64 {
	return s.Leading(n) * math.Pow(log(n), float64(s.Claim.BoundLogPower))
}

// UpperText shows the upper bound.
func (s *SeriesResult) UpperText() markup.Text { return s.claimed(s.Claim.BoundLogPower) }

// FittedText shows the fitted curve, or nothing if there is none.
func (s *SeriesResult) FittedText() markup.Text {
	return s.CurveText(markup.Exponent(s.Estimate.Exponent).Plain())
}

// CurveText is like FittedText, with the given text for the exponent.
func (s *SeriesResult) CurveText(exponent string) markup.Text {
	switch {
	case !s.Estimate.Determined:
		return ""
	case s.Claim.Polylog:
		return markup.Growth("0", exponent)
	}
	return markup.Growth(exponent, strconv.FormatFloat(math.Round(100*s.Estimate.LogPower)/100+0, 'f', -1, 64))
}

// CaughtText shows the least growth that would have refuted an upper bound.
func (s *SeriesResult) CaughtText() markup.Text {
	if s.Caught == 0 {
		return "nothing"
	}
	return s.growth(strconv.FormatFloat(math.Ceil(100*s.Caught)/100, 'f', 2, 64), 0)
}

func (s *SeriesResult) growth(exponent string, logPower int) markup.Text {
	if s.Claim.Polylog {
		return markup.Growth("0", exponent)
	}
	return markup.Growth(exponent, strconv.Itoa(logPower))
}

// ClassText shows a growth class.
func ClassText(c fit.Class) markup.Text { return markup.Growth(c.Power(), strconv.Itoa(c.LogPower)) }

func log(n float64) float64 { return max(1, math.Log(n)) }

// Constant returns the geometric mean, over the sizes, of a quantity divided by
// the leading term. It returns 0 if no size has the quantity.
func (s *SeriesResult) Constant(quantity func(Size) float64) float64 {
	var logs mean
	for _, z := range s.Measured {
		if v := quantity(z); v > 0 {
			logs.add(math.Log(v / s.Leading(z.N)))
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

// Scale returns the form of the claim.
func (s *SeriesResult) Scale() fit.Model {
	if s.Claim.Polylog {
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
