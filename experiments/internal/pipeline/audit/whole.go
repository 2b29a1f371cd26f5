package audit

import (
	"math/rand/v2"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
)

// A layout says how to turn an instance of a family into a specimen in memory.
type layout struct {
	ceiling     int
	identifiers record.Identifiers
	number      numbering // nil keeps the family's identifiers, and its order of ports
	pruned      bool      // some vertices are deleted, where the problem allows that
}

// Every source gets the first layouts, and then the further ones while its budget lasts.
var (
	firstLayouts = []layout{
		{256, record.OriginalIDs, nil, false},
		{256, record.SparseIDs, sparseIDs, false},
		{128, record.SortedIDs, risingIDs, false},
		{256, record.ShuffledIDs, shuffledIDs, true},
		{127, record.SortedIDs, fallingIDs, false},
	}
	furtherLayouts = []layout{
		{1024, record.OriginalIDs, nil, false},
		{1025, record.SparseIDs, sparseIDs, false},
		{999, record.ShuffledIDs, shuffledIDs, false},
		{600, record.SparseIDs, sparseIDs, true},
		{1024, record.SortedIDs, risingIDs, false},
		{maxWhole, record.OriginalIDs, nil, false},
		{maxWhole, record.SparseIDs, sparseIDs, false},
		{maxWhole, record.ShuffledIDs, shuffledIDs, true},
	}
)

const (
	// minWhole is the fewest vertices on which a fault counts. On fewer, a correct solver may
	// fail on a good share of the tapes, and formulas such as log log n break down.
	minWhole = 32
	maxWhole = 4096
	// A pruned instance loses one vertex in pruneOneIn.
	pruneOneIn = 8
)

// checkWhole checks every vertex of some instances of each source.
func (a *auditor) checkWhole(budget work) {
	for i, from := range a.sources {
		share := a.share(from, budget)
		deadline := a.spent + share
		// Each source starts at another layout, so that a small budget still covers them all.
		start := i % len(firstLayouts)
		for _, l := range slices.Concat(firstLayouts[start:], firstLayouts[:start], furtherLayouts) {
			if a.over() || a.spent >= deadline {
				break
			}
			if s, ok := a.build(from, l); ok {
				a.try(s, s.IDs, share/work(len(firstLayouts)))
			}
		}
	}
}

// build draws an instance for a layout. If the family has none that is large enough to count,
// it raises the ceiling.
func (a *auditor) build(from *source, l layout) (specimen, bool) {
	seed := a.nextSeed()
	s, records := a.drawRecords(from, l.ceiling, seed)
	for len(records) < minWhole && l.ceiling < maxWhole {
		l.ceiling = min(4*l.ceiling, maxWhole)
		s, records = a.drawRecords(from, l.ceiling, seed)
	}
	if len(records) < minWhole && (records == nil || from.builtIn) { // a small file is all there is
		return s, false
	}
	return a.arrange(s, records, l)
}

// arrange stores the records of a specimen, as a layout has them.
func (a *auditor) arrange(s specimen, records []families.Record, l layout) (specimen, bool) {
	rng := rand.New(rand.NewPCG(s.seed, 0))
	if l.pruned && a.anyGraph {
		records = induced(records, func(int) bool { return rng.IntN(pruneOneIn) > 0 })
		s.remark = ", less some vertices"
	}
	if l.number != nil {
		records = renumbered(records, l.number(len(records), rng))
		records = withPortsShuffled(records, !a.task.Problem.BuiltIn(), rng)
	}
	s.identifiers = l.identifiers
	return a.store(s, records)
}

// smallCeilings are those of the instances that are put side by side.
var smallCeilings = []int{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32}

// checkSideBySide checks the smallest instances of each source, as the components of one graph.
// They have the corner cases, such as a lone vertex or a triangle, and together they are large
// enough for a fault to count.
func (a *auditor) checkSideBySide(budget work) {
	if !a.anyGraph {
		return
	}
	layouts := []layout{
		{identifiers: record.ShuffledIDs, number: shuffledIDs},
		{identifiers: record.SortedIDs, number: risingIDs},
		{identifiers: record.SparseIDs, number: sparseIDs},
	}
	deadline := a.spent
	for _, from := range a.sources {
		share := a.share(from, budget)
		deadline += share
		for _, l := range layouts {
			if a.over() || a.spent >= deadline {
				break
			}
			s, records := a.drawSideBySide(from)
			if len(records) < minWhole {
				break
			}
			if s, ok := a.arrange(s, records, l); ok {
				a.try(s, s.IDs, share)
			}
		}
	}
}

func (a *auditor) drawSideBySide(from *source) (s specimen, all []families.Record) {
	for _, n := range smallCeilings {
		if drawn, records := a.drawRecords(from, n, a.nextSeed()); records != nil {
			s = drawn
			all = append(all, renumbered(records, countingFrom(len(all)+1, len(records)))...)
		}
	}
	s.remark = ", several small instances side by side"
	return s, all
}
