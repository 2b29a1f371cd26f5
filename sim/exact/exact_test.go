package exact_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/sim/exact"
)

func TestRootOnEitherSideOfAPower(t *testing.T) {
	one := big.NewInt(1)
	huge := new(big.Int).Lsh(one, 120)
	for _, base := range []*big.Int{one, big.NewInt(2), big.NewInt(3), big.NewInt(1_000_003), huge} {
		for _, degree := range []int{1, 2, 3, 7, 64, 1000} {
			power := new(big.Int).Exp(base, big.NewInt(int64(degree)), nil)
			if got := exact.Root(power, degree); got.Cmp(base) != 0 {
				t.Errorf("the root of %v^%d is %v", base, degree, got)
			}
			if got := exact.Root(power.Sub(power, one), degree); got.Cmp(new(big.Int).Sub(base, one)) != 0 {
				t.Errorf("the root of %v^%d − 1 is %v", base, degree, got)
			}
		}
	}
	if got := exact.Root(huge, math.MaxInt); got.Cmp(one) != 0 {
		t.Errorf("a root of the highest degree is %v", got)
	}
}
