package coloring

import (
	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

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
