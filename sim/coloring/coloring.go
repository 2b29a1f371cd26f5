// Package coloring is proper colouring with two or three colours: the local
// checkers, solvers for paths and cycles that [sim.Parent] and [sim.Next] orient,
// and a two-colouring of any graph without an odd cycle. The output bit is 1
// exactly for blue.
package coloring

import (
	"slices"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/view"
)

// The colours. A two-colouring has no green.
const (
	Red              = view.Red
	Blue             = view.Blue
	Green sim.Symbol = "G"
)

const (
	noColor   sim.Constraint = "without-colour"
	sameColor sim.Constraint = "same-as-neighbour"
)

// CheckTwo lists the constraints that a two-colouring breaks at one vertex.
func CheckTwo(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	return check(g, labels, at, Red, Blue)
}

// CheckThree lists the constraints that a three-colouring breaks at one vertex.
func CheckThree(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	return check(g, labels, at, Red, Blue, Green)
}

func check(g sim.Graph, labels sim.Labeling, at sim.ID, colors ...sim.Symbol) []sim.Constraint {
	own := labels(at)
	if !slices.Contains(colors, own.Symbol) {
		return []sim.Constraint{noColor}
	}
	var v sim.Vertex
	g.Read(at, &v)
	differs := true
	for i := 1; i <= v.Degree() && differs; i++ {
		differs = labels(v.Neighbor(sim.Port(i))).Symbol != own.Symbol
	}
	var broken view.Broken
	broken.Unless(differs, sameColor)
	broken.BitRepeatsColor(own)
	return broken
}

// numbered holds the label of each colour that a solver works out as a number.
var numbered = [3]sim.Label{{Symbol: Red}, {Symbol: Blue, Bit: 1}, {Symbol: Green}}
