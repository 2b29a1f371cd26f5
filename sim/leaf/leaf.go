// Package leaf is LeafColoring, the problem of Rosenbaum and Suomela that PTL
// stacks (Section 2.1): its local checker and its solver.
//
// Every vertex has kind 0, and its input bit is its colour: 0 for red, 1 for
// blue. A leaf outputs its own colour, and an internal vertex that of a child.
// An inconsistent vertex outputs ⊥, and its parent sees its input colour.
package leaf

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/descent"
	"github.com/lcalab/lcalab/sim/internal/view"
)

// The output colours other than ⊥. The output bit is 1 exactly for blue.
const (
	Red  = view.Red
	Blue = view.Blue
)

const (
	leafRecolored sim.Constraint = "leaf-differs-from-input"
	noChildAgrees sim.Constraint = "differs-from-both-children"
)

// Check lists the constraints that a labeling breaks at one vertex.
func Check(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	v, own := view.At(g, at), labels(at)
	shown := func(child sim.Role) sim.Symbol {
		if symbol := v.Label(labels, child).Symbol; symbol != sim.NoSymbol {
			return symbol
		}
		return view.Colored(v.Near[child].Bit).Symbol
	}
	var broken view.Broken
	switch {
	case !v.ConsistentInTree():
		broken.Unless(own.Symbol == sim.NoSymbol, view.InconsistentColored)
	case own.Symbol != Red && own.Symbol != Blue:
		broken = append(broken, view.ConsistentBlank)
	case !v.Has(sim.Left):
		broken.Unless(own.Symbol == view.Colored(v.Bit).Symbol, leafRecolored)
	default:
		broken.Unless(own.Symbol == shown(sim.Left) || own.Symbol == shown(sim.Right), noChildAgrees)
	}
	broken.BitRepeatsColor(own)
	return broken
}

// RandomWalk returns the VOLUME algorithm that outputs the colour at the end of
// WalkToLeaf's path. It is for one goroutine at a time.
func RandomWalk() sim.Algorithm {
	w := new(descent.Walker)
	return func(o *sim.Oracle, v sim.ID) sim.Label {
		w.Start(o, v)
		if !w.Consistent() {
			return sim.Label{}
		}
		if w.Internal() {
			w.ToLeaf(descent.Random)
		}
		return view.Colored(w.Here().Bit)
	}
}
