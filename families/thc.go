package families

import (
	"math/big"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// HardTHC has k levels of paths, all of about n^(1/k) vertices, with uniform input
// colours. Nothing is planted: a valid labeling may give the root either colour.
func HardTHC(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateTHC(k, func(top *pathType) shape { return connected(top.hard) }, n, tape)
}

// RandomTHC is [RandomHC] for Hierarchical-THC with k levels.
func RandomTHC(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateTHC(k, func(top *pathType) shape { return top.random(tape) }, n, tape)
}

// CyclicTHC is [CyclicHC] for Hierarchical-THC with k levels.
func CyclicTHC(k int, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateTHC(k, (*pathType).cyclic, n, tape)
}

// CorruptedTHC is [HardTHC] with the labels of a share of its vertices damaged.
func CorruptedTHC(k int, rate float64, n *big.Int, tape sim.Tape) (*Instance, error) {
	in, err := HardTHC(k, n, tape)
	if err != nil {
		return nil, err
	}
	roles := []sim.Role{sim.Parent, sim.Right, sim.Next}
	return corrupt(in, rate, inputLabels{roles, 1, sim.Kind(k)}, tape)
}

func generateTHC(k int, shapeOf func(*pathType) shape, n *big.Int, tape sim.Tape) (*Instance, error) {
	if err := checkHeight(k); err != nil {
		return nil, err
	}
	top := levels(k)
	return generate(shapeOf(top), top.maxDegree(), nest.Unplanted, n, tape)
}
