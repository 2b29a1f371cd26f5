package leaf_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/leaf"
)

// Each step down reads both children, to check that the vertex is consistent.
func ExampleRandomWalk() {
	in, _ := families.HardLeaf(big.NewInt(1<<40), sim.NewTape(1, "instance"))
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
	label, cost, _ := meter.Query(context.Background(), leaf.RandomWalk(), in.Root, sim.NoLimits())
	fmt.Println(label.Bit == in.Plant.Bit, cost.Probes)
	// Output: true 79
}
