package sim_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/mis"
)

// A wrapper sees a read for every call, and the fast path must cost and stop just as it does.
func TestProbeAroundCountsWhatPlainProbesDo(t *testing.T) {
	rng, tape := fixture.Seeded(1)
	small := fixture.Must(families.Regular(6, big.NewInt(20), tape))
	for name, in := range map[string]*families.Instance{
		"cycle":   fixture.Must(families.Cycle(pow2(100), tape)),
		"torus":   fixture.Must(families.Torus(pow2(40), tape)),
		"regular": fixture.Must(families.Regular(16, pow2(70), tape)),
		"comb":    fixture.Must(families.Comb(9, 0, pow2(30), tape)),
		"small":   small,
		"stored":  fixture.Must(families.Stored(small.Records())),
	} {
		wrapper := &watched{Graph: in.Graph}
		fast, slow := sim.NewMeter(in.Graph, sim.Volume, tape), sim.NewMeter(wrapper, sim.Volume, tape)
		for id := range uint64(20) {
			limits := sim.NoLimits()
			for range 4 {
				wrapper.reads = 0
				label, cost, err := fast.Query(t.Context(), mis.Greedy, sim.NewID(id+1), limits)
				want, wantCost, wantErr := slow.Query(t.Context(), mis.Greedy, sim.NewID(id+1), limits)
				if label != want || cost != wantCost || !errors.Is(err, wantErr) || err == nil && wrapper.reads != cost.Calls {
					t.Fatalf("%s, %+v: %v, %+v, %v; wrapped, %v, %+v, %v", name, limits, label, cost, err, want, wantCost, wantErr)
				}
				limits.Probes = rng.Uint64N(cost.Probes + 1)
			}
		}
	}
}

func TestProbeAroundKeepsTheRules(t *testing.T) {
	in := fixture.Must(families.Cycle(big.NewInt(100), instanceTape))
	endless := sim.NoLimits()
	endless.Calls = 1000
	for want, algorithm := range map[error]sim.Algorithm{
		sim.ErrFarProbe: func(o *sim.Oracle, id sim.ID) sim.Label {
			o.ProbeAround(id)
			o.ProbeAround(in.Samples[0])
			return sim.Label{}
		},
		sim.ErrCallLimit: func(o *sim.Oracle, id sim.ID) sim.Label {
			for {
				o.ProbeAround(id)
			}
		},
	} {
		_, _, err := sim.NewMeter(in.Graph, sim.Volume, solverTape).Query(t.Context(), algorithm, in.Root, endless)
		if !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
