package hc

import (
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// Tally returns the counts of the rarer branches, over all queries so far.
func (s *Solver) Tally() tally { return s.tally }

// Types lists the left and right child of each kind.
func Types(t *tree.Tree) (types [][2]sim.Kind) {
	for _, children := range typeTable(t) {
		types = append(types, [2]sim.Kind{children.Left, children.Right})
	}
	return types
}

// LocalWithin is Local with any reach.
var LocalWithin = localWithin

// Allowance returns the steps that Collect may take at the root of the solver's tree, at the
// size guess 2^p · N1.
func (s *Solver) Allowance(idealSize *big.Int, p int) float64 {
	return float64(s.newLevel(s.tree, rootKind, idealSize).guess(p).budget)
}
