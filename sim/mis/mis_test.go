package mis_test

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/mis"
)

// randomGraph has up to 40 vertices, and any density.
func randomGraph(rng *rand.Rand) *families.Instance {
	records, density := make([]families.Record, 1+rng.IntN(40)), math.Pow(rng.Float64(), 3)
	for i := range records {
		records[i].ID = sim.NewID(uint64(5*i + 1))
		for j := range i {
			if a, b := &records[i], &records[j]; rng.Float64() < density {
				a.Neighbors, b.Neighbors = append(a.Neighbors, b.ID), append(b.Neighbors, a.ID)
			}
		}
	}
	return fixture.Must(families.Stored(records))
}

// sequential takes the vertices one by one, in the tape's order.
func sequential(in *families.Instance, tape sim.Tape) fixture.Labels {
	records, labels := in.Records(), fixture.Labels{}
	slices.SortFunc(records, func(a, b families.Record) int { return cmp.Compare(tape.Word(a.ID, 0), tape.Word(b.ID, 0)) })
	for _, r := range records {
		labels[r.ID] = sim.Label{Bit: 1}
		if slices.ContainsFunc(r.Neighbors, func(id sim.ID) bool { return labels[id].Bit == 1 }) {
			labels[r.ID] = sim.Label{}
		}
	}
	return labels
}

func remembered(t *testing.T, in *families.Instance, tape sim.Tape) fixture.Labels {
	meter, algorithm, labels := sim.NewMeter(in.Graph, sim.LCA, tape), mis.Remembering(), fixture.Labels{}
	var calls uint64
	for _, id := range in.IDs {
		label, cost := fixture.Ask(t, meter, algorithm, id)
		labels[id], calls = label, calls+cost.Calls
	}
	if calls != in.Size.Uint64() {
		t.Errorf("%d probes in all for %v vertices", calls, in.Size)
	}
	return labels
}

func TestQueriesGiveTheSequentialSetAndNoChangeOfItIsValid(t *testing.T) {
	for seed := range 1000 {
		rng, tape := fixture.Seeded(seed)
		in := randomGraph(rng)
		labels := fixture.Label(t, mis.Greedy, in, tape, rng)
		if !maps.Equal(labels, sequential(in, tape)) || !maps.Equal(labels, remembered(t, in, tape)) {
			t.Fatalf("seed %d: the three ways to the greedy set differ", seed)
		}
		// On a dense graph, asking every neighbour takes too long.
		if in.MaxDegree <= 8 && !maps.Equal(labels, fixture.Label(t, mis.EveryNeighbor, in, tape, rng)) {
			t.Fatalf("seed %d: asking every neighbour gives another set", seed)
		}
		if broken := fixture.Violations(mis.Check, in, labels); broken != nil {
			t.Fatalf("seed %d: %q", seed, broken)
		}
		id := in.IDs[rng.IntN(len(in.IDs))]
		want := id.String() + ": " + [2]string{"neighbour-in-set", "could-join-set"}[labels[id].Bit]
		labels[id] = sim.Label{Bit: labels[id].Bit ^ 1}
		if broken := fixture.Violations(mis.Check, in, labels); !slices.Contains(broken, want) {
			t.Fatalf("seed %d: found %q, want %q", seed, broken, want)
		}
	}
}

// The solver's own count must match the oracle's, where a call makes 1 + degree reads. These
// graphs have next to no triangles, and there the bound of degree/2 is attained.
func TestKnownDensitiesAndRecursion(t *testing.T) {
	const queries = 100_000
	n, tape := new(big.Int).Lsh(big.NewInt(1), 100), sim.NewTape(1, "instance")
	for _, c := range []struct {
		name            string
		in              *families.Instance
		degree, density float64
	}{
		{"cycle", fixture.Must(families.Cycle(n, tape)), 2, (1 - math.Exp(-2)) / 2},
		{"3-regular", fixture.Must(families.Regular(3, n, tape)), 3, 3.0 / 8},
		{"4-regular", fixture.Must(families.Regular(4, n, tape)), 4, 1.0 / 3},
		{"torus", fixture.Must(families.Torus(n, tape)), 4, 0.36413},
	} {
		meter, rng := sim.NewMeter(c.in.Graph, sim.Volume, sim.NewTape(1, "solver")), rand.New(rand.NewPCG(1, 1))
		var bits, calls []float64
		for range queries {
			label, cost := fixture.Ask(t, meter, mis.Greedy, sim.ID{Lo: rng.Uint64(), Hi: rng.Uint64() >> 28})
			if float64(cost.Calls) != float64(cost.Count)*(1+c.degree) {
				t.Fatalf("%s: %+v", c.name, cost)
			}
			bits, calls = append(bits, float64(label.Bit)), append(calls, float64(cost.Count))
		}
		near := func(what string, values []float64, want float64) {
			mean, deviation := stat.MeanStdDev(values, nil)
			standardError := stat.StdErr(deviation, queries)
			if t.Logf("%s: %s %.5f ± %.5f, against %.5f", c.name, what, mean, standardError, want); math.Abs(mean-want) > 3*standardError {
				t.Fail()
			}
		}
		near("density", bits, c.density)
		near("calls", calls, 1+c.degree/2)
	}
}

// On a tree of degree d there are d(d−1)^(k−1) paths of k edges from the query, and the
// ranks fall along each with probability 1/(k+1)!. The sum of those is the mean here.
func TestEveryNeighborCallsOnceForEachFallingPath(t *testing.T) {
	const queries = 10_000
	for _, d := range []float64{3, 6} {
		in := fixture.Must(families.Regular(int(d), big.NewInt(1<<60), sim.NewTape(1, "instance")))
		meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
		var calls []float64
		for id := range uint64(queries) {
			_, cost := fixture.Ask(t, meter, mis.EveryNeighbor, sim.NewID(id+1))
			calls = append(calls, float64(cost.Count))
		}
		want := 1 + d*(math.Exp(d-1)-d)/((d-1)*(d-1))
		mean, deviation := stat.MeanStdDev(calls, nil)
		if math.Abs(mean-want) > 3*stat.StdErr(deviation, queries) {
			t.Errorf("degree %g: %g calls in the mean, want %g", d, mean, want)
		}
	}
}
