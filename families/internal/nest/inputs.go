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

// A recentWord is a word of onward draws, under the last identifier that it serves.
type recentWord struct {
	key  sim.ID
	word uint64
}

func (g *Graph) word(id sim.ID, stream uint64) uint64 {
	return g.tape.Word(sim.ID{Lo: id.Lo / wordIDs, Hi: id.Hi}, stream)
}

// onward returns the onward draws of id's word, through a cache.
func (g *Graph) onward(id sim.ID) uint64 {
	r := &g.words[id.Lo/wordIDs%uint64(len(g.words))]
	if key := id.Lo | (wordIDs - 1); r.key.Lo != key || r.key.Hi != id.Hi {
		r.key.Lo, r.key.Hi, r.word = key, id.Hi, g.word(id, onwardStream)
	}
	return r.word
}

func drawOf(id sim.ID, word uint64) sim.Bit { return sim.Bit(word >> (id.Lo % wordIDs) & 1) }

// Planted returns the bit that the root must output.
func (g *Graph) Planted() sim.Bit { return sim.Bit(g.tape.Word(sim.ID{}, plantStream) & 1) }

// A hand is the bits of one vertex, each at the place of a role: the output that
// it demands of the child in that role, and at the parent's place its own input.
type hand uint32

func (h hand) bit(role sim.Role) sim.Bit { return sim.Bit(h >> (role & 3) & 1) }

// dealAt returns the hand of the vertex id, at a position of f's path.
func (g *Graph) dealAt(f *frame, position Count, id sim.ID) hand {
	owed := f.owed
	if g.planting == OnPaths && position != (Count{}) {
		parent := f.before(position, id)
		owed = drawOf(parent, g.onward(parent))
	}
	return g.deal(f.Block, id, owed, position == f.starts[0])
}

// deal returns the hand of a vertex on b's path that owes an output.
func (g *Graph) deal(b *Block, id sim.ID, owed sim.Bit, isTail bool) hand {
	onward, hasLeft := drawOf(id, g.onward(id)), b.Left.Count != Count{}
	switch g.planting {
	case OnPaths:
		if isTail {
			onward = 0
		}
		if !hasLeft {
			return hand(owed ^ onward | onward<<sim.Right)
		}
		return hand((owed^onward)<<sim.Left | onward<<sim.Right)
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
	if inputs = g.onward(id); g.planting == OnPaths {
		inputs &^= 1 << (id.Lo%wordIDs + count) // the tail draws nothing
		inputs ^= inputs << 1
	}
	if f.Cyclic {
		return max(count, 1) - 1, inputs, false
	}
	return count, inputs, count < wordIDs
}
