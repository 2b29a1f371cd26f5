package axis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Tick is a value and its label, in markup.
type Tick struct {
	At    float64
	Label string
}

// Room returns the share of an axis's length that a label needs.
type Room func(label string) float64

// maxTicks bounds the automatic ticks of an axis, however long it is.
const maxTicks = 9

// AutoTicks returns the densest round ticks whose labels keep clear of each other.
func (r Range) AutoTicks(room Room) []Tick {
	var zero, best []Tick
	if r.HasZero {
		zero = []Tick{{0, "0"}}
	}
	if r.empty {
		return zero
	}
	for _, ticks := range r.scale.ticks(r.low, r.high) {
		ticks = slices.DeleteFunc(ticks, func(t Tick) bool { return !r.Contains(t.At) || t.At == 0 && r.HasZero })
		if len(ticks) < 2 && len(best) > 0 {
			continue
		}
		best = r.Thin(ticks, room)
		if len(best) == len(ticks) && len(best) >= 2 && len(best) <= maxTicks {
			break
		}
	}
	return r.Thin(append(zero, best...), func(label string) float64 { return room(label) / 2 })
}

// Thin returns, in order, the ticks in range that keep clear of each other.
// Shorter labels go first, so that 1/2 outlasts 5/11.
func (r Range) Thin(ticks []Tick, room Room) []Tick {
	ticks = slices.Clone(ticks)
	slices.SortStableFunc(ticks, func(a, b Tick) int {
		byLength := cmp.Compare(len(a.Label), len(b.Label))
		return cmp.Or(byLength, cmp.Compare(denominator(a.Label), denominator(b.Label)))
	})
	var kept []Tick
	var needs []float64
next:
	for _, t := range ticks {
		if !r.Contains(t.At) {
			continue
		}
		need := room(t.Label)
		for i, k := range kept {
			if math.Abs(r.Place(t.At)-r.Place(k.At)) < (need+needs[i])/2 {
				continue next
			}
		}
		kept = append(kept, t)
		needs = append(needs, need)
	}
	slices.SortFunc(kept, func(a, b Tick) int { return cmp.Compare(a.At, b.At) })
	return kept
}

func denominator(label string) string {
	_, after, _ := strings.Cut(label, "/")
	return after
}

// multiples returns the ticks for the multiples of step from low to high.
// It returns none where a step would be lost in rounding.
func multiples(low, high, step float64, tick func(float64) Tick) []Tick {
	if !(max(-low, high) < 1e14*step) {
		return nil
	}
	var ticks []Tick
	for k := math.Ceil(low / step); k*step <= high; k++ {
		ticks = append(ticks, tick(k*step))
	}
	return ticks
}

func linearTicks(low, high float64) [][]Tick {
	if !(high-low > 1e-305) { // too short to divide
		return nil
	}
	var sets [][]Tick
	first := int(math.Floor(math.Log10((high - low) / maxTicks)))
	for exponent := first; exponent <= first+1; exponent++ {
		for _, digit := range []float64{1, 2, 5} {
			sets = append(sets, multiples(low, high, digit*math.Pow10(exponent), func(v float64) Tick {
				return Tick{v, number(v, exponent, max(-low, high))}
			}))
		}
	}
	return sets
}

// number spells v down to the digit worth 10^last, in the notation that suits
// an axis whose values reach the given magnitude.
func number(v float64, last int, magnitude float64) string {
	if v == 0 {
		return "0"
	}
	text := strconv.FormatFloat(v, 'f', max(0, -last), 64)
	if magnitude >= 1e6 || magnitude < 1e-3 {
		digits := int(math.Floor(math.Log10(math.Abs(v))+1e-12)) - last
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', max(0, digits), 64), "e")
		power, _ := strconv.Atoi(exponent)
		text = fmt.Sprintf("%s×10^{%d}", mantissa, power)
	}
	return strings.ReplaceAll(text, "-", "−")
}

func power(base, exponent float64) Tick {
	label := fmt.Sprintf("%g^{%d}", base, int(exponent))
	return Tick{math.Pow(base, exponent), strings.ReplaceAll(label, "-", "−")}
}

// smallPowerOfTwo spells a power as 8 or 1/8.
func smallPowerOfTwo(exponent float64) Tick {
	label := fmt.Sprint(math.Exp2(math.Abs(exponent)))
	if exponent < 0 {
		label = "1/" + label
	}
	return Tick{math.Exp2(exponent), label}
}

// maxLog2 is the largest power of 2 that a float64 holds.
const maxLog2 = 1023

var exponentSteps = []float64{1, 2, 4, 5, 10, 20, 40, 50, 100, 200, 500}

// powerTicks proposes powers of base. A range that holds too few of them gets
// round numbers instead.
func powerTicks(base float64) func(low, high float64) [][]Tick {
	return func(low, high float64) [][]Tick {
		from, to := low/math.Log2(base), min(high, maxLog2)/math.Log2(base)
		var sets [][]Tick
		powers := math.Floor(to) - math.Ceil(from) + 1
		fewDigits := base == 10 && -3 < from && to < 4
		if powers < 2 || powers == 2 && fewDigits {
			sets = roundTicks(low, min(high, maxLog2))
		}
		tick := func(e float64) Tick { return power(base, e) }
		if base == 2 && -7 < from && to < 7 {
			tick = smallPowerOfTwo
		}
		for _, step := range exponentSteps {
			sets = append(sets, multiples(from, to, step, tick))
		}
		return sets
	}
}

// roundTicks proposes round numbers between 2^low and 2^high: evenly spaced
// over a short range, and with one significant digit over a longer one.
func roundTicks(low, high float64) [][]Tick {
	if high-low < 2.5 {
		return linearTicks(math.Exp2(low), math.Exp2(high))
	}
	var sets [][]Tick
	for _, digits := range [][]float64{{1, 2, 3, 4, 6, 8}, {1, 2, 5}, {1, 3}} {
		var ticks []Tick
		for e := int(math.Floor(low * math.Log10(2))); float64(e) <= high*math.Log10(2); e++ {
			for _, digit := range digits {
				v := digit * math.Pow10(e)
				ticks = append(ticks, Tick{v, number(v, e, math.Exp2(high))})
			}
		}
		sets = append(sets, ticks)
	}
	return sets
}

// logLogTicks proposes powers of 2, with exponents that are evenly spaced over
// a short range and that double over a long one.
func logLogTicks(low, high float64) [][]Tick {
	if high-low < 2.2 {
		return powerTicks(2)(math.Exp2(low), math.Exp2(high))
	}
	var sets [][]Tick
	const maxLogLog = 9 // 2^(2^10) overflows.
	tick := func(e float64) Tick { return power(2, math.Exp2(e)) }
	for _, step := range []float64{1, 2, 4} {
		sets = append(sets, multiples(max(low, 0), min(high, maxLogLog), step, tick))
	}
	return sets
}
