package coloring

import (
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// RememberingTwo returns [Two] with a memory of all its answers on one graph. That is no
// local algorithm, but it gives the same labels, and probes each vertex once in all.
func RememberingTwo(maxDegree int) sim.Algorithm {
	if maxDegree <= 2 {
		return remembering(memory.walkAhead)
	}
	return remembering(memory.searchComponent)
}

// RememberingThree returns [ColeVishkin] with a memory, as [RememberingTwo] has.
func RememberingThree() sim.Algorithm { return remembering(memory.reduceComponent) }

// remembering answers from memory, after explore has coloured a query that is new.
func remembering(explore func(memory, *sim.Oracle, sim.ID)) sim.Algorithm {
	known := memory{}
	return func(o *sim.Oracle, query sim.ID) sim.Label {
		if !known.has(query) {
			explore(known, o, query)
		}
		return numbered[known.of(query)]
	}
}

// A memory holds the colours of some vertices, each plus one in two bits. Neighbouring
// identifiers share a word, so that the map stays in the cache.
type memory map[sim.ID]uint64

// locate returns the key of a vertex's word, and the place of its bits there.
func locate(id sim.ID) (key sim.ID, shift uint64) {
	const perWord = 32
	return sim.ID{Lo: id.Lo / perWord, Hi: id.Hi}, 2 * (id.Lo % perWord)
}

// of returns the colour of a vertex, or −1.
func (m memory) of(id sim.ID) int {
	key, shift := locate(id)
	return int(m[key]>>shift&0b11) - 1
}

func (m memory) has(id sim.ID) bool { return m.of(id) >= 0 }

func (m memory) set(id sim.ID, color int) {
	key, shift := locate(id)
	m[key] = m[key]&^(0b11<<shift) | uint64(color+1)<<shift
}

// reduceComponent runs the rounds of [ColeVishkin] on the whole path or cycle of start.
func (m memory) reduceComponent(o *sim.Oracle, start sim.ID) {
	ids, closed := walkFrom(o, start, sim.Next)
	var colors []color
	first := 0 // the position in colors of ids[0]
	if closed {
		// A stretch that goes on round the cycle at both ends stands for the cycle.
		first = removals
		for i := -removals; i < len(ids)+reductions+removals; i++ {
			colors = append(colors, color(ids[(i+len(ids))%len(ids)]))
		}
	} else {
		behind, _ := walkFrom(o, start, sim.Parent)
		slices.Reverse(behind)
		ids = append(behind, ids[1:]...)
		for _, id := range ids {
			colors = append(colors, color(id))
		}
	}
	runRounds(colors)
	for i, id := range ids {
		m.set(id, int(colors[first+i].Lo))
	}
}

// walkFrom follows a role to the end of a path, or once round a cycle.
func walkFrom(o *sim.Oracle, start sim.ID, role sim.Role) (ids []sim.ID, closed bool) {
	for id := start; !id.IsNone(); {
		ids = append(ids, id)
		v := o.Probe(id)
		id = v.Link(role)
		if id == start {
			return ids, true
		}
	}
	return ids, false
}

// searchComponent colours the component of start by breadth-first search.
func (m memory) searchComponent(o *sim.Oracle, start sim.ID) {
	found := []sim.ID{start}
	m.set(start, 0)
	least := start
	var v sim.Vertex
	for i := 0; i < len(found); i++ {
		o.ProbeInto(found[i], &v)
		if less(v.ID, least) {
			least = v.ID
		}
		opposite := 1 - m.of(v.ID)
		for port := range v.Degree() {
			if neighbor := v.Neighbor(sim.Port(port + 1)); !m.has(neighbor) {
				m.set(neighbor, opposite)
				found = append(found, neighbor)
			}
		}
	}
	if m.of(least) == 1 {
		for _, id := range found {
			m.set(id, 1-m.of(id))
		}
	}
}

// walkAhead gives [Walk]'s colours to start and the vertices after it, up to one whose
// colour is known.
func (m memory) walkAhead(o *sim.Oracle, start sim.ID) {
	var walked []sim.ID
	least := 0 // the position in walked of the least identifier
	id := start
	for !id.IsNone() && !m.has(id) && (id != start || walked == nil) {
		walked = append(walked, id)
		if less(id, walked[least]) {
			least = len(walked) - 1
		}
		v := o.Probe(id)
		id = v.Link(sim.Next)
	}
	var red int // a position with the colour 0
	switch {
	case id.IsNone():
		red = len(walked) - 1
	case id == start:
		red = least
	default:
		red = len(walked) + m.of(id)
	}
	for position, id := range walked {
		m.set(id, (position+red)%2)
	}
}
