package hc

import (
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// Consistency returns the test of a vertex's consistency that this package's
// solvers make, for use in a variation of them. It probes the vertex, and then its
// children and its parent until one disagrees. It is for one goroutine at a time.
func Consistency(t *tree.Tree) func(*sim.Oracle, sim.ID) bool {
	return chain.NewWalker(typeTable(t)).Start
}

// Sampler returns how far Traverse walks at the root of t with the ideal size N1,
// which is ⌈2 · N1^β⌉ steps, and its test of whether a probed vertex is sampled.
// The rate is c · N1^(−β) · ln n. Both sizes must be positive.
func Sampler(t *tree.Tree, idealSize, n *big.Int, c float64) (window uint64, sampled func(*sim.Oracle, sim.ID) bool) {
	s := chain.NewSampler(idealSize, t.Beta(), chain.LogFactor(c, n))
	return s.Window, s.Samples
}
