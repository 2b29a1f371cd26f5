package audit

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/sim"
)

// ladderBits are the sizes, as powers of two, up which a query is followed. The steps are
// short at first, where a linear solver leaves off.
var ladderBits = []int{12, 14, 16, 20, 26, 36, 52, 80, 120}

const (
	// affordableQueries is how many queries of a size must fit in a source's budget.
	affordableQueries = 10
	// The size 2^middleBits is checked however far the ladder goes. A solver that samples
	// vertices has begun to by then, and is still cheap enough for many checks.
	middleBits = 14
	// The costliest start gets what is left after the others, of which each takes 1/cheapStartShare.
	cheapStartShare = 6
	// mostStarts bounds the vertices from which a trail is followed: the root and some samples.
	mostStarts = 3
	// Each large instance is checked at up to this many vertices of a trail, and as many uniform ones.
	mostSpots = 128
)

// checkLarge checks each source at the largest sizes that the budget allows. What a source
// leaves unspent goes to those after it.
func (a *auditor) checkLarge(budget work) {
	deadline := a.spent
	for _, from := range a.sources {
		deadline += a.share(from, budget)
		if a.spent >= deadline {
			continue
		}
		starts := a.climb(from, deadline)
		for i, start := range starts {
			allowance := deadline - a.spent
			if i < len(starts)-1 {
				allowance /= cheapStartShare
			}
			if !a.over() && allowance > 0 {
				a.try(start.specimen, a.spots(start, allowance), allowance)
			}
		}
	}
}

// A start is a vertex from which a trail is followed.
type start struct {
	specimen
	query sim.ID
	price work // of its query
}

// climb returns, for the root and for some samples, the largest instance on which that query
// is affordable before a deadline, and also the root at the middle size. The costliest is last.
func (a *auditor) climb(from *source, deadline work) []start {
	allowance := (deadline - a.spent) / affordableQueries
	var reached [mostStarts]start
	var stopped [mostStarts]bool
	var middle start
	for _, bits := range ladderBits {
		top := minSize(from.largest, a.ceiling)
		n := minSize(powerOfTwo(bits), top)
		if a.over() || n.Cmp(big.NewInt(maxWhole)) < 0 || !slices.Contains(stopped[:], false) {
			break
		}
		s, drawn := a.draw(from, n, a.nextSeed())
		for i := 0; i < mostStarts && drawn && !a.over(); i++ {
			query := startVertex(s, i)
			if !stopped[i] && !query.IsNone() {
				next, affordable := a.price(s, query, allowance)
				stopped[i] = !affordable
				if affordable {
					reached[i] = next
				}
			}
			stopped[i] = stopped[i] || query.IsNone() && stopped[0]
		}
		if bits == middleBits {
			middle = reached[0]
		}
		if n.Cmp(top) == 0 || a.spent > deadline {
			break
		}
	}
	starts := slices.DeleteFunc(append(reached[:], middle), func(s start) bool { return s.query.IsNone() })
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(a.price, b.price) })
	return starts
}

// startVertex returns the root, or one of some samples that are spread over the instance's list.
// It returns ⊥ if there are too few.
func startVertex(s specimen, i int) sim.ID {
	samples := slices.DeleteFunc(slices.Clone(s.Samples), func(id sim.ID) bool { return id == s.Root })
	switch {
	case i == 0:
		return s.Root
	case len(samples) < i:
		return sim.ID{}
	}
	return samples[(i-1)*len(samples)/(mostStarts-1)]
}

// price runs one query, and reports whether it stayed within an allowance.
func (a *auditor) price(s specimen, query sim.ID, allowance work) (start, bool) {
	before := a.spent
	e := a.examine(s, allowance)
	e.label(query)
	price := a.spent - before
	a.conclude(e)
	return start{s, query, price}, !e.ended() && price <= allowance
}

// spots returns vertices that are worth a check. A mistake in a long walk or a deep recursion
// shows where that begins, so they come in turn from the head of the query's trail, from
// anywhere on it, and from anywhere in the graph.
func (a *auditor) spots(from start, allowance work) []sim.ID {
	s, trail := from.recorded()
	a.examine(s, allowance).label(from.query)
	anywhere := shuffled(trail.read, rand.New(rand.NewPCG(s.seed, 0)))
	spots := []sim.ID{from.query}
	add := func(id sim.ID) {
		var v sim.Vertex
		if !slices.Contains(spots, id) && readable(from.Graph, id, &v) {
			spots = append(spots, id)
		}
	}
	for i := range mostSpots {
		if i < len(trail.read) {
			add(trail.read[i])
			add(anywhere[i])
		}
		add(trial.UniformVertex(from.Instance, solving.InstanceTape(s.seed), uint64(i)))
	}
	return spots
}

// readable reads a vertex, and reports whether the family has it and does not panic at it.
func readable(g sim.Graph, id sim.ID, v *sim.Vertex) bool {
	var err error
	defer solving.Catch(&err, "the family")
	return g.Read(id, v)
}
