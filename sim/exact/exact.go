// Package exact has the arithmetic on sizes for which floating point is too coarse.
package exact

import (
	"math"
	"math/big"
)

// Root returns ⌊x^(1/degree)⌋, for x ≥ 0 and degree ≥ 1.
//
// It runs Newton's method downwards from a guess just above the root. From a distant
// guess the number of steps would be proportional to the degree.
func Root(x *big.Int, degree int) *big.Int {
	if x.BitLen() <= degree { // x < 2^degree, so the root is 0 or 1
		return big.NewInt(int64(x.Sign()))
	}
	root := guessAbove(x, degree)
	k := big.NewInt(int64(degree))
	kMinusOne := big.NewInt(int64(degree - 1))
	for {
		// The next guess is ((k−1) · root + x / root^(k−1)) / k.
		next := new(big.Int).Exp(root, kMinusOne, nil)
		next.Quo(x, next)
		next.Add(next, new(big.Int).Mul(root, kMinusOne))
		next.Quo(next, k)
		if next.Cmp(root) >= 0 {
			return root
		}
		root = next
	}
}

func guessAbove(x *big.Int, degree int) *big.Int {
	const margin = 1 + 1e-9 // exceeds the rounding error of the fraction below
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(x).MantExp(mantissa)
	m, _ := mantissa.Float64()

	// The root's base-2 logarithm is whole + fraction.
	whole := exponent / degree
	fraction := (float64(exponent%degree) + math.Log2(m)) / float64(degree)
	guess, _ := new(big.Float).SetMantExp(big.NewFloat(math.Exp2(fraction)*margin), whole).Int(nil)
	return guess.Add(guess, big.NewInt(1))
}
