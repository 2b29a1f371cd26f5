package fit

import (
	"fmt"
	"math"
)

// caveats returns the warnings for e, a fit of f.
func (e Estimate) caveats(f form) []string {
	s := e.series
	if !e.Determined {
		return []string{fmt.Sprintf("%s cannot determine this model: add %ss, further apart",
			count(len(s.sizes), s.axis.noun()), s.axis.noun())}
	}
	warnings := s.sizeCaveats(f)
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	switch {
	case s.replicated():
	case len(s.sizes) == f.parameters():
		warn("the curve passes through every point, so the interval has no width and says nothing")
	case s.hasSingleTrial():
		warn("a size has a single trial, so the interval comes from the scatter between sizes")
	default:
		warn("the trials have no variance, so the interval comes from the scatter between sizes")
	}
	sampling, notable := (e.CI.High-e.CI.Low)/2, e.Model.Tolerance()/2
	if math.Abs(e.Drift.significant()) > max(sampling, notable) {
		warn("the slope drifts by %+.3f from the middle sizes to the largest, which the interval does not cover",
			e.Drift.Change)
	} else if s.replicated() && e.margin > max(3*sampling, notable) {
		warn("the sizes scatter more than their trials explain: that leaves the exponent uncertain by ±%.3f", e.margin)
	}
	if f.freeLog && !e.separable() {
		warn("over these sizes a power of log n cannot be told from a power of n: " +
			"state the log power, or widen the range")
	}
	return warnings
}

// sizeCaveats returns the warnings that hold however f is fitted.
func (s Series) sizeCaveats(f form) (warnings []string) {
	if len(s.sizes) < minSizes {
		warnings = append(warnings, fmt.Sprintf("a fit needs four %ss, and this has %d", s.axis.noun(), len(s.sizes)))
	}
	hasLog := f != form{model: Power} && f.model != ExponentialModel
	if hasLog && len(s.sizes) > 0 && s.first().N < math.E {
		warnings = append(warnings, fmt.Sprintf("log %s is taken as 1 for %[1]s below e", s.axis.name()))
	}
	return warnings
}

// separable reports whether a joint fit can tell its two terms apart. They
// differ only by the bend of ln ln n against ln n. Where that is slight, a
// lower-order term imitates it, however narrow the intervals are.
func (e Estimate) separable() bool {
	const minBend = 0.05
	s := e.series
	bend := rms(detrended(s.column(size.logLogN), s.column(size.logN)))
	return len(s.sizes) > minSizes && bend >= minBend && e.LogPowerCI.High-e.LogPowerCI.Low < 1
}
