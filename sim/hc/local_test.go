package hc_test

import (
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
)

func TestLocalLabelsDamagedInstances(t *testing.T) {
	t.Parallel()
	reached := coverage{}
	for seed := range 3000 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 80)
		if seed%10 == 0 {
			if cyclic, err := families.CyclicHC(T, big.NewInt(rng.Int64N(300)), tape); err == nil {
				in = fixture.SpecOf(cyclic).Damaged(rng, 0, sim.Kind(T.Nodes()))
			}
		}
		labels := fixture.Label(t, hc.Local(T, in.Size), in, tape, rng)
		if found := fixture.Violations(hc.Checker(T), in, labels); found != nil {
			t.Fatalf("seed %d, tree %v: %q", seed, T, found)
		}
		for _, label := range labels {
			reached[string(label.Symbol)]++
		}
	}
	for _, color := range []sim.Symbol{sim.NoSymbol, hc.Decline, hc.Exempt, hc.Use, hc.Cycle} {
		if reached[string(color)] == 0 {
			t.Errorf("no case reached the colour %q", color)
		}
	}
}

// On the deep family the root declines unless the reach is nearly ⌊n^(1/k)⌋.
func TestLocalNeedsItsReachOnEveryTree(t *testing.T) {
	for _, T := range byDepth[2] {
		const r = 20
		n := new(big.Int).Exp(big.NewInt(r), T.RoundExponent().Denom(), nil)
		in := fixture.Must(families.DeepHC(T, n, sim.Tape{}))
		meter := sim.NewMeter(in.Graph, sim.Volume, sim.Tape{})
		full, _ := fixture.Ask(t, meter, hc.Local(T, in.Size), in.Root)
		short, _ := fixture.Ask(t, meter, hc.LocalWithin(T, r-4), in.Root)
		if full.Symbol == hc.Decline || full.Bit != in.Plant.Bit || short.Symbol != hc.Decline {
			t.Errorf("%v: the root has %v, and %v with a shorter reach", T, full, short)
		}
	}
}
