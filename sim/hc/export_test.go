package hc

import (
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
