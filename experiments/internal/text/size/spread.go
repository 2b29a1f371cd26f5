package size

import (
	"math"
	"math/big"
	"sort"
)

// Spread returns sizes from the first to the last, evenly spaced in ln n and
// rounded down, so that those between two powers of a number are exact. A single
// point is the last size.
func Spread(first, last *big.Int, points int) []*big.Int {
	var sizes []*big.Int
	steps := points - 1
	for i := range steps {
		product := new(big.Int).Mul(power(first, steps-i), power(last, i))
		sizes = append(sizes, root(product, steps))
	}
	return append(sizes, last)
}

// Power returns n^(num/den), rounded down.
func Power(n *big.Int, num, den int) *big.Int { return root(power(n, num), den) }

// root returns the k-th root of a positive x, rounded down, by Newton's method.
// Any start above the root gives the same result.
func root(x *big.Int, k int) *big.Int {
	above := math.Exp2(float64(x.BitLen())/float64(k))*1.001 + 1
	r, _ := big.NewFloat(above).Int(nil)
	for {
		next := new(big.Int).Quo(x, power(r, k-1))
		next.Add(next, new(big.Int).Mul(r, big.NewInt(int64(k-1))))
		if next.Quo(next, big.NewInt(int64(k))); next.Cmp(r) >= 0 {
			return r
		}
		r = next
	}
}

// rungBits is the number of binary digits that a rung has after its leading 1.
const rungBits = 7

// Boundary returns the greatest size up to limit for which ok holds, or 0 if
// there is none, and the next size, which is the limit at most. Once false, ok
// must stay false as sizes grow.
//
// Below the limit it tries only sizes of eight significant binary digits, less
// than 1% apart. That takes 14 calls at most, and keeps the last digits of a
// floating-point test, which differ between platforms, out of the result.
func Boundary(limit *big.Int, ok func(n *big.Int) bool) (last, next *big.Int) {
	capped := func(i int) *big.Int {
		if n := rung(i); n.Cmp(limit) < 0 {
			return n
		}
		return limit
	}
	rungs := (max(limit.BitLen()-rungBits, 0) + 1) << rungBits
	i := sort.Search(rungs, func(i int) bool { return !ok(capped(i + 1)) })
	return capped(i), capped(i + 1)
}

// rung returns the i-th number, from 0, of at most rungBits+1 significant bits.
func rung(i int) *big.Int {
	shift := max(i>>rungBits-1, 0)
	return new(big.Int).Lsh(big.NewInt(int64(i-shift<<rungBits)), uint(shift))
}
