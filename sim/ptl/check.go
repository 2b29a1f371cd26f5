// Package ptl is the problem PTL^k of Section 4, whose probe complexity is
// log^k n: its local checker and its solvers. The same code serves every k.
//
// The role [sim.Next] is the new-instance child NC. A vertex's kind is its
// height.
package ptl

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/view"
)

// The output directions other than ⊥.
const (
	Left  sim.Symbol = "L"
	Right sim.Symbol = "R"
)

const (
	inconsistentLabeled sim.Constraint = "inconsistent-with-label"
	leafDirected        sim.Constraint = "leaf-with-direction"
	internalUndirected  sim.Constraint = "internal-without-direction"
	bitEquation         sim.Constraint = "bit-equation"
)

// Check lists the constraints that a labeling breaks at one vertex.
func Check(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	v, own := view.At(g, at), labels(at)
	var broken view.Broken
	var onward sim.Label // of the child that supplies b″
	switch {
	case !v.ConsistentInTree():
		broken.Unless(own == sim.Label{}, inconsistentLabeled)
		return broken
	case !v.Has(sim.Left):
		broken.Unless(own.Symbol == sim.NoSymbol, leafDirected)
	case own.Symbol == Left:
		onward = v.Label(labels, sim.Left)
	case own.Symbol == Right:
		onward = v.Label(labels, sim.Right)
	default:
		return []sim.Constraint{internalUndirected} // b″ is undefined
	}
	broken.Unless(own.Bit == v.Bit^v.Label(labels, sim.Next).Bit^onward.Bit, bitEquation)
	return broken
}
