package coloring

import (
	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

// Walk is the VOLUME algorithm that two-colours paths and even cycles, by the
// parity of the distance to a vertex that all queries agree on: a path's tail,
// or the least identifier of a cycle.
func Walk(o *sim.Oracle, query sim.ID) sim.Label {
	least, toLeast := query, 0
	for id, parity := query, 0; ; parity ^= 1 {
		if uint128.Uint128(id).Cmp(uint128.Uint128(least)) < 0 {
			least, toLeast = id, parity
		}
		v := o.Probe(id)
		if id = v.Link(sim.Next); id.IsNone() {
			return numbered[parity]
		} else if id == query {
			return numbered[toLeast]
		}
	}
}
