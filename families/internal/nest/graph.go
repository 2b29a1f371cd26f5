package nest

import "github.com/lcalab/lcalab/sim"

// A Graph is some blocks side by side, with their vertices numbered from 1.
//
// It keeps the chain of blocks around the vertex read last. Probes come close
// together, so most are decoded from the end of that chain and not from the top.
type Graph struct {
	tape     sim.Tape
	planting Planting
	roots    []Place
	top      frame                      // holds nothing, and has the chain below it
	last     *frame                     // the end of the chain
	words    [2][recentWords]recentWord // of the onward and the side draws

	head    sim.ID // the head read last
	perfect uint64 // as in its block
}

// A frame is a place with what reading it has worked out.
type frame struct {
	Place
	up, down *frame        // down outlasts the chain, for reuse
	parent   sim.ID        // of the head
	owed     sim.Bit       // the head's planted output
	latest   sim.ID        // the vertex of the path whose bits were worked out last
	bits     vertexBits    // of that vertex
	recent   [rows]segment // where each irregular row was last searched
	grown    Block         // the place's block, if it is irregular
}

// NewGraph returns the graph with the blocks as its components.
func NewGraph(components []*Block, planting Planting, tape sim.Tape) *Graph {
	g := &Graph{tape: tape, planting: planting}
	g.top.Block = &nothing
	g.last = &g.top
	head := One
	for _, block := range components {
		g.roots = append(g.roots, Place{block, head, head.Add64(1)})
		head = head.Add(block.Size())
	}
	return g
}

// Root returns the first component.
func (g *Graph) Root() Place { return g.roots[0] }

// Forget makes the next read start from the top. Benchmarks use it to measure
// what remembering saves.
func (g *Graph) Forget() {
	for f := g.top.down; f != nil && f.Block != &nothing; f = f.down {
		f.Place = Place{Block: &nothing}
	}
	g.last = &g.top
}

// nothing is the block of a frame that holds no vertex.
var nothing Block

// Read implements [sim.Graph].
func (g *Graph) Read(vertex sim.ID, v *sim.Vertex) bool {
	id := Count(vertex)
	f := g.last
	offset := id.SubWrap(f.base)
	// Climb to the frame that holds id. This is enclosing, written out for speed.
	for !less(offset, f.body()) {
		if f.up == nil {
			f = g.enterRoot(id)
			if f == nil {
				return false
			}
		} else if id != f.head {
			f = f.up
		}
		g.last = f
		if id == f.head && f.up != nil {
			f.bits = g.describeHead(f.Block, vertex, f.base, f.parent, f.owed, v)
			f.latest = vertex
			return true
		}
		offset = id.SubWrap(f.base)
	}
	// Descend to the frame on whose path it lies.
	for !less(offset, f.starts[0]) {
		switch {
		case f.forks:
			g.readFork(f, id, offset, v)
			return true
		case less(offset, f.starts[rows]):
			r := 0
			for !less(offset, f.starts[r+1]) {
				r++
			}
			f = g.enter(f, r, offset.SubWrap(f.starts[r]))
			f.bits = g.describeHead(f.Block, vertex, f.base, f.parent, f.owed, v)
			f.latest = vertex
			return true
		case f.down != nil && less(id.SubWrap(f.down.base), f.down.body()):
			f = f.down
			g.last = f
		default:
			r := 0
			for !less(offset, f.starts[rows+r+1]) {
				r++
			}
			f = g.enter(f, r, g.position(f, r, offset.SubWrap(f.starts[rows+r])))
		}
		offset = id.SubWrap(f.base)
	}
	g.describeBody(f, offset.AddWrap64(1), vertex, v)
	return true
}

// enclosing cuts the chain back to the last frame that holds id, and returns it.
// It returns nil if id is no vertex.
func (g *Graph) enclosing(id Count) *frame {
	for ; g.last.up != nil; g.last = g.last.up {
		if g.last.holds(id) {
			return g.last
		}
	}
	return g.enterRoot(id)
}

