package nest

import "github.com/lcalab/lcalab/sim"

// A regular binary tree is made of forks alone: blocks of one vertex, with at most
// one fork in each row. A walk down it looks at every child of a vertex, and goes
// on to one. So a child is described from its parent's frame, and gets a frame of
// its own only when something below it is read.

// classifyForks sets the fields forks and perfect.
func (b *Block) classifyForks() {
	regular := func(r *Row) bool { return r.Count.IsZero() || r.Each != nil && r.Each.forks && r.Firsts.IsZero() }
	b.forks = b.Length == One && regular(&b.Left) && regular(&b.Right) && regular(&b.Next)
	b.perfect = 0
	child := b.Left.Each
	if !b.forks || child == nil || child != b.Right.Each || child.Kind != b.Kind || !b.Next.Count.IsZero() {
		return
	}
	if child.body() == (Count{Lo: child.perfect}) && b.body().Len() < 64 {
		b.perfect = b.body().Lo
	}
}

// Below lets the oracle answer the probes of a walk down a planted perfect tree by
// itself. If id was read last and heads one, it returns the number of vertices below
// it. The oracle counts on the onward draws being the tape's first stream.
func (g *Graph) Below(id sim.ID) (count uint64, draws sim.Tape) {
	if g.planting != OnTrees || id != g.head {
		return 0, g.tape
	}
	return g.perfect, g.tape
}

// readFork describes the vertex id in the body of f, which is made of forks and
// ends the chain.
func (g *Graph) readFork(f *frame, id, offset Count, v *sim.Vertex) {
	for {
		if f.latest != sim.ID(f.head) {
			f.latest = sim.ID(f.head)
			f.bits = g.bitsOfHead(f.Block, sim.ID(f.head), f.owed)
		}
		if less(offset, f.starts[rows]) {
			break
		}
		r := 0
		for !less(offset, f.starts[rows+r+1]) {
			r++
		}
		next := g.push()
		next.Block = f.row(r).Each
		next.head = f.base.AddWrap64(f.starts[r].Lo)
		next.base = f.base.AddWrap(f.starts[rows+r])
		next.parent = sim.ID(f.head)
		next.owed = f.bits.bit(sim.Role(r + 1))
		next.latest = sim.ID{}
		offset = offset.SubWrap(f.starts[rows+r])
		f = next
	}
	r := 0
	for offset.Lo >= f.starts[r+1].Lo {
		r++
	}
	base := f.base.AddWrap(f.starts[rows+r])
	g.describeHead(f.row(r).Each, sim.ID(id), base, sim.ID(f.head), f.bits.bit(sim.Role(r+1)), v)
}
