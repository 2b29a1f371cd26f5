package hc_test

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/internal/plain"
	"github.com/lcalab/lcalab/sim/tree"
)

var (
	defaults = hc.Options{Sample: 4, Budget: 4}
	// byDepth[d] has the good trees of depth at most d, so that a random one of a
	// random depth is often small.
	byDepth = [][]*tree.Tree{fixture.GoodTrees(1), fixture.GoodTrees(2), fixture.GoodTrees(3), fixture.GoodTrees(4)}
)

func lazy(options hc.Options) hc.Options {
	options.Lazy = true
	return options
}

// randomCase draws a tree and a damaged instance. Random shapes are seldom uneven
// enough to defeat a size guess, so one in ten starts from the lopsided family.
func randomCase(rng *rand.Rand, maxSize int) (*tree.Tree, *families.Instance) {
	trees := byDepth[rng.IntN(len(byDepth))]
	T := trees[rng.IntN(len(trees))]
	spec := fixture.Paths(rng, hc.Types(T), 1, 1+rng.IntN(maxSize))
	if rng.IntN(10) == 0 {
		if in, err := families.LopsidedHC(T, big.NewInt(rng.Int64N(400)), sim.NewTape(rng.Uint64(), "")); err == nil {
			spec = fixture.SpecOf(in)
		}
	}
	return T, spec.Damaged(rng, 0, sim.Kind(T.Nodes()))
}

// taperedComb is a left sub-instance for 2/3 whose right paths shorten along it.
// At its head the first guess finds no exit, and the second finds one that had
// already left by a later exit.
func taperedComb(rng *rand.Rand) *families.Instance {
	const top = 24
	var s fixture.Spec
	for i := range top {
		s = append(s, fixture.Vertex{Kind: 2, Bit: sim.Bit(rng.IntN(2)), P: i, N: (i + 2) % (top + 1)})
	}
	for i := range top {
		s[i].R = len(s) + 1
		for j, parent := 40-2*i, i+1; j > 0 || parent == i+1; j, parent = j-1, len(s) {
			s = append(s, fixture.Vertex{Kind: 3, Bit: sim.Bit(rng.IntN(2)), P: parent, N: len(s) + 2})
		}
		s[len(s)-1].N = 0
	}
	return s.Instance()
}

// A coverage notes what the cases of a test have reached.
type coverage map[string]int

func (c coverage) add(s *hc.Solver, labels fixture.Labels) {
	for _, label := range labels {
		c["colour "+string(label.Symbol)]++
	}
	c["failed sample"] += s.Tally().FailedSamples
	c["later guess"] += s.Tally().LaterGuesses
	c["earlier exit"] += s.Tally().EarlierExits
	c["exhausted budget"] += s.Tally().ExhaustedBudgets
}

func (c coverage) require(t *testing.T, more ...string) {
	t.Helper()
	t.Log(c)
	for _, what := range append(more, "colour ", "colour D", "colour X", "colour U", "colour Cyc", "failed sample", "later guess") {
		if c[what] == 0 {
			t.Errorf("no case reached: %s", what)
		}
	}
}

func TestBothSolversLabelDamagedInstancesAlike(t *testing.T) {
	t.Parallel()
	reached := coverage{}
	for seed := range 2000 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 80)
		var labelings []fixture.Labels
		exhausted := false
		for _, options := range []hc.Options{defaults, lazy(defaults)} {
			solver := fixture.Must(hc.NewSolver(T, in.Size, options))
			labels := fixture.Label(t, solver.Solve, in, tape, rng)
			if found := fixture.Violations(hc.Checker(T), in, labels); found != nil {
				t.Fatalf("seed %d, tree %v, %+v: %q", seed, T, options, found)
			}
			reached.add(solver, labels)
			labelings, exhausted = append(labelings, labels), exhausted || solver.Tally().ExhaustedBudgets > 0
		}
		if !exhausted && !maps.Equal(labelings[0], labelings[1]) {
			t.Fatalf("seed %d, tree %v: paper and lazy differ", seed, T)
		}
	}
	reached.require(t)
}

