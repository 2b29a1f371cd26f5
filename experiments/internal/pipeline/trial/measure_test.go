package trial_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func TestALoopIsCappedAndItsQueryNamed(t *testing.T) {
	c := withSolver(func(o *sim.Oracle, id sim.ID) sim.Label {
		for {
			o.Probe(id)
		}
	})
	s := series(c, "ptl", "1", "hard", "mine", record.RootQuery)
	for calls, want := range map[uint64]uint64{0: 1<<14 + 1 + 101_001, 70: 71} {
		caps := noCaps
		caps.Calls, caps.FreeCalls = calls, 100_000
		got := run(c, s, big.NewInt(100), caps, 1)[0]
		if got.Status != record.Capped || got.Calls != want || !strings.Contains(got.Detail, "the query at 1 made") {
			t.Errorf("with caps.calls %d: %+v", calls, got)
		}
	}
}

// A walk from a vertex of a complete tree takes as many steps as the vertex is
// high, so half the queries are the cheapest, and the mean stays as n grows.
func TestUniformQueriesEstimateTheMeanOfAll(t *testing.T) {
	whole := run(builtIn, series(builtIn, "ptl", "1", "hard", "paper", record.AllQueries), big.NewInt(4095), noCaps, 1)[0]
	for _, n := range []*big.Int{big.NewInt(4095), new(big.Int).Lsh(big.NewInt(1), 100)} {
		const count = 4000
		got := run(builtIn, series(builtIn, "ptl", "1", "hard", "paper", record.UniformQueries(count)), n, noCaps, 1)[0]
		if off := math.Abs(got.Spread.Mean - whole.Spread.Mean); off > 4*whole.Spread.Deviation/math.Sqrt(count) || got.Status != record.OK {
			t.Errorf("at n = %v: %+v, against %+v for all vertices", n, got, whole.Spread)
		}
		if tail := float64(got.Spread.Tail); tail <= got.Spread.Mean || tail >= float64(got.Probes) || got.Checked != count/16 || math.Abs(got.Spread.MeanBit-0.5) > 0.1 {
			t.Errorf("at n = %v: %+v", n, got)
		}
	}
}

func TestUniformQueriesAreChecked(t *testing.T) {
	c := withSolver(altered(func(l *sim.Label) { l.Symbol = "?" }))
	if got := run(c, series(c, "ptl", "1", "hard", "mine", record.UniformQueries(1)), big.NewInt(100), noCaps, 1)[0]; got.Status != record.Invalid {
		t.Errorf("got %+v", got)
	}
}

func TestUniformVerticesAreUniform(t *testing.T) {
	for _, n := range []int64{1, 2, 5, 8} {
		drawn := map[sim.ID]float64{}
		for i := range uint64(4000) {
			drawn[trial.UniformVertex(&families.Instance{Size: big.NewInt(n)}, sim.NewTape(1, ""), i)]++
		}
		for id := range uint64(n) {
			if want := 4000 / float64(n); math.Abs(drawn[sim.NewID(id+1)]-want) > 4*math.Sqrt(want) {
				t.Errorf("of %d vertices: %v", n, drawn)
			}
		}
	}
}

// On random graphs with many short cycles, a random walk's rounds are the
// greatest of the true distances, here from Floyd and Warshall's algorithm.
func TestRoundsAreTrueDistancesInAStoredGraph(t *testing.T) {
	const n, apart = 24, 1000
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(100) {
		records, distance := make([]families.Record, n), [n][n]uint64{}
		for i := range n {
			records[i].ID = sim.NewID(uint64(i) + 1)
			for j := range i {
				distance[i][j], distance[j][i] = apart, apart
				if j == i-1 || random.IntN(30) == 0 {
					distance[i][j], distance[j][i] = 1, 1
					records[i].Neighbors, records[j].Neighbors = append(records[i].Neighbors, records[j].ID), append(records[j].Neighbors, records[i].ID)
				}
			}
		}
		for via := range n {
			for i := range n {
				for j := range n {
					distance[i][j] = min(distance[i][j], distance[i][via]+distance[via][j])
				}
			}
		}
		var reach []uint64
		walk := func(o *sim.Oracle, query sim.ID) sim.Label {
			for id, step := query, uint64(0); step < 12; step++ {
				v := o.Probe(id)
				reach = append(reach, distance[query.Lo-1][id.Lo-1])
				id = v.Neighbor(sim.Port(1 + o.Random(id, step)%uint64(v.Degree())))
			}
			return sim.Label{}
		}
		if got := roundsOf(t, must(families.Stored(records)), walk, sim.Volume, seed); got != slices.Max(reach) {
			t.Fatalf("seed %d: %d rounds, want %d", seed, got, slices.Max(reach))
		}
	}
}

func TestAFarProbeHasItsTrueDistance(t *testing.T) {
	path := must(families.HardHC(must(must(builtIn.Problem("hc")).ParseParam("1")).Tree, big.NewInt(1<<40), sim.Tape{}))
	jump := func(o *sim.Oracle, _ sim.ID) sim.Label { return sim.Label{Bit: o.Probe(sim.NewID(500)).Bit} }
	if got := roundsOf(t, path, jump, sim.LCA, 1); got != 499 {
		t.Errorf("got %d rounds", got)
	}
}

func roundsOf(t *testing.T, in *families.Instance, algorithm sim.Algorithm, model sim.Model, seed uint64) uint64 {
	task := solving.Task{Solver: lab.Solver{New: func(lab.Setting) sim.Algorithm { return algorithm }}, Model: model}
	asker := must(task.Start(in, solving.SolverTape(seed)))
	_, cost, err := asker.Ask(t.Context(), in.Root, sim.NoLimits())
	if err != nil {
		t.Fatal(err)
	}
	return must(asker.Rounds(t.Context(), in.Root, cost.Probes, sim.NoLimits()))
}
