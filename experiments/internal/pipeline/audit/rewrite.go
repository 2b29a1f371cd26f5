package audit

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// This file turns one list of records into another. None changes the list that it is given.

func placesOf(records []families.Record) map[sim.ID]int {
	places := make(map[sim.ID]int, len(records))
	for i, r := range records {
		places[r.ID] = i
	}
	return places
}

// depthFirst returns the records in depth-first order, from the root and then from each
// vertex that was not reached. Neighbours then mostly follow one another.
func depthFirst(records []families.Record, root sim.ID) []families.Record {
	unvisited := placesOf(records)
	ordered := make([]families.Record, 0, len(records))
	stack := make([]sim.ID, 0, len(records)+1)
	for _, r := range slices.Backward(records) {
		stack = append(stack, r.ID)
	}
	stack = append(stack, root)
	for len(stack) > 0 {
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if place, ok := unvisited[id]; ok {
			delete(unvisited, id)
			ordered = append(ordered, records[place])
			stack = append(stack, records[place].Neighbors...)
		}
	}
	return ordered
}

// renumbered gives records[i] the identifier ids[i].
func renumbered(records []families.Record, ids []sim.ID) []families.Record {
	renamed := make(map[sim.ID]sim.ID, len(records))
	for i, r := range records {
		renamed[r.ID] = ids[i]
	}
	result := make([]families.Record, len(records))
	for i, r := range records {
		r.ID = ids[i]
		r.Neighbors = slices.Clone(r.Neighbors)
		for port, neighbor := range r.Neighbors {
			r.Neighbors[port] = renamed[neighbor]
		}
		result[i] = r
	}
	return result
}

// withNeighbors returns the record with some of its neighbours, in any order. Each role keeps
// its neighbour, or becomes ⊥ if that is gone.
func withNeighbors(r families.Record, neighbors []sim.ID) families.Record {
	for role, port := range r.Ports {
		if port != 0 && int(port) <= len(r.Neighbors) {
			r.Ports[role] = sim.Port(1 + slices.Index(neighbors, r.Neighbors[port-1]))
		}
	}
	r.Neighbors = neighbors
	return r
}

// withPortsShuffled lists each vertex's neighbours in a random order. A vertex that has no role
// is left as it is if keepRoleless is set, since its order may be all that orients the graph.
func withPortsShuffled(records []families.Record, keepRoleless bool, rng *rand.Rand) []families.Record {
	records = slices.Clone(records)
	for i, r := range records {
		if !keepRoleless || r.Ports != (sim.Ports{}) {
			records[i] = withNeighbors(r, shuffled(r.Neighbors, rng))
		}
	}
	return records
}

// induced returns the graph on the vertices that are to be kept.
func induced(records []families.Record, keep func(place int) bool) (kept []families.Record) {
	present := map[sim.ID]bool{}
	for place, r := range records {
		if keep(place) {
			present[r.ID] = true
			kept = append(kept, r)
		}
	}
	absent := func(id sim.ID) bool { return !present[id] }
	for i, r := range kept {
		kept[i] = withNeighbors(r, slices.DeleteFunc(slices.Clone(r.Neighbors), absent))
	}
	return kept
}

func shuffled(ids []sim.ID, rng *rand.Rand) []sim.ID {
	ids = slices.Clone(ids)
	rng.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
	return ids
}

// A numbering returns n distinct identifiers, for the vertices in depth-first order.
type numbering func(n int, rng *rand.Rand) []sim.ID

// countingFrom returns n consecutive identifiers.
func countingFrom(first, n int) []sim.ID {
	ids := make([]sim.ID, n)
	for i := range ids {
		ids[i] = sim.NewID(uint64(first + i))
	}
	return ids
}

func risingIDs(n int, _ *rand.Rand) []sim.ID { return countingFrom(1, n) }

func fallingIDs(n int, _ *rand.Rand) []sim.ID {
	ids := countingFrom(1, n)
	slices.Reverse(ids)
	return ids
}

func shuffledIDs(n int, rng *rand.Rand) []sim.ID { return shuffled(countingFrom(1, n), rng) }

const (
	// sparsePower is the α of the paper's identifiers from 1 to n^α.
	sparsePower = 5
	// sparseBits keeps identifiers exact in JSON and in floating point.
	sparseBits = 53
)

// sparseIDs are at most n^sparsePower. Uniform ones would differ from their neighbours' within
// the lowest few bits, so each of these shares a random number of low bits with the others.
func sparseIDs(n int, rng *rand.Rand) (ids []sim.ID) {
	width := min(sparsePower*max(1, bits.Len(uint(n))-1), sparseBits)
	common := rng.Uint64()
	taken := map[uint64]bool{0: true}
	for len(ids) < n {
		id := (common ^ (rng.Uint64()|1)<<rng.IntN(width)) % (1 << width)
		if !taken[id] {
			taken[id] = true
			ids = append(ids, sim.NewID(id))
		}
	}
	return ids
}

// highIDs agree in their lowest 64 bits.
func highIDs(n int, rng *rand.Rand) []sim.ID {
	ids := shuffledIDs(n, rng)
	low := rng.Uint64()
	for i, id := range ids {
		ids[i] = sim.ID{Hi: id.Lo, Lo: low}
	}
	return ids
}

// offsetIDs lie just above 2^64, where floating point cannot tell them apart.
func offsetIDs(n int, rng *rand.Rand) []sim.ID {
	ids := shuffledIDs(n, rng)
	for i := range ids {
		ids[i].Hi = 1
	}
	return ids
}
