package drawing

import (
	"fmt"

	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim/tree"
)

// Tree returns the figure of a tree, with each node's value and exponent.
func Tree(t *tree.Tree, title string) plots.Graph {
	const longestName = 8
	g := plots.Graph{
		Title:     plots.Literal(title),
		Caption:   "In each node, from the top: its name as a type; its value α; its exponent β.",
		FillNames: map[plots.Fill]plots.Text{plots.Blue: "inner node", plots.Green: "leaf", plots.White: "empty tree"},
		EdgeNames: map[plots.EdgeKind]plots.Text{plots.LeftChild: "subtree", plots.RightChild: "subtree"},
	}
	names := t.Names()
	var add func(t *tree.Tree)
	add = func(t *tree.Tree) {
		if t == nil {
			g.Nodes = append(g.Nodes, plots.Node{Symbol: "⊥"})
			return
		}
		node := plots.Node{Symbol: "?", Fill: plots.Blue}
		place := len(g.Nodes)
		if len(names[0]) <= longestName {
			node.ID = names[0]
		}
		names = names[1:]
		if t.Value() != nil {
			node.Symbol = t.Value().RatString()
		}
		if t.Beta() != nil {
			node.Input = fmt.Sprint("β ", t.Beta().RatString())
		}
		g.Nodes = append(g.Nodes, node)
		if t.IsLeaf() {
			g.Nodes[place].Fill = plots.Green
			return
		}
		g.Edges = append(g.Edges, plots.Edge{From: place, To: len(g.Nodes), Kind: plots.LeftChild})
		add(t.Left())
		g.Edges = append(g.Edges, plots.Edge{From: place, To: len(g.Nodes), Kind: plots.RightChild})
		add(t.Right())
	}
	add(t)
	return g
}
