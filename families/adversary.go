package families

import (
	"github.com/lcalab/lcalab/families/internal/nest"
)

// The shapes here are built against the sizes that SolveHC will assume. Each
// takes the ideal size N1 of its type, and has no more vertices than that, small
// cases apart. The solver's true N1 is then no larger than the one planned for.

// below returns the ideal size of the type's sub-instances.
func (t *pathType) below(ideal count) count { return nest.Power(1, ideal, 1-t.beta) }

func (t *pathType) skewed(gamma float64) shape {
	if t.right == nil {
		return connected(t.hard) // a leaf type has nothing but its path
	}
	return connected(func(scale count) *nest.Block {
		size := nest.Power(1, scale, 1-gamma)
		return t.path(nest.Power(1, scale, gamma), t.left.hardWithin(size), t.right.hardWithin(size))
	})
}

// excess is the factor by which a path outgrows what a solver will walk.
const excess = 9.0 / 8

// oversized returns a block of at least about size vertices, whose head declines
// until the size guess comes close to that. Its top path is too long to see the
// end of, and its right children are oversized in turn.
func (t *pathType) oversized(ideal, size count) *nest.Block {
	if t.right == nil {
		return t.path(nest.Max(size, nest.Power(excess, ideal, 1).Add64(3)), nil, nil)
	}
	length := nest.Power(2*excess, ideal, t.beta).Add64(3)
	return t.path(length, nil, t.right.oversized(t.below(ideal), size.Div(length)))
}

// decoy returns as long a path with oversized right children as fits the room.
func (t *pathType) decoy(ideal, room count) *nest.Block {
	if t.right == nil {
		return t.hard(room)
	}
	left := t.left.hardWithin(t.below(ideal))
	right := t.right.oversized(t.below(ideal), count{})
	perVertex := nest.Plus(left.Size(), right.Size()).Add64(1)
	return t.path(nest.Max(nest.One, room.Div(perVertex)), left, right)
}

// lopsided returns a short path whose first two attached blocks each have a quarter of the
// ideal size.
func (t *pathType) lopsided(ideal count) *nest.Block {
	if t.right == nil {
		return t.hard(ideal)
	}
	size := t.below(ideal)
	b := t.path(nest.Power(0.25, ideal, t.beta).Add64(1), t.left.hardWithin(size), nil)
	heavy, row := t.left, &b.Left
	if t.left != nil {
		b.Right = nest.Repeat(b.Length, t.right.hardWithin(size))
	} else {
		b.Right = nest.Repeat(b.Length, t.right.lopsided(size))
		heavy, row = t.right, &b.Right
	}
	row.First = heavy.oversized(size, ideal.Rsh(2))
	row.Firsts = count{Lo: 2}
	return b.LayOut()
}

// maxCycles bounds the components of a cyclic instance.
const maxCycles = 24

func (t *pathType) cyclic() shape {
	return func(ideal count) []*nest.Block { return t.appendCycles(nil, ideal) }
}

// appendCycles adds the cycles of a type, and then those of its subtrees.
func (t *pathType) appendCycles(cycles []*nest.Block, ideal count) []*nest.Block {
	if t == nil || len(cycles) >= maxCycles {
		return cycles
	}
	size := t.below(ideal)
	small := size.Div64(16) // so that the long cycle takes only a part of the ideal size
	left, right := t.left.hardWithin(small), t.right.hardWithin(small)
	short := t.decoy(ideal, nest.Max(nest.One, ideal.Rsh(1)))
	long := t.path(nest.Power(3, ideal, t.beta), left, right) // a walk takes only 2 · N1^β steps
	triangle := t.path(nest.One, left, right)
	for _, b := range []*nest.Block{long, short, triangle} {
		cycle := t.path(nest.Max(b.Length, count{Lo: 3}), b.Left.Each, b.Right.Each)
		cycle.Cyclic = true
		cycles = append(cycles, cycle)
	}
	return t.right.appendCycles(t.left.appendCycles(cycles, size), size)
}
