// Package axis chooses the range and the ticks of an axis.
//
// Values are taken to their logarithms here and plotted on linear axes, since
// gonum/plot's log scale panics on zero and on flat or empty data, and its
// ticks are unreadable over many decades.
package axis

import "math"

// A Scale spaces values, and proposes ticks for a range of positions.
type Scale struct {
	position func(value float64) float64
	ticks    func(low, high float64) [][]Tick // sets of ticks, the densest first
	minSpan  float64                          // the least range of positions shown
	zeroSlot bool                             // zero has a place beyond a break
}

// The scales.
var (
	Linear = Scale{position: func(v float64) float64 { return v }, ticks: linearTicks}
	Log2   = Scale{position: math.Log2, ticks: powerTicks(2), minSpan: 1, zeroSlot: true}
	Log10  = Scale{position: math.Log2, ticks: powerTicks(10), minSpan: 1, zeroSlot: true}
	LogLog = Scale{position: logLog, ticks: logLogTicks, minSpan: 0.25}
)

func logLog(v float64) float64 { return math.Log2(math.Log2(v)) }

// Shows reports whether the scale has a place for v.
func (s Scale) Shows(v float64) bool {
	const limit = 1e300 // so that differences stay finite
	return math.Abs(s.position(v)) <= limit || v == 0 && s.zeroSlot
}

// A Range is the stretch of a scale that an axis shows.
type Range struct {
	scale     Scale
	low, high float64 // positions
	HasZero   bool    // zero is shown, beyond a break
	empty     bool    // no value but zero is shown
}

// Places along an axis that has a slot for zero.
const (
	zeroAt   = 0.05
	BreakAt  = 0.115
	resumeAt = 0.14
)

// Cover returns a range with a margin around the values that the scale shows.
func (s Scale) Cover(values []float64) Range {
	r := Range{scale: s, low: math.Inf(1), high: math.Inf(-1)}
	for _, v := range values {
		if v == 0 && s.zeroSlot {
			r.HasZero = true
		} else if s.Shows(v) {
			r.low = min(r.low, s.position(v))
			r.high = max(r.high, s.position(v))
		}
	}
	r.empty = r.low > r.high
	if r.empty {
		r.low, r.high = 0, 1
	}
	span := r.high - r.low
	middle := (r.low + r.high) / 2
	if span <= 1e-9*math.Abs(middle)+1e-300 { // flat, up to rounding
		span = 2 * s.minSpan
		if span == 0 {
			span = math.Abs(middle) / 5
		}
		if span < 1e-300 {
			span = 2
		}
	}
	const margin = 0.06
	half := max(span, s.minSpan) * (0.5 + margin)
	r.low, r.high = middle-half, middle+half
	return r
}

// Place returns where v lies along the axis, from 0 to 1. The scale must show v.
func (r Range) Place(v float64) float64 {
	if v == 0 && r.HasZero {
		return zeroAt
	}
	place := (r.scale.position(v) - r.low) / (r.high - r.low)
	if r.HasZero {
		return resumeAt + place*(1-resumeAt)
	}
	return place
}

// Contains reports whether v is in the range.
func (r Range) Contains(v float64) bool {
	p := r.scale.position(v)
	return r.low <= p && p <= r.high || v == 0 && r.HasZero
}

// Position returns what grows evenly along the axis, at a place: the value, its
// logarithm to base 2, or the logarithm of that. Below a break it runs on evenly.
func (r Range) Position(place float64) float64 {
	if r.HasZero {
		place = (place - resumeAt) / (1 - resumeAt)
	}
	return r.low + place*(r.high-r.low)
}
