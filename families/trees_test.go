package families_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func comb(degree int, gamma float64) generator {
	return func(n *big.Int, tape sim.Tape) (*families.Instance, error) {
		return families.Comb(degree, gamma, n, tape)
	}
}

func everyTree() map[string]generator {
	all := map[string]generator{}
	for _, degree := range []int{2, 3, 4, 7, families.MaxDegree} {
		all[fmt.Sprint("complete ", degree)] = with(families.CompleteTree, degree)
		all[fmt.Sprint("random ", degree)] = with(families.RandomTree, degree)
		for _, gamma := range []float64{0, 0.4, 1} {
			if degree > 2 {
				all[fmt.Sprint("comb ", degree, " ", gamma)] = comb(degree, gamma)
			}
		}
	}
	return all
}

func parentOf(in *families.Instance, id sim.ID) sim.ID {
	var v sim.Vertex
	in.Graph.Read(id, &v)
	return v.Link(sim.Parent)
}

func childrenOf(in *families.Instance, id sim.ID) []sim.ID {
	parent := parentOf(in, id)
	return slices.DeleteFunc(neighborsOf(in, id), func(other sim.ID) bool { return other == parent })
}

// shapeBelow writes a subtree as brackets, with the children in the order of their ports.
func shapeBelow(in *families.Instance, id sim.ID) string {
	shape := "("
	for _, child := range childrenOf(in, id) {
		shape += shapeBelow(in, child)
	}
	return shape + ")"
}

// A simple graph is a tree if it is connected and has n − 1 edges.
func TestTreesAreRootedTreesAtEverySize(t *testing.T) {
	for name, draw := range everyTree() {
		for n := 1; n <= 1100; n += 1 + n/140*n {
			in := must(draw(big.NewInt(int64(n)), seeded(n)))
			records := in.Records()
			stored, err := families.Stored(records)
			if err != nil || len(records) != n || stored.MaxDegree > in.MaxDegree {
				t.Fatalf("%s at %d has %d vertices: %v", name, n, len(records), err)
			}
			ends, reached := 0, 0
			for _, r := range records {
				ends += len(r.Neighbors)
				for _, child := range childrenOf(stored, r.ID) {
					if parentOf(stored, child) != r.ID {
						t.Fatalf("%s at %d: the edge from %v to %v has no parent", name, n, r.ID, child)
					}
				}
			}
			for _, size := range layers(stored, n) {
				reached += size
			}
			if ends != 2*(n-1) || reached != n || stored.Root != in.Root {
				t.Fatalf("%s at %d: %d edges, %d vertices reached, the root %v", name, n, ends/2, reached, stored.Root)
			}
		}
	}
}

// The second instance reads each vertex with no memory of the walk.
func TestHugeTreesHaveSymmetricEdges(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for name, draw := range everyTree() {
		for _, n := range []*big.Int{pow2(families.MaxSizeBits), new(big.Int).Add(pow2(64), big.NewInt(5))} {
			in := must(draw(n, seeded(1)))
			for _, id := range append(in.Samples, in.Root, sim.ID{Lo: rng.Uint64()}) {
				for range 8 {
					around := neighborsOf(in, id)
					next := around[rng.IntN(len(around))]
					if !slices.Contains(neighborsOf(must(draw(n, seeded(1))), next), id) || len(around) > in.MaxDegree {
						t.Fatalf("%s at %v: %v lists %v", name, n, id, around)
					}
					id = next
				}
			}
		}
	}
}

