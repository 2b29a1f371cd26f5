package families_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

type ordinary func(*big.Int, sim.Tape) (*families.Instance, error)

func regular(degree int) ordinary {
	return func(n *big.Int, tape sim.Tape) (*families.Instance, error) { return families.Regular(degree, n, tape) }
}

func (g ordinary) at(t *testing.T, n *big.Int, seed int) *families.Instance {
	t.Helper()
	in, err := g(n, sim.NewTape(uint64(seed), "ordinary"))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func neighborsOf(in *families.Instance, id sim.ID) (ids []sim.ID) {
	var v sim.Vertex
	in.Graph.Read(id, &v)
	for i := range v.Degree() {
		ids = append(ids, v.Neighbor(sim.Port(i+1)))
	}
	return ids
}

// layers counts the vertices at each distance from the root, up to a radius.
func layers(in *families.Instance, radius int) (sizes []int) {
	seen := map[sim.ID]bool{in.Root: true}
	for layer := []sim.ID{in.Root}; layer != nil && len(sizes) <= radius; {
		sizes = append(sizes, len(layer))
		var next []sim.ID
		for _, id := range layer {
			for _, other := range neighborsOf(in, id) {
				if !seen[other] {
					seen[other], next = true, append(next, other)
				}
			}
		}
		layer = next
	}
	return sizes
}

func TestOrdinaryGraphsAreSimpleAndOfTheRightSize(t *testing.T) {
	for name, c := range map[string]struct {
		draw     ordinary
		smallest int
		size     func(n int) int
	}{
		"path":      {families.Path, 1, func(n int) int { return n }},
		"cycle":     {families.Cycle, 3, func(n int) int { return n }},
		"torus":     {families.Torus, 9, func(n int) int { return int(math.Pow(math.Floor(math.Sqrt(float64(n))), 2)) }},
		"regular 3": {regular(3), 4, func(n int) int { return n &^ 1 }},
		"regular 6": {regular(6), 8, func(n int) int { return n &^ 1 }},
	} {
		if _, err := c.draw(big.NewInt(int64(c.smallest-1)), sim.Tape{}); err == nil {
			t.Errorf("%s has an instance under %d vertices", name, c.smallest)
		}
		for n := c.smallest; n <= 70; n++ {
			in := c.draw.at(t, big.NewInt(int64(n)), n)
			records := in.Records()
			stored, err := families.Stored(records)
			if err != nil || len(records) != c.size(n) || stored.MaxDegree > in.MaxDegree {
				t.Fatalf("%s under %d has %d vertices: %v", name, n, len(records), err)
			}
			if in.Graph.Read(sim.NewID(uint64(len(records)+1)), new(sim.Vertex)) || in.Graph.Read(sim.ID{}, new(sim.Vertex)) {
				t.Fatalf("%s under %d has a vertex outside 1 to n", name, n)
			}
		}
	}
}

func TestOrdinaryGraphsHaveTheirShape(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), families.MaxSizeBits)
	odd := new(big.Int).Add(new(big.Int).Rsh(huge, 21), big.NewInt(7))
	for i, c := range []struct {
		draw ordinary
		n    *big.Int
		want string
	}{
		{families.Path, big.NewInt(4), "[1 1 1 1]"},
		{families.Cycle, big.NewInt(6), "[1 2 2 1]"},
		{families.Torus, big.NewInt(16), "[1 4 6 4 1]"},
		{families.Path, huge, "[1 1 1 1 1]"},
		{families.Cycle, odd, "[1 2 2 2 2]"},
		{families.Torus, huge, "[1 4 8 12 16]"},
		{families.Torus, odd, "[1 4 8 12 16]"},
		{regular(3), huge, "[1 3 6 12 24]"},
		{regular(5), odd, "[1 5 20 80 320]"},
	} {
		if got := fmt.Sprint(layers(c.draw.at(t, c.n, i), 4)); got != c.want {
			t.Errorf("case %d: the layers round the root are %s, want %s", i, got, c.want)
		}
	}
}

func TestNextLeadsFromTheRootThroughTheSamples(t *testing.T) {
	const n = 1001
	for closed, draw := range map[bool]ordinary{false: families.Path, true: families.Cycle} {
		in := draw.at(t, big.NewInt(n), 1)
		var order []sim.ID
		var v sim.Vertex
		id := in.Root
		for range n {
			in.Graph.Read(id, &v)
			if len(order) > 0 && v.Link(sim.Parent) != order[len(order)-1] {
				t.Fatalf("%v is not the child of its parent", id)
			}
			order, id = append(order, id), v.Link(sim.Next)
		}
		if closed && id != in.Root || !closed && !id.IsNone() || in.Samples[0] != order[n/2] || in.Samples[1] != order[n-1] {
			t.Errorf("closed %v: the walk ends at %v, and the samples are %v", closed, id, in.Samples)
		}
	}
}

const tallySeeds = 4000

// tally counts the outcomes of that many seeds.
func tally(outcome func(seed int) string) map[string]int {
	counts := map[string]int{}
	for seed := range tallySeeds {
		counts[outcome(seed)]++
	}
	return counts
}

func TestIdentifiersAndBitsAreUniform(t *testing.T) {
	for n, orders := range map[int64]int{2: 2, 4: 24, 5: 120} {
		requireUniform(t, fmt.Sprint("orders of ", n), tally(func(seed int) (order string) {
			in := ordinary(families.Path).at(t, big.NewInt(n), seed)
			for _, r := range in.Records() {
				order += fmt.Sprint(r.Neighbors, r.Ports)
			}
			return order
		}), orders)
	}
	for _, bits := range []uint{11, 41, 120} {
		requireUniform(t, fmt.Sprint("an edge at 2^", bits), tally(func(seed int) string {
			in := ordinary(families.Cycle).at(t, new(big.Int).Lsh(big.NewInt(1), bits), seed)
			var v sim.Vertex
			in.Graph.Read(in.Root, &v)
			top := func(id sim.ID) uint64 { return uint128.Uint128(id).Sub64(1).Rsh(bits - 2).Lo }
			next := v.Link(sim.Next)
			return fmt.Sprint(v.Bit, v.ID.Lo&1, next.Lo&1, top(v.ID), top(next))
		}), 128)
	}
}

// Three independent matchings have, in the limit, a Poisson number of triangles
// with mean 1, and of shared edges with mean 3/2.
func TestRegularHasTheShortCyclesOfRandomMatchings(t *testing.T) {
	const n, graphs = 200, 500
	var triangles, shared float64
	for seed := range graphs {
		records := regular(3).at(t, big.NewInt(n), seed).Records()
		for _, r := range records {
			shared += float64(3-len(r.Neighbors)) / 2
			for _, b := range r.Neighbors {
				for _, c := range records[b.Lo-1].Neighbors {
					for _, a := range records[c.Lo-1].Neighbors {
						if a == r.ID {
							triangles += 1.0 / 6
						}
					}
				}
			}
		}
	}
	for _, c := range [][2]float64{{triangles, 1}, {shared, 1.5}} {
		if mean := c[0] / graphs; math.Abs(mean-c[1]) > 4*math.Sqrt(c[1]/graphs) {
			t.Errorf("a mean of %g, want %g", mean, c[1])
		}
	}
}
