package families

import (
	"errors"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// Paths describes an instance of HC by one path length for each type, and a few
// exceptional blocks. Both are relative to the sizes that SolveHC plans for, so
// one description serves at every n.
type Paths struct {
	// Lengths[i] multiplies the planned length N1^β of the paths of kind i+2. Kinds
	// beyond the list have 1, and the top path is as long as fits.
	Lengths []float64

	// Wherever blocks of the kind Heavy hang from a path, the first Copies of them
	// are oversized, each to Share of the size planned for that path's own block.
	Heavy  sim.Kind
	Copies uint64
	Share  float64
}

// PathsHC draws the instance that p describes, with uniform input bits.
func PathsHC(t *tree.Tree, p Paths, n *big.Int, tape sim.Tape) (*Instance, error) {
	if slices.ContainsFunc(p.Lengths, func(length float64) bool { return !(length >= 0) }) {
		return nil, errors.New("a length must not be negative")
	}
	if !(0 <= p.Share && p.Share <= 1) {
		return nil, errors.New("the share must be from 0 to 1")
	}
	return generateHC(t, func(root *pathType) shape {
		return connected(func(ideal count) *nest.Block { return p.block(root, ideal) })
	}, nest.Unplanted, n, tape)
}

func (p Paths) block(t *pathType, ideal count) *nest.Block {
	if t == nil {
		return nil
	}
	size := t.below(ideal)
	left, right := p.block(t.left, size), p.block(t.right, size)
	heavyLeft, heavyRight := p.heavy(t.left, size, ideal), p.heavy(t.right, size, ideal)
	copies := count{Lo: p.Copies}

	length := nest.Power(1, ideal, t.beta)
	i := int(t.kind) - 2 // the type's place in p.Lengths
	if i < 0 {           // the top path
		room := ideal.Sub(nest.Min(ideal, nest.Times(copies, nest.Plus(heavyLeft.Size(), heavyRight.Size()))))
		length = nest.Max(nest.One, room.Div(nest.Plus(left.Size(), right.Size()).Add64(1)))
	} else if i < len(p.Lengths) {
		length = nest.Power(p.Lengths[i], ideal, t.beta)
	}
	b := t.path(length, left, right)
	if heavyLeft != nil {
		b.Left.First, b.Left.Firsts = heavyLeft, copies
	}
	if heavyRight != nil {
		b.Right.First, b.Right.Firsts = heavyRight, copies
	}
	return b.LayOut()
}

// heavy returns the exceptional block of a type, if it has one.
func (p Paths) heavy(t *pathType, ideal, parentIdeal count) *nest.Block {
	if t == nil || t.kind != p.Heavy {
		return nil
	}
	return t.oversized(ideal, nest.Power(p.Share, parentIdeal, 1))
}
