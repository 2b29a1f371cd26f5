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

// Hunt asks the root and the samples of an instance, and then looks for a costlier
// query. It asks no vertex twice, and ends at the first error. Beyond about 2^18
// vertices it falls behind a maximum that only rare luck of the tape reaches.
//
// Five kinds of guess get equal shares of its probes: a neighbour of the costliest
// vertex so far, or else a uniform one; the head of a block around a uniform
// vertex; and an identifier near the root's, a sample's or the costliest vertex's.
func Hunt(in *families.Instance, tape sim.Tape, ask Ask) error {
	h := &hunt{
		in: in, ask: ask, asked: map[sim.ID]bool{}, size: uint128.FromBig(new(big.Int).Set(in.Size)),
		rng: rand.NewPCG(tape.Word(sim.ID{}, 2), tape.Word(sim.ID{}, 3)),
	}
	samples := append([]sim.ID{in.Root}, in.Samples...)
	for _, id := range samples {
		if err := h.try(id); err != nil {
			return err
		}
	}
	guesses := []func() sim.ID{
		h.neighbor,
		func() sim.ID { return h.head(h.uniform()) },
		func() sim.ID { return h.near(in.Root) },
		func() sim.ID { return h.near(samples[h.intn(len(samples))]) },
		func() sim.ID { return h.near(h.best) },
	}
	shares := make([]uint64, len(guesses))
	n, _ := in.Size.Float64()
	for h.spent = 0; float64(h.spent) < huntProbes(n, float64(h.dearest)); {
		turn, before := slices.Index(shares, slices.Min(shares)), h.spent
		if err := h.try(guesses[turn]()); err != nil {
			return err
		}
		shares[turn] += h.spent - before
	}
	return nil
}

// huntProbes returns what a hunt spends among n vertices, given the probes of its
// dearest query: enough for 128 such queries, within limits, and for at least 4
// unless they read much of the graph already.
func huntProbes(n, dearest float64) float64 {
	probes := min(max(128*dearest, 1<<17), 1<<18, 2*n)
	if dearest < muchOf*n {
		return max(probes, 4*dearest)
	}
	return probes
}

// muchOf is a share of the graph. Once a query reads it, little is left to find.
const muchOf = 1.0 / 8

type hunt struct {
	in    *families.Instance
	size  uint128.Uint128
	rng   *rand.PCG
	ask   Ask
	asked map[sim.ID]bool

	best           sim.ID
	record         uint64   // the cost of best
	beside         []sim.ID // its neighbours that are yet to be tried
	spent, dearest uint64   // in probes
}

// guessProbes is charged for a guess, beside its query's probes.
const guessProbes = 4

func (h *hunt) try(id sim.ID) error {
	var v sim.Vertex
	if h.spent += guessProbes; h.asked[id] || !h.in.Graph.Read(id, &v) { // a family may number its vertices with gaps
		return nil
	}
	h.asked[id] = true
	cost, probes, err := h.ask(id)
	h.spent, h.dearest = h.spent+probes, max(h.dearest, probes)
	if cost > h.record || h.best.IsNone() {
		h.best, h.record, h.beside = id, cost, h.beside[:0]
		for port := range v.Degree() {
			h.beside = append(h.beside, v.Neighbor(sim.Port(port+1)))
		}
	}
	return err
}

func (h *hunt) neighbor() sim.ID {
	if len(h.beside) == 0 {
		return h.uniform()
	}
	id := h.beside[0]
	h.beside = h.beside[1:]
	return id
}

func (h *hunt) intn(n int) int { return int(h.rng.Uint64() % uint64(n)) }

func (h *hunt) bits() uint128.Uint128 { return uint128.New(h.rng.Uint64(), h.rng.Uint64()) }

func (h *hunt) uniform() sim.ID {
	place := h.bits().Mod(h.size)
	if h.in.IDs != nil {
		return h.in.IDs[place.Lo]
	}
	return sim.ID(place.Add64(1))
}

// near draws some low bits of an identifier afresh, with every number of them
// equally likely. Generated families number a path in order, so this moves along it.
func (h *hunt) near(id sim.ID) sim.ID {
	if h.in.IDs != nil {
		return h.uniform()
	}
	noise := h.bits().Rsh(uint(127 - h.intn(h.size.Len())))
	return sim.ID(uint128.Uint128(id).Sub64(1).Xor(noise).Mod(h.size).Add64(1))
}

// head goes up from a vertex, through a few changes of kind. A uniform vertex lies
// in a block with the chance of the block's size, and a large block's head is dear.
func (h *hunt) head(id sim.ID) sim.ID {
	var v sim.Vertex
	if !h.in.Graph.Read(id, &v) {
		return id
	}
	for changes, steps := 1+h.intn(4), 2*h.dearest; changes > 0 && steps > 0 && !v.Link(sim.Parent).IsNone(); steps-- {
		kind := v.Kind
		if h.in.Graph.Read(v.Link(sim.Parent), &v); v.Kind != kind {
			changes--
		}
		h.spent++
	}
	return v.ID
}
