package nest

import "github.com/lcalab/lcalab/sim"

// A Place is one copy of a block within a graph.
type Place struct {
	*Block
	head Count // the identifier of the first vertex
	base Count // the first identifier of the body
}

// ID returns the vertex at a position, from 0, on the path.
func (p *Place) ID(position Count) sim.ID {
	if position.IsZero() {
		return sim.ID(p.head)
	}
	return sim.ID(p.base.AddWrap(position).SubWrap64(1))
}

// Child returns the block that hangs from a position of the path, by a role
// whose row has no grower.
func (p *Place) Child(role sim.Role, position Count) Place {
	r := int(role) - 1
	block, offset := p.row(r).regular(position)
	return Place{
		Block: block,
		head:  p.base.AddWrap(p.starts[r]).AddWrap(position),
		base:  p.base.AddWrap(p.starts[rows+r]).AddWrap(offset),
	}
}

func (p *Place) holds(id Count) bool { return less(id.SubWrap(p.base), p.body()) || id == p.head }

// before returns the parent of the vertex id, at a later position of the path.
func (p *Place) before(position Count, id sim.ID) sim.ID {
	if position == One {
		return sim.ID(p.head)
	}
	return sim.ID(Count(id).SubWrap64(1))
}
