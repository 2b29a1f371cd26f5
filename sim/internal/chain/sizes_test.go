package chain

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestScaleWhereFloatingPointFails(t *testing.T) {
	n := big.NewInt(64)
	if ideal, limit := Scale(big.NewInt(1), n, big.NewRat(2, 3)), Scale(n, n, big.NewRat(-1, 3)); ideal.Int64() != 16 || limit.Int64() != 16 {
		t.Errorf("got %v and %v, want 16 twice", ideal, limit)
	}
}

// r is the ceiling of f · x^(a/b) exactly if (r−1)^b < f^b · x^a ≤ r^b.
func TestScaleIsTheExactCeiling(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	power := func(x *big.Int, e int64) *big.Int { return new(big.Int).Exp(x, big.NewInt(max(0, e)), nil) }
	for range 3000 {
		b := 1 + rng.Int64N(12)
		a := rng.Int64N(2*b+1) - b
		// Perfect powers and their neighbours are the hard cases.
		x := power(big.NewInt(2+rng.Int64N(1000)), b)
		x.Add(x, big.NewInt(rng.Int64N(3)-1))
		f := new(big.Int).Lsh(big.NewInt(1+rng.Int64N(9)), rng.UintN(200))
		r := Scale(f, x, big.NewRat(a, b))
		target := new(big.Int).Mul(power(f, b), power(x, a))
		reaches := func(r *big.Int) bool { return new(big.Int).Mul(power(r, b), power(x, -a)).Cmp(target) >= 0 }
		if !reaches(r) || reaches(new(big.Int).Sub(r, big.NewInt(1))) {
			t.Fatalf("%v · %v^(%d/%d): got %v", f, x, a, b, r)
		}
	}
}
