package sim_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// An algorithm that keeps left reads one vertex on each level of a perfect tree.
func ExampleMeter_Query() {
	in, _ := families.HardLeaf(big.NewInt(1<<40), sim.NewTape(1, "instance"))
	keepLeft := func(o *sim.Oracle, id sim.ID) (label sim.Label) {
		for !id.IsNone() {
			v := o.Probe(id)
			label.Bit, id = v.Bit, v.Link(sim.Left)
		}
		return label
	}
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
	label, cost, err := meter.Query(context.Background(), keepLeft, in.Root, sim.NoLimits())
	fmt.Println(label.Bit == in.Plant.Bit, cost.Probes, err)
	// Output: true 40 <nil>
}
