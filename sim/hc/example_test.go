package hc_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/tree"
)

func ExampleSolver_Solve() {
	t, _ := tree.Parse("1/2")
	in, _ := families.HardHC(t, big.NewInt(1e10), sim.NewTape(1, "instance"))
	solver, _ := hc.NewSolver(t, in.Size, hc.Options{Sample: 4, Budget: 4, Lazy: true})
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(1, "solver"))
	label, cost, _ := meter.Query(context.Background(), solver.Solve, in.Root, sim.NoLimits())
	fmt.Printf("right: %v, in %.0e probes for a bound of %v", label.Bit == in.Plant.Bit, float64(cost.Probes), in.LowerBound())
	// Output: right: true, in 1e+05 probes for a bound of 99999
}
