package families

import (
	"errors"
	"fmt"
	"math"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// A pathType is a node of T, or a level of Hierarchical-THC. Its methods make
// blocks whose top path has that type. On a nil type they make nothing.
type pathType struct {
	kind        sim.Kind
	alpha, beta float64
	turnsLeft   bool      // on the way to a leaf with the fewest right turns
	left, right *pathType // right is nil only at a leaf
}

func typesOf(t *tree.Tree) (*pathType, error) {
	if t == nil {
		return nil, errors.New("the tree is empty")
	}
	if err := t.CheckGood(); err != nil {
		return nil, err
	}
	return preorder(t, 1), nil
}

func preorder(t *tree.Tree, kind sim.Kind) *pathType {
	if t == nil {
		return nil
	}
	alpha, _ := t.Value().Float64()
	beta, _ := t.Beta().Float64()
	turnsLeft := t.Left().RoundExponent().Cmp(t.RoundExponent()) == 0
	return &pathType{
		kind: kind, alpha: alpha, beta: beta, turnsLeft: turnsLeft,
		left:  preorder(t.Left(), kind+1),
		right: preorder(t.Right(), kind+1+sim.Kind(t.Left().Nodes())),
	}
}

// maxHeight bounds k. No instance of more levels is both useful and within n.
const maxHeight = MaxSizeBits

func checkHeight(k int) error {
	if k < 1 || k > maxHeight {
		return fmt.Errorf("k must be from 1 to %d", maxHeight)
	}
	return nil
}

// levels returns the top level of Hierarchical-THC.
func levels(k int) *pathType {
	if k == 0 {
		return nil
	}
	return &pathType{kind: sim.Kind(k), alpha: 1 / float64(k), beta: 1 / float64(k), right: levels(k - 1)}
}

// maxDegree returns the most neighbours of a vertex of this type or of one below it:
// two on its path, and the head of each block that hangs from it.
func (t *pathType) maxDegree() int {
	switch {
	case t.left != nil:
		return 4
	case t.right != nil:
		return max(3, t.right.maxDegree())
	}
	return 2
}

// path returns a path with the same two blocks at every vertex.
func (t *pathType) path(length count, left, right *nest.Block) *nest.Block {
	b := &nest.Block{Kind: t.kind, Length: length, Along: sim.Next}
	b.Left, b.Right = nest.Repeat(length, left), nest.Repeat(length, right)
	return b.LayOut()
}

// topStretch is the constant in the length of a top path with left children. The
// paper leaves it free. A query pays for at least one of the ℓ left children on
// top of its right one, so a longer path brings the cost to its limit sooner.
const topStretch = 2

// hard returns the lower-bound construction with a bound of about the given one.
// Both arms of the minimum, ℓ · C_L and C_L + C_R, are made to reach it.
func (t *pathType) hard(bound count) *nest.Block {
	switch {
	case t == nil:
		return nil
	case t.left == nil:
		return t.path(bound, nil, t.right.hard(bound))
	}
	length := nest.Min(bound, nest.Power(topStretch, bound, t.beta/t.alpha))
	return t.path(length, t.left.hard(bound.Sub64(1).Div(length).Add64(1)), t.right.hard(bound))
}

// deep returns the construction for rounds, with paths of the given length.
func (t *pathType) deep(length count) *nest.Block {
	switch {
	case t == nil:
		return nil
	case t.turnsLeft:
		return t.path(nest.One, t.left.deep(length), nil)
	}
	return t.path(length, nil, t.right.deep(length))
}

// hardWithin returns the largest hard block of at most size vertices, or else
// the smallest there is.
func (t *pathType) hardWithin(size count) *nest.Block {
	if t == nil {
		return nil
	}
	components, _ := connected(t.hard).within(size)
	return components[0]
}

// Grow makes a random block. Its top path has from a quarter to four times
// size^β vertices, and the two rows share the rest in a ratio of up to 3 to 1.
func (t *pathType) Grow(b *nest.Block, size count, random uint64) {
	*b = nest.Block{Kind: t.kind, Length: size, Along: sim.Next}
	perVertex := uint64(2)
	if t.left != nil {
		perVertex++
	}
	if t.right != nil && size.Cmp64(perVertex) >= 0 {
		// Two random bits choose a power of two from 1/4 to 2, and 16 more a multiplier from
		// 1 to 2. That needs no exponential, whose last bits differ between processors.
		multiplier := 1 + float64((random>>2)&0xffff)/(1<<16)
		factor := math.Ldexp(multiplier, int(random&3)-2)
		b.Length = nest.Min(nest.Power(factor, size, t.beta), size.Div64(perVertex))
		b.Right = nest.Row{Count: b.Length, Grower: t.right, Span: size.Sub(b.Length.Mul64(perVertex))}
		if t.left != nil {
			share := 1<<62 + random>>1 // from 1/4 to 3/4, in 2^64 parts
			b.Left = nest.Row{Count: b.Length, Grower: t.left, Span: nest.Share(b.Right.Span, share)}
			b.Right.Span = b.Right.Span.Sub(b.Left.Span)
		}
	}
	b.LayOut()
}

// random returns the shape that has exactly as many vertices as its scale.
func (t *pathType) random(tape sim.Tape) shape {
	return connected(func(size count) *nest.Block {
		b := new(nest.Block)
		t.Grow(b, size, tape.Word(sim.ID{}, nest.FreeStream))
		return b
	})
}
