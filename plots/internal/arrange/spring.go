package arrange

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// Springs lays out an undirected graph, whatever the kinds of its edges, so that
// distances on the page follow those in the graph. Nodes are about one unit apart
// at least, in either direction.
func Springs(n int, edges []Edge) []Point {
	adjacent := make([][]int, n)
	for _, e := range edges {
		adjacent[e.From] = append(adjacent[e.From], e.To)
		adjacent[e.To] = append(adjacent[e.To], e.From)
	}
	var components [][]int
	seen := make([]bool, n)
	for v := range n {
		if !seen[v] {
			nodes, _ := reach(adjacent, v)
			for _, u := range nodes {
				seen[u] = true
			}
			components = append(components, nodes)
		}
	}
	slices.SortStableFunc(components, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })

	points := make([]Point, n)
	shelfWidth := 2 * math.Sqrt(pageShape*float64(n))
	var at Point
	var bottom float64
	for _, nodes := range components {
		places, size := boxed(spread(relax(adjacent, nodes)))
		shelfWidth = max(shelfWidth, size.X)
		if at.X+size.X > shelfWidth {
			at = Point{0, bottom}
		}
		for i, v := range nodes {
			points[v] = Point{at.X + real(places[i]), at.Y + imag(places[i])}
		}
		at.X = at.X + size.X + 1.5
		bottom = max(bottom, at.Y+size.Y+1.5)
	}
	return points
}

// reach returns the nodes of a component, and their distances from the first.
func reach(adjacent [][]int, first int) (nodes []int, distance map[int]float64) {
	nodes = []int{first}
	distance = map[int]float64{first: 0}
	for i := 0; i < len(nodes); i++ {
		for _, v := range adjacent[nodes[i]] {
			if _, seen := distance[v]; !seen {
				nodes = append(nodes, v)
				distance[v] = distance[nodes[i]] + 1
			}
		}
	}
	return nodes, distance
}

// relax lowers the stress of one component by Zheng, Pawar and Goodman's method:
// it moves one pair after another towards their distance, by ever smaller steps.
func relax(adjacent [][]int, nodes []int) []complex128 {
	type spring struct {
		a, b   int32
		length float64
	}
	rng := rand.New(rand.NewPCG(1, 1))
	places := make([]complex128, len(nodes))
	longest := 1.0
	var springs []spring
	for a, v := range nodes {
		places[a] = complex(rng.Float64(), rng.Float64())
		_, distance := reach(adjacent, v)
		for b, u := range nodes[:a] {
			springs = append(springs, spring{int32(a), int32(b), distance[u]})
			longest = max(longest, distance[u])
		}
	}
	rng.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
	for step := longest * longest; step > 0.02; step *= 0.85 {
		for _, s := range springs {
			move(&places[s.a], &places[s.b], s.length, min(1, step/(s.length*s.length)))
		}
	}
	return places
}

// move takes two places that share of the way towards a distance.
func move(a, b *complex128, distance, share float64) {
	gap := *a - *b + 1e-9 // which parts two that coincide
	shift := gap * complex(share*(1-distance/math.Sqrt(norm(gap)))/2, 0)
	*a -= shift
	*b += shift
}

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// spread turns a component so that it is widest from left to right, enlarges it
// until its nodes have room, and pushes apart those that still overlap.
func spread(places []complex128) []complex128 {
	n := float64(len(places))
	var centre, axis complex128
	for _, p := range places {
		centre += p / complex(n, 0)
	}
	var variance float64
	for _, p := range places {
		axis += (p - centre) * (p - centre)
		variance += norm(p-centre) / n
	}
	turn := cmplx.Rect(max(1.4, 0.7*math.Sqrt(n/max(variance, 1))), -cmplx.Phase(axis)/2)
	for i := range places {
		places[i] *= turn
	}
	for round, crowded := 0, true; round < 200 && crowded; round++ {
		crowded = false
		for a := range places {
			for b := range a {
				if norm(places[a]-places[b]) < 1 {
					move(&places[a], &places[b], 1.1, 1)
					crowded = true
				}
			}
		}
	}
	return places
}

// boxed moves the places to start at 0 in both directions, and returns their size.
func boxed(places []complex128) (_ []complex128, size Point) {
	corner := places[0]
	for _, p := range places {
		corner = complex(min(real(corner), real(p)), min(imag(corner), imag(p)))
	}
	for i := range places {
		places[i] -= corner
		size = Point{max(size.X, real(places[i])), max(size.Y, imag(places[i]))}
	}
	return places, size
}
