package audit

import (
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A witness is a specimen with its fault.
type witness struct {
	specimen
	fault   *fault
	records []families.Record // nil if the graph is not in memory
}

// mostPadded is the largest n up to which a file is filled with vertices that have no edges.
const mostPadded = 1 << 15

// replayable reports whether the command solve can be given the same graph, n and tape.
func (a *auditor) replayable(w witness) bool {
	fits := !w.padded() || a.anyGraph && w.Size.Cmp(big.NewInt(mostPadded)) <= 0
	return w.records != nil && fits && !w.unseeded
}

// A shrinker looks for ever smaller witnesses of one fault.
type shrinker struct {
	*auditor
	best     witness
	deadline work
	mayPad   bool // even though the best witness is not padded
}

const (
	// largestExcerpt is the most vertices that are copied out of an implicit graph.
	largestExcerpt = 1 << 14
	// On a graph of up to searchedSize vertices, a fault is sought at every one. On a larger
	// graph it must stay at its own.
	searchedSize = 64
	smallSeeds   = 4    // the instances of each small size that are tried
	replaySeeds  = 2048 // the tapes that are tried on a graph whose size or identifiers have changed
	paddedSeeds  = 32   // the same, for each amount of padding
)

// shrink returns the smallest witness of a fault that it can find for about a budget.
func (a *auditor) shrink(s specimen, f *fault, budget work) witness {
	k := &shrinker{auditor: a, best: witness{specimen: s, fault: f}, deadline: a.spent + budget}
	k.copyToMemory()
	k.tryExcerpt()
	k.trySmallInstances()
	if k.best.records == nil {
		return k.best
	}
	k.deleteVertices()
	if len(k.best.records) > mostDrawn && a.anyGraph { // the fault may need the n, and not the vertices
		k.mayPad = true
		k.deadline = a.spent + budget/2
		k.tryExcerpt()
		k.deleteVertices()
	}
	// The last steps make the witness usable, so they have some budget of their own.
	k.deadline = a.spent + budget/4
	if k.best.padded() || k.best.unseeded {
		k.lowerSize()
		k.deleteVertices()
	}
	k.trySmallIdentifiers()
	return k.best
}

func (k *shrinker) exhausted() bool { return k.spent > k.deadline || k.ctx.Err() != nil }

// accept makes a graph the best witness, if the solver has the same fault on it. The solver is
// told the size n, or the true one if that is nil.
func (k *shrinker) accept(s specimen, records []families.Record, n *big.Int) bool {
	if n == nil {
		s = s.withDegree(0) // as in a file, which states none
	}
	s, stored := k.store(s, records)
	if !stored {
		return false
	}
	if n != nil {
		s = s.told(n)
	}
	var others []sim.ID
	if len(records) <= searchedSize {
		others = s.IDs
	}
	f := k.repeat(s, k.best.fault, others)
	if f == nil {
		return false
	}
	k.best = witness{s, f, records}
	return true
}

func (s specimen) withDegree(degree int) specimen {
	changed := *s.Instance
	changed.MaxDegree = degree
	s.Instance = &changed
	return s
}

// acceptPart is [shrinker.accept] for a part of the best witness, on the same tape. It keeps
// the solver's n only as long as the fault needs it.
func (k *shrinker) acceptPart(records []families.Record) bool {
	s := k.best.specimen
	mayKeepSize := k.mayPad || k.best.records == nil || s.padded()
	return k.accept(s, records, nil) || mayKeepSize && k.accept(s, records, s.Size)
}

// copyToMemory stores the whole graph, if it is small enough.
func (k *shrinker) copyToMemory() {
	s := k.best.specimen
	if !s.padded() && s.Size.Cmp(big.NewInt(largestExcerpt)) > 0 {
		return
	}
	records, err := readRecords(s.Instance)
	if err != nil {
		return
	}
	if stored, ok := k.store(s, records); ok {
		k.best = witness{stored.told(s.Size), k.best.fault, records}
	}
}

// tryExcerpt keeps only what the solver and the checker read on their way to the fault, and
// the neighbours of that. They see no difference, except in n.
func (k *shrinker) tryExcerpt() {
	s, reads := k.best.recorded()
	e := k.examine(s, k.prices.budget)
	if k.best.fault.unfinished {
		e.deadline = k.spent
	}
	e.checkAll([]sim.ID{k.best.fault.vertex})
	if len(reads.read) > largestExcerpt {
		return
	}
	var v sim.Vertex
	for _, id := range slices.Clone(reads.read) {
		readable(reads, id, &v)
		for port := range v.Degree() {
			readable(reads, v.Neighbor(sim.Port(port+1)), new(sim.Vertex))
		}
	}
	if records, err := readRecords(&families.Instance{Graph: k.best.Graph, IDs: reads.read, Size: s.Size}); err == nil {
		k.acceptPart(induced(records, func(int) bool { return true }))
	}
}

// trySmallInstances looks for the fault on the smallest instances of the same family. Deleting
// vertices cannot shorten a cycle, but the family can.
func (k *shrinker) trySmallInstances() {
	from := k.best.source
	l := layout{identifiers: record.OriginalIDs}
	if k.best.identifiers != record.OriginalIDs {
		l = layout{identifiers: record.ShuffledIDs, number: shuffledIDs}
	}
	deadline := k.spent + (k.deadline-k.spent)/4
	for _, n := range slices.Concat(smallCeilings, []int{48, searchedSize}) {
		if k.best.records != nil && !k.best.padded() && !k.best.unseeded && n >= len(k.best.records) {
			return
		}
		for seed := uint64(1); seed <= smallSeeds && k.spent < deadline; seed++ {
			s, records := k.drawRecords(from, n, seed)
			if s, ok := k.arrange(s, records, l); ok && k.accept(s, s.Records(), nil) {
				return
			}
		}
	}
}

// deleteVertices deletes ever shorter runs of vertices, as long as the fault remains.
func (k *shrinker) deleteVertices() {
	for length := (len(k.best.records) + 1) / 2; length > 0 && !k.exhausted(); {
		before := len(k.best.records)
		// It works from the end, where the vertices that were read last are.
		for end := before; end > 0 && !k.exhausted(); end -= length {
			k.acceptPart(induced(k.best.records, func(place int) bool { return place < end-length || place >= end }))
		}
		if length > 1 || len(k.best.records) == before {
			length /= 2
		}
	}
}

// lowerSize looks for a seed's tape on which the fault needs no padding, or else as little as may be.
func (k *shrinker) lowerSize() {
	records := k.best.records
	if k.tryTapes(records, nil, replaySeeds) || !k.anyGraph {
		return
	}
	for n := big.NewInt(2 * int64(len(records))); n.Cmp(big.NewInt(mostPadded)) <= 0; n = new(big.Int).Lsh(n, 1) {
		if n.Cmp(k.best.Size) >= 0 && !k.best.unseeded || k.tryTapes(records, n, paddedSeeds) {
			return
		}
	}
}

// tryTapes looks among the first seeds for one on whose tape a graph shows the fault. The size
// is as in [shrinker.accept]. It spends at most half of the budget that is left.
func (k *shrinker) tryTapes(records []families.Record, n *big.Int, seeds uint64) bool {
	deadline := (k.spent + k.deadline) / 2
	for seed := uint64(1); seed <= seeds && k.spent < deadline; seed++ {
		if k.accept(k.best.on(seed), records, n) {
			return true
		}
	}
	return false
}

// trySmallIdentifiers numbers the vertices from 1, in their present order of size, so that the
// witness is easier to read.
func (k *shrinker) trySmallIdentifiers() {
	records := k.best.records
	if len(records) > searchedSize {
		return
	}
	ids := make([]sim.ID, len(records))
	for i, r := range records {
		rank := uint64(1)
		for _, other := range records {
			if other.ID.Hi < r.ID.Hi || other.ID.Hi == r.ID.Hi && other.ID.Lo < r.ID.Lo {
				rank++
			}
		}
		ids[i] = sim.NewID(rank)
	}
	var n *big.Int
	if k.best.padded() {
		n = k.best.Size
	}
	k.tryTapes(renumbered(records, ids), n, replaySeeds)
}
