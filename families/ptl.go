package families

import (
	"math/big"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// HardPTL draws from the lower-bound distribution for PTL^k (Section 4.3): k
// layers of perfect trees, of the largest depth that fits.
func HardPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, connected(func(scale count) *nest.Block { return stacked(k, scale, perfect) }), nest.OnTrees, n, tape)
}

// GradedPTL is a harder distribution than the paper's. Every tree is perfect, and
// the one at a vertex's NC child is as deep as the vertex's own subtree. Only the
// few trees near the root are deep, so the depth d comes close to log n and not to
// log n / k. The lower bound is C(d+k, k) − 1, which tends to k^k/k! times that
// of [HardPTL]. It does so slowly, since d is about log n − (k−1) log log n.
func GradedPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, connected(func(scale count) *nest.Block { return graded(k, scale) }), nest.OnTrees, n, tape)
}

// RandomPTL has k layers of trees with equally many vertices, in which each vertex
// splits its descendants uniformly at random between its two children.
func RandomPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, splitShape(1, sim.Kind(k), tape), nest.Unplanted, n, tape)
}

// CaterpillarPTL has k layers of trees in which every right child is a leaf. A
// random walk ends at once, and one that keeps left never does.
func CaterpillarPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, connected(func(scale count) *nest.Block { return stacked(k, scale, caterpillar) }), nest.Unplanted, n, tape)
}

// topCycles lists the lengths of the cycles at height k. Random directions close
// a cycle of length ℓ with probability 2^−ℓ, so most tapes close one of these.
var topCycles = [...]uint64{3, 3, 3, 3, 3, 3, 3, 3, 4, 5}

// CyclicPTL has short cycles of left children, with a hard instance's tree at each
// right child. There are ten at height k, and a triangle at each height below.
func CyclicPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, func(scale count) (cycles []*nest.Block) {
		top := stacked(k, scale, perfect)
		for _, length := range topCycles {
			cycles = append(cycles, cycle(length, top))
		}
		for layer := top.Next.Each; layer != nil; layer = layer.Next.Each {
			cycles = append(cycles, cycle(3, layer))
		}
		return cycles
	}, nest.Unplanted, n, tape)
}

// CorruptedPTL is [HardPTL] with the labels of a share of its vertices damaged.
func CorruptedPTL(k int, rate float64, n *big.Int, tape sim.Tape) (*Instance, error) {
	in, err := HardPTL(k, n, tape)
	if err != nil {
		return nil, err
	}
	return corrupt(in, rate, 1, sim.Kind(k), tape)
}

// HardLeaf is a perfect tree for LeafColoring, with the planted colour at every
// leaf. Its lower bound is 1, since an LCA may probe a leaf at once.
func HardLeaf(n *big.Int, tape sim.Tape) (*Instance, error) {
	return generate(connected(func(scale count) *nest.Block { return perfect(0, scale, nil) }), nest.OnLeaves, n, tape)
}

// RandomLeaf is one tree of [RandomPTL], for LeafColoring.
func RandomLeaf(n *big.Int, tape sim.Tape) (*Instance, error) {
	return generate(splitShape(0, 0, tape), nest.Unplanted, n, tape)
}

func generatePTL(k int, s shape, planting nest.Planting, n *big.Int, tape sim.Tape) (*Instance, error) {
	if err := checkHeight(k); err != nil {
		return nil, err
	}
	return generate(s, planting, n, tape)
}
