package nest

import "github.com/lcalab/lcalab/sim"

// A Planting is a rule for the input bits. All but the first force the root's
// output to be [Graph.Planted].
//
// The paper draws a hard instance from the top down: each vertex is told the bit
// that it must output, draws those of its children, and takes as its input what
// makes up the difference. Here a draw is a hash of the vertex, so no vertex
// needs more than its parent's draws and its own.
type Planting uint8

const (
	// Unplanted inputs are independent and uniform.
	Unplanted Planting = iota
	// OnPaths is the distribution for HC. The draw of the i-th vertex of a path
	// is the suffix sum S_i, which both its direct and its right child must output.
	OnPaths
	// OnTrees is the distribution for PTL. A vertex draws b′ for its NC child, and
	// one b″ for both of its other children.
	OnTrees
	// OnLeaves gives the planted bit to every leaf, and uniform bits to the rest.
	OnLeaves
)

// The uses of the tape, as positions in a vertex's random string.
const (
	onwardStream uint64 = iota
	sideStream
	cutStream
	growStream
	plantStream
	sampleStream
	// FreeStream is left for the package's callers.
	FreeStream
)

// wordIDs consecutive vertices take their draws from one word of the tape.
const wordIDs = 64

// A recentWord is a word of draws, under the last identifier that it serves.
type recentWord struct {
	key  sim.ID
	word uint64
}

// word returns the onward or the side draws of id's word, through a cache.
func (g *Graph) word(id sim.ID, stream uint64) uint64 {
	r := &g.words[stream&1][id.Lo/wordIDs%recentWords]
	if r.key != (sim.ID{Lo: id.Lo | (wordIDs - 1), Hi: id.Hi}) {
		r.key.Lo = id.Lo | (wordIDs - 1)
		r.key.Hi = id.Hi
		r.word = g.tape.Word(sim.ID{Lo: id.Lo / wordIDs, Hi: id.Hi}, stream)
	}
	return r.word
}

// recentWords is the size of that cache, for each of the two streams.
const recentWords = 16

func drawOf(id sim.ID, word uint64) sim.Bit { return sim.Bit(word >> (id.Lo % wordIDs) & 1) }

// Planted returns the bit that the root must output.
func (g *Graph) Planted() sim.Bit { return sim.Bit(g.tape.Word(sim.ID{}, plantStream) & 1) }

// vertexBits holds one bit for each role of a vertex. A child's is the output that the
// vertex demands of that child. At the parent's place is the vertex's own input.
type vertexBits uint32

func (h vertexBits) bit(role sim.Role) sim.Bit { return sim.Bit(h >> (role & 3) & 1) }

// bitsAt returns the bits of the vertex id, at a position of f's path.
func (g *Graph) bitsAt(f *frame, position Count, id sim.ID) vertexBits {
	if g.planting != OnPaths || position == (Count{}) {
		return g.bitsOfHead(f.Block, id, f.owed)
	}
	word := g.word(id, onwardStream)
	onward := drawOf(id, word)
	parent := f.before(position, id)
	if parent.Lo^id.Lo >= wordIDs || parent.Hi != id.Hi {
		word = g.word(parent, onwardStream)
	}
	return bitsOnPath(f.Block, drawOf(parent, word), onward, position == f.starts[0])
}

func bitsOnPath(b *Block, owed, onward sim.Bit, isTail bool) vertexBits {
	if isTail {
		onward = 0
	}
	if b.Left.Count == (Count{}) {
		return vertexBits(owed ^ onward | onward<<sim.Right)
	}
	return vertexBits((owed^onward)<<sim.Left | onward<<sim.Right)
}

// bitsOfHead returns the bits of b's head, which must output the owed bit. Unless the
// planting is OnPaths, it serves the later vertices of a path too.
func (g *Graph) bitsOfHead(b *Block, id sim.ID, owed sim.Bit) vertexBits {
	onward := drawOf(id, g.word(id, onwardStream))
	hasLeft := b.Left.Count != Count{}
	switch g.planting {
	case OnPaths:
		return bitsOnPath(b, owed, onward, b.Length == One)
	case OnTrees:
		var side sim.Bit
		if !hasLeft {
			onward = 0
		}
		if b.Next.Count != (Count{}) {
			side = drawOf(id, g.word(id, sideStream))
		}
		return vertexBits(owed ^ onward ^ side | onward<<sim.Left | onward<<sim.Right | side<<sim.Next)
	case OnLeaves:
		if !hasLeft {
			return vertexBits(g.Planted())
		}
	}
	return vertexBits(onward)
}

// Ahead lets the oracle answer the next few probes along a bare path by itself.
// It returns how many vertices follow id, which was read last, on such a path, the
// inputs of those that share id's word, and whether the last of them is its end.
func (g *Graph) Ahead(id sim.ID) (count, inputs uint64, ends bool) {
	f := g.last
	if f.starts[0] != f.body() || f.Along != sim.Next || Count(id) == f.head {
		return 0, 0, false
	}
	count = Min(Count(f.ID(f.starts[0])).SubWrap(Count(id)), Count{Lo: wordIDs}).Lo
	inputs = g.word(id, onwardStream)
	if g.planting == OnPaths {
		inputs &^= 1 << (id.Lo%wordIDs + count) // the tail draws nothing
		inputs ^= inputs << 1                   // an input is the XOR of its vertex's draw and its parent's
	}
	if f.Cyclic {
		return max(count, 1) - 1, inputs, false
	}
	return count, inputs, count < wordIDs
}
