package plain

import (
	"math"
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// A node is a node of T with its ideal size N1. Sizes here fit 63 bits.
type node struct {
	kind        sim.Kind
	last        sim.Kind // of the subtree
	left, right *node
	beta        *big.Rat
	ideal       uint64
	window      uint64
	rate        float64
	budget      float64 // N1^(α−1) · (c ln n)^e · 16^(d−e), for e right turns and the depth d
	rightSizes  map[uint64]uint64
}

// newNode adds the subtree's nodes to byKind in preorder.
func newNode(t *tree.Tree, ideal uint64, logFactor float64, byKind *[]*node) *node {
	if t == nil {
		return nil
	}
	n := &node{kind: sim.Kind(len(*byKind)), beta: t.Beta(), ideal: ideal, rightSizes: map[uint64]uint64{}}
	*byKind = append(*byKind, n)
	beta, _ := n.beta.Float64()
	n.window = scale(2, ideal, n.beta)
	n.rate = logFactor * math.Pow(float64(ideal), -beta)
	alpha, _ := t.Value().Float64()
	turns := float64(rightTurns(t))
	n.budget = math.Pow(float64(ideal), alpha-1) * math.Pow(logFactor, turns) * math.Pow(16, float64(t.Depth())-turns)
	below := scale(1, ideal, new(big.Rat).Sub(big.NewRat(1, 1), n.beta))
	n.left = newNode(t.Left(), below, logFactor, byKind)
	n.right = newNode(t.Right(), below, logFactor, byKind)
	n.last = sim.Kind(len(*byKind) - 1)
	return n
}

// rightTurns returns the most right turns on a way down t.
func rightTurns(t *tree.Tree) int {
	if t == nil || t.IsLeaf() {
		return 0
	}
	return max(rightTurns(t.Left()), 1+rightTurns(t.Right()))
}

func scale(factor, base uint64, exponent *big.Rat) uint64 {
	return chain.Scale(new(big.Int).SetUint64(factor), new(big.Int).SetUint64(base), exponent).Uint64()
}

// rightSize returns ⌈N · N1^(−β)⌉. It is remembered, so that benchmarks compare
// the cost of probes and not of roots.
func (n *node) rightSize(guess uint64) uint64 {
	if n.rightSizes[guess] == 0 {
		n.rightSizes[guess] = scale(guess, n.ideal, new(big.Rat).Neg(n.beta))
	}
	return n.rightSizes[guess]
}

func (n *node) holds(kind sim.Kind) bool { return n != nil && n.kind <= kind && kind <= n.last }

func (n *node) kindOrNone() sim.Kind {
	if n == nil {
		return 0
	}
	return n.kind
}
