package analysis

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// Holds reports whether the verdict is for the claim.
func (s *SeriesResult) Holds() bool {
	return s.Verdict.Outcome == fit.Agrees || s.Verdict.Outcome == fit.Below
}

// IsRefuted reports whether the verdict is against the claim.
func (s *SeriesResult) IsRefuted() bool { return s.Verdict.Outcome == fit.Disagrees }

// IsUndecided reports whether the verdict is neither for the claim nor against it.
func (s *SeriesResult) IsUndecided() bool { return s.Verdict.Outcome == fit.Inconclusive }

// Explanation gives the verdict's reason, and its advice if there is any.
func (s *SeriesResult) Explanation() markup.Text {
	advice := markup.Powers(s.Verdict.Advice)
	if strings.HasPrefix(s.Verdict.Advice, "run ") { // which could otherwise pass for what was run
		advice = "to decide it, " + advice
	}
	return markup.Join("; ", markup.Powers(s.Verdict.Reason), advice)
}

// The growths that a reader sees as words.
const (
	Constant    markup.Text = "constant"
	Exponential markup.Text = "exponential"
)

// IsExponential reports whether the fitted curve is an exponential, whose exponent is no power.
func (s *SeriesResult) IsExponential() bool { return s.Scale() == fit.ExponentialModel }

// StatedText shows the claim as a growth, or nothing if the series has none.
func (s *SeriesResult) StatedText() markup.Text {
	claim := s.ClaimText()
	switch {
	case !s.HasUpperBound() && (claim == "1" || claim == "≤ 1"):
		return Constant
	case !s.HasUpperBound() && s.Claim.Exponential && s.Claim.Tight:
		return Exponential
	}
	return claim
}

// MeasuredText shows the growth that was measured, or nothing if there is no fit. It is the
// fitted curve, unless [SeriesResult.OtherGrowth] has a better one.
func (s *SeriesResult) MeasuredText() markup.Text {
	other := s.OtherGrowth()
	if other != "" {
		return other
	}
	return s.FittedText()
}

// OtherGrowth shows the cost's growth where the fitted exponent alone would mislead, and is empty
// otherwise. That is where the growth has another form than the claim: a linear cost fits as log^11 n.
func (s *SeriesResult) OtherGrowth() markup.Text {
	class := s.Naming.Class
	switch {
	case !s.Estimate.Determined:
		return ""
	case s.IsExponential():
		return s.FittedText()
	case s.Naming.Trend == fit.Exponential:
		return Exponential
	case class != nil && class.Num == 0 && class.LogPower == 0:
		return Constant
	case class != nil && (class.Num == 0) != s.Claim.Polylog:
		return s.ClassText(*class)
	case class == nil && s.Claim.Polylog && !s.Holds() && s.looksLikePower():
		return markup.Growth(markup.Exponent(s.Plain.Exponent).Plain(), "0")
	}
	return ""
}

// looksLikePower reports whether a power of n fits the costs more closely than a power of log n.
// A nearly level cost fits both, so the power must not be tiny.
func (s *SeriesResult) looksLikePower() bool {
	const leastPower = 0.1
	return !s.AgainstOption() && s.Plain.Exponent > leastPower && s.Plain.Scatter < s.Polylog.Scatter
}

// Costed returns the sizes at which some trial was measured to its end.
func (s *SeriesResult) Costed() []Size {
	return slices.DeleteFunc(slices.Clone(s.Measured), func(z Size) bool {
		return z.Tally.Stored == z.Tally.Faulty()+z.Tally.Of(record.Capped)
	})
}

// At returns the series' size at a place on its axis, or a zero Size if it has none there.
func (s *SeriesResult) At(x float64) Size {
	i := slices.IndexFunc(s.Measured, func(z Size) bool { return z.X == x })
	if i < 0 {
		return Size{}
	}
	return s.Measured[i]
}

// SharedPlace returns the largest of the places on the axis at which the most series have a cost.
func (set Set) SharedPlace() (x float64) {
	seriesAt := map[float64]int{}
	for _, s := range set {
		for _, p := range s.Points {
			seriesAt[p.N]++
			if seriesAt[p.N] > seriesAt[x] || seriesAt[p.N] == seriesAt[x] && p.N > x {
				x = p.N
			}
		}
	}
	return x
}

// PlaceText shows a place on the series' axis, as in "2^20" for n or "0.25" for an option.
func (s *SeriesResult) PlaceText(x float64) markup.Text {
	if s.AgainstOption() {
		return markup.Sprintf("%.4g", x)
	}
	return markup.Size(x)
}

// HasBuiltGraph reports whether the adversary built a graph against the series' solver.
func (s *SeriesResult) HasBuiltGraph() bool {
	return s.Attack != nil && s.Attack.Saved >= 0 && s.Attack.Saved < len(s.Attack.Points)
}
