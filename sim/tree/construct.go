package tree

import (
	"fmt"
	"math/big"
)

// Compact returns a small good tree of value x, for x in [0, 1].
//
// Putting ⊥ to the left of a tree of value y gives y/(1+y), and putting • to
// its right gives 1/(2−y). The first covers (0, 1/2] and the second (1/2, 1),
// and undoing either one lowers the denominator.
func Compact(x *big.Rat) (*Tree, error) {
	a, b, err := terms(x)
	if err != nil {
		return nil, err
	}
	return compact(a, b)
}

func compact(a, b int64) (*Tree, error) {
	switch {
	case a == 0:
		return nil, nil
	case a == b:
		return Join(nil, nil)
	case 2*a <= b:
		return joinBuilt(compact, 0, 1, a, b-a)
	}
	return joinBuilt(compact, 2*a-b, a, 1, 1)
}

// Lemma returns the good tree of value x that the paper builds: a/b has the
// subtrees for (a−1)/(b−1) and a/(b−1), each in lowest terms. Its size can be
// exponential in b.
func Lemma(x *big.Rat) (*Tree, error) {
	a, b, err := terms(x)
	if err != nil {
		return nil, err
	}
	t, err := lemma(a, b)
	if err != nil {
		return nil, fmt.Errorf("%w; %s alone gives the compact tree", err, x.RatString())
	}
	return t, nil
}

// lemma needs no memo: Join fails once any subtree passes MaxNodes.
func lemma(a, b int64) (*Tree, error) {
	lowest := big.NewRat(a, b)
	a, b = lowest.Num().Int64(), lowest.Denom().Int64()
	switch a {
	case 0:
		return nil, nil
	case b:
		return Join(nil, nil)
	}
	return joinBuilt(lemma, a-1, b-1, a, b-1)
}

// joinBuilt joins the trees that build gives for a/b and c/d.
func joinBuilt(build func(a, b int64) (*Tree, error), a, b, c, d int64) (*Tree, error) {
	left, err := build(a, b)
	if err != nil {
		return nil, err
	}
	right, err := build(c, d)
	if err != nil {
		return nil, err
	}
	return Join(left, right)
}

func terms(x *big.Rat) (numerator, denominator int64, err error) {
	if x.Sign() < 0 || x.Cmp(big.NewRat(1, 1)) > 0 {
		return 0, 0, fmt.Errorf("no tree has the value %s: values lie between 0 and 1", x.RatString())
	}
	if x.Denom().Cmp(big.NewInt(MaxDenominator)) > 0 {
		return 0, 0, fmt.Errorf("%s has a denominator above %d", x.RatString(), MaxDenominator)
	}
	return x.Num().Int64(), x.Denom().Int64(), nil
}
