package catalog

import (
	"iter"
	"math"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func builtIn() []lab.Catalog {
	return []lab.Catalog{hcCatalog(), ptlCatalog(), leafCatalog(), thcCatalog(), classicCatalog()}
}

// A drawFunc is the type of [lab.Family.New].
type drawFunc = func(lab.Setting, sim.Tape) (*families.Instance, error)

var (
	sampleOption = lab.Option{
		Name: "sample", Summary: "c in the sampling rate c · ln n / (path length)", Default: 4, Max: 1e6,
	}
	rateOption = lab.Option{Name: "rate", Summary: "share of vertices with a damaged label", Default: 0.01, Max: 1}
)

// informed reads a certificate and nothing else. It gives the root's bit, which
// is all that the lower bound is about, and no symbol.
func informed(problem string) lab.Solver {
	return lab.Solver{
		Problem: problem, Name: "informed", Version: 1,
		Summary: "knows the graph's shape but not its bits, and probes the fewest vertices that fix the root's bit",
		Informed: func(certificate iter.Seq[sim.ID]) sim.Algorithm {
			return func(o *sim.Oracle, _ sim.ID) (label sim.Label) {
				var v sim.Vertex
				for id := range certificate {
					o.ProbeInto(id, &v)
					label.Bit ^= v.Bit
				}
				return label
			}
		},
	}
}

// wholeGraph is the cost of a solver that may read everything.
func wholeGraph(s lab.Setting) float64 {
	n, _ := s.N.Float64()
	return n
}

// samples returns c · ln n, about how many vertices of a path are sampled.
func samples(s lab.Setting, c float64) float64 { return max(1, c*math.Log(wholeGraph(s))) }

// must is for constructors whose arguments the catalog has already checked.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
