package arrange

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func Example() {
	layout := Graph(4, []Edge{{0, 1, Along}, {1, 2, LeftChild}, {1, 3, RightChild}})
	fmt.Println(layout.Nodes)
	// Output: [{0 0} {1.25 0} {0.75 1} {1.75 1}]
}

// randomForest gives each node after the first a parent among the last few,
// which has at most one edge of each kind.
func randomForest(random *rand.Rand, n int, kinds []Kind) []Edge {
	var edges []Edge
	taken, reach := map[Edge]bool{}, 1+random.IntN(8)
	for v := 1; v < n; v++ {
		port := Edge{From: max(0, v-1-random.IntN(reach)), Kind: kinds[random.IntN(len(kinds))]}
		if !taken[port] {
			taken[port], edges = true, append(edges, Edge{port.From, v, port.Kind})
		}
	}
	return edges
}

func checkNodesApart(t *testing.T, layout Layout) {
	t.Helper()
	for v, p := range layout.Nodes {
		for u, q := range layout.Nodes[:v] {
			if p.Y == q.Y && math.Abs(p.X-q.X) < 1-1e-9 {
				t.Fatalf("nodes %d and %d are at %v and %v", u, v, q, p)
			}
		}
	}
}

// cross reports whether the segments ab and cd pass through each other.
func cross(a, b, c, d Point) bool {
	side := func(p, q, r Point) float64 { return (q.X-p.X)*(r.Y-p.Y) - (q.Y-p.Y)*(r.X-p.X) }
	return side(a, b, c)*side(a, b, d) < -1e-9 && side(c, d, a)*side(c, d, b) < -1e-9
}

func checkRoutes(t *testing.T, layout Layout, edges []Edge) {
	t.Helper()
	var segments [][2]Point
	for i, e := range edges {
		route := layout.Routes[i]
		from, to := layout.Nodes[e.From], layout.Nodes[e.To]
		if len(route) < 2 || math.Abs(route[0].X-from.X)+math.Abs(route[len(route)-1].X-to.X) > 1e-9 {
			t.Fatalf("edge %v from %v to %v has the route %v", e, from, to, route)
		}
		for j, b := range route[1:] {
			a := route[j]
			for v, p := range layout.Nodes {
				const radius = 0.3
				hit := cross(a, b, Point{p.X - radius, p.Y}, Point{p.X + radius, p.Y}) || cross(a, b, Point{p.X, p.Y - radius}, Point{p.X, p.Y + radius})
				if hit && v != e.From && v != e.To {
					t.Fatalf("edge %v passes through node %d", e, v)
				}
			}
			for _, s := range segments {
				if cross(a, b, s[0], s[1]) {
					t.Fatalf("edge %v crosses another from %v to %v", e, a, b)
				}
			}
			segments = append(segments, [2]Point{a, b})
		}
	}
}

func TestForestsHaveNoCrossings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, kinds := range [][]Kind{{Along, Along, LeftAttachment, RightAttachment}, {LeftChild, RightChild, Attachment}, {LeftChild, RightChild}} {
		for range 100 {
			n := 1 + random.IntN(80)
			edges := randomForest(random, n, kinds)
			layout := Graph(n, edges)
			checkNodesApart(t, layout)
			checkRoutes(t, layout, edges)
			for _, e := range edges {
				from, to := layout.Nodes[e.From], layout.Nodes[e.To]
				if to.Y < from.Y || to.Y == from.Y && (to.X < from.X || e.Kind != Along && !e.Kind.isChild()) {
					t.Fatalf("edge %v leads from %v to %v", e, from, to)
				}
			}
		}
	}
}

func TestAnyGraphKeepsNodesApart(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		n := 1 + random.IntN(40)
		edges := make([]Edge, random.IntN(2*n))
		for i := range edges {
			edges[i] = Edge{random.IntN(n), random.IntN(n), Kind(random.IntN(int(Unused) + 1))}
		}
		checkNodesApart(t, Graph(n, edges))
	}
}

func TestLargeShapesFitAPage(t *testing.T) {
	const n = 400
	for name, edge := range map[string]func(v int) Edge{
		"path":        func(v int) Edge { return Edge{v - 1, v, Along} },
		"cycle":       func(v int) Edge { return Edge{v, v%(n-1) + 1, Along} },
		"caterpillar": func(v int) Edge { return Edge{(v - 1) / 2 * 2, v, []Kind{LeftChild, RightChild}[v%2]} },
		"paths on a path": func(v int) Edge {
			return []Edge{{v - 20, v, Along}, {v - 1, v, RightAttachment}, {v - 1, v, Along}}[min(2, v%20)]
		},
	} {
		t.Run(name, func(t *testing.T) {
			var edges []Edge
			for v := 1; v < n; v++ {
				edges = append(edges, edge(v))
			}
			layout := Graph(n, edges)
			checkNodesApart(t, layout)
			checkRoutes(t, layout, edges)
			for _, p := range layout.Nodes {
				if p.X > 42 || p.Y > 28 {
					t.Fatalf("a node lies far out, at %v", p)
				}
			}
		})
	}
}

func TestDamagedPartsStayTogether(t *testing.T) {
	edges := []Edge{{0, 1, Along}, {1, 2, Along}, {3, 2, Unused}, {4, 3, Unused}, {4, 5, Along}}
	layout := Graph(6, edges)
	checkRoutes(t, layout, edges)
	if got, want := layout.Nodes[4], (Point{2, 2}); got != want {
		t.Errorf("node 4 is at %v, want %v", got, want)
	}
}
