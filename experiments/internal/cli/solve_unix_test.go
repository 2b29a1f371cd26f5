//go:build unix

package cli

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
)

// BenchmarkSolveGrowth reports how many times as much CPU time solve takes for ten times the
// edges, on graph files whose vertices are numbered at random. The aim is at most 13.
func BenchmarkSolveGrowth(b *testing.B) {
	c, err := catalog.New()
	if err != nil {
		b.Fatal(err)
	}
	for _, p := range c.Problems {
		var shapes []string
		switch p.Graphs {
		case lab.OwnGraphs:
		case lab.PathsAndCycles, lab.PathsAndEvenCycles:
			shapes = []string{"cycle"}
		default:
			shapes = []string{"cycle", "tree"}
		}
		for _, shape := range shapes {
			b.Run(p.Name+"/"+shape, func(b *testing.B) {
				small := secondsToSolve(b, p.Name, shape, 1e4, 5)
				middle := secondsToSolve(b, p.Name, shape, 1e5, 3)
				large := secondsToSolve(b, p.Name, shape, 1e6, 1)
				b.ReportMetric(middle/small, "1e5/1e4")
				b.ReportMetric(large/middle, "1e6/1e5")
				b.ReportMetric(large, "s-at-1e6")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}

// secondsToSolve returns the least CPU time of some runs.
func secondsToSolve(b *testing.B, problem, shape string, edges, runs int) float64 {
	path := filepath.Join(b.TempDir(), "graph.txt")
	if err := os.WriteFile(path, shuffledEdgeList(shape, edges), 0o666); err != nil {
		b.Fatal(err)
	}
	least := math.Inf(1)
	for range runs {
		runtime.GC()
		var stderr strings.Builder
		start := processSeconds()
		if Run(b.Context(), []string{"solve", path, "--problem", problem}, nil, io.Discard, &stderr) != 0 {
			b.Fatal(&stderr)
		}
		least = min(least, processSeconds()-start)
	}
	return least
}

func shuffledEdgeList(shape string, edges int) (text []byte) {
	rng := rand.New(rand.NewPCG(1, uint64(edges)))
	number := rng.Perm(edges + 1)
	for _, i := range rng.Perm(edges) {
		if shape == "cycle" {
			text = fmt.Appendln(text, number[i], number[(i+1)%edges])
		} else {
			text = fmt.Appendln(text, number[i+1], number[rng.IntN(i+1)])
		}
	}
	return text
}

func processSeconds() float64 {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
