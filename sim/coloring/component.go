package coloring

import "github.com/lcalab/lcalab/sim"

// Two returns a VOLUME algorithm that two-colours any graph without an odd cycle.
//
// A graph whose degree is at most 2, or unknown and given as 0, must consist of oriented
// paths and cycles, and gets [Walk]. On any other, a query reads its whole component,
// in which the least identifier is red. The choice cannot be left to the query, since
// one probe does not tell the tail of a path from a leaf of a tree.
func Two(maxDegree int) sim.Algorithm {
	if maxDegree <= 2 {
		return Walk
	}
	return func(o *sim.Oracle, query sim.ID) sim.Label {
		return RememberingTwo(maxDegree)(o, query)
	}
}

// RememberingTwo returns [Two] with a memory of all its answers on one graph. That is no
// local algorithm, but it gives the same labels, and probes each vertex once in all.
func RememberingTwo(maxDegree int) sim.Algorithm {
	known := parities{}
	explore := known.searchComponent
	if maxDegree <= 2 {
		explore = known.walkAhead
	}
	return func(o *sim.Oracle, query sim.ID) sim.Label {
		if !known.has(query) {
			explore(o, query)
		}
		return numbered[known.of(query)]
	}
}

// parities holds the colour, 0 or 1, of some vertices. Neighbouring identifiers share an
// entry, so that the map stays in the cache.
type parities map[sim.ID]parityWord

// A parityWord has a bit for each of wordBits identifiers.
type parityWord struct{ known, odd uint64 }

const wordBits = 64

func wordOf(id sim.ID) sim.ID { return sim.ID{Lo: id.Lo / wordBits, Hi: id.Hi} }

func (p parities) has(id sim.ID) bool { return p[wordOf(id)].known>>(id.Lo%wordBits)&1 == 1 }
func (p parities) of(id sim.ID) int   { return int(p[wordOf(id)].odd >> (id.Lo % wordBits) & 1) }

func (p parities) set(id sim.ID, parity int) {
	word := p[wordOf(id)]
	place := id.Lo % wordBits
	word.known |= 1 << place
	word.odd = word.odd&^(1<<place) | uint64(parity)<<place
	p[wordOf(id)] = word
}

// searchComponent colours the component of start by breadth-first search.
func (p parities) searchComponent(o *sim.Oracle, start sim.ID) {
	found := []sim.ID{start}
	p.set(start, 0)
	least := start
	var v sim.Vertex
	for i := 0; i < len(found); i++ {
		o.ProbeInto(found[i], &v)
		if less(v.ID, least) {
			least = v.ID
		}
		opposite := 1 - p.of(v.ID)
		for port := range v.Degree() {
			if neighbor := v.Neighbor(sim.Port(port + 1)); !p.has(neighbor) {
				p.set(neighbor, opposite)
				found = append(found, neighbor)
			}
		}
	}
	if p.of(least) == 1 {
		for _, id := range found {
			p.set(id, 1-p.of(id))
		}
	}
}

// walkAhead gives [Walk]'s colours to start and the vertices after it, up to one whose
// colour is known.
func (p parities) walkAhead(o *sim.Oracle, start sim.ID) {
	var walked []sim.ID
	least := 0 // the position in walked of the least identifier
	id := start
	for !id.IsNone() && !p.has(id) && (id != start || walked == nil) {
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
		red = len(walked) + p.of(id)
	}
	for position, id := range walked {
		p.set(id, (position+red)%2)
	}
}
