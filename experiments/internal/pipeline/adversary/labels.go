package adversary

import (
	"math"

	"github.com/lcalab/lcalab/sim"
)

// Labels are the identifiers and inputs that a draft hands out as it makes vertices.
type labels struct {
	ids []uint64
	// bits[i] goes with ids[i], unless there is a pattern.
	bits    []sim.Bit
	pattern *inputPattern
	// keepsInputs gives a copied vertex the input of its original.
	keepsInputs bool
}

func (l *labels) input(v *vertex) sim.Bit {
	if l.pattern != nil {
		return l.pattern.bit(v)
	}
	return l.bits[v.place]
}

// An inputPattern gives a vertex its input by its place in the shape.
type inputPattern struct {
	text string
	bit  func(*vertex) sim.Bit
}

var (
	allZeros = &inputPattern{"every input 0", func(*vertex) sim.Bit { return 0 }}
	allOnes  = &inputPattern{"every input 1", func(*vertex) sim.Bit { return 1 }}
)

var inputPatterns = []*inputPattern{
	allZeros,
	allOnes,
	{"alternating inputs", func(v *vertex) sim.Bit { return sim.Bit(v.depth % 2) }},
	{"the input 1 at its leaves alone", func(v *vertex) sim.Bit { return bitOf(v.isLeaf()) }},
	{"the input 0 at its leaves alone", func(v *vertex) sim.Bit { return bitOf(!v.isLeaf()) }},
}

func bitOf(one bool) sim.Bit {
	if one {
		return 1
	}
	return 0
}

// A numbering puts a draft's identifiers in order.
type numbering struct {
	text string
	// arrange is given a draft with the identifiers 1 to n in rising order, and changes its
	// labels. It reports false if it has nothing to offer against this solver.
	arrange func(*tester, *draft) bool
	// queries returns about how many short queries arrange asks for n vertices. It is nil
	// if arrange asks none.
	queries func(n float64) float64
	// setsInputs says that arrange chooses the inputs too.
	setsInputs bool
}

// commonMultiple is divisible by every number up to 16. As a step between identifiers it
// gives them all one remainder, and keeps their order if a solver adds a little noise.
const commonMultiple = 720720

var (
	rising  = progression("rising identifiers", func(i, _ uint64) uint64 { return i })
	falling = progression("falling identifiers", func(i, n uint64) uint64 { return n + 1 - i })

	sparseNumberings = []*numbering{
		progression("rising odd identifiers, far apart", func(i, _ uint64) uint64 { return i*commonMultiple + 1 }),
		progression("falling even identifiers, far apart", func(i, n uint64) uint64 {
			return (n + 1 - i) * commonMultiple
		}),
	}

	// learnedNumberings are in the order of their cost.
	learnedNumberings = []*numbering{{
		text: "identifiers in the solver's own order", arrange: sortByExchange,
		queries: func(n float64) float64 { return 2 * n * math.Log2(n) },
	}, {
		text: "identifiers that keep the solver going", arrange: sortByCost,
		// Most identifiers are settled by a few tapes, so about a third of these queries run.
		queries: func(n float64) float64 { return scoreTapes * n / 3 },
	}, {
		text: "identifiers and inputs changed wherever the solver stopped", arrange: repair, setsInputs: true,
		// The queries of a repair are about n, but long: each is worth n/32 short ones.
		queries: func(n float64) float64 { return n * n / 32 },
	}, {
		text: "identifiers in the solver's own order of edges", arrange: chainEdges,
		queries: func(n float64) float64 { return n * n / 2 },
	}}
)

// progression returns the numbering that gives the i-th of n vertices, from 1, the identifier id(i, n).
func progression(text string, id func(i, n uint64) uint64) *numbering {
	return &numbering{text: text, arrange: func(_ *tester, d *draft) bool {
		for i, old := range d.labels.ids {
			d.labels.ids[i] = id(old, uint64(len(d.labels.ids)))
		}
		return true
	}}
}
