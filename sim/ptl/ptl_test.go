package ptl_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/internal/plain"
	"github.com/lcalab/lcalab/sim/ptl"
)

func TestEachConstraintAlone(t *testing.T) {
	labels := fixture.Numbered
	fork := fixture.Spec{{Kind: 2, Bit: 1, L: 2, R: 3, N: 4}, {Kind: 2, Bit: 1, P: 1}, {Kind: 2, P: 1}, {Kind: 1, Bit: 1, P: 1}}
	lame := fixture.Spec{{Kind: 1, Bit: 1, L: 2}, {Kind: 1, P: 1}}
	fixture.RunCases(t, ptl.Check, []fixture.Case{
		{Name: "left", Graph: fork, Labels: labels("L1", "-1", "-0", "-1")},
		{Name: "right", Graph: fork, Labels: labels("R0", "-1", "-0", "-1")},
		{Name: "inconsistent", Graph: lame, Labels: labels("-0", "-0")},

		{Name: "the other child's bit", Graph: fork, Labels: labels("L0", "-1", "-0", "-1"), Want: []string{"1: bit-equation"}},
		{Name: "a leaf's bit", Graph: fork, Labels: labels("L1", "-1", "-1", "-1"), Want: []string{"3: bit-equation"}},
		{Name: "no direction", Graph: fork, Labels: labels("-1", "-1", "-0", "-1"), Want: []string{"1: internal-without-direction"}},
		{Name: "a leaf's direction", Graph: fork, Labels: labels("L1", "R1", "-0", "-1"), Want: []string{"2: leaf-with-direction"}},
		{Name: "an inconsistent bit", Graph: lame, Labels: labels("-1", "-0"), Want: []string{"1: inconsistent-with-label"}},
		{Name: "an inconsistent direction", Graph: lame, Labels: labels("L0", "-0"), Want: []string{"1: inconsistent-with-label"}},
	})
}

// Vertex 1 has the input 1 and breaks one condition, so only (⊥, 0) is right.
func TestEachConditionOfConsistencyAlone(t *testing.T) {
	pastDegree := fixture.Spec{{Kind: 1, Bit: 1}}.Records()
	pastDegree[0].Ports[sim.Parent] = 1
	for name, records := range map[string][]families.Record{
		"1: ports repeat":      fixture.Spec{{Kind: 1, Bit: 1, L: 2, R: 2}, {Kind: 1, P: 1}}.Records(),
		"2: RC disowns":        fixture.Spec{{Kind: 1, Bit: 1, L: 2, R: 3}, {Kind: 1, P: 1}, {Kind: 1}}.Records(),
		"2: NC disowns":        fixture.Spec{{Kind: 2, Bit: 1, N: 2}, {Kind: 1}}.Records(),
		"3: one child":         fixture.Spec{{Kind: 1, Bit: 1, R: 2}, {Kind: 1, P: 1}}.Records(),
		"4: a child's height":  fixture.Spec{{Kind: 1, Bit: 1, L: 2, R: 3}, {Kind: 2, P: 1}, {Kind: 1, P: 1}}.Records(),
		"5: NC's height":       fixture.Spec{{Kind: 2, Bit: 1, N: 2}, {Kind: 2, P: 1}}.Records(),
		"5: NC at height 1":    fixture.Spec{{Kind: 1, Bit: 1, N: 2}, {Kind: 1, P: 1}}.Records(),
		"a port past a degree": pastDegree,
	} {
		in := fixture.Must(families.Stored(records))
		if broken := ptl.Check(in.Graph, func(sim.ID) sim.Label { return sim.Label{} }, sim.NewID(1)); broken != nil {
			t.Errorf("%s: the checker refuses (⊥, 0): %v", name, broken)
		}
		if label, _ := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}), ptl.RandomWalk(), sim.NewID(1)); label != (sim.Label{}) {
			t.Errorf("%s: the solver gives %v", name, label)
		}
	}
}

// turns counts the vertices whose direction is not their coin's: those on a cycle
// that the coins close.
func turns(labels fixture.Labels, tape sim.Tape) (count int) {
	for id, label := range labels {
		if label.Symbol != sim.NoSymbol && label.Symbol != [...]sim.Symbol{ptl.Left, ptl.Right}[tape.Word(id, 0)&1] {
			count++
		}
	}
	return count
}

func TestSolversLabelDamagedInstances(t *testing.T) {
	closed := 0
	for seed := range 2000 {
		rng, tape := fixture.Seeded(seed)
		k := sim.Kind(1 + rng.IntN(4))
		in := fixture.Trees(rng, 1, k, 1+rng.IntN(80)).Damaged(rng, 1, k)
		for i, algorithm := range []sim.Algorithm{ptl.RandomWalk(), ptl.AlwaysLeft(), ptl.NearestLeaf()} {
			labels := fixture.Label(t, algorithm, in, tape, rng)
			if found := fixture.Violations(ptl.Check, in, labels); found != nil {
				t.Fatalf("seed %d, solver %d: %q", seed, i, found)
			}
			if i == 0 {
				closed += turns(labels, tape)
			}
		}
	}
	if closed == 0 {
		t.Error("no walk closed a cycle")
	}
}

