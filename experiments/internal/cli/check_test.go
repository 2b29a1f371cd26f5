package cli

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/sim"
)

// BenchmarkCheck runs the check command on about 10^5 and 10^6 vertices. It
// reports the ratio of their times, and all the memory that the process took.
func BenchmarkCheck(b *testing.B) {
	small, smallN := checkArguments(b, "1e5")
	large, largeN := checkArguments(b, "1e6")
	compareTimes(b, small, large)
	b.ReportMetric(largeN/smallN, "size-ratio")
}

// BenchmarkSolveGraphFile does the same for mis, on random edge lists of 10^5 and
// 10^6 edges with mean degree 3, and on stars.
func BenchmarkSolveGraphFile(b *testing.B) {
	for name, edge := range map[string]func(i, edges int) (u, v int){
		"random": func(_, edges int) (u, v int) { return rand.IntN(2 * edges / 3), rand.IntN(2 * edges / 3) },
		"star":   func(i, _ int) (u, v int) { return 0, i + 1 },
	} {
		b.Run(name, func(b *testing.B) {
			arguments := func(edges int) []string {
				var text []byte
				for i := range edges {
					u, v := edge(i, edges)
					text = fmt.Appendln(text, u, v)
				}
				path := filepath.Join(b.TempDir(), "edges.txt")
				if err := os.WriteFile(path, text, 0o666); err != nil {
					b.Fatal(err)
				}
				return []string{"solve", path, "--problem", "mis"}
			}
			compareTimes(b, arguments(1e5), arguments(1e6))
		})
	}
}

func compareTimes(b *testing.B, small, large []string) {
	timed := func(args []string) float64 {
		runtime.GC()
		var stderr strings.Builder
		start := time.Now()
		if Run(b.Context(), args, nil, io.Discard, &stderr) != statusOK {
			b.Fatal(&stderr)
		}
		return time.Since(start).Seconds()
	}
	const repeats = 10 // of the small one, so that both meet the same noise
	var smallTime, largeTime float64
	for b.Loop() {
		for range repeats {
			smallTime += timed(small) / repeats
		}
		largeTime += timed(large)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(largeTime/smallTime, "time-ratio")
	b.ReportMetric(largeTime/float64(b.N), "s/large")
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

// checkArguments writes an instance and its labeling without holding either in
// memory, and returns the command that checks them and the true size.
func checkArguments(b *testing.B, n string) ([]string, float64) {
	sure := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	c, err := catalog.New()
	sure(err)
	in, err := (&familyFlags{problemFlags: problemFlags{problem: "hc", tree: "1/3"}, family: "random", n: n}).draw(c, 1)
	sure(err)
	task, err := new(solverFlags).task(in)
	sure(err)
	asker, err := task.Start(in.Instance, solving.SolverTape(1))
	sure(err)

	dir := b.TempDir()
	instance, labeling := filepath.Join(dir, "instance.json"), filepath.Join(dir, "labeling.json")
	sure(writeOutput(instance, func(w io.Writer) error { return graphfile.WriteInstance(w, in) }))
	sure(writeOutput(labeling, func(w io.Writer) error {
		return graphfile.WriteLabeling(w, in, func(id sim.ID) sim.Label {
			label, _, err := asker.Ask(b.Context(), id, sim.NoLimits())
			sure(err)
			return label
		})
	}))
	return []string{"check", instance, labeling}, float64(in.Size.Int64())
}
