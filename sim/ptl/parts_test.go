package ptl_test

import (
	"testing"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/internal/view"
	"github.com/lcalab/lcalab/sim/ptl"
)

func TestConsistencyIsTheDefinition(t *testing.T) {
	consistent, met := ptl.Consistency(), map[bool]int{}
	for seed := range 200 {
		rng, tape := fixture.Seeded(seed)
		in := fixture.Trees(rng, 1, 3, 30).Damaged(rng, 1, 3)
		meter := sim.NewMeter(in.Graph, sim.Volume, tape)
		for id := range in.Vertices() {
			var got bool
			fixture.Ask(t, meter, func(o *sim.Oracle, id sim.ID) (_ sim.Label) { got = consistent(o, id); return }, id)
			if met[got]++; got != view.At(in.Graph, id).ConsistentInTree() {
				t.Fatalf("seed %d, vertex %v: got %v", seed, id, got)
			}
		}
	}
	if met[true] < 100 || met[false] < 100 {
		t.Errorf("too few of one answer: %v", met)
	}
}
