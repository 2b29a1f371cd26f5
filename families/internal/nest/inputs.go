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

func (g *Graph) word(id sim.ID, stream uint64) uint64 {
	return g.tape.Word(sim.ID{Lo: id.Lo / wordIDs, Hi: id.Hi}, stream)
}

func (g *Graph) draw(id sim.ID, stream uint64) sim.Bit {
	return sim.Bit(g.word(id, stream) >> (id.Lo % wordIDs) & 1)
}

// Planted returns the bit that the root must output.
func (g *Graph) Planted() sim.Bit { return sim.Bit(g.tape.Word(sim.ID{}, plantStream) & 1) }

// A hand is the bits of one vertex, each at the place of a role: the output that
// it demands of the child in that role, and at the parent's place its own input.
type hand uint8

func (h hand) bit(role sim.Role) sim.Bit { return sim.Bit(h >> (role & 3) & 1) }

// deal returns the hand of the vertex id, at a position of f's path.
func (g *Graph) deal(f *frame, position Count, id sim.ID) hand {
	var onward, side sim.Bit
	switch g.planting {
	case OnPaths:
		owed := f.owed
		if !position.IsZero() {
			owed = g.draw(f.ID(position.SubWrap64(1)), onwardStream)
		}
		if position != f.starts[0] {
			onward = g.draw(id, onwardStream)
		}
		if f.Left.Count.IsZero() {
			return hand(owed ^ onward | onward<<sim.Right)
		}
		return hand((owed^onward)<<sim.Left | onward<<sim.Right)
	case OnTrees:
		if !f.Left.Count.IsZero() {
			onward = g.draw(id, onwardStream)
		}
		if !f.Next.Count.IsZero() {
			side = g.draw(id, sideStream)
		}
		return hand(f.owed ^ onward ^ side | onward<<sim.Left | onward<<sim.Right | side<<sim.Next)
	case OnLeaves:
		if f.Left.Count.IsZero() {
			return hand(g.Planted())
		}
	}
	return hand(g.draw(id, onwardStream))
}

// Ahead lets the oracle answer the next few probes along a bare path by itself.
// It returns how many vertices lie between id, which was read last, and the tail
// of such a path, and the inputs of those that share id's word.
func (g *Graph) Ahead(id sim.ID) (count, inputs uint64) {
	f := g.chain[len(g.chain)-1]
	if f.starts[0] != f.body() || f.Along != sim.Next || Count(id) == f.head {
		return 0, 0
	}
	if inputs = g.word(id, onwardStream); g.planting == OnPaths {
		inputs ^= inputs << 1
	}
	tail := f.ID(f.starts[0])
	return Min(Count(tail).SubWrap(Count(id)).SubWrap64(1), Count{Lo: wordIDs}).Lo, inputs
}
