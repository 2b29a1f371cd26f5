// Package thc is the red/blue Hierarchical-THC of Section 2.2, which HC
// generalises. With k levels its probe complexity is n^(1/k), up to logarithmic
// factors.
//
// A vertex's kind is its level, from 1 at the bottom to k at the top, and its
// input bit is its colour: 0 for red, 1 for blue. The role [sim.Next] leads along
// a path, and [sim.Right] to the head of an attached path one level down.
// Consistency is that of HC, and an inconsistent vertex outputs ⊥.
package thc

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/view"
)

// The output colours other than ⊥. The output bit is 1 exactly for blue.
const (
	Red                = view.Red
	Blue               = view.Blue
	Decline sim.Symbol = "D"
	Exempt  sim.Symbol = "X"
)

// TopDeclines is constraint 2: no vertex of the top level has colour D. It is the
// one constraint that [Sampling] may break, with small probability.
const TopDeclines sim.Constraint = "2-d-at-top"

// The overview's other constraints.
const (
	bottomExempt     sim.Constraint = "1-x-at-bottom"
	attachedDeclines sim.Constraint = "3-x-over-d"
	nextDeclines     sim.Constraint = "4-colour-before-d"
	twoColoring      sim.Constraint = "5-two-colouring"
)

// Checker returns the local checker for k levels, which lists the constraints
// that a labeling breaks at one vertex.
//
// Constraint 4 binds red and blue vertices, and lets D follow X, as HC does. The
// overview states it for two levels, where no valid path has both X and D. At a
// middle level, an X that vouched for all the path after it would save nothing.
func Checker(k int) func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	return func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
		v, own := view.At(g, at), labels(at)
		var broken view.Broken
		switch {
		case !v.ConsistentOnPath(0, v.Kind-1):
			broken.Unless(own.Symbol == sim.NoSymbol, view.InconsistentColored)
		case own.Symbol == Exempt:
			broken.Unless(v.Kind != 1, bottomExempt)
			broken.Unless(v.Label(labels, sim.Right).Symbol != Decline, attachedDeclines)
		case own.Symbol == Decline:
			broken.Unless(int(v.Kind) != k, TopDeclines)
		case own.Symbol == Red || own.Symbol == Blue:
			due := v.Label(labels, sim.Next).Symbol
			broken.Unless(due != Decline, nextDeclines)
			if due != Red && due != Blue {
				due = view.Colored(v.Bit).Symbol // v is the tail of what remains
			}
			broken.Unless(own.Symbol == due, twoColoring)
		default:
			broken = append(broken, view.ConsistentBlank)
		}
		broken.BitRepeatsColor(own)
		return broken
	}
}
