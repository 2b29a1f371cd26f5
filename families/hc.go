package families

import (
	"errors"
	"math/big"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// HardHC draws from the lower-bound distribution for HC^T (Section 5.5).
func HardHC(t *tree.Tree, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateHC(t, func(root *pathType) shape { return connected(root.hard) }, nest.OnPaths, n, tape)
}

// SkewedHC is [HardHC] with a top path of n^γ vertices in place of n^β. Its lower
// bound has the exponent min(γ + p(1−γ), q(1−γ)), which is largest at γ = β.
func SkewedHC(t *tree.Tree, gamma float64, n *big.Int, tape sim.Tape) (*Instance, error) {
	if !(0 <= gamma && gamma <= 1) {
		return nil, errors.New("gamma must be from 0 to 1")
	}
	return generateHC(t, func(root *pathType) shape { return root.skewed(gamma) }, nest.OnPaths, n, tape)
}

// DeepHC is the instance that takes the most rounds: about n^(1/k), where 1/k is
// [tree.Tree.RoundExponent]. It follows a way down T with the fewest right turns,
// and has one vertex for a left turn, and a path of about n^(1/k) for a right
// turn and for the leaf. [HardHC] is often far shallower.
func DeepHC(t *tree.Tree, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateHC(t, func(root *pathType) shape { return connected(root.deep) }, nest.OnPaths, n, tape)
}

// RandomHC draws an instance of exactly n vertices, with paths of random lengths
// and sub-instances of heavy-tailed sizes.
func RandomHC(t *tree.Tree, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateHC(t, func(root *pathType) shape { return root.random(tape) }, nest.Unplanted, n, tape)
}

// DecoyHC makes every right sub-instance of the top path just too large for the
// size that Prepare allows it, so that every sample is paid for and fails.
func DecoyHC(t *tree.Tree, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateHC(t, func(root *pathType) shape {
		return connected(func(ideal count) *nest.Block { return root.decoy(ideal, ideal) })
	}, nest.Unplanted, n, tape)
}

// LopsidedHC puts a constant share of all vertices into the first two left
// sub-instances of a path, so that a solver has to double its size guess many
// times there. Where a type has no left child, the right ones are the huge ones.
func LopsidedHC(t *tree.Tree, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateHC(t, func(root *pathType) shape { return connected(root.lopsided) }, nest.Unplanted, n, tape)
}

// CyclicHC has three DC cycles for each of the first types in preorder: a
// triangle, one that a walk can close and on which every sample fails, and one
// too long to close.
func CyclicHC(t *tree.Tree, n *big.Int, tape sim.Tape) (*Instance, error) {
	return generateHC(t, (*pathType).cyclic, nest.Unplanted, n, tape)
}

// CorruptedHC is [HardHC] with the labels of a share of its vertices damaged.
func CorruptedHC(t *tree.Tree, rate float64, n *big.Int, tape sim.Tape) (*Instance, error) {
	in, err := HardHC(t, n, tape)
	if err != nil {
		return nil, err
	}
	return corrupt(in, rate, inputLabels{allRoles, 0, sim.Kind(t.Nodes())}, tape)
}

func generateHC(
	t *tree.Tree, shapeOf func(*pathType) shape, planting nest.Planting, n *big.Int, tape sim.Tape,
) (*Instance, error) {
	root, err := typesOf(t)
	if err != nil {
		return nil, err
	}
	return generate(shapeOf(root), root.maxDegree(), planting, n, tape)
}
