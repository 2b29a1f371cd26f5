package hc

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/internal/view"
	"github.com/lcalab/lcalab/sim/tree"
)

// RootDeclines is constraint 4: no vertex of the root type has colour D. It is
// the one constraint that [Solver] may break, with small probability.
const RootDeclines sim.Constraint = "4-d-at-root-type"

// The other constraints, with the paper's numbers where it has them.
const (
	cycleEnds       sim.Constraint = "1-cyc-not-continued"
	useUnsupported  sim.Constraint = "2-u-before-d-or-cyc"
	exemptLeaf      sim.Constraint = "3a-x-at-leaf-type"
	rightDeclines   sim.Constraint = "3b-x-over-right-d"
	leftDeclines    sim.Constraint = "5-left-child-d"
	typeOutsideTree sim.Constraint = "type-outside-tree"
	bitNotZero      sim.Constraint = "bit-not-zero"
	bitEquation     sim.Constraint = "bit-equation"
)

// Checker returns the local checker of HC^T, which lists the constraints that a
// labeling breaks at one vertex.
func Checker(t *tree.Tree) func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	types := typeTable(t)
	return func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
		v, own := view.At(g, at), labels(at)
		if v.Kind < 0 || int(v.Kind) >= len(types) {
			return []sim.Constraint{typeOutsideTree}
		}
		children := types[v.Kind]
		var broken view.Broken
		if !v.ConsistentOnPath(children.Left, children.Right) {
			broken.Unless(own.Symbol == sim.NoSymbol, view.InconsistentColored)
			broken.Unless(own.Bit == 0, bitNotZero)
			return broken
		}

		var onward sim.Label // of the child that supplies b′
		switch own.Symbol {
		case Cycle:
			broken.Unless(v.Label(labels, sim.Next).Symbol == Cycle, cycleEnds)
		case Use:
			onward = v.Label(labels, sim.Next)
			broken.Unless(onward.Symbol != Decline && onward.Symbol != Cycle, useUnsupported)
		case Exempt:
			onward = v.Label(labels, sim.Right)
			broken.Unless(v.Kind == 0 || children != chain.Children{}, exemptLeaf)
			broken.Unless(onward.Symbol != Decline, rightDeclines)
		case Decline:
			broken.Unless(v.Kind != rootKind, RootDeclines)
		default:
			broken = append(broken, view.ConsistentBlank)
		}

		if own.Symbol == Use || own.Symbol == Exempt {
			left := v.Label(labels, sim.Left)
			broken.Unless(left.Symbol != Decline, leftDeclines)
			if v.Kind != 0 {
				broken.Unless(own.Bit == v.Bit^onward.Bit^left.Bit, bitEquation)
				return broken
			}
		}
		broken.Unless(own.Bit == 0, bitNotZero)
		return broken
	}
}
