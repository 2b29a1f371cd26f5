package hc_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/internal/view"
)

func TestConsistencyIsTheDefinition(t *testing.T) {
	T := fixture.Tree("2/5")
	consistent, types, met := hc.Consistency(T), hc.Types(T), map[bool]int{}
	for seed := range 200 {
		rng, tape := fixture.Seeded(seed)
		in := fixture.Paths(rng, types, 1, 30).Damaged(rng, 0, sim.Kind(T.Nodes()))
		meter := sim.NewMeter(in.Graph, sim.Volume, tape)
		for id := range in.Vertices() {
			var got bool
			fixture.Ask(t, meter, func(o *sim.Oracle, id sim.ID) (_ sim.Label) { got = consistent(o, id); return }, id)
			v := view.At(in.Graph, id)
			if met[got]++; got != v.ConsistentOnPath(types[v.Kind][0], types[v.Kind][1]) {
				t.Fatalf("seed %d, vertex %v: got %v", seed, id, got)
			}
		}
	}
	if met[true] < 100 || met[false] < 100 {
		t.Errorf("too few of one answer: %v", met)
	}
}

func TestSamplerHasThePapersWindowAndRate(t *testing.T) {
	T, n := fixture.Tree("1/2"), big.NewInt(1e6) // β = 1/2
	window, sampled := hc.Sampler(T, n, n, 2)
	in, count := fixture.Must(families.HardHC(T, n, sim.NewTape(1, "instance"))), 0.0
	fixture.Ask(t, sim.NewMeter(in.Graph, sim.LCA, sim.NewTape(1, "solver")), func(o *sim.Oracle, _ sim.ID) (_ sim.Label) {
		for i := range uint64(1e5) {
			if sampled(o, sim.NewID(i+1)) {
				count++
			}
		}
		return
	}, in.Root)
	if want := 1e5 * 2 * math.Log(1e6) / 1e3; window != 2000 || math.Abs(count-want) > 4*math.Sqrt(want) {
		t.Errorf("a window of %d and %v samples, want 2000 and about %.0f", window, count, want)
	}
}
