package sim_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/mis"
)

// readEverything hides a graph's fast paths, so that every probe works out a whole vertex.
type readEverything struct{ sim.Graph }

// askUniform runs mis at uniform vertices until it has made that many probes, and returns
// the exact number.
func askUniform(t testing.TB, g sim.Graph, n, atLeast uint64) (probes uint64) {
	meter, rng := sim.NewMeter(g, sim.Volume, solverTape), rand.New(rand.NewPCG(1, 1))
	for probes < atLeast {
		_, cost := fixture.Ask(t, meter, mis.Greedy, sim.NewID(1+rng.Uint64N(n)))
		probes += cost.Probes
	}
	return probes
}

// BenchmarkUniformMIS times uniform queries on the ordinary graphs, with and without the
// fast path for ranks and beside the floor, and reports medians for each distinct probe.
func BenchmarkUniformMIS(b *testing.B) {
	const probesPerRun = 100_000
	n := pow2(60)
	for _, c := range []struct {
		name string
		in   *families.Instance
	}{
		{"cycle", fixture.Must(families.Cycle(n, instanceTape))},
		{"torus", fixture.Must(families.Torus(n, instanceTape))},
		{"regular=3", fixture.Must(families.Regular(3, n, instanceTape))},
		{"regular=16", fixture.Must(families.Regular(16, n, instanceTape))},
		{"regular=3,n=10^6", fixture.Must(families.Regular(3, big.NewInt(1e6), instanceTape))},
		{"regular=16,n=10^6", fixture.Must(families.Regular(16, big.NewInt(1e6), instanceTape))},
		{"complete-tree", fixture.Must(families.CompleteTree(3, n, instanceTape))},
		{"random-tree", fixture.Must(families.RandomTree(3, n, instanceTape))},
		{"comb", fixture.Must(families.Comb(3, 0, n, instanceTape))},
	} {
		b.Run(c.name, func(b *testing.B) {
			var tuned, whole, bare []float64
			var probes uint64
			size := c.in.Size.Uint64()
			for b.Loop() {
				tuned = append(tuned, timed(func() { probes = askUniform(b, c.in.Graph, size, probesPerRun) }))
				whole = append(whole, timed(func() { askUniform(b, readEverything{c.in.Graph}, size, probesPerRun) }))
				bare = append(bare, timed(func() { floor(probes) }))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(tuned)/float64(probes), "ns/probe")
			b.ReportMetric(median(whole)/median(tuned), "whole/tuned")
			b.ReportMetric(median(tuned)/median(bare), "tuned/floor")
		})
	}
}
