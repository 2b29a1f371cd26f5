package edgefile

import (
	"maps"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// places finds a vertex's place in the order from its number. Nearly all files use
// small numbers, for which a table is several times faster than a map.
type places struct {
	table   []int32          // the place plus one, or 0 for no vertex
	beyond  map[uint64]int32 // the same, for large numbers
	count   int
	largest uint64
	// gapless says that the places are assigned, and that the numbers follow each other
	// up to the largest. A place is then a difference, which needs no look at memory.
	gapless bool
}

// tableNumbers is the first number that goes into the map. It keeps the table within 64 MiB.
const tableNumbers = 1 << 24

// add makes the number that of a vertex, whose place is yet to be assigned.
func (p *places) add(number uint64) {
	if p.of(number) >= 0 {
		return
	}
	p.count++
	p.largest = max(p.largest, number)
	if number >= tableNumbers {
		p.beyond[number] = 1
		return
	}
	if lack := int(number) + 1 - len(p.table); lack > 0 {
		p.table = append(p.table, make([]int32, lack)...)
	}
	p.table[number] = 1
}

// of returns −1 for a number that no vertex has.
func (p *places) of(number uint64) int32 {
	if fromEnd := p.largest - number; p.gapless && fromEnd < uint64(p.count) {
		return int32(p.count - 1 - int(fromEnd))
	}
	if number < uint64(len(p.table)) {
		return p.table[number] - 1
	}
	return p.beyond[number] - 1
}

// assign gives each vertex its place, and returns them in that order.
func (p *places) assign() []sim.ID {
	ids := make([]sim.ID, 0, p.count)
	for number, present := range p.table {
		if present != 0 {
			ids = append(ids, ID(uint64(number)))
			p.table[number] = int32(len(ids))
		}
	}
	for _, number := range slices.Sorted(maps.Keys(p.beyond)) {
		ids = append(ids, ID(number))
		p.beyond[number] = int32(len(ids))
	}
	p.gapless = p.largest-ids[0].Lo == uint64(p.count-1)
	return ids
}
