package script_test

import (
	"errors"
	"sync"
	"testing"
	"time"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/lcalab/lcalab/sim"
)

const parity = `
def walk(oracle, id, setting):
    bit = 0
    while id != None:
        v = oracle.probe(id)
        bit ^= v.bit
        id = v.next
    return None, bit

problem(name = "parity", check = lambda graph, labels, id: [], theory = "n")
solver(problem = "parity", name = "walk", solve = walk)
solver(problem = "hc", name = "walk", solve = walk)
`

const walkSteps = 50_000

// walk returns a function that walks from the root of an instance with 2^100
// vertices, until the probes run out.
func walk(b *testing.B, on bench, family string) func() {
	in, limits := on.draw(family, power(100), 1), sim.NoLimits()
	asker, from := on.start("walk", in, 1), in.Root
	if limits.Probes = walkSteps; family == "hard" {
		from = sim.ID{Lo: 1, Hi: 1 << 34} // the root's path has short identifiers
	}
	return func() {
		if _, _, err := asker.Ask(b.Context(), from, limits); !errors.Is(err, sim.ErrProbeLimit) {
			b.Error("the walk ended early:", err)
		}
	}
}

// bareLoop returns a function that runs Starlark as it comes, calling one built-in
// function a step.
func bareLoop() func() {
	same := starlark.NewBuiltin("same", func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		return args[0], nil
	})
	const text = "def loop(n):\n  i = 0\n  while i < n:\n    same(i)\n    i += 1"
	thread := new(starlark.Thread)
	loop := must(starlark.ExecFileOptions(&syntax.FileOptions{While: true}, thread, "", text, starlark.StringDict{"same": same}))["loop"]
	return func() { must(starlark.Call(thread, loop, starlark.Tuple{starlark.MakeInt(walkSteps)}, nil)) }
}

// seconds runs the jobs in turn, and returns the mean time of each.
func seconds(b *testing.B, jobs ...func()) []float64 {
	mean := make([]float64, len(jobs))
	for range b.N {
		for i, job := range jobs {
			start := time.Now()
			job()
			mean[i] += time.Since(start).Seconds() / float64(b.N)
		}
	}
	return mean
}

// BenchmarkWalk sets a scripted walk against the bare loop. HC's path has
// consecutive identifiers, and the ordinary one works out a permutation.
func BenchmarkWalk(b *testing.B) {
	for family, on := range map[string]bench{"hard": newBench(parity, "hc", "1"), "path": newBench(parity, "parity", "")} {
		b.Run(family, func(b *testing.B) {
			took := seconds(b, walk(b, on, family), bareLoop())
			b.ReportMetric(took[0]/walkSteps*1e9, "ns/probe")
			b.ReportMetric(took[0]/took[1], "x-bare-loop")
		})
	}
}

// BenchmarkWorkers gives the throughput of two workers over that of one.
func BenchmarkWorkers(b *testing.B) {
	on := newBench(parity, "hc", "1")
	together := func(walks ...func()) func() {
		return func() {
			var all sync.WaitGroup
			for _, walk := range walks {
				all.Go(func() {
					for range 20 {
						walk()
					}
				})
			}
			all.Wait()
		}
	}
	first, second := walk(b, on, "hard"), walk(b, on, "hard")
	took := seconds(b, together(first), together(first, second))
	b.ReportMetric(2*took[0]/took[1], "x-one-worker")
}

// BenchmarkExamples runs queries of the example scripts.
func BenchmarkExamples(b *testing.B) {
	for family, c := range map[string]struct {
		on     bench
		solver string
	}{
		"regular": {newBench(example("matching"), "matching", ""), "greedy"},
		"hard":    {newBench(example("ptl"), "ptl", "2"), "scripted"},
	} {
		b.Run(c.solver, func(b *testing.B) {
			in := c.on.draw(family, power(60), 1)
			asker := c.on.start(c.solver, in, 1)
			for b.Loop() {
				if _, _, err := asker.Ask(b.Context(), in.Root, sim.NoLimits()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
