package thc_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/thc"
)

// The checker asks for the labels that it needs, one independent query each.
func ExampleSampling() {
	in, _ := families.HardTHC(3, big.NewInt(1e12), sim.NewTape(1, "instance"))
	solve, _ := thc.Sampling(3, in.Size, 4)
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
	labels := func(id sim.ID) sim.Label {
		label, _, _ := meter.Query(context.Background(), solve, id, sim.NoLimits())
		return label
	}
	fmt.Println("broken at the root:", thc.Checker(3)(in.Graph, labels, in.Root))
	// Output: broken at the root: []
}
