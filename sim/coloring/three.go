package coloring

import (
	"slices"

	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

const (
	// Each reduction takes colours of b bits to numbers below 2b. It is log* of the
	// range of identifiers: 2^128 colours become 256, 16, 8 and then 6.
	reductions = 4
	// The reductions leave the colours 0 to 5.
	reducedColors = 6
	// One round each removes the colours 5, 4 and 3.
	removals = reducedColors - 3
)

type color = uint128.Uint128

// ColeVishkin is the deterministic VOLUME algorithm that three-colours paths and
// cycles. It runs Cole and Vishkin's rounds on the stretch that can reach the
// query: a reduction looks one step ahead, and a removal one step each way.
//
// A stored graph may have large identifiers at any n, so the rounds are those that
// 128 bits need. Identifiers of 9 bits need as many.
func ColeVishkin(o *sim.Oracle, query sim.ID) sim.Label {
	behind := follow(o, query, sim.Parent, removals)
	slices.Reverse(behind)
	colors := slices.Concat(behind, follow(o, query, sim.Next, reductions+removals)[1:])
	runRounds(colors)
	return numbered[colors[len(behind)-1].Lo]
}

// runRounds turns the identifiers along a path into three colours.
func runRounds(colors []color) {
	for range reductions {
		reduce(colors)
	}
	for old := range uint64(removals) {
		remove(colors, uint128.From64(reducedColors-1-old))
	}
}

// follow probes id and up to that many more vertices, and returns their
// identifiers. It may go round a short cycle more than once.
func follow(o *sim.Oracle, id sim.ID, role sim.Role, steps int) (ids []color) {
	for !id.IsNone() && len(ids) <= steps {
		v := o.Probe(id)
		ids = append(ids, color(id))
		id = v.Link(role)
	}
	return ids
}

// reduce replaces each colour by the place and value of its lowest bit that
// differs from the next colour's. The last vertex takes its bit 0.
func reduce(colors []color) {
	for i, own := range colors {
		place := 0
		if i+1 < len(colors) {
			place = own.Xor(colors[i+1]).TrailingZeros()
		}
		colors[i] = uint128.From64(2*uint64(place) + own.Rsh(uint(place)).Lo&1)
	}
}

// remove gives each vertex of the old colour the least one that its neighbours
// lack. No two of them are adjacent, so their order does not matter.
func remove(colors []color, old color) {
	for i := range colors {
		if colors[i] == old {
			var free color
			for slices.Contains(colors[max(i-1, 0):min(i+2, len(colors))], free) {
				free.Lo++
			}
			colors[i] = free
		}
	}
}
