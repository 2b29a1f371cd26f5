package adversary

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// This file learns in which order a solver ranks identifiers, from short queries on a draft
// whose first few vertices have the identifiers in question.

// shortProbes ends a short query. It leaves room for a solver that looks a few steps ahead.
const shortProbes = 32

// A bench runs short queries.
type bench struct {
	*tester
	draft draft
	told  facts
	place int // of the vertex whose identifier is exchanged with the root's
}

// newBench returns a bench for the shape of d. The vertices that are not in question get spare
// identifiers, above those of d. Each number of a set gives other ones.
func newBench(t *tester, d *draft, set int) *bench {
	b := &bench{tester: t, told: d.promised()}
	b.draft = draft{shape: d.shape, original: d.original, labels: d.labels, ceiling: d.ceiling}
	n := len(d.labels.ids)
	b.draft.labels.ids = make([]uint64, n)
	for i := range n {
		b.draft.labels.ids[i] = uint64((1+set)*n + 1 + i)
	}
	return b
}

// probes returns the cost of a short query. One that fails counts as far as it got.
func (b *bench) probes(tape sim.Tape) int {
	probes, _ := b.grow(&b.draft, b.told, tape, shortProbes)
	return int(probes)
}

// compare gives x to the root and y to the vertex at b.place, and then exchanges them.
// It is negative if the query costs more with x at the root, so that x should come first.
func (b *bench) compare(x, y uint64) int { return b.compareOn(b.tapes[0], x, y) }

func (b *bench) compareOn(tape sim.Tape, x, y uint64) int {
	ids := b.draft.labels.ids
	ids[0], ids[b.place] = x, y
	xFirst := b.probes(tape)
	ids[0], ids[b.place] = y, x
	return cmp.Compare(b.probes(tape), xFirst)
}

const (
	// A bench is tried on trialPairs pairs of identifiers, and serves if it orders half of them.
	trialPairs = 16
	// The best of spareSets sets of spare identifiers is used. With a bad set the solver turns
	// to a spare vertex, and never looks at the pair.
	spareSets = 16
)

// benchForPairs returns a bench on which [bench.compare] orders most pairs, in the same way on
// every tape, with one of the places. It returns nil if there is none, as for a solver that
// ranks at random.
func benchForPairs(t *tester, d *draft, places ...int) *bench {
	var best *bench
	mostOrdered := trialPairs/2 - 1
	for set := 0; set < spareSets; set++ {
		for _, place := range places {
			b := newBench(t, d, set)
			b.place = place
			ordered, steady := b.orderedPairs()
			switch {
			case !steady:
				return nil
			case ordered == trialPairs:
				return b
			case ordered > mostOrdered:
				best, mostOrdered = b, ordered
			}
		}
	}
	return best
}

// orderedPairs counts the trial pairs that are not tied, and reports whether a second tape agrees.
func (b *bench) orderedPairs() (ordered int, steady bool) {
	for pair := range uint64(trialPairs) {
		x, y := 2*pair+1, 2*pair+2
		order := b.compareOn(b.tapes[0], x, y)
		if b.readTape && order != b.compareOn(b.tapes[1], x, y) {
			return 0, false
		}
		if order != 0 {
			ordered++
		}
	}
	return ordered, true
}

// sortByExchange defeats a solver that follows a fixed order of the vertices, such as greedy by
// a hash of the identifier. It sorts the identifiers so that each leads the solver on to the next.
func sortByExchange(t *tester, d *draft) bool {
	place := 1
	if d.original == nil {
		place = d.shape.root.branches()
	}
	// A solver that ranks edges by their ends shows its order between the root and the vertex
	// two steps on.
	b := benchForPairs(t, d, place, 2*place)
	if b == nil {
		return false
	}
	ids := d.labels.ids
	slices.SortFunc(ids, b.compare)
	// The first few may be in no order, since the solver preferred a spare vertex to all of them.
	// That is about one in spareSets. Twice as many are moved to the end.
	unsorted := 2 * len(ids) / spareSets
	d.labels.ids = slices.Concat(ids[unsorted:], ids[:unsorted])
	return true
}

// branches returns the number of children that are not leaves.
func (r *rule) branches() (count int) {
	for _, c := range r.children {
		if len(c.rule.children) > 0 {
			count++
		}
	}
	return count
}

// scoreTapes is the number of tapes on which sortByCost tries each identifier. One that leads
// the solver on by a fair coin alone then passes for a sure one once in 2^20 times.
const scoreTapes = 20

// sortByCost defeats a solver that tosses a coin at some identifiers, and follows a rule at the
// others. It puts those first whose cheapest query, over several tapes, costs most.
func sortByCost(t *tester, d *draft) bool {
	b := newBench(t, d, 0)
	least := map[uint64]int{}
	lowest := shortProbes
	for _, id := range d.labels.ids {
		b.draft.labels.ids[0] = id
		least[id] = shortProbes
		// Once an identifier has cost as little as any, further tapes cannot change its place.
		for i := 1; i <= scoreTapes && (i == 1 || t.readTape && least[id] > lowest); i++ {
			least[id] = min(least[id], b.probes(t.tapes[i]))
		}
		lowest = min(lowest, least[id])
	}
	slices.SortStableFunc(d.labels.ids, func(x, y uint64) int { return cmp.Compare(least[y], least[x]) })
	return least[d.labels.ids[0]] > lowest
}

// chainEdges defeats a solver that follows a fixed order of the edges, such as greedy matching by
// a hash of both ends. It extends a path by the edge that comes just after its last one.
//
// The best of m candidates uses up about 1/m of the order, so the path gets about m edges long.
func chainEdges(t *tester, d *draft) bool {
	if d.original != nil || len(d.shape.root.children) != 1 {
		return false
	}
	const middle, far = 1, 2 // the places of the vertex that two edges share, and of the one after it
	b := benchForPairs(t, d, far)
	if b == nil {
		return false
	}
	ids := d.labels.ids
	leadsOn := func(x, z uint64) bool { return b.compare(x, z) < 0 }
	// The path must start from an edge early in the order, so the first round picks the root.
	for next := middle; next < len(ids) && t.ctx.Err() == nil; next++ {
		shared, target := ids[next-1], next
		if next == middle {
			shared, target = ids[middle], 0
		}
		b.draft.labels.ids[middle] = shared
		best := -1
		for i := next + 1; i < min(len(ids), next+1+len(ids)/2); i++ {
			follows := next == middle || leadsOn(ids[next-2], ids[i])
			if follows && (best < 0 || leadsOn(ids[i], ids[best])) {
				best = i
			}
		}
		if best < 0 {
			break
		}
		ids[target], ids[best] = ids[best], ids[target]
	}
	return true
}
