package families

import (
	"math/big"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// HardPTL draws from the lower-bound distribution for PTL^k (Section 4.3): k
// layers of perfect trees, of the largest depth that fits.
func HardPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, stackedShape(k, perfect), nest.OnTrees, n, tape)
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
	return generatePTL(k, stackedShape(k, caterpillar), nest.Unplanted, n, tape)
}

// CyclicPTL has short cycles of left children, with a hard instance's tree at each
// right child. There are ten at height k, and a triangle at each height below.
func CyclicPTL(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generatePTL(k, func(scale count) (cycles []*nest.Block) {
		top := stacked(k, scale, perfect)
		cycles = shortCycles(top)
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
	return corrupt(in, rate, inputLabels{allRoles, 1, sim.Kind(k)}, tape)
}

func generatePTL(k int, s shape, planting nest.Planting, n *big.Int, tape sim.Tape) (*Instance, error) {
	if err := checkHeight(k); err != nil {
		return nil, err
	}
	maxDegree := binaryTreeDegree
	if k > 1 {
		maxDegree++ // for the NC child
	}
	return generate(s, maxDegree, planting, n, tape)
}
