package plots

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// letters returns nodes that show only their ids, so that a label's middle is a node's.
func letters(count int) []Node {
	nodes := make([]Node, count)
	for i := range nodes {
		nodes[i].ID = string(rune('a' + i))
	}
	return nodes
}

func TestArrowsJoinTheirNodes(t *testing.T) {
	g := Graph{Nodes: letters(8), Edges: []Edge{
		{0, 1, Along}, {1, 2, Along}, {2, 0, Along}, {0, 3, LeftAttachment}, {0, 4, RightAttachment},
		{1, 5, Attachment}, {5, 6, LeftChild}, {5, 7, RightChild}, {7, 3, Unused},
	}}
	s := drawn(t, g)
	for _, e := range g.Edges {
		from, to := findOne(t, s, g.Nodes[e.From].ID), findOne(t, s, g.Nodes[e.To].ID)
		want := edgeStyles[e.Kind].pen
		if !slices.ContainsFunc(s.Shapes(), func(shape graphic.Shape) bool {
			start, end := shape.Path[0].Pos, shape.Path[len(shape.Path)-1].Pos
			return shape.Pen.Color == want.Color && slices.Equal(shape.Pen.Dashes, want.Dashes) &&
				near(length(start.Sub(from)), nodeRadius+0.4) && length(end.Sub(to)) < nodeRadius+6
		}) {
			t.Errorf("no line in its kind's pen runs from rim to rim for the edge %v", e)
		}
	}
}

func TestStatesAreMarkedOnTheirNodes(t *testing.T) {
	g := Graph{Nodes: letters(3), FillNames: map[Fill]Text{Red: "red", Blue: "blue"}}
	g.Nodes[0].Probed, g.Nodes[1].Violated, g.Nodes[2].Fill = true, true, Red
	s := drawn(t, g)
	for id, marks := range map[string][]vg.Point{"a": filled(s, probedColour), "b": filled(s, violatedColour), "c": filled(s, fillColours[Red])} {
		if len(marks) != 2 || length(marks[0].Sub(findOne(t, s, id))) > 1.3*nodeRadius {
			t.Errorf("want a mark on %s and one in the legend, got %v", id, marks)
		}
	}
	for name, want := range map[string]int{"probed": 1, "breaks a constraint": 1, "red": 1, "blue": 0, "the query": 0, "child": 0} {
		if got := len(find(s, name)); got != want {
			t.Errorf("the legend has %q %d times, want %d", name, got, want)
		}
	}
}

func TestTextFitsItsNode(t *testing.T) {
	node := Node{ID: "9007199254740991", Symbol: "Cyc", Bit: "1", Input: "LRLRLR 0"}
	shape := fullNode.shapeFor([]Node{node})
	s := new(graphic.Sheet)
	shape.draw(s, node, vg.Point{})
	findOne(t, s, "Cyc 1")
	for _, label := range s.Labels {
		corners := label.Corners()
		if end := between(corners[1], corners[2], 0.5); shape.clearance(end) > -1 {
			t.Errorf("%q reaches %v, outside %+v", label.Text, end, shape)
		}
	}
}

func TestAnyEdgesGiveADrawing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		g := Graph{Nodes: letters(1 + random.IntN(20))}
		for range random.IntN(30) {
			g.Edges = append(g.Edges, Edge{random.IntN(len(g.Nodes)), random.IntN(len(g.Nodes)), EdgeKind(random.IntN(7))})
		}
		s := drawn(t, g)
		if size := s.Page().Size(); !(size.X < 1500 && size.Y < 1500) {
			t.Fatalf("the page is %v for %v", size, g.Edges)
		}
		for _, node := range g.Nodes {
			findOne(t, s, node.ID)
		}
	}
}
