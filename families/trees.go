package families

import (
	"errors"
	"math/big"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// CompleteTree is the tree of n vertices that is filled level by level, so that every
// inner vertex, except perhaps the last, has degree − 1 children.
//
// In it, as in [RandomTree] and [Comb], the identifiers 1 to n are in a random order,
// input bits are random, and every kind is 0. Every vertex but the root has its
// [sim.Parent] on port 1. The children follow, on ports without a role. At degree 2 a
// tree is [Path].
func CompleteTree(degree int, n *big.Int, tape sim.Tape) (*Instance, error) {
	size, err := treeSize(degree, 2, n)
	if err != nil {
		return nil, err
	}
	if degree == 2 {
		return Path(n, tape)
	}
	return rooted(completeTree{size, uint64(degree - 1)}, size, degree, tape), nil
}

// Comb is a path from the root, its spine, with degree − 2 teeth hanging from each vertex.
// A tooth is a path of about n^γ vertices, so at γ = 0 it is one leaf. The comb has
// exactly n vertices, and is cut short at the far end to make it so.
func Comb(degree int, gamma float64, n *big.Int, tape sim.Tape) (*Instance, error) {
	size, err := treeSize(degree, 3, n)
	if err != nil {
		return nil, err
	}
	if !(0 <= gamma && gamma <= 1) {
		return nil, errors.New("gamma must be from 0 to 1")
	}
	tooth := nest.Power(1, size, gamma)
	teeth := uint64(degree - 2)
	return rooted(comb{n: size, tooth: tooth, segment: tooth.Mul64(teeth).Add64(1)}, size, degree, tape), nil
}

func treeSize(degree, leastDegree int, n *big.Int) (count, error) {
	if err := checkDegree(degree, leastDegree); err != nil {
		return count{}, err
	}
	return ceilingFrom(n, 1)
}

// A treeLayout is a rooted tree on the positions 0 to n − 1, with its root at 0.
type treeLayout interface {
	// appendNeighbors appends the parent of a position, unless that is the root, and
	// then its children.
	appendNeighbors(positions []count, at count) []count
}

// rooted returns the instance that has the tree under random identifiers.
func rooted(tree treeLayout, n count, maxDegree int, tape sim.Tape) *Instance {
	order := newPermutation(n, tape, 0)
	var positions []count
	var neighbors []sim.ID
	return ordinary(order, maxDegree, tape, func(id sim.ID, v *sim.Vertex) {
		at := order.position(id)
		positions = tree.appendNeighbors(positions[:0], at)
		neighbors = neighbors[:0]
		for _, position := range positions {
			neighbors = append(neighbors, order.id(position))
		}
		var ports sim.Ports
		if !at.IsZero() {
			ports[sim.Parent] = 1
		}
		wireCopy(v, neighbors, ports)
	})
}

// A completeTree is numbered level by level, as a heap is.
type completeTree struct {
	n        count
	children uint64 // of an inner vertex
}

func (t completeTree) appendNeighbors(positions []count, at count) []count {
	if !at.IsZero() {
		positions = append(positions, at.Sub64(1).Div64(t.children))
	}
	first := at.Mul64(t.children).Add64(1)
	for i := range t.children {
		child := first.Add64(i)
		if child.Cmp(t.n) >= 0 {
			break
		}
		positions = append(positions, child)
	}
	return positions
}

// A comb is numbered in segments. Each is a vertex of the spine and then its teeth, one
// after another, each from the spine outwards.
type comb struct{ n, tooth, segment count }

func (c comb) appendNeighbors(positions []count, at count) []count {
	addChild := func(child count) {
		if child.Cmp(c.n) < 0 {
			positions = append(positions, child)
		}
	}
	offset := at.Mod(c.segment)
	if offset.IsZero() { // on the spine
		if !at.IsZero() {
			positions = append(positions, at.Sub(c.segment))
		}
		addChild(at.Add(c.segment))
		for head := nest.One; head != c.segment; head = head.Add(c.tooth) {
			addChild(at.Add(head))
		}
		return positions
	}
	depth := offset.Sub64(1).Mod(c.tooth)
	if depth.IsZero() {
		positions = append(positions, at.Sub(offset))
	} else {
		positions = append(positions, at.Sub64(1))
	}
	if depth.Add64(1) != c.tooth {
		addChild(at.Add64(1))
	}
	return positions
}
