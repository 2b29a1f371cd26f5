package coloring

import (
	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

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

// Walk is the VOLUME algorithm that two-colours paths and even cycles, by the
// parity of the distance to a vertex that all queries agree on: a path's tail,
// or the least identifier of a cycle.
func Walk(o *sim.Oracle, query sim.ID) sim.Label {
	least := query
	toLeast := 0 // the parity of the steps to least
	id := query
	for parity := 0; ; parity ^= 1 {
		if less(id, least) {
			least = id
			toLeast = parity
		}
		v := o.Probe(id)
		id = v.Link(sim.Next)
		if id.IsNone() {
			return numbered[parity]
		}
		if id == query {
			return numbered[toLeast]
		}
	}
}

func less(a, b sim.ID) bool { return uint128.Uint128(a).Cmp(uint128.Uint128(b)) < 0 }
