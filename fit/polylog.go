package fit

import "math"

// A power of log n is fitted along ln ln n, which moves by less than 1 between 2^60 and
// 2^120. This file has what must be allowed for over so short a range.

// allowsShortDepth reports whether an interval for k in log^k n must allow for a depth that
// falls short of log n.
//
// Structures that are nested k deep reach a depth of only log n − (k − 1) · log log n, as PTL's
// family graded does. Their cost, the depth to the power k, then has a slope well above k
// and no bend to give that away. So the allowance is made for all probe counts, unless
// they pin the power: exactly, or to a whole number within the tolerance.
func (a Analysis) allowsShortDepth(ci Interval) bool {
	const exact = 0.01
	whole, pinning := math.Floor(ci.High), Polylog.Tolerance()
	if a.series.withShortDepth(ci).Low <= whole-1 {
		pinning /= 2 // the whole number below could have drifted all the way up to this one
	}
	pinned := ci.halfWidth() <= exact || ci.has(whole) && ci.halfWidth() <= pinning
	return a.prior == Probes && !pinned
}

// withShortDepth lowers an interval to the least k whose slope could be as high as its low end.
// That slope is k + k(k − 1)·g, where g = (log₂ L − log₂ e)/L and L = log₂ n.
func (s Series) withShortDepth(ci Interval) Interval {
	// At small n other terms offset this one. On graded, for k up to 8 and n from 2^16, g stays
	// under 0.08, and the slope under 5k/4.
	const mostG, mostTimes = 0.08, 1.25
	if ci.Low <= 1 {
		return ci
	}
	const smallestL = 16
	l := max(smallestL, math.Sqrt(max(0, s.first().logN()*s.last().logN()))/math.Ln2)
	g := min(mostG, (math.Log2(l)-math.Log2E)/l)
	k := (g - 1 + math.Sqrt(square(1-g)+4*g*ci.Low)) / (2 * g)
	ci.Low = math.Floor(1000*max(k, ci.Low/mostTimes)) / 1000
	return ci
}

// mayBeLowerPolylog reports whether a class is a power of log n that the next lower one could
// pass for, by a short depth.
func (a Analysis) mayBeLowerPolylog(c Class) bool {
	if c.Num > 0 || c.LogPower < 2 {
		return false
	}
	ci := central(a.mixture(form{model: Polylog}), tail95)
	return a.allowsShortDepth(ci) && a.series.withShortDepth(ci).Low <= float64(c.LogPower-1)
}

// rivalPower returns the a of a curve n^a that fits as well as any power of log n, or 0 if
// there is none. An a within the tolerance of 0 does not count.
func (a Analysis) rivalPower() float64 {
	const leastOdds = 1.0 / 3 // under odds of 3 to 1, neither is the better fit
	power, polylog := a.mixture(form{model: Power}), a.mixture(form{model: Polylog})
	if power.Empty() {
		return 0
	}
	// Each evidence is an integral over its own exponent. A step in a is worth this many in k.
	first, last := a.series.first(), a.series.last()
	steps := (last.logN() - first.logN()) / (last.logLogN() - first.logLogN())
	odds := steps * math.Exp(power.LogEvidence-polylog.LogEvidence)

	exponent := power.Quantile(0.5)
	namedPolylog := a.Naming.Class != nil && a.Naming.Class.Num == 0
	if exponent > Power.Tolerance() && odds > leastOdds && !namedPolylog {
		return exponent
	}
	return 0
}