func (g *Graph) enterRoot(id Count) *frame {
	g.last = &g.top
	for _, root := range g.roots {
		if root.holds(id) {
			f := g.push()
			f.Place = root
			f.parent = sim.ID{}
			f.owed = g.Planted()
			f.latest = sim.ID{}
			f.recent = [rows]segment{}
			if root.Cyclic {
				f.parent = root.ID(root.starts[0])
			}
			return f
		}
	}
	return nil
}

func (g *Graph) push() *frame {
	if g.last.down == nil {
		g.last.down = &frame{Place: Place{Block: &nothing}, up: g.last}
	}
	g.last = g.last.down
	return g.last
}

// position returns the position in row r whose body holds an offset.
func (g *Graph) position(f *frame, r int, offset Count) Count {
	row := f.row(r)
	switch {
	case row.Count == One:
		return Count{}
	case row.Grower == nil:
		return row.regularPosition(offset)
	}
	return g.locate(f, r, target{offset, true}).first
}

// enter adds to the chain, which ends with f, the block at a position of row r.
// It sets fields one by one, since copying a fresh struct stalls the processor.
func (g *Graph) enter(f *frame, r int, position Count) *frame {
	next := g.push()
	next.head = f.base.AddWrap(f.starts[r]).AddWrap(position)
	var offset Count
	row := f.row(r)
	switch {
	case row.Grower != nil:
		s := g.locate(f, r, target{at: position})
		row.Grower.Grow(&next.grown, s.span.AddWrap64(1), g.tape.Word(sim.ID(next.head), growStream))
		next.Block = &next.grown
		next.recent = [rows]segment{}
		offset = s.offset
	case row.Count == One && row.Firsts.IsZero():
		next.Block = row.Each
	default:
		next.Block, offset = row.regular(position)
	}
	next.base = f.base.AddWrap(f.starts[rows+r]).AddWrap(offset)
	parent := f.ID(position)
	if f.latest != parent && g.planting != Unplanted {
		f.bits = g.bitsAt(f, position, parent)
		f.latest = parent
	}
	next.parent = parent
	next.owed = f.bits.bit(sim.Role(r + 1))
	next.latest = sim.ID{}
	return next
}

// describeHead fills in the head of a block whose body starts at base, and returns
// its bits.
func (g *Graph) describeHead(b *Block, id sim.ID, base Count, parent sim.ID, owed sim.Bit, v *sim.Vertex) vertexBits {
	h := g.bitsOfHead(b, id, owed)
	g.head = id
	g.perfect = b.perfect
	v.ID, v.Kind, v.Bit = id, b.Kind, h.bit(sim.Parent)
	var left, right, next sim.ID
	if b.headLinks&(1<<sim.Left) != 0 {
		left = sim.ID(base.AddWrap(b.headOffsets[0]))
	}
	if b.headLinks&(1<<sim.Right) != 0 {
		right = sim.ID(base.AddWrap(b.headOffsets[1]))
	}
	if b.headLinks&(1<<sim.Next) != 0 {
		next = sim.ID(base.AddWrap(b.headOffsets[2]))
	}
	v.Connect(parent, left, right, next)
	return h
}

// describeBody fills in the vertex id, at a later position of f's path.
func (g *Graph) describeBody(f *frame, position Count, id sim.ID, v *sim.Vertex) {
	h := g.bitsAt(f, position, id)
	b := f.Block
	beside := Count(id).AddWrap64(1)
	f.latest = id
	f.bits = h
	v.ID, v.Kind, v.Bit = id, b.Kind, h.bit(sim.Parent)

	var left, right, next, onward sim.ID
	if position != b.starts[0] {
		onward = sim.ID(beside)
	} else if b.Cyclic {
		onward = sim.ID(f.head)
	}
	if b.Along == sim.Left {
		left = onward
	} else if less(position, b.Left.Count) {
		left = sim.ID(beside.AddWrap(b.starts[0]))
	}
	if less(position, b.Right.Count) {
		right = sim.ID(beside.AddWrap(b.starts[1]))
	}
	if b.Along == sim.Next {
		next = onward
	} else if less(position, b.Next.Count) {
		next = sim.ID(beside.AddWrap(b.starts[2]))
	}
	v.Connect(f.before(position, id), left, right, next)
}
