package worst

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// An Ask runs one query. It returns the cost that is to be made large, and the
// probes that it took.
type Ask func(sim.ID) (cost, probes uint64, err error)

// FindCostliestQuery asks the root and the samples of an instance, and then looks for a
// costlier query. It asks no vertex twice, and ends at the first error. Beyond about 2^18
// vertices it falls behind a maximum that only rare luck of the tape reaches.
//
// Five kinds of guess get equal shares of its probes: a neighbour of the costliest
// vertex so far, or else a uniform one; the head of a block around a uniform
// vertex; and an identifier near the root's, a sample's or the costliest vertex's.
// Together they spend the given share of [queryBudget].
func FindCostliestQuery(in *families.Instance, tape sim.Tape, ask Ask, share float64) error {
	q := &querySearch{
		in: in, ask: ask, asked: map[sim.ID]bool{}, size: uint128.FromBig(new(big.Int).Set(in.Size)),
		rng: rand.NewPCG(tape.Word(sim.ID{}, 2), tape.Word(sim.ID{}, 3)),
	}
	samples := append([]sim.ID{in.Root}, in.Samples...)
	for _, id := range samples {
		if err := q.try(id); err != nil {
			return err
		}
	}
	guesses := []func() sim.ID{
		q.neighbor,
		func() sim.ID { return q.head(q.uniform()) },
		func() sim.ID { return q.near(in.Root) },
		func() sim.ID { return q.near(samples[q.intn(len(samples))]) },
		func() sim.ID { return q.near(q.best) },
	}
	shares := make([]uint64, len(guesses))
	n, _ := in.Size.Float64()
	q.spent = 0
	for float64(q.spent) < share*queryBudget(n, float64(q.mostProbes)) {
		turn := slices.Index(shares, slices.Min(shares))
		before := q.spent
		if err := q.try(guesses[turn]()); err != nil {
			return err
		}
		shares[turn] += q.spent - before
	}
	return nil
}

// The search for a query spends the probes of usualQueries of the costliest so far, but
// from minQueryBudget to maxQueryBudget. Tests hold these to reaching 0.7 of the true
// maximum. Where queries are too costly for that, it still affords fewestQueries.
const (
	usualQueries   = 128
	fewestQueries  = 4
	minQueryBudget = 1 << 17
	maxQueryBudget = 1 << 18
)

// queryBudget returns the probes to spend among n vertices, given those of the costliest
// query so far.
func queryBudget(n, mostProbes float64) float64 {
	probes := min(max(usualQueries*mostProbes, minQueryBudget), maxQueryBudget, 2*n)
	if mostProbes < largeShare*n {
		return max(probes, fewestQueries*mostProbes)
	}
	return probes
}

// Once a query reads this share of the graph, no other can be much costlier.
const largeShare = 1.0 / 8

type querySearch struct {
	in    *families.Instance
	size  uint128.Uint128
	rng   *rand.PCG
	ask   Ask
	asked map[sim.ID]bool

	best       sim.ID
	bestCost   uint64
	untried    []sim.ID // the neighbours of best that have not been asked
	spent      uint64   // the probes of all queries
	mostProbes uint64   // of one query
}

// guessProbes is charged for a guess, beside its query's probes.
const guessProbes = 4

func (q *querySearch) try(id sim.ID) error {
	var v sim.Vertex
	q.spent += guessProbes
	if q.asked[id] || !q.in.Graph.Read(id, &v) { // a family may number its vertices with gaps
		return nil
	}
	q.asked[id] = true
	cost, probes, err := q.ask(id)
	q.spent += probes
	q.mostProbes = max(q.mostProbes, probes)
	if cost > q.bestCost || q.best.IsNone() {
		q.best = id
		q.bestCost = cost
		q.untried = q.untried[:0]
		for port := range v.Degree() {
			q.untried = append(q.untried, v.Neighbor(sim.Port(port+1)))
		}
	}
	return err
}

func (q *querySearch) neighbor() sim.ID {
	if len(q.untried) == 0 {
		return q.uniform()
	}
	id := q.untried[0]
	q.untried = q.untried[1:]
	return id
}

func (q *querySearch) intn(n int) int { return int(q.rng.Uint64() % uint64(n)) }

func (q *querySearch) bits() uint128.Uint128 { return uint128.New(q.rng.Uint64(), q.rng.Uint64()) }

func (q *querySearch) uniform() sim.ID {
	place := q.bits().Mod(q.size)
	if q.in.IDs != nil {
		return q.in.IDs[place.Lo]
	}
	return sim.ID(place.Add64(1))
}

// near draws some low bits of an identifier afresh, with every number of them
// equally likely. Generated families number a path in order, so this moves along it.
func (q *querySearch) near(id sim.ID) sim.ID {
	if q.in.IDs != nil {
		return q.uniform()
	}
	noise := q.bits().Rsh(uint(127 - q.intn(q.size.Len())))
	return sim.ID(uint128.Uint128(id).Sub64(1).Xor(noise).Mod(q.size).Add64(1))
}

// maxKindChanges is the most nested blocks that head climbs out of.
const maxKindChanges = 4

// head goes up from a vertex, through a few changes of kind. A uniform vertex lies
// in a block with the chance of the block's size, and a large block's head is costly.
func (q *querySearch) head(id sim.ID) sim.ID {
	var v sim.Vertex
	if !q.in.Graph.Read(id, &v) {
		return id
	}
	changes := 1 + q.intn(maxKindChanges)
	for steps := 2 * q.mostProbes; changes > 0 && steps > 0 && !v.Link(sim.Parent).IsNone(); steps-- {
		kind := v.Kind
		q.in.Graph.Read(v.Link(sim.Parent), &v)
		if v.Kind != kind {
			changes--
		}
		q.spent++
	}
	return v.ID
}
