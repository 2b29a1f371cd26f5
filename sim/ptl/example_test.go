package ptl_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

// With two layers of depth 20, the root costs (2·20 − 1)(1 + 20) probes.
func ExampleRandomWalk() {
	in, _ := families.HardPTL(2, big.NewInt(1<<40), sim.NewTape(1, "instance"))
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
	label, cost, _ := meter.Query(context.Background(), ptl.RandomWalk(), in.Root, sim.NoLimits())
	fmt.Println(label.Bit == in.Plant.Bit, cost.Probes)
	// Output: true 819
}