// With these constants samples are missed and budgets run out, which may only
// ever make a vertex of the root type decline.
func TestSmallConstantsBreakOnlyConstraint4(t *testing.T) {
	t.Parallel()
	reached := coverage{}
	for seed := range 2000 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 80)
		options := hc.Options{Sample: 0.05 + rng.Float64()/2, Budget: 0.05 + 3*rng.Float64(), Lazy: seed%2 == 0}
		solver := fixture.Must(hc.NewSolver(T, in.Size, options))
		labels := fixture.Label(t, solver.Solve, in, tape, rng)
		if found := fixture.Violations(hc.Checker(T), in, labels, hc.RootDeclines); found != nil {
			t.Fatalf("seed %d, tree %v, %+v: %q", seed, T, options, found)
		}
		reached.add(solver, labels)
		reached["root declines"] += len(fixture.Violations(hc.Checker(T), in, labels))
	}
	reached.require(t, "earlier exit", "exhausted budget", "root declines")
}

// Sparse samples and no budget give the solvers the most room to differ.
func TestSolversMatchThePlainPseudocode(t *testing.T) {
	t.Parallel()
	reached := coverage{}
	for seed := range 600 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 80)
		if seed%20 == 0 {
			T, in = twoThirds, taperedComb(rng)
		}
		options := hc.Options{Sample: 0.1 + rng.Float64(), Budget: 1e15}
		var labelings [2]fixture.Labels
		for i, options := range []hc.Options{options, lazy(options)} {
			solver := fixture.Must(hc.NewSolver(T, in.Size, options))
			reference := plain.NewHC(T, in.Size.Uint64(), options.Sample, options.Lazy)
			meter := sim.NewMeter(in.Graph, sim.Volume, tape)
			labelings[i] = fixture.Labels{}
			for id := range in.Vertices() {
				label, cost := fixture.Ask(t, meter, solver.Solve, id)
				if want, probes := reference.Query(in.Graph, tape, id); label != want || cost.Probes != probes {
					t.Fatalf("seed %d, %+v, vertex %v: %v in %d probes, want %v in %d", seed, options, id, label, cost.Probes, want, probes)
				}
				labelings[i][id] = label
			}
			reached.add(solver, labelings[i])
		}
		if !maps.Equal(labelings[0], labelings[1]) {
			t.Fatalf("seed %d, tree %v: paper and lazy differ", seed, T)
		}
	}
	reached.require(t, "earlier exit")
}

func TestNeverExemptLabelsDamagedInstances(t *testing.T) {
	t.Parallel()
	for seed := range 1000 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 80)
		labels := fixture.Label(t, hc.NeverExempt(T), in, tape, rng)
		if found := fixture.Violations(hc.Checker(T), in, labels); found != nil {
			t.Fatalf("seed %d, tree %v: %q", seed, T, found)
		}
	}
}

func TestTheEmptyTreeLabelsByConsistencyAlone(t *testing.T) {
	in := fixture.Spec{{Bit: 1, N: 2}, {P: 1, R: 3}, {}}.Instance()
	rng, tape := fixture.Seeded(0)
	labels := fixture.Label(t, fixture.Must(hc.NewSolver(nil, in.Size, defaults)).Solve, in, tape, rng)
	if want := fixture.Numbered("X0", "-0", "X0"); !maps.Equal(labels, want) {
		t.Errorf("got %v, want %v", labels, want)
	}
}

func TestNewSolverRefusesBadArguments(t *testing.T) {
	for name, err := range map[string]error{
		"a tree that is not good": second(hc.NewSolver(fixture.Tree("(o o)"), big.NewInt(9), defaults)),
		"no vertices":             second(hc.NewSolver(twoThirds, new(big.Int), defaults)),
		"a negative constant":     second(hc.NewSolver(twoThirds, big.NewInt(9), hc.Options{Sample: -1})),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func second(_ *hc.Solver, err error) error { return err }

func TestLogPower(t *testing.T) {
	for text, want := range map[string]int{"1": 0, "1/2": 1, "1/3": 2, "1/4": 3, "2/3": 1, "3/5": 2} {
		if got := hc.LogPower(fixture.Tree(text)); got != want {
			t.Errorf("e(%s) = %d, want %d", text, got, want)
		}
	}
}
