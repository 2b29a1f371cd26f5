package size

import (
	"math/big"
	"sort"

	"github.com/lcalab/lcalab/sim/exact"
)

// Spread returns sizes from the first to the last, evenly spaced in ln n and
// rounded down, so that those between two powers of a number are exact. A single
// point is the last size.
func Spread(first, last *big.Int, points int) []*big.Int {
	var sizes []*big.Int
	steps := points - 1
	for i := range steps {
		product := new(big.Int).Mul(power(first, steps-i), power(last, i))
		sizes = append(sizes, exact.Root(product, steps))
	}
	return append(sizes, last)
}

// Power returns n^(num/den), rounded down.
func Power(n *big.Int, num, den int) *big.Int { return exact.Root(power(n, num), den) }

// mantissaBits is the number of binary digits that a candidate has after its leading 1.
const mantissaBits = 7

// Boundary returns the greatest size up to limit for which ok holds, or 0 if
// there is none, and the next size, which is the limit at most. Once false, ok
// must stay false as sizes grow.
//
// Below the limit it tries only sizes of eight significant binary digits, less
// than 1% apart. That takes 14 calls at most, and keeps the last digits of a
// floating-point test, which differ between platforms, out of the result.
func Boundary(limit *big.Int, ok func(n *big.Int) bool) (last, next *big.Int) {
	capped := func(i int) *big.Int {
		if n := candidate(i); n.Cmp(limit) < 0 {
			return n
		}
		return limit
	}
	candidates := (max(limit.BitLen()-mantissaBits, 0) + 1) << mantissaBits
	i := sort.Search(candidates, func(i int) bool { return !ok(capped(i + 1)) })
	return capped(i), capped(i + 1)
}

// candidate returns the i-th number, from 0, of at most mantissaBits+1 significant bits.
func candidate(i int) *big.Int {
	shift := max(i>>mantissaBits-1, 0)
	return new(big.Int).Lsh(big.NewInt(int64(i-shift<<mantissaBits)), uint(shift))
}
