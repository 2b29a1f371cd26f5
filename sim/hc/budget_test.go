package hc_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/internal/plain"
)

// staircase is a top path for 1/2 whose right paths halve along it, from
// unit · 2^(d+1) vertices to unit. Each size guess has its own exit.
func staircase(d, unit int) *families.Instance {
	var s fixture.Spec
	for i := range d + 2 {
		s = append(s, fixture.Vertex{Kind: 1, P: i, N: (i + 2) % (d + 3)})
	}
	for i := range d + 2 {
		s[i].R = len(s) + 1
		for j, parent := unit<<(d+1-i), i+1; j > 0; j, parent = j-1, len(s) {
			s = append(s, fixture.Vertex{Kind: 2, P: parent, N: len(s) + 2})
		}
		s[len(s)-1].N = 0
	}
	return s.Instance()
}

// With no budget every Collect fails, so each Try starts all smaller guesses again
// from its exit. Lemma 55 allows calls in proportion to N2, which Lemma 47 needs.
// The plain reading keeps no answers, and must break that.
func TestRepeatedGuessesCostOnlyAConstantFactor(t *testing.T) {
	t.Parallel()
	const ideal, unit = 64, 8
	T, tape := fixture.Tree("1/2"), sim.Tape{}
	perSize := func(d int) (tuned, repeating float64) {
		in, limit := staircase(d, unit), int64(ideal)<<d
		solver := fixture.Must(hc.NewSolver(T, big.NewInt(ideal), hc.Options{Sample: 4, Lazy: true}))
		algorithm := fixture.Must(solver.Strong(big.NewInt(ideal), big.NewInt(limit)))
		label, cost := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, tape), algorithm, in.Root)
		reference := plain.NewHC(T, ideal, 4, true)
		reference.Budget = 0
		if want, probes := reference.Strong(in.Graph, tape, in.Root, uint64(limit)); label != want || cost.Probes != probes {
			t.Errorf("d %d: %v in %d probes, want %v in %d", d, label, cost.Probes, want, probes)
		}
		return float64(cost.Calls) / float64(limit), float64(reference.Calls()) / float64(limit)
	}
	small, smallRepeating := perSize(6)
	large, largeRepeating := perSize(10)
	t.Logf("calls over N2 went from %.2f to %.2f, and with repeats from %.2f to %.2f", small, large, smallRepeating, largeRepeating)
	if large > 1.2*small || largeRepeating < 1.5*smallRepeating {
		t.Fail()
	}
}

// A charge for the distinct vertices of one call depends on nothing read earlier,
// so queries agree however often it runs out. At the default constant it gives the
// labels and probes that a charge for steps does.
func TestChargingDistinctVerticesIsSoundToo(t *testing.T) {
	t.Parallel()
	changed := 0
	for seed := range 300 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 80)
		solver := fixture.Must(hc.NewSolver(T, in.Size, lazy(defaults)))
		ample, tight := plain.NewHC(T, in.Size.Uint64(), 4, true), plain.NewHC(T, in.Size.Uint64(), 0.3, true)
		meter, labels := sim.NewMeter(in.Graph, sim.Volume, tape), fixture.Labels{}
		ample.Budget = defaults.Budget
		constant := (0.1 + 5*rng.Float64()) / math.Pow(16, float64(T.Depth()-hc.LogPower(T)))
		for id := range in.Vertices() {
			label, cost := fixture.Ask(t, meter, solver.Solve, id)
			if want, probes := ample.Query(in.Graph, tape, id); label != want || cost.Probes != probes {
				t.Fatalf("seed %d, vertex %v: %v in %d probes, want %v in %d", seed, id, label, cost.Probes, want, probes)
			}
			tight.Budget = 1e15
			unbounded, _ := tight.Query(in.Graph, tape, id)
			tight.Budget = constant
			if labels[id], _ = tight.Query(in.Graph, tape, id); labels[id] != unbounded {
				changed++
			}
		}
		if found := fixture.Violations(hc.Checker(T), in, labels, hc.RootDeclines); found != nil {
			t.Fatalf("seed %d, tree %v: %q", seed, T, found)
		}
	}
	if changed < 100 {
		t.Errorf("a budget changed only %d labels", changed)
	}
}
