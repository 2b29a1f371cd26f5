package families

import (
	"math/big"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// HardLeaf is a perfect tree for LeafColoring, with the planted colour at every
// leaf. Its lower bound is 1, since an LCA may probe a leaf at once.
func HardLeaf(n *big.Int, tape sim.Tape) (*Instance, error) {
	tree := func(scale count) *nest.Block { return perfect(0, scale, nil) }
	return generate(connected(tree), binaryTreeDegree, nest.OnLeaves, n, tape)
}

// RandomLeaf is one tree of [RandomPTL], for LeafColoring.
func RandomLeaf(n *big.Int, tape sim.Tape) (*Instance, error) {
	return generate(splitShape(0, 0, tape), binaryTreeDegree, nest.Unplanted, n, tape)
}

// CyclicLeaf has ten short cycles of left children, with a perfect tree at each right
// child, and uniform input colours.
func CyclicLeaf(n *big.Int, tape sim.Tape) (*Instance, error) {
	cycles := func(scale count) []*nest.Block { return shortCycles(perfect(0, scale, nil)) }
	return generate(cycles, binaryTreeDegree, nest.Unplanted, n, tape)
}

// CorruptedLeaf is [RandomLeaf] with the ports of a share of its vertices damaged.
// [HardLeaf] would hide mistakes, since all of its leaves have one colour.
func CorruptedLeaf(rate float64, n *big.Int, tape sim.Tape) (*Instance, error) {
	in, err := RandomLeaf(n, tape)
	if err != nil {
		return nil, err
	}
	return corrupt(in, rate, inputLabels{roles: []sim.Role{sim.Parent, sim.Left, sim.Right}}, tape)
}
