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
		r.key.Lo, r.key.Hi, r.word = id.Lo|(wordIDs-1), id.Hi, g.tape.Word(sim.ID{Lo: id.Lo / wordIDs, Hi: id.Hi}, stream)
	}
	return r.word
}

const recentWords = 16

func drawOf(id sim.ID, word uint64) sim.Bit { return sim.Bit(word >> (id.Lo % wordIDs) & 1) }

// Planted returns the bit that the root must output.
func (g *Graph) Planted() sim.Bit { return sim.Bit(g.tape.Word(sim.ID{}, plantStream) & 1) }

// A hand is the bits of one vertex, each at the place of a role: the output that
// it demands of the child in that role, and at the parent's place its own input.
type hand uint32

func (h hand) bit(role sim.Role) sim.Bit { return sim.Bit(h >> (role & 3) & 1) }

// dealAt returns the hand of the vertex id, at a position of f's path.
func (g *Graph) dealAt(f *frame, position Count, id sim.ID) hand {
	if g.planting != OnPaths || position == (Count{}) {
		return g.dealHead(f.Block, id, f.owed)
	}
	word := g.word(id, onwardStream)
	onward, parent := drawOf(id, word), f.before(position, id)
	if parent.Lo^id.Lo >= wordIDs || parent.Hi != id.Hi {
		word = g.word(parent, onwardStream)
	}
	return dealOnPath(f.Block, drawOf(parent, word), onward, position == f.starts[0])
}

func dealOnPath(b *Block, owed, onward sim.Bit, isTail bool) hand {
	if isTail {
		onward = 0
	}
	if b.Left.Count == (Count{}) {
		return hand(owed ^ onward | onward<<sim.Right)
	}
	return hand((owed^onward)<<sim.Left | onward<<sim.Right)
}

// dealHead returns the hand of b's head, which owes an output. Only on paths does a
// later vertex differ.
func (g *Graph) dealHead(b *Block, id sim.ID, owed sim.Bit) hand {
	onward, hasLeft := drawOf(id, g.word(id, onwardStream)), b.Left.Count != Count{}
	switch g.planting {
	case OnPaths:
		return dealOnPath(b, owed, onward, b.Length == One)
	case OnTrees:
		var side sim.Bit
		if !hasLeft {
			onward = 0
		}
		if b.Next.Count != (Count{}) {
			side = drawOf(id, g.word(id, sideStream))
		}
		return hand(owed ^ onward ^ side | onward<<sim.Left | onward<<sim.Right | side<<sim.Next)
	case OnLeaves:
		if !hasLeft {
			return hand(g.Planted())
		}
	}
	return hand(onward)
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
	if inputs = g.word(id, onwardStream); g.planting == OnPaths {
		inputs &^= 1 << (id.Lo%wordIDs + count) // the tail draws nothing
		inputs ^= inputs << 1
	}
	if f.Cyclic {
		return max(count, 1) - 1, inputs, false
	}
	return count, inputs, count < wordIDs
}
