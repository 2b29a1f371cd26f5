package plots

import (
	"math/rand/v2"
	"strconv"
)

func (g *Graph) addNode(input string) int {
	v := len(g.Nodes)
	g.Nodes = append(g.Nodes, Node{
		ID: strconv.Itoa(v + 1), Symbol: []string{"D", "X", "U"}[v%3], Bit: strconv.Itoa(v % 2), Input: input,
		Fill: []Fill{Grey, Yellow, Blue}[v%3], Query: v == 0, Probed: v < 6, Violated: v == 7,
	})
	return v
}

// addPath adds a path, calls hang at each of its vertices, and returns its head.
func (g *Graph) addPath(length int, input string, hang func(v int)) int {
	head := len(g.Nodes)
	for i, previous := 0, 0; i < length; i++ {
		v := g.addNode(input)
		if i > 0 {
			g.Edges = append(g.Edges, Edge{previous, v, Along})
		}
		hang(v)
		previous = v
	}
	return head
}

func nestedPaths(top, right, left int) Graph {
	g := Graph{Title: "HC", InputName: "type and bit", FillNames: map[Fill]Text{Grey: "D", Yellow: "X", Blue: "U"}}
	attach := func(v, length int, kind EdgeKind, input string, hang func(int)) {
		if length > 0 {
			head := g.addPath(length, input, hang)
			g.Edges = append(g.Edges, Edge{v, head, kind})
		}
	}
	g.addPath(top, "root 1", func(v int) {
		attach(v, left, LeftAttachment, "L 0", func(u int) { attach(u, left, RightAttachment, "LR 0", func(int) {}) })
		attach(v, right, RightAttachment, "R 1", func(int) {})
	})
	return g
}

func nestedTrees(top, bottom int) Graph {
	var g Graph
	var tree func(levels, height int) int
	tree = func(levels, height int) int {
		v := g.addNode(strconv.Itoa(height))
		link := func(to int, kind EdgeKind) { g.Edges = append(g.Edges, Edge{v, to, kind}) }
		if levels > 1 {
			link(tree(levels-1, height), LeftChild)
			link(tree(levels-1, height), RightChild)
		}
		if height > 1 {
			link(tree(bottom, height-1), Attachment)
		}
		return v
	}
	tree(top, 2)
	return g
}

// caterpillar returns a lopsided tree with long ids and no outputs.
func caterpillar(length int) Graph {
	var g Graph
	for i := range 2*length + 1 {
		g.Nodes = append(g.Nodes, Node{ID: strconv.Itoa(1<<40 + i), Input: "h = 1"})
		if i > 0 {
			g.Edges = append(g.Edges, Edge{(i - 1) / 2 * 2, i, []EdgeKind{LeftChild, RightChild}[i%2]})
		}
	}
	return g
}

// damaged returns cycles and paths with some edges out of use, and some added at random.
func damaged(seed uint64) Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	g := nestedPaths(5, 3, 0)
	g.Edges = append(g.Edges, Edge{16, 0, Along})
	first := len(g.Nodes)
	for i := range 4 {
		v, leaf := g.addNode("1"), g.addNode("1")
		g.Edges = append(g.Edges, Edge{v, first + (2*i+2)%8, LeftChild}, Edge{v, leaf, RightChild})
	}
	g.Edges[4].Kind, g.Edges[6].Kind = Unused, Unused
	g.addPath(4, "⊥ 0", func(int) {})
	g.Nodes[g.addNode("⊥ 1")].Symbol = "Cyc"
	for i := range 3 {
		g.Edges = append(g.Edges, Edge{random.IntN(len(g.Nodes)), random.IntN(len(g.Nodes)), []EdgeKind{Unused, Unused, Along}[i%3]})
	}
	return g
}