func TestFixedTreesHaveTheirShape(t *testing.T) {
	for _, c := range []struct {
		draw generator
		n    int64
		want string
	}{
		{with(families.CompleteTree, 3), 6, "((()())(()))"},
		{with(families.CompleteTree, 4), 7, "((()()())()())"},
		{comb(3, 0), 6, "(((())())())"},
		{comb(4, 0), 5, "((())()())"},
		{comb(3, 0.5), 9, "((()((())))((())))"},
	} {
		in := must(c.draw(big.NewInt(c.n), seeded(1)))
		if got := shapeBelow(in, in.Root); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
	in := must(families.CompleteTree(5, pow2(families.MaxSizeBits), seeded(1)))
	if got := fmt.Sprint(layers(in, 3)); got != "[1 4 16 64]" {
		t.Errorf("the top levels have %s vertices", got)
	}
}

// Whatever the shape, each of the 24 numberings of 4 vertices is equally likely, and so
// is each input of the root.
func TestTreeIdentifiersAndBitsAreUniform(t *testing.T) {
	for name, draw := range map[string]generator{
		"complete": with(families.CompleteTree, 3), "random": with(families.RandomTree, 3), "comb": comb(3, 0),
	} {
		requireUniform(t, name, tally(func(seed int) string {
			in := must(draw(big.NewInt(4), seeded(seed)))
			order := []sim.ID{in.Root}
			for i := range 4 {
				order = append(order, childrenOf(in, order[i])...)
			}
			return fmt.Sprint(order, in.Records()[in.Root.Lo-1].Bit)
		}), 48)
	}
}

// Every shape of a small tree comes as often as uniform splits make it. An empty subtree
// leaves no mark, so the law is worked out here by listing every split.
func TestRandomTreeHasTheLawOfUniformSplits(t *testing.T) {
	for _, c := range [][2]int{{3, 6}, {4, 5}, {6, 5}} {
		degree, n := c[0], c[1]
		counts := tally(func(seed int) string {
			in := must(families.RandomTree(degree, big.NewInt(int64(n)), seeded(seed)))
			return shapeBelow(in, in.Root)
		})
		law, chi := shapeLaw(n, degree-1), 0.0
		for shape, probability := range law {
			chi += math.Pow(float64(counts[shape])-tallySeeds*probability, 2) / (tallySeeds * probability)
		}
		if freedom := float64(len(law) - 1); len(counts) != len(law) || chi > freedom+4*math.Sqrt(2*freedom) {
			t.Errorf("degree %d: %d of %d shapes, χ² = %.1f", degree, len(counts), len(law), chi)
		}
	}
}

// shapeLaw returns the probability of each shape of a tree with n vertices.
func shapeLaw(n, subtrees int) map[string]float64 {
	if n == 0 {
		return map[string]float64{"": 1}
	}
	law, splits := map[string]float64{}, 0.0
	var extend func(prefix string, weight float64, subtreesLeft, verticesLeft int)
	extend = func(prefix string, weight float64, subtreesLeft, verticesLeft int) {
		if subtreesLeft == 0 && verticesLeft == 0 {
			law["("+prefix+")"] += weight
			splits += weight
		}
		for size := 0; subtreesLeft > 0 && size <= verticesLeft; size++ {
			for shape, probability := range shapeLaw(size, subtrees) {
				extend(prefix+shape, weight*probability, subtreesLeft-1, verticesLeft-size)
			}
		}
	}
	extend("", 1, subtrees, n-1)
	for shape := range law {
		law[shape] /= splits
	}
	return law
}

// In a random binary search tree a third of the vertices are leaves, and the mean depth
// tends to 2 ln n + 2γ − 4, with Euler's γ.
func TestHugeRandomTreeIsABinarySearchTree(t *testing.T) {
	const bits, trees, euler = families.MaxSizeBits, 1500, 0.5772156649
	rng := rand.New(rand.NewPCG(1, 0))
	var depths, leaves []float64
	for seed := range trees {
		in := must(families.RandomTree(3, pow2(bits), seeded(seed)))
		id := sim.ID{Lo: rng.Uint64(), Hi: rng.Uint64() >> (128 - bits)}
		leaves = append(leaves, float64(1-min(1, len(childrenOf(in, id)))))
		depth := 0.0
		for ; id != in.Root; id = parentOf(in, id) {
			depth++
		}
		depths = append(depths, depth)
	}
	for want, values := range map[float64][]float64{2*bits*math.Ln2 + 2*euler - 4: depths, 1.0 / 3: leaves} {
		mean, deviation := stat.MeanStdDev(values, nil)
		if math.Abs(mean-want) > 4*stat.StdErr(deviation, trees) {
			t.Errorf("a mean of %g, want %g", mean, want)
		}
	}
}

func TestTreesRefuseBadArguments(t *testing.T) {
	for i, draw := range []generator{
		with(families.CompleteTree, 1), with(families.RandomTree, families.MaxDegree+1),
		comb(2, 0), comb(3, 1.5), comb(3, math.NaN()),
	} {
		if _, err := draw(big.NewInt(100), seeded(1)); err == nil {
			t.Errorf("case %d passes", i)
		}
	}
}