func TestRandomWalkMatchesThePlainPseudocode(t *testing.T) {
	for seed := range 500 {
		rng, tape := fixture.Seeded(seed)
		in := fixture.Trees(rng, 1, 3, 1+rng.IntN(80)).Damaged(rng, 1, 3)
		meter, algorithm := sim.NewMeter(in.Graph, sim.Volume, tape), ptl.RandomWalk()
		for id := range in.Vertices() {
			label, cost := fixture.Ask(t, meter, algorithm, id)
			if want, probes := plain.PTL(in.Graph, tape, id); label != want || cost.Probes != probes {
				t.Fatalf("seed %d, vertex %v: %v in %d probes, want %v in %d", seed, id, label, cost.Probes, want, probes)
			}
		}
	}
}

func TestHardRootCostsTheClosedForm(t *testing.T) {
	for k := 1; k <= 6; k++ {
		for _, q := range []uint{1, 2, 3, 5, 120 / uint(k*k)} {
			tree := new(big.Int).Lsh(big.NewInt(1), q)
			tree.Sub(tree, big.NewInt(1))
			size, powers := new(big.Int), uint64(0) // s_j, and 1 + q + … + q^(j−1)
			for range k {
				size.Mul(tree, size.Add(size, big.NewInt(1)))
				powers = powers*uint64(q) + 1
			}
			_, tape := fixture.Seeded(k)
			in := fixture.Must(families.HardPTL(k, size, tape))
			label, cost := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(uint64(q), "")), ptl.RandomWalk(), in.Root)
			if in.Size.Cmp(size) != 0 || cost.Probes != uint64(2*q-1)*powers || in.LowerBound().Uint64() != uint64(q)*powers || label.Bit != in.Plant.Bit {
				t.Errorf("k %d, q %d: n %v, %d probes, bound %v, bit %d for %d", k, q, in.Size, cost.Probes, in.LowerBound(), label.Bit, in.Plant.Bit)
			}
		}
	}
}

// The solver meets the closed forms of both families at every size that can be
// generated. Their ratio nears its limit only far beyond, where it is computed.
func TestGradedApproachesItsMultipleOfHard(t *testing.T) {
	for k, limit := range map[int]float64{2: 2, 3: 27.0 / 6, 4: 256.0 / 24} {
		previous := 1.0
		for _, bits := range []uint{24, 60, 120, 1200, 12000} {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			d, q := gradedDepth(k, n), int64(bits)/int64(k)
			bound := new(big.Int).Binomial(d+int64(k), int64(k)).Int64() - 1
			// Every vertex of the certificate but a leaf adds the child not taken.
			graded := bound + new(big.Int).Binomial(d-1+int64(k), int64(k)).Int64() - 1
			hard := float64(2*q-1) * (math.Pow(float64(q), float64(k)) - 1) / float64(q-1)
			if bits <= 60 || bits == 120 && k < 4 {
				in := fixture.Must(families.GradedPTL(k, n, sim.NewTape(uint64(bits), "instance")))
				label, cost := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}), ptl.RandomWalk(), in.Root)
				if int64(cost.Probes) != graded || in.LowerBound().Int64() != bound || label.Bit != in.Plant.Bit {
					t.Errorf("k %d, 2^%d: %d probes for %d, bound %v for %d, %v", k, bits, cost.Probes, graded, in.LowerBound(), bound, label)
				}
			}
			ratio := float64(graded) / hard
			if t.Logf("k %d, 2^%d: %.2f of %.2f", k, bits, ratio, limit); ratio <= previous || ratio > limit || bits == 12000 && ratio < 0.98*limit {
				t.Errorf("k %d, 2^%d: the ratio went from %.2f to %.2f", k, bits, previous, ratio)
			}
			previous = ratio
		}
	}
}

// gradedDepth returns the depth of the largest graded instance within n.
func gradedDepth(k int, n *big.Int) (depth int64) {
	for size := make([]big.Int, k+1); size[k].Cmp(n) <= 0; depth++ {
		for h := 1; h <= k; h++ {
			size[h].Lsh(&size[h], 1).Add(&size[h], &size[h-1]).Add(&size[h], big.NewInt(1))
		}
	}
	return depth - 1
}

func TestWalksCloseTheCyclicFamilysCycles(t *testing.T) {
	closing := 0
	for seed := range 40 {
		rng, tape := fixture.Seeded(seed)
		in := fixture.Must(families.CyclicPTL(2, big.NewInt(1000), sim.Tape{}))
		if turns(fixture.Label(t, ptl.RandomWalk(), in, tape, rng), tape) > 0 {
			closing++
		}
	}
	if closing < 20 { // the chance for each tape is about 0.73
		t.Errorf("only %d of 40 tapes closed a cycle", closing)
	}
}

func TestEachBaselineLosesOnItsFamily(t *testing.T) {
	n, tape := big.NewInt(1<<14), sim.NewTape(1, "test")
	for name, match := range map[string]struct {
		baseline sim.Algorithm
		in       *families.Instance
	}{
		"always-left":  {ptl.AlwaysLeft(), fixture.Must(families.CaterpillarPTL(1, n, tape))},
		"nearest-leaf": {ptl.NearestLeaf(), fixture.Must(families.HardPTL(1, n, tape))},
	} {
		meter := sim.NewMeter(match.in.Graph, sim.Volume, tape)
		_, baseline := fixture.Ask(t, meter, match.baseline, match.in.Root)
		_, random := fixture.Ask(t, meter, ptl.RandomWalk(), match.in.Root)
		if baseline.Probes < 1<<13-1 || random.Probes > 40 {
			t.Errorf("%s makes %d probes, and the random walk %d", name, baseline.Probes, random.Probes)
		}
	}
}
