package chain

import (
	"math"
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/exact"
)

// Scale returns ⌈factor · base^exponent⌉ exactly, for positive factor and base.
//
// Floating point will not do. It can make ⌈64^(2/3)⌉ = 17 but ⌈64 · 64^(−1/3)⌉
// = 16, so that an ideal size exceeds its maximum and a solvable vertex declines.
func Scale(factor, base *big.Int, exponent *big.Rat) *big.Int {
	power := new(big.Int).Exp(base, new(big.Int).Abs(exponent.Num()), nil)
	radicand := new(big.Int).Exp(factor, exponent.Denom(), nil)
	// A whole number's ceiling root is one more than the floor root of the whole
	// number just below it.
	one := big.NewInt(1)
	if exponent.Sign() < 0 {
		radicand.Sub(radicand, one).Quo(radicand, power)
	} else {
		radicand.Mul(radicand, power).Sub(radicand, one)
	}
	root := exact.Root(radicand, int(exponent.Denom().Int64()))
	return root.Add(root, one)
}

// Log returns the natural logarithm of a positive x of any size.
func Log(x *big.Int) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(x).MantExp(mantissa)
	m, _ := mantissa.Float64()
	return math.Log(m) + float64(exponent)*math.Ln2
}

// Steps returns x as a number of steps. No walk lasts long enough to tell a
// larger x from the cap.
func Steps(x *big.Int) uint64 {
	const capBits = 62 // leaves room to add and to double
	if x.BitLen() > capBits {
		return 1 << capBits
	}
	return x.Uint64()
}

// A Sampler says how far a walk goes, and which vertices it samples on the way.
type Sampler struct {
	Window uint64  // ⌈2 · size^β⌉
	rate   float64 // c · size^(−β) · log n
}

// NewSampler returns the sampler for an ideal size, where logFactor is c · log n.
func NewSampler(size *big.Int, beta *big.Rat, logFactor float64) Sampler {
	b, _ := beta.Float64()
	return Sampler{Steps(Scale(big.NewInt(2), size, beta)), logFactor * math.Exp(-b*Log(size))}
}

// LogFactor returns c · log n. The logarithm is natural, and at least 1.
func LogFactor(c float64, n *big.Int) float64 { return c * max(1, Log(n)) }

// Samples reports whether a probed vertex is in the sample. Every query gets the
// same answer.
func (s Sampler) Samples(o *sim.Oracle, id sim.ID) bool {
	// The top 63 bits make a uniform number in [0, 1].
	return float64(int64(o.Random(id, 0)>>1))*0x1p-63 < s.rate || s.rate >= 1
}
