package audit

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim"
)

// A small graph, with enough vertices that have no edges, is an instance of any size. The solver
// may fail on only 1/n of its tapes, and so at n = 2^120 must withstand very bad luck.
//
// That luck can be arranged, by choosing the identifiers after a look at the tape. If they are
// chosen from m numberings, a correct solver fails on some one of those with a probability of
// at most m/n. So the number of choices is kept under n/certainSize.

const (
	// wideCeiling is the size of the graphs that get identifiers above 2^64.
	wideCeiling = 48
	// wideBits is the least log2 n at which those are within n^sparsePower.
	wideBits = 15
	// tieBits bounds the identifiers among which two with tied random strings are sought.
	// A tie in 32 bits is then all but certain.
	tieBits = 18
)

// tieKeys are the parts of a random word that are commonly taken for a rank. A tie modulo 10^9
// is also one modulo 1000 or 10^6, as one in 32 bits is in 16.
var tieKeys = []func(word uint64) uint64{
	func(word uint64) uint64 { return word % (1 << 32) },
	func(word uint64) uint64 { return word >> 32 },
	func(word uint64) uint64 { return word % 1e9 },
}

// checkPadded checks small instances, with the solver told the largest n that it may be.
func (a *auditor) checkPadded(budget work) {
	if !a.anyGraph || a.ceiling.BitLen() <= wideBits {
		return
	}
	seed := a.nextSeed()
	tape := solving.SolverTape(seed)
	choices := new(big.Int).Quo(a.ceiling, big.NewInt(certainSize))
	layouts := []layout{
		{ceiling: longestOrder(choices), identifiers: record.UnluckyIDs, number: byRank(tape)},
		{ceiling: wideCeiling, identifiers: record.WideIDs, number: highIDs},
		{ceiling: wideCeiling, identifiers: record.WideIDs, number: offsetIDs},
	}
	if choices.BitLen() > 2*tieBits && a.prices.author != builtIn { // the search would take all their budget
		for _, key := range tieKeys {
			layouts = append(layouts, tiedLayouts(tape, key)...)
		}
	}
	told := a.ceiling
	deadline := a.spent + budget
	for _, l := range layouts {
		for _, from := range a.sources {
			if a.over() || a.spent >= deadline || a.ceiling != told {
				return
			}
			if from.weight < usualWeight {
				continue
			}
			s, records := a.drawRecords(from, l.ceiling, seed)
			if s, ok := a.arrange(s, records, l); ok {
				deepestFirst := slices.Clone(s.IDs)
				slices.Reverse(deepestFirst)
				a.try(s.told(told), deepestFirst, budget/work(4*len(layouts)))
			}
		}
	}
}

// longestOrder returns the most vertices that can be ordered in no more than that many ways.
func longestOrder(choices *big.Int) int {
	n := int64(0)
	for new(big.Int).MulRange(1, n+1).Cmp(choices) <= 0 {
		n++
	}
	return int(n)
}

// byRank numbers the vertices so that their first random words rise along the graph's paths.
// That makes the deepest recursion for a solver that asks its neighbours of lower rank.
func byRank(tape sim.Tape) numbering {
	return func(n int, _ *rand.Rand) []sim.ID {
		ids := countingFrom(1, n)
		slices.SortFunc(ids, func(a, b sim.ID) int { return cmp.Compare(tape.Word(a, 0), tape.Word(b, 0)) })
		return ids
	}
}

// tiedLayouts give the root and a neighbour first random words that have the same key.
func tiedLayouts(tape sim.Tape, key func(uint64) uint64) []layout {
	const spare = 16 // the identifiers below this are left to the other vertices
	owners := map[uint64]uint64{}
	for id := uint64(spare); id < 1<<tieBits; id++ {
		value := key(tape.Word(sim.NewID(id), 0))
		other, tied := owners[value]
		if !tied {
			owners[value] = id
			continue
		}
		number := func(n int, _ *rand.Rand) []sim.ID {
			return append([]sim.ID{sim.NewID(id), sim.NewID(other)}, countingFrom(1, n)...)[:n]
		}
		return []layout{
			{ceiling: 2, identifiers: record.UnluckyIDs, number: number},
			{ceiling: 9, identifiers: record.UnluckyIDs, number: number},
		}
	}
	return nil
}
