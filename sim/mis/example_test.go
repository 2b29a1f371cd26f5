package mis_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/mis"
)

// A few probes say whether one of 2^60 vertices is in the set.
func ExampleGreedy() {
	in, _ := families.Regular(3, big.NewInt(1<<60), sim.NewTape(1, "instance"))
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
	label, cost, _ := meter.Query(context.Background(), mis.Greedy, in.Root, sim.NoLimits())
	fmt.Println(label.Bit, cost.Probes)
	// Output: 0 6
}
