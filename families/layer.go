package families

import (
	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// A layer makes a binary tree whose deepest leaf is the scale-th vertex down. Each
// vertex has the height, and the given block, if any, as its NC child.
type layer func(height sim.Kind, scale count, below *nest.Block) *nest.Block

// binaryTreeDegree counts a parent and two children.
const binaryTreeDegree = 3

func stackedShape(k int, tree layer) shape {
	return connected(func(scale count) *nest.Block { return stacked(k, scale, tree) })
}

// stacked returns k layers, each of which has a copy of the one below at every vertex.
func stacked(k int, scale count, tree layer) (top *nest.Block) {
	for height := range sim.Kind(k) {
		top = tree(height+1, scale, top)
	}
	return top
}

// fork returns a vertex with two equal children, or a leaf if child is nil.
func fork(height sim.Kind, child, below *nest.Block) *nest.Block {
	children := nest.Repeat(nest.One, child)
	b := &nest.Block{Kind: height, Length: nest.One, Left: children, Right: children}
	b.Next = nest.Repeat(nest.One, below)
	return b.LayOut()
}

func perfect(height sim.Kind, scale count, below *nest.Block) (top *nest.Block) {
	for depth := uint64(0); scale.Cmp64(depth) > 0 && top.Size().Len() <= MaxSizeBits; depth++ {
		top = fork(height, top, below)
	}
	return top
}

// graded returns G(k, scale), where G(h, d) has two children G(h, d−1) and the NC
// child G(h−1, d).
func graded(k int, scale count) *nest.Block {
	byHeight := make([]*nest.Block, k+1)
	for depth := uint64(0); scale.Cmp64(depth) > 0 && byHeight[k].Size().Len() <= MaxSizeBits; depth++ {
		for h := 1; h <= k; h++ {
			byHeight[h] = fork(sim.Kind(h), byHeight[h], byHeight[h-1])
		}
	}
	return byHeight[k]
}

func caterpillar(height sim.Kind, scale count, below *nest.Block) *nest.Block {
	b := &nest.Block{Kind: height, Length: scale, Along: sim.Left, Next: nest.Repeat(scale, below)}
	b.Right = nest.Repeat(scale.Sub64(1), fork(height, nil, below))
	return b.LayOut()
}

// cycle returns a cycle of left children, with a copy of the tree at each right.
func cycle(length uint64, tree *nest.Block) *nest.Block {
	b := &nest.Block{Kind: tree.Kind, Length: count{Lo: length}, Along: sim.Left, Cyclic: true}
	b.Right = nest.Repeat(b.Length, tree)
	b.Next = nest.Repeat(b.Length, tree.Next.Each)
	return b.LayOut()
}

// shortCycles returns ten cycles of left children. Random directions close a cycle of
// length ℓ with probability 2^−ℓ, so most tapes close one of these.
func shortCycles(tree *nest.Block) (cycles []*nest.Block) {
	for _, length := range []uint64{3, 3, 3, 3, 3, 3, 3, 3, 4, 5} {
		cycles = append(cycles, cycle(length, tree))
	}
	return cycles
}

// A splitter grows the random trees of one height.
type splitter struct {
	height    sim.Kind
	below     *splitter
	belowSize count // of each NC child's instance
}

// splitShape has a random tree of 2·scale − 1 vertices at each height of a range.
func splitShape(bottom, top sim.Kind, tape sim.Tape) shape {
	return connected(func(scale count) *nest.Block {
		var s *splitter
		var size count
		for height := bottom; height <= top; height++ {
			s = &splitter{height, s, size}
			size = nest.Times(scale.Lsh(1).Sub64(1), size.Add64(1))
		}
		if size.Len() > MaxSizeBits+1 {
			return (&nest.Block{Length: size}).LayOut() // only to be refused
		}
		b := new(nest.Block)
		s.Grow(b, size, tape.Word(sim.ID{}, nest.FreeStream))
		return b
	})
}

// Grow makes one vertex, and settles how many leaves lie to its left.
func (s *splitter) Grow(b *nest.Block, size count, random uint64) {
	*b = nest.Block{Kind: s.height, Length: nest.One}
	unit := s.belowSize.Add64(1) // a vertex with its NC child's instance
	if s.below != nil {
		b.Next = nest.Row{Count: nest.One, Grower: s.below, Span: s.belowSize.Sub64(1)}
	}
	if size != unit {
		internal := size.Div(unit).Rsh(1)
		left := nest.Share(internal, random).Lsh(1).Add64(1).Mul(unit)
		b.Left = nest.Row{Count: nest.One, Grower: s, Span: left.Sub64(1)}
		b.Right = nest.Row{Count: nest.One, Grower: s, Span: size.Sub(unit).Sub(left).Sub64(1)}
	}
	b.LayOut()
}
