// Package nest works out the vertices of a nested graph from their identifiers.
//
// Every generated instance is made of one piece, the [Block]: a path with rows
// of smaller blocks hanging from it. A vertex of a binary tree is a path of
// length 1. The first vertex of a block is its head, and all the others are its
// body, which is numbered in this order:
//
//	the rest of the path | the heads of each row | the bodies of each row
//
// A head is numbered among its neighbours in the row, away from its own body.
// A walk that looks at the heads beside a path then stays within a few runs of
// consecutive identifiers, which is what keeps the oracle's bitmaps dense.
package nest

import "github.com/lcalab/lcalab/sim"

// A Block is a path with what hangs from it. Call [Block.LayOut] after setting its
// fields.
type Block struct {
	Kind   sim.Kind
	Length Count
	Along  sim.Role // Left or Next, which leads along the path and has no row
	Cyclic bool     // closes the path; needs a length of 3, and no parent

	Left, Right, Next Row

	// The offsets in the body of each row's heads, of each row's bodies, and of
	// the end.
	starts [2*rows + 1]Count
	// The roles in which the head has a child, as bits, and those children's offsets.
	headLinks   uint8
	headOffsets [rows]Count

	forks   bool   // whether this block and all below it have length 1 and regular rows
	perfect uint64 // the size of the body, if the block is a perfect tree of one kind and nothing else
}

// A block has a row for each role but the parent.
const rows = 3

// A Row is the blocks that hang by one role from the first Count vertices of a
// path. Either Each or Grower says what they are.
type Row struct {
	Count Count

	Each   *Block
	First  *Block // takes the place of Each at the first Firsts positions
	Firsts Count

	Grower Grower
	Span   Count // the total of the bodies, to be shared out unevenly
}

// A Grower makes irregular blocks, at the moment they are read.
type Grower interface {
	// Grow makes b a laid-out block of exactly size vertices, as the random word
	// decides.
	Grow(b *Block, size Count, random uint64)
}

// Repeat returns a row of equal blocks, which is empty if each is nil.
func Repeat(count Count, each *Block) Row {
	if each == nil {
		return Row{}
	}
	return Row{Count: count, Each: each}
}

// LayOut works out how the block is numbered, and returns it.
func (b *Block) LayOut() *Block {
	b.starts[0] = b.Length.SubWrap64(1)
	b.headLinks = 0
	for r := range rows {
		b.starts[r+1] = Plus(b.starts[r], b.row(r).Count)
		role := sim.Role(r + 1)
		if role == b.Along && b.Length != One {
			b.headLinks |= 1 << role
			b.headOffsets[r] = Count{}
		} else if b.starts[r+1] != b.starts[r] {
			b.headLinks |= 1 << role
			b.headOffsets[r] = b.starts[r]
		}
	}
	for r := range rows {
		row := b.row(r)
		if row.Each != nil {
			row.Firsts = Min(row.Firsts, row.Count)
			row.Span = Times(row.Count.SubWrap(row.Firsts), row.Each.body())
			if !row.Firsts.IsZero() {
				row.Span = Plus(row.Span, Times(row.Firsts, row.First.body()))
			}
		}
		b.starts[rows+r+1] = Plus(b.starts[rows+r], row.Span)
	}
	b.classifyForks()
	return b
}

// Size returns the number of vertices, which is 0 for a nil block.
func (b *Block) Size() Count {
	if b == nil {
		return Count{}
	}
	return b.body().AddWrap64(1)
}

func (b *Block) body() Count { return b.starts[2*rows] }

// row returns the row of the role r+1.
func (b *Block) row(r int) *Row {
	switch sim.Role(r + 1) {
	case sim.Left:
		return &b.Left
	case sim.Right:
		return &b.Right
	}
	return &b.Next
}

// regular returns the block at a position of a row without a grower, and the
// offset of its body among the row's.
func (r *Row) regular(position Count) (*Block, Count) {
	switch {
	case r.Firsts.IsZero():
		return r.Each, position.MulWrap(r.Each.body())
	case less(position, r.Firsts):
		return r.First, position.MulWrap(r.First.body())
	}
	return r.Each, r.Span.SubWrap(r.Count.SubWrap(position).MulWrap(r.Each.body()))
}

// regularPosition returns the position of the block whose body holds an offset.
func (r *Row) regularPosition(offset Count) Count {
	if r.Firsts.IsZero() {
		return offset.Div(r.Each.body())
	}
	leading := r.Firsts.MulWrap(r.First.body())
	if less(offset, leading) {
		return offset.Div(r.First.body())
	}
	return offset.SubWrap(leading).Div(r.Each.body()).AddWrap(r.Firsts)
}
