package tail

import (
	"flag"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/coloring"
	"github.com/lcalab/lcalab/sim/mis"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first seed")
	seeds     = flag.Uint64("seeds", 1, "the number of seeds for each case")
)

// askEveryEarlier probes what random greedy colouring does: each neighbour of the query,
// and so on from every neighbour of lower rank.
func askEveryEarlier(o *sim.Oracle, id sim.ID) sim.Label {
	v := o.Probe(id)
	for port := range v.Degree() {
		other := v.Neighbor(sim.Port(port + 1))
		o.Probe(other)
		if o.Random(other, 0) < o.Random(id, 0) {
			askEveryEarlier(o, other)
		}
	}
	return sim.Label{}
}

// exactOnACycle returns the most probes that askEveryEarlier makes with a chance of 1/n.
// They are 3 more than the lengths a and b of the falling runs of ranks on either side.
// Both a ≥ i and b ≥ j with the chance C(i+j, i) / (i+j+1)!, from which a + b ≥ m has
// the chance 2^m / (m+1)! − (2^(m+1) − 2) / (m+2)!.
func exactOnACycle(n float64) float64 {
	for m := 1.0; ; m++ {
		if math.Exp2(m)/math.Gamma(m+2)-(math.Exp2(m+1)-2)/math.Gamma(m+3) < 1/n {
			return m - 1 + 3
		}
	}
}

type family func(*big.Int, sim.Tape) (*families.Instance, error)

func cubic(n *big.Int, tape sim.Tape) (*families.Instance, error) {
	return families.Regular(3, n, tape)
}

func draw(t testing.TB, f family, bits uint, seed uint64) *families.Instance {
	in, err := f(new(big.Int).Lsh(big.NewInt(1), bits), sim.NewTape(seed, "instance"))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func estimate(t testing.TB, f family, bits uint, a sim.Algorithm, seed uint64) Estimate {
	graph := NewGraph(draw(t, f, bits, seed).Graph)
	meter := sim.NewMeter(graph, sim.Volume, sim.Tape{})
	e, err := Splitting{
		Graph: graph, N: math.Exp2(float64(bits)), Seed: seed,
		Uniform: func() sim.ID { return sim.NewID(1 + graph.rng.Uint64N(1<<min(bits, 63))) },
		Ask: func(id sim.ID) (uint64, sim.Cost, error) {
			_, cost, err := meter.Query(t.Context(), a, id, sim.NoLimits())
			return cost.Probes, cost, err
		},
	}.Run()
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// estimates returns a value for each seed, and the mean of their standard errors.
func estimates(t *testing.T, f family, bits uint, a sim.Algorithm) (values []float64, stdErr float64) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		e := estimate(t, f, bits, a, seed)
		if e.Tail.Stuck != "" || e.Cost.Probes < e.Value {
			t.Errorf("at 2^%d, seed %d: %+v", bits, seed, e)
		}
		values = append(values, float64(e.Value))
		stdErr += e.Tail.StdErr / float64(*seeds)
	}
	return values, stdErr
}

func TestTheTailOfGreedyColouringOnACycleIsExact(t *testing.T) {
	for _, bits := range []uint{8, 20, 35, 50} {
		exact := exactOnACycle(math.Exp2(float64(bits)))
		values, stdErr := estimates(t, families.Cycle, bits, askEveryEarlier)
		t.Logf("2^%d: exactly %g; estimated %v, each ± %.2f", bits, exact, values, stdErr)
		if slices.Min(values) < 0.85*exact || slices.Max(values) > 1.15*exact {
			t.Errorf("at 2^%d the tail is %g, and was estimated as %v", bits, exact, values)
		}
	}
}

func TestTheTailIsTheCostliestOfAllQueries(t *testing.T) {
	const bits, instances = 13, 6
	for name, a := range map[string]sim.Algorithm{"colouring": askEveryEarlier, "mis": mis.Greedy} {
		var maxima []float64
		for seed := range uint64(instances) {
			in := draw(t, cubic, bits, seed)
			meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(seed, "solver"))
			var most uint64
			for id := range in.Vertices() {
				_, cost, _ := meter.Query(t.Context(), a, id, sim.NoLimits())
				most = max(most, cost.Probes)
			}
			maxima = append(maxima, float64(most))
		}
		values, _ := estimates(t, cubic, bits, a)
		if ratio := stat.Mean(values, nil) / stat.Mean(maxima, nil); math.Abs(ratio-1) > 0.2 {
			t.Errorf("%s: the tails are %v, and the maxima %v", name, values, maxima)
		}
	}
}

func TestTheStatedErrorIsNearTheScatterBetweenSeeds(t *testing.T) {
	if *seeds < 10 {
		t.Skip("it takes -seeds 10 or more")
	}
	for _, bits := range []uint{20, 40, 60} {
		values, stdErr := estimates(t, cubic, bits, mis.Greedy)
		scatter := stat.StdDev(values, nil)
		t.Logf("2^%d: %v scatter by %.2f, and state ± %.2f", bits, values, scatter, stdErr)
		if scatter > 2*stdErr || scatter < stdErr/2 {
			t.Errorf("at 2^%d the stated error is off by more than a factor of 2", bits)
		}
	}
}

func TestADeterministicSolverIsStuck(t *testing.T) {
	e := estimate(t, families.Cycle, 40, coloring.ColeVishkin, 1)
	if !strings.Contains(e.Tail.Stuck, "deterministic") || e.Value != e.Cost.Probes {
		t.Errorf("got %+v", e)
	}
}

func TestTheGraphBoundsTheTail(t *testing.T) {
	e := estimate(t, families.Cycle, 6, coloring.Walk, 1)
	if e.Tail.Stuck != "" || e.Value != 64 {
		t.Errorf("got %+v", e)
	}
}

func BenchmarkMISAt2To60(b *testing.B) {
	for b.Loop() {
		estimate(b, cubic, 60, mis.Greedy, 1)
	}
}
