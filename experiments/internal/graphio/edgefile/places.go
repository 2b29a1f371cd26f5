package edgefile

import (
	"maps"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// smallNumbers is where a map takes over from a table. Nearly all files stay below it, and
// for those a table, of at most 64 MiB, is several times faster.
const smallNumbers = 1 << 24

// A numberSet holds the numbers of vertices. Its zero value is empty.
type numberSet struct {
	small   []uint64 // a bit for each number
	large   map[uint64]bool
	count   int
	largest uint64
}

func (s *numberSet) has(number uint64) bool {
	if word := number / 64; word < uint64(len(s.small)) {
		return s.small[word]>>(number%64)&1 == 1
	}
	return s.large[number]
}

func (s *numberSet) add(number uint64) {
	if s.has(number) {
		return
	}
	s.count++
	s.largest = max(s.largest, number)
	if number >= smallNumbers {
		if s.large == nil {
			s.large = map[uint64]bool{}
		}
		s.large[number] = true
		return
	}
	for uint64(len(s.small)) <= number/64 {
		s.small = append(s.small, 0)
	}
	s.small[number/64] |= 1 << (number % 64)
}

// ids returns the identifiers of the vertices, in the order of their numbers.
func (s *numberSet) ids() []sim.ID {
	ids := make([]sim.ID, 0, s.count)
	for number := range uint64(64 * len(s.small)) {
		if s.has(number) {
			ids = append(ids, ID(number))
		}
	}
	for _, number := range slices.Sorted(maps.Keys(s.large)) {
		ids = append(ids, ID(number))
	}
	return ids
}

// places finds a vertex's place in the order from its number.
type places struct {
	// The first numbers, and mostly all, follow each other without a gap. Their places
	// are differences, which need no look at memory.
	first, gapless uint64

	// These hold the place plus one of each later number.
	small []int32
	large map[uint64]int32
}

func placesOf(ids []sim.ID) places {
	p := places{first: ids[0].Lo, large: map[uint64]int32{}}
	for place, id := range ids {
		switch {
		case id.Lo == p.first+uint64(place):
			p.gapless++
		case id.Lo < smallNumbers:
			p.small = append(p.small, make([]int32, int(id.Lo)+1-len(p.small))...)
			p.small[id.Lo] = int32(place) + 1
		default:
			p.large[id.Lo] = int32(place) + 1
		}
	}
	return p
}

// of returns −1 for a number that no vertex has.
func (p *places) of(number uint64) int32 {
	switch {
	case number-p.first < p.gapless:
		return int32(number - p.first)
	case number < uint64(len(p.small)):
		return p.small[number] - 1
	}
	return p.large[number] - 1
}
