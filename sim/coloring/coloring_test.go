package coloring_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/coloring"
	"github.com/lcalab/lcalab/sim/internal/fixture"
)

// lines returns a few paths, and cycles whose lengths are multiples of step. Each
// identifier is one bit away from the last, anywhere in the 128: random ones would
// differ in a low bit, and need fewer reductions.
func lines(rng *rand.Rand, step int) *families.Instance {
	var records []families.Record
	id, used := uint128.New(rng.Uint64(), rng.Uint64()), map[uint128.Uint128]bool{}
	for range 1 + rng.IntN(3) {
		ids := make([]sim.ID, 1+rng.IntN(30))
		for i := range ids {
			for used[id] {
				id = id.Xor(uint128.From64(1).Lsh(rng.UintN(128)))
			}
			ids[i], used[id] = sim.ID(id), true
		}
		n := len(ids)
		closed := n >= 3 && n%step == 0 && rng.IntN(2) == 0
		for i := range ids {
			r := families.Record{ID: ids[i]}
			link := func(role sim.Role, to int) {
				if closed || 0 <= to && to < n {
					r.Neighbors = append(r.Neighbors, ids[(to+n)%n])
					r.Ports[role] = sim.Port(len(r.Neighbors))
				}
			}
			link(sim.Next, i+1)
			link(sim.Parent, i-1)
			records = append(records, r)
		}
	}
	return fixture.Must(families.Stored(records))
}

// bipartite returns a graph whose edges join odd identifiers to even ones, with port
// labels that mean nothing.
func bipartite(rng *rand.Rand) *families.Instance {
	records := make([]families.Record, 1+rng.IntN(30))
	for i := range records {
		records[i].ID = sim.NewID(uint64(i + 1))
		records[i].Ports[sim.Next] = sim.Port(rng.IntN(2))
		for j := i - 1; j >= 0; j -= 2 {
			if rng.IntN(6) == 0 {
				records[i].Neighbors = append(records[i].Neighbors, records[j].ID)
				records[j].Neighbors = append(records[j].Neighbors, records[i].ID)
			}
		}
	}
	return fixture.Must(families.Stored(records))
}

func TestRememberingGivesTheSameValidLabelsForOneProbeAVertex(t *testing.T) {
	for seed := range 400 {
		rng, tape := fixture.Seeded(seed)
		for _, c := range []struct {
			in                 *families.Instance
			plain, remembering sim.Algorithm
			check              fixture.Checker
		}{
			{lines(rng, 2), coloring.Two(2), coloring.RememberingTwo(2), coloring.CheckTwo},
			{bipartite(rng), coloring.Two(15), coloring.RememberingTwo(15), coloring.CheckTwo},
			{lines(rng, 1), coloring.ColeVishkin, coloring.RememberingThree(), coloring.CheckThree},
		} {
			labels := fixture.Label(t, c.plain, c.in, tape, rng)
			if broken := fixture.Violations(c.check, c.in, labels); broken != nil {
				t.Fatalf("seed %d: %q", seed, broken)
			}
			meter := sim.NewMeter(c.in.Graph, sim.Volume, tape)
			probes := 0
			for _, place := range rng.Perm(len(c.in.IDs)) {
				id := c.in.IDs[place]
				label, cost, err := meter.Query(t.Context(), c.remembering, id, sim.NoLimits())
				if err != nil || label != labels[id] {
					t.Fatalf("seed %d, vertex %v: remembered %v, %v; want %v", seed, id, label, err, labels[id])
				}
				probes += int(cost.Probes)
			}
			if probes != len(c.in.IDs) {
				t.Fatalf("seed %d: %d probes for %d vertices", seed, probes, len(c.in.IDs))
			}
		}
	}
}

func TestSolversPassAndWrongLabelsFail(t *testing.T) {
	for name, c := range map[string]struct {
		solve   sim.Algorithm
		check   fixture.Checker
		step    int
		foreign sim.Symbol
	}{
		"two":   {coloring.Walk, coloring.CheckTwo, 2, coloring.Green},
		"three": {coloring.ColeVishkin, coloring.CheckThree, 1, sim.NoSymbol},
	} {
		for seed := range 2000 {
			rng, tape := fixture.Seeded(seed)
			in := lines(rng, c.step)
			labels := fixture.Label(t, c.solve, in, tape, rng)
			if broken := fixture.Violations(c.check, in, labels); broken != nil {
				t.Fatalf("%s, seed %d: %q", name, seed, broken)
			}
			r := in.Records()[rng.IntN(len(in.IDs))]
			wrong := map[string]sim.Label{
				"without-colour":          {Symbol: c.foreign},
				"bit-differs-from-colour": {Symbol: labels[r.ID].Symbol, Bit: labels[r.ID].Bit ^ 1},
			}
			if len(r.Neighbors) > 0 {
				wrong["same-as-neighbour"] = labels[r.Neighbors[rng.IntN(len(r.Neighbors))]]
			}
			for want, label := range wrong {
				labels[r.ID] = label
				if broken := fixture.Violations(c.check, in, labels); !slices.Contains(broken, r.ID.String()+": "+want) {
					t.Fatalf("%s, seed %d: found %q, want %s at %v", name, seed, broken, want, r.ID)
				}
			}
		}
	}
}
