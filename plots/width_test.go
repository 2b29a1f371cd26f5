package plots

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

const columnWidth, pageWidth = 3.3 * 72, 7 * 72

// undirected returns a graph in which each vertex but the first is joined to the one given.
func undirected(n int, neighbour func(v int) int) Graph {
	g := Graph{Nodes: make([]Node, n)}
	for v := range n {
		g.Nodes[v].ID = fmt.Sprint(v)
		if v > 0 {
			g.Edges = append(g.Edges, Edge{From: v, To: neighbour(v), Kind: Unused})
		}
	}
	return g
}

// branching returns a trace in which each walk opens so many others.
func branching(depth, branches int) *Walk {
	w := &Walk{Heading: Text(fmt.Sprintf("depth %d, 568,767 probes", depth)), Name: "walk of 900 vertices", Length: 900}
	w.Marks = []Mark{{Text: "sample 19 answers", At: []int{450}}}
	for i := 0; i < branches && depth > 0; i++ {
		branch := Branch{Name: "probes 62–568,827", At: []int{100 + 300*i}, Walk: branching(depth-1, branches-1)}
		w.Branches = append(w.Branches, branch)
	}
	return w
}

func drawings() map[string]sample {
	twin := nestedPaths(9, 9, 0)
	twin.Title = "the root's bit is 1"
	return map[string]sample{
		"small": nestedPaths(4, 3, 0), "large": nestedPaths(14, 14, 0), "path": nestedPaths(130, 0, 0),
		"trees": nestedTrees(3, 2), "damaged": damaged(1), "caterpillar": caterpillar(30),
		"twins":           Pair{Title: "Twins", Left: twin, Right: twin},
		"undirected-path": undirected(100, func(v int) int { return v - 1 }),
		"undirected-tree": undirected(31, func(v int) int { return (v - 1) / 2 }),
		"trace":           Trace{Title: "A trace", Walk: *branching(2, 3)},
	}
}

func TestDrawingsKeepAWidthAndStayLegible(t *testing.T) {
	for name, drawing := range drawings() {
		for _, width := range []float64{columnWidth, pageWidth} {
			t.Run(fmt.Sprint(name, width), func(t *testing.T) {
				figure := atWidth(drawing, width)
				s := drawn(t, figure)
				page, ink := s.Page(), s.Bounds()
				if !near(page.Size().X, vg.Length(width)) || ink.Min.X < page.Min.X || ink.Max.X > page.Max.X {
					t.Errorf("the page is %v, and the drawing %v", page, ink)
				}
				checkLabelsApart(t, s)
				checkNoSmallText(t, s)
				if *gallery != "" {
					file := filepath.Join(*gallery, fmt.Sprintf("%s-%.0f.pdf", name, width))
					if err := os.WriteFile(file, encode(t, figure, PDF), 0o666); err != nil {
						t.Fatal(err)
					}
				}
			})
		}
	}
}

func TestVerticesGiveUpTextOnlyAsTheyMust(t *testing.T) {
	for vertices, caption := range map[int]string{
		4:   "In each vertex, from the top: id; output.",
		100: "Each vertex shows its output.",
		600: "At this width the vertices have no room for text.",
	} {
		g := undirected(vertices, func(v int) int { return v - 1 })
		g.Width = columnWidth
		for v := range g.Nodes {
			g.Nodes[v].Symbol = "X"
		}
		s := drawn(t, g)
		findOne(t, s, caption)
		outputs := len(find(s, "X"))
		if hasText := vertices < 600; hasText && outputs != vertices || !hasText && outputs > 0 {
			t.Errorf("%d of %d vertices show their output", outputs, vertices)
		}
	}
}

func TestTwinsAreStackedInAColumn(t *testing.T) {
	left := nestedPaths(4, 0, 0)
	right := left
	left.Title, right.Title = "left", "right"
	for width, stacked := range map[float64]bool{columnWidth: true, pageWidth: false} {
		s := drawn(t, Pair{Left: left, Right: right, Width: width})
		if a, b := findOne(t, s, "left"), findOne(t, s, "right"); near(a.X, b.X) != stacked || near(a.Y, b.Y) == stacked {
			t.Errorf("at %v the titles are at %v and %v", width, a, b)
		}
	}
}

func TestAGraphTooLargeForItsWidthIsRefused(t *testing.T) {
	star := Graph{Nodes: make([]Node, 300), Width: columnWidth}
	for v := 1; v < len(star.Nodes); v++ {
		star.Edges = append(star.Edges, Edge{From: 0, To: v, Kind: LeftChild})
	}
	if _, err := star.draw(); err == nil || !strings.Contains(err.Error(), "300 vertices do not fit") {
		t.Errorf("got %v", err)
	}
}
