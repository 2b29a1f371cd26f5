package fit

import (
	"fmt"
	"math"
)

// caveats returns the warnings for e, a fit of f.
func (e Estimate) caveats(f form) []string {
	s := e.series
	if !e.Determined {
		return []string{count(len(s.sizes), "size") + " cannot determine this model: add sizes, further apart"}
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
		warnings = append(warnings, fmt.Sprintf("only %d sizes: it takes %d to tell drift from scatter",
			len(s.sizes), minSizes))
	}
	if f != (form{model: Power}) && s.sizes[0].N < math.E {
		warnings = append(warnings, "log n is taken as 1 for n below e")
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
