package arrange

import (
	"math"
	"math/rand/v2"
	"testing"
)

func apart(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func TestSpringsKeepNodesApart(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		n := 1 + rng.IntN(60)
		edges := make([]Edge, rng.IntN(3*n))
		hubs := 1 + rng.IntN(n)
		for i := range edges {
			edges[i] = Edge{rng.IntN(hubs), rng.IntN(n), Unused}
		}
		points := Springs(n, edges)
		for i, a := range points {
			for _, b := range points[:i] {
				if !(apart(a, b) > 0.99) {
					t.Fatalf("%v and %v overlap, with the edges %v", a, b, edges)
				}
			}
		}
	}
}

func TestSpringsUnfoldAGrid(t *testing.T) {
	const side = 8
	var edges []Edge
	for row := range side {
		for i := range side - 1 {
			edges = append(edges, Edge{row*side + i, row*side + i + 1, Unused}, Edge{i*side + row, (i+1)*side + row, Unused})
		}
	}
	points := Springs(side*side, edges)
	diagonal := apart(points[0], points[side*side-1])
	for _, e := range edges {
		if share := apart(points[e.From], points[e.To]) / diagonal * (side - 1) * math.Sqrt2; math.Abs(share-1) > 0.2 {
			t.Errorf("the edge %v has %.2f times its length in a square", e, share)
		}
	}
}
