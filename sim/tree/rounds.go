package tree

import "math/big"

// RoundExponent returns 1/k(T), or 0 for the empty tree: HC^T takes Θ(n^(1/k))
// rounds in the LOCAL model.
//
// Let the subtrees have the round exponents p and q. One left sub-instance may
// hold nearly all vertices, and must be solved, which takes n^p rounds. Among ℓ
// right ones some has at most n/ℓ vertices, so an exit costs ℓ + (n/ℓ)^q, which is
// least at ℓ = n^(q/(1+q)). The greater of the two counts, so k(T) is the smaller of
// k(T_L) and 1 + k(T_R): one more than the fewest right turns on a way to a leaf.
func (t *Tree) RoundExponent() *big.Rat {
	switch {
	case t == nil:
		return new(big.Rat)
	case t.IsLeaf():
		return big.NewRat(1, 1)
	}
	p, q := t.Left().RoundExponent(), t.Right().RoundExponent()
	exit := q.Quo(q, new(big.Rat).Add(q, big.NewRat(1, 1)))
	if exit.Cmp(p) > 0 {
		return exit
	}
	return p
}
