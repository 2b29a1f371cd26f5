package hc_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
)

// The instance stands for a sub-instance of n* vertices in a graph of n.
func TestStrongAlgorithmIsStableAndCorrect(t *testing.T) {
	t.Parallel()
	changed := 0
	for seed := range 300 {
		rng, tape := fixture.Seeded(seed)
		T, in := randomCase(rng, 100)
		size := in.Size.Int64()
		n := size + rng.Int64N(1000)
		solver := fixture.Must(hc.NewSolver(T, big.NewInt(n), hc.Options{Sample: 4, Budget: 4, Lazy: seed%2 == 0}))
		ideal := 1 + rng.Int64N(1+rng.Int64N(2*size))
		var previous fixture.Labels
		for limit := ideal; limit <= 4*max(ideal, size); limit += 1 + rng.Int64N(limit) {
			labels := fixture.Label(t, fixture.Must(solver.Strong(big.NewInt(ideal), big.NewInt(limit))), in, tape, rng)
			for id, before := range previous {
				if before.Symbol != hc.Decline && labels[id] != before {
					t.Fatalf("seed %d, N1 %d, N2 %d: (i) fails, %v went from %v to %v", seed, ideal, limit, id, before, labels[id])
				} else if labels[id] != before {
					changed++
				}
			}
			if found := fixture.Violations(hc.Checker(T), in, labels, hc.RootDeclines); found != nil {
				t.Fatalf("seed %d, N1 %d, N2 %d: (ii) fails, %q", seed, ideal, limit, found)
			}
			if found := fixture.Violations(hc.Checker(T), in, labels); limit >= size && found != nil {
				t.Fatalf("seed %d, N1 %d, N2 %d: (iii) fails, %q", seed, ideal, limit, found)
			}
			previous = labels
		}
	}
	if changed == 0 {
		t.Error("no vertex ever stopped declining, so stability was not put to the test")
	}
}

// Condition (iv) needs instances that are far larger than its bound. The constant
// allowed is 4 for Prepare's two doublings, times 4 for the sum over size guesses
// and the neighbours of each step.
func TestStrongAlgorithmKeepsToItsProbeBound(t *testing.T) {
	t.Parallel()
	const constant = 16
	n, tape := new(big.Int).Lsh(big.NewInt(1), 60), sim.NewTape(1, "test")
	logFactor := 4 * 60 * math.Ln2
	for _, text := range []string{"1", "1/2", "2/3", "1/3"} {
		T := fixture.Tree(text)
		alpha, _ := T.Value().Float64()
		solver := fixture.Must(hc.NewSolver(T, n, hc.Options{Sample: 4, Budget: 4, Lazy: T.Depth() > 1}))
		in := fixture.Must(families.HardHC(T, big.NewInt(1<<50), tape))
		meter := sim.NewMeter(in.Graph, sim.Volume, tape)
		for _, ideal := range []int64{1 << 4, 1 << 8, 1 << 12} {
			for _, limit := range []int64{ideal, 3 * ideal, 16 * ideal} {
				algorithm := fixture.Must(solver.Strong(big.NewInt(ideal), big.NewInt(limit)))
				bound := constant * float64(limit) * math.Pow(float64(ideal), alpha-1) * math.Pow(logFactor, float64(hc.LogPower(T)))
				for _, id := range append(in.Samples, in.Root) {
					if _, cost := fixture.Ask(t, meter, algorithm, id); float64(cost.Probes) > bound {
						t.Errorf("%s, N1 %d, N2 %d: %d probes at %v, above %.0f", text, ideal, limit, cost.Probes, id, bound)
					}
				}
			}
		}
	}
}

// The second half of (iv): at the root type, the bound at N2 = max(N1, n*) holds
// for every larger N2, because the cost stays exactly the same.
func TestStrongAlgorithmPaysNothingForAMaximumAboveTheTrueSize(t *testing.T) {
	t.Parallel()
	n, tape := new(big.Int).Lsh(big.NewInt(1), 60), sim.NewTape(1, "test")
	for _, text := range []string{"1/2", "2/3"} {
		T := fixture.Tree(text)
		solver := fixture.Must(hc.NewSolver(T, n, hc.Options{Sample: 0.5, Budget: 4}))
		in := fixture.Must(families.HardHC(T, big.NewInt(1<<24), tape))
		meter := sim.NewMeter(in.Graph, sim.Volume, tape)
		for _, ideal := range []*big.Int{big.NewInt(1 << 20), big.NewInt(1 << 22), in.Size} {
			_, tight := fixture.Ask(t, meter, fixture.Must(solver.Strong(ideal, in.Size)), in.Root)
			_, loose := fixture.Ask(t, meter, fixture.Must(solver.Strong(ideal, n)), in.Root)
			if loose != tight || tight.Probes > in.Size.Uint64()/2 {
				t.Errorf("%s, N1 %v: %+v with N2 = n*, and %+v with N2 = 2^60", text, ideal, tight, loose)
			}
		}
	}
}

func TestStrongAlgorithmDeclinesWhenIdealExceedsMaximum(t *testing.T) {
	in := fixture.Spec{{Kind: 1}}.Instance()
	solver := fixture.Must(hc.NewSolver(twoThirds, big.NewInt(9), defaults))
	algorithm := fixture.Must(solver.Strong(big.NewInt(5), big.NewInt(4)))
	if label, _ := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}), algorithm, in.Root); label.Symbol != hc.Decline {
		t.Errorf("got %v", label)
	}
	if _, err := solver.Strong(new(big.Int), big.NewInt(4)); err == nil {
		t.Error("an ideal size of 0 is no error")
	}
}
