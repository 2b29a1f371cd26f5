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
	chain    []*frame // from a root down; past its length lie frames for reuse
}

// A frame is a place with what reading it has worked out.
type frame struct {
	Place
	parent sim.ID  // of the head
	owed   sim.Bit // the head's planted output
	latest sim.ID  // the vertex of the path that was dealt last
	hand   hand    // of that vertex
	recent [rows]stretch
	grown  Block // the place's block, if it is irregular
}

// NewGraph returns the graph with the blocks as its components.
func NewGraph(components []*Block, planting Planting, tape sim.Tape) *Graph {
	g := &Graph{tape: tape, planting: planting}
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
func (g *Graph) Forget() { g.chain = g.chain[:0] }

// Read implements [sim.Graph].
func (g *Graph) Read(vertex sim.ID, v *sim.Vertex) bool {
	id := Count(vertex)
	f := g.enclosing(id)
	if f == nil {
		return false
	}
	for id != f.head {
		offset := id.SubWrap(f.base)
		if below(offset, f.starts[0]) {
			g.describe(f, offset.AddWrap64(1), sim.ID(id), v)
			return true
		}
		part := 0
		for !below(offset, f.starts[part+1]) {
			part++
		}
		offset = offset.SubWrap(f.starts[part])
		if part < rows {
			f = g.enter(f, part, offset)
		} else {
			f = g.enter(f, part-rows, g.position(f, part-rows, offset))
		}
	}
	g.describe(f, Count{}, sim.ID(id), v)
	return true
}

// enclosing cuts the chain back to the last frame that holds id, and returns it.
// It returns nil if id is no vertex.
func (g *Graph) enclosing(id Count) *frame {
	for i := len(g.chain) - 1; i >= 0; i-- {
		if f := g.chain[i]; f.holds(id) {
			g.chain = g.chain[:i+1]
			return f
		}
	}
	g.chain = g.chain[:0]
	for _, root := range g.roots {
		if root.holds(id) {
			f := g.push()
			f.Place, f.parent, f.owed, f.latest, f.recent = root, sim.ID{}, g.Planted(), sim.ID{}, [rows]stretch{}
			if root.Cyclic {
				f.parent = root.ID(root.starts[0])
			}
			return f
		}
	}
	return nil
}

func (g *Graph) push() *frame {
	depth := len(g.chain)
	if depth == cap(g.chain) {
		g.chain = append(g.chain, nil)
	}
	if g.chain = g.chain[:depth+1]; g.chain[depth] == nil {
		g.chain[depth] = new(frame)
	}
	return g.chain[depth]
}

// position returns the position in row r whose body holds an offset.
func (g *Graph) position(f *frame, r int, offset Count) Count {
	switch row := f.row(r); {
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
	switch row := f.row(r); {
	case row.Grower != nil:
		s := g.locate(f, r, target{at: position})
		row.Grower.Grow(&next.grown, s.span.AddWrap64(1), g.tape.Word(sim.ID(next.head), growStream))
		next.Block, offset, next.recent = &next.grown, s.offset, [rows]stretch{}
	case row.Count == One && row.Firsts.IsZero():
		next.Block = row.Each
	default:
		next.Block, offset = row.regular(position)
	}
	next.base = f.base.AddWrap(f.starts[rows+r]).AddWrap(offset)
	parent := f.ID(position)
	if f.latest != parent && g.planting != Unplanted {
		f.latest, f.hand = parent, g.deal(f, position, parent)
	}
	next.parent, next.owed, next.latest = parent, f.hand.bit(sim.Role(r+1)), sim.ID{}
	return next
}

// describe fills in the vertex id, at a position of f's path.
func (g *Graph) describe(f *frame, position Count, id sim.ID, v *sim.Vertex) {
	f.latest, f.hand = id, g.deal(f, position, id)
	v.ID, v.Kind, v.Bit = id, f.Kind, f.hand.bit(sim.Parent)

	parent, b, beside := f.parent, f.Block, f.base.AddWrap(position)
	if !position.IsZero() {
		parent = f.ID(position.SubWrap64(1))
	}
	var left, right, next, onward sim.ID
	if below(position, b.Left.Count) {
		left = sim.ID(beside.AddWrap(b.starts[0]))
	}
	if below(position, b.Right.Count) {
		right = sim.ID(beside.AddWrap(b.starts[1]))
	}
	if below(position, b.Next.Count) {
		next = sim.ID(beside.AddWrap(b.starts[2]))
	}
	if position != b.starts[0] {
		onward = sim.ID(beside)
	} else if b.Cyclic {
		onward = sim.ID(f.head)
	}
	switch b.Along {
	case sim.Left:
		left = onward
	case sim.Next:
		next = onward
	}
	v.Connect(parent, left, right, next)
}
