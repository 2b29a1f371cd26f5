package coloring_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/coloring"
)

// With a third colour, a query no longer has to find the end of the path.
func Example() {
	in, _ := families.Path(big.NewInt(10_000), sim.NewTape(1, "instance"))
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.Tape{})
	for _, algorithm := range []sim.Algorithm{coloring.Walk, coloring.ColeVishkin} {
		_, cost, _ := meter.Query(context.Background(), algorithm, in.Samples[0], sim.NoLimits())
		fmt.Println(cost.Probes)
	}
	// Output:
	// 5000
	// 11
}
