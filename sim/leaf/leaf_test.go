package leaf_test

import (
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/leaf"
)

func TestEachConstraintAlone(t *testing.T) {
	labels := fixture.Numbered
	mixed := fixture.Spec{{L: 2, R: 3}, {Bit: 1, P: 1}, {P: 1}}
	red := fixture.Spec{{Bit: 1, L: 2, R: 3}, {P: 1}, {P: 1}}
	lame := fixture.Spec{{L: 2, R: 3}, {Bit: 1, P: 1, L: 4}, {P: 1}, {P: 2}} // 2 is inconsistent
	fixture.RunCases(t, leaf.Check, []fixture.Case{
		{Name: "left's colour", Graph: mixed, Labels: labels("B1", "B1", "R0")},
		{Name: "right's colour", Graph: mixed, Labels: labels("R0", "B1", "R0")},
		{Name: "an inconsistent child's input", Graph: lame, Labels: labels("B1", "-0", "R0", "R0")},

		{Name: "its own input", Graph: red, Labels: labels("B1", "R0", "R0"), Want: []string{"1: differs-from-both-children"}},
		{Name: "a recoloured leaf", Graph: red, Labels: labels("R0", "B1", "R0"), Want: []string{"2: leaf-differs-from-input"}},
		{Name: "blank", Graph: red, Labels: labels("-0", "R0", "R0"), Want: []string{"1: consistent-without-colour"}},
		{Name: "coloured", Graph: lame, Labels: labels("R0", "B1", "R0", "R0"), Want: []string{"2: inconsistent-with-colour"}},
		{Name: "the bit", Graph: red, Labels: labels("R1", "R0", "R0"), Want: []string{"1: bit-differs-from-colour"}},
	})
}

func TestRandomWalkLabelsDamagedInstances(t *testing.T) {
	for seed := range 2000 {
		rng, tape := fixture.Seeded(seed)
		in := fixture.Trees(rng, 0, 0, 1+rng.IntN(60)).Damaged(rng, 0, 0)
		if found := fixture.Violations(leaf.Check, in, fixture.Label(t, leaf.RandomWalk(), in, tape, rng)); found != nil {
			t.Fatalf("seed %d: %q", seed, found)
		}
	}
}

func TestHardRootTakesThePlantedColourAfterOneDescent(t *testing.T) {
	for seed := range 20 {
		_, tape := fixture.Seeded(seed)
		in := fixture.Must(families.HardLeaf(new(big.Int).Lsh(big.NewInt(1), 120), tape))
		label, cost := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}), leaf.RandomWalk(), in.Root)
		if label.Bit != in.Plant.Bit || cost.Probes != 2*120-1 {
			t.Errorf("seed %d: %v in %d probes, with %d planted", seed, label, cost.Probes, in.Plant.Bit)
		}
	}
}
