// Package hc is the problem HC^T of Section 5, whose probe complexity is
// n^val(T) up to logarithmic factors: its local checker and its solvers.
//
// The role [sim.Next] is the direct child DC. A vertex's kind is its type, as
// the number of a node of T in preorder.
package hc

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// The output colours other than ⊥.
const (
	Decline sim.Symbol = "D"
	Exempt  sim.Symbol = "X"
	Use     sim.Symbol = "U"
	Cycle   sim.Symbol = "Cyc"
)

// rootKind is the type r_T.
const rootKind sim.Kind = 1

// childKinds returns the children of the node with the given kind and subtree.
func childKinds(t *tree.Tree, kind sim.Kind) (children chain.Children) {
	if t.Left() != nil {
		children.Left = kind + 1
	}
	if t.Right() != nil {
		children.Right = kind + 1 + sim.Kind(t.Left().Nodes())
	}
	return children
}

// typeTable lists the children of each kind, from ⊥ on.
func typeTable(t *tree.Tree) []chain.Children {
	return appendTypes(make([]chain.Children, 1, 1+t.Nodes()), t)
}

func appendTypes(table []chain.Children, t *tree.Tree) []chain.Children {
	if t == nil {
		return table
	}
	table = append(table, childKinds(t, sim.Kind(len(table))))
	return appendTypes(appendTypes(table, t.Left()), t.Right())
}
