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

// A dealt vertex has its input bit, and the output that it demands of each row.
type dealt struct {
	id      sim.ID
	input   sim.Bit
	demands [rows]sim.Bit
}

// deal works out f.dealt for the vertex id at a position of f's path.
func (g *Graph) deal(f *frame, position Count, id sim.ID) {
	var onward, side, input sim.Bit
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
			input = owed ^ onward
		}
		f.dealt = dealt{id, input, [rows]sim.Bit{owed ^ onward, onward}}
	case OnTrees:
		if !f.Left.Count.IsZero() {
			onward = g.draw(id, onwardStream)
		}
		if !f.Next.Count.IsZero() {
			side = g.draw(id, sideStream)
		}
		f.dealt = dealt{id, f.owed ^ onward ^ side, [rows]sim.Bit{onward, onward, side}}
	default:
		if input = g.draw(id, onwardStream); g.planting == OnLeaves && f.Left.Count.IsZero() {
			input = g.Planted()
		}
		f.dealt = dealt{id: id, input: input}
	}
}

// A run is a few consecutive vertices inside a bare path, with their inputs.
// Nearly every probe of a polynomial problem falls in one.
type run struct {
	first  sim.ID
	count  uint64
	inputs uint64
	kind   sim.Kind
}

// lookAhead makes a run of the vertices after id, which is at a position past
// the head of a bare path. The run ends with id's word, or before the tail.
func (g *Graph) lookAhead(f *frame, position Count, id sim.ID) {
	inputs := g.word(id, onwardStream)
	if g.planting == OnPaths {
		inputs ^= inputs << 1
	}
	// Leaving out the highest identifier spares a run any carry into ID.Hi.
	end := min(id.Lo|(wordIDs-1), 1<<64-2)
	count := Min(Count{Lo: end - min(end, id.Lo)}, f.starts[0].SubWrap(position).SubWrap64(1))
	g.run = run{sim.ID{Lo: id.Lo + 1, Hi: id.Hi}, count.Lo, inputs >> (id.Lo % wordIDs) >> 1, f.Kind}
}
