package fit

import (
	"fmt"
	"math"

	"github.com/lcalab/lcalab/fit/internal/posterior"
)

// A Trend is a course that no growth class has.
type Trend string

// The trends.
const (
	Falls       Trend = "falls"
	Exponential Trend = "exponential"
)

// trend reports a curve that falls or looks exponential, and words it. The closest
// curve with an additive constant is given, if there is one.
func (s Series) trend(shifted *posterior.Shifted) (Trend, string) {
	if len(s.sizes) < minSizes {
		return "", ""
	}
	power, late := s.describe(form{model: Power}), s.largerHalf().describe(form{model: Power})
	if !power.Determined {
		return "", ""
	}
	name := s.axis.name()
	// A cost that falls only at first may be a constant with an overhead.
	if power.Exponent+power.margin < 0 && late.Exponent < min(-Power.Tolerance(), power.Exponent/3) {
		return Falls, fmt.Sprintf("the cost falls as %s grows, with a slope of %.3f", name, power.Exponent)
	}
	if s.looksExponential(shifted) {
		return Exponential, fmt.Sprintf("the cost looks exponential: it doubles each time %s grows by %.3g",
			name, math.Ln2/s.exponential().Exponent/s.axis.factor())
	}
	return "", ""
}

const (
	// leastRise is the factor by which a cost must rise to be called exponential. Over a slight
	// rise, a straight line and an exponential are the same curve.
	leastRise = 10
	// One kind of curve is preferred to another if its misses are this many times smaller.
	clearlyCloser = 2
	// An exponential is fitted to the sizes themselves, whose squares must not overflow.
	largestExponentialSize = 1e150
)

func (s Series) looksExponential(shifted *posterior.Shifted) bool {
	steepens := s.largerHalf().describe(form{model: Power}).Exponent >= s.describe(form{model: Power}).Exponent
	if s.last().Mean < leastRise*s.first().Mean || !steepens || s.last().N > largestExponentialSize {
		return false
	}
	return clearlyCloser*s.exponentialScatter(1) < s.powerScatter(shifted)
}

// A kind is how a curve compares with an exponential.
type kind int

const (
	unclearKind kind = iota
	slowerKind
	exponentialKind
	fasterKind
)

func (s Series) kind() kind {
	shifted := priors[General].closestShifted(s.posteriorPoints(Probes))
	exponential := s.exponentialScatter(1)
	// To rule a claim out takes a larger margin than to prefer a curve.
	const farCloser = clearlyCloser * clearlyCloser
	switch {
	case len(s.sizes) <= minSizes:
		return unclearKind
	case s.looksExponential(shifted) && farCloser*s.exponentialScatter(2) < exponential:
		return fasterKind
	case s.looksExponential(shifted):
		return exponentialKind
	case farCloser*s.powerScatter(shifted) < exponential:
		return slowerKind
	}
	return unclearKind
}

// powerScatter returns the scatter about the closest power, with an additive constant if
// that is closer.
func (s Series) powerScatter(shifted *posterior.Shifted) float64 {
	scatter := s.describe(form{model: Power}).Scatter
	if shifted != nil {
		return min(scatter, shifted.Scatter)
	}
	return scatter
}

// exponentialScatter returns the scatter about the closest curve exp(rate · n^power), with an
// additive constant if that is closer. It is infinite if the cost does not rise.
func (s Series) exponentialScatter(power float64) float64 {
	_, scatter := s.closestExponential(power)
	return scatter
}

func (s Series) closestExponential(power float64) (rate, scatter float64) {
	top := s.last().N
	x := s.column(func(z size) float64 { return math.Pow(z.N/top, power) })
	line, ok := regress(s.column(size.logMean), x, nil)
	if !ok || line.value <= 0 {
		return 0, math.Inf(1)
	}
	// An exponential in x is a power of e^x. A constant only lowers its apparent rate, so
	// higher rates are tried: in coarse steps, and then in fine ones about the best.
	const mostTimes, coarse, fine = 8, 1.02, 1.001
	points := make([]posterior.Point, len(s.sizes))
	for i, z := range s.sizes {
		points[i] = posterior.Point{LogN: x[i], LogCost: z.logMean()}
	}
	rate, scatter = line.value, line.scatter()
	search := func(from, to, step float64) {
		for try := from; try < to; try *= step {
			shifted, ok := posterior.Shift(points, posterior.Curve{Power: try})
			if ok && shifted.Scatter < scatter {
				rate, scatter = try, shifted.Scatter
			}
		}
	}
	search(rate, mostTimes*rate, coarse)
	search(rate/coarse, rate*coarse, fine)
	return rate / math.Pow(top, power), scatter
}

// exponential estimates ln c in c^n. It allows for an additive constant if that is clearly
// closer, and otherwise fits the larger half of the sizes, where lower-order terms matter
// least. The interval is widened by the gap between the two best of these estimates.
func (s Series) exponential() Estimate {
	f := form{model: ExponentialModel}
	e := s.describe(f)
	if len(s.sizes) >= minSizes && e.Determined {
		late := s.largerHalf().describe(f)
		best, second := late.Exponent, e.Exponent
		shiftedRate, shiftedScatter := s.closestExponential(1)
		if clearlyCloser*shiftedScatter < e.Scatter && e.Scatter > negligible {
			best, second = shiftedRate, late.Exponent
		}
		e.Exponent = best
		e.margin = late.margin + math.Abs(best-second)
		e.anchor(s.sizes[len(s.sizes)*2/3:])
	}
	e.CI = Interval{e.Exponent - e.margin, e.Exponent + e.margin}
	return e
}
