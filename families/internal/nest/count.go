package nest

import (
	"math"
	"math/bits"

	"lukechampine.com/uint128"
)

// A Count is a number of vertices, or a position among them.
type Count = uint128.Uint128

// One is the count 1.
var One = Count{Lo: 1}

// tooMany is where sums and products stop growing. It is above every ceiling, so
// a shape that reaches it is refused and never read.
var tooMany = Count{Hi: 1 << 60}

// Plus returns a + b, or a count above every ceiling.
func Plus(a, b Count) Count { return Min(a.AddWrap(b), tooMany) }

// Times returns a · b, or a count above every ceiling.
func Times(a, b Count) Count {
	if a.Len()+b.Len() > tooMany.Len() {
		return tooMany
	}
	return Min(a.MulWrap(b), tooMany)
}

// Min returns the smaller count.
func Min(a, b Count) Count {
	if less(a, b) {
		return a
	}
	return b
}

// Max returns the larger count.
func Max(a, b Count) Count {
	if less(a, b) {
		return b
	}
	return a
}

func less(a, b Count) bool { return a.Hi < b.Hi || a.Hi == b.Hi && a.Lo < b.Lo }

func float(c Count) float64 { return float64(float64(c.Hi)*0x1p64) + float64(c.Lo) }

// Power returns factor · base^exponent, rounded to a count of at least 1.
//
// It keeps 24 bits of the result. Processors differ in the last few of the 53,
// and a shape must be the same on all of them.
func Power(factor float64, base Count, exponent float64) Count {
	x := float64(factor * math.Exp(exponent*math.Log(float(base))))
	const dropped = 53 - 24 // the low bits of the mantissa, which are rounded away
	x = math.Round(math.Float64frombits((math.Float64bits(x) + 1<<(dropped-1)) &^ (1<<dropped - 1)))
	if x >= float(tooMany) {
		return tooMany
	}
	high := math.Floor(x * 0x1p-64)
	return Max(One, Count{Lo: uint64(x - float64(high*0x1p64)), Hi: uint64(high)})
}

// Share returns ⌊c · fraction / 2^64⌋.
func Share(c Count, fraction uint64) Count {
	carry, _ := bits.Mul64(c.Lo, fraction)
	return Count{Lo: c.Hi}.MulWrap64(fraction).AddWrap64(carry)
}
