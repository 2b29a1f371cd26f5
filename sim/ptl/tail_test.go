package ptl_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/ptl"
)

const tapes = 4000

// tail asks the root on every tape, and returns how often it made more than some
// number of probes.
func tail(t *testing.T, in *families.Instance, algorithm sim.Algorithm) func(probes float64) float64 {
	costs := make([]float64, tapes)
	for seed := range costs {
		_, cost := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(uint64(seed), "tail")), algorithm, in.Root)
		costs[seed] = float64(cost.Probes)
	}
	return func(probes float64) (share float64) {
		for _, cost := range costs {
			if cost > probes {
				share++
			}
		}
		return share / tapes
	}
}

// refutes reports whether a share of the tapes is too far from a chance to be luck.
// By Chernoff's bound, it errs less than twice in a million.
func refutes(share, chance float64) bool {
	term := func(a, b float64) float64 {
		if a == 0 {
			return 0
		}
		return a * math.Log(a/b)
	}
	return tapes*(term(share, chance)+term(1-share, 1-chance)) > math.Log(1e6)
}

// The proof of Lemma 18 counts the ways to be at an internal vertex after s steps.
// Each has the chance 2^−s, and such a walk makes more than 2s + 1 probes.
func TestLemma18CountsTheTailExactly(t *testing.T) {
	t.Parallel()
	matches := func(in *families.Instance, algorithm sim.Algorithm) bool {
		beyond := tail(t, in, algorithm)
		for s, level := 0.0, []sim.ID{in.Root}; len(level) > 0; s++ {
			var below []sim.ID
			for _, id := range level {
				if v := new(sim.Vertex); in.Graph.Read(id, v) && !v.Link(sim.Left).IsNone() {
					below = append(below, v.Link(sim.Left), v.Link(sim.Right))
				}
			}
			if level = below; refutes(beyond(2*s+1), float64(len(below)/2)*math.Exp2(-s)) {
				return false
			}
		}
		return true
	}
	random := fixture.Must(families.RandomPTL(1, big.NewInt(4095), sim.NewTape(1, "instance")))
	caterpillar := fixture.Must(families.CaterpillarPTL(1, big.NewInt(127), sim.Tape{}))
	if !matches(random, ptl.RandomWalk()) || !matches(caterpillar, ptl.RandomWalk()) {
		t.Error("the fair coin's tail is not the one counted")
	}
	if matches(caterpillar, ptl.Biased(0.6)) {
		t.Error("a coin of 60 to 40 passes")
	}
}

// By Lemma 18, a walk outlasts s steps with a chance of at most n · 2^−s. While none
// does, a query of height k makes 1 + (s+1) + … + (s+1)^(k−1) walks of 2s + 1 probes.
// At s = O(log n) that is Corollary 19, and for k = 1 the lemma itself.
//
// Each wrong solver's mean cost is bounded at every n, so only the tail can tell.
func TestProbesKeepToTheTailOfCorollary19(t *testing.T) {
	t.Parallel()
	keeps := func(k int, in *families.Instance, algorithm sim.Algorithm) bool {
		beyond, n := tail(t, in, algorithm), float64(in.Size.Int64())
		for s := 1.0; s <= 4*math.Log2(n); s++ {
			walks := (math.Pow(s+1, float64(k)) - 1) / s
			if share, bound := beyond(walks*(2*s+1)), walks*n*math.Exp2(-s); share > bound && refutes(share, bound) {
				return false
			}
		}
		return true
	}
	for _, c := range []struct {
		k    int
		n    int64
		bias float64
	}{{1, 1 << 7, 0.8}, {2, 1 << 14, 0.95}} {
		for name, draw := range map[string]func(int, *big.Int, sim.Tape) (*families.Instance, error){
			"caterpillar": families.CaterpillarPTL, "random": families.RandomPTL, "graded": families.GradedPTL,
		} {
			in := fixture.Must(draw(c.k, big.NewInt(c.n), sim.NewTape(1, "instance")))
			if !keeps(c.k, in, ptl.RandomWalk()) {
				t.Errorf("k %d, %s: the fair coin breaks the bound", c.k, name)
			}
			if name == "caterpillar" && keeps(c.k, in, ptl.Biased(c.bias)) {
				t.Errorf("k %d: a coin that shows left at the rate %v keeps to the bound", c.k, c.bias)
			}
		}
	}
}

// costliestQueryBound is 2 · C(log2 n + k, k) + 22, which docs/paper.md proves.
func costliestQueryBound(n float64, k int) float64 {
	bound := 2.0
	for i := 1.0; i <= float64(k); i++ {
		bound *= (math.Log2(n) + i) / i
	}
	return bound + 22
}

func TestTheCostliestQueryKeepsToTheBoundWithItsConstant(t *testing.T) {
	t.Parallel()
	const runs = 12
	share := func(k int, in *families.Instance, algorithm sim.Algorithm) (mean float64) {
		for seed := range uint64(runs) {
			meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(seed, "bound"))
			var most uint64
			for id := range in.Vertices() {
				_, cost := fixture.Ask(t, meter, algorithm, id)
				most = max(most, cost.Probes)
			}
			mean += float64(most) / runs
		}
		return mean / costliestQueryBound(float64(in.Size.Int64()), k)
	}
	n, tape := big.NewInt(1<<12), sim.NewTape(1, "instance")
	for k := 1; k <= 3; k++ {
		for name, in := range map[string]*families.Instance{
			"caterpillar": fixture.Must(families.CaterpillarPTL(k, n, tape)),
			"random":      fixture.Must(families.RandomPTL(k, n, tape)),
			"graded":      fixture.Must(families.GradedPTL(k, n, tape)),
			"cyclic":      fixture.Must(families.CyclicPTL(k, n, tape)),
			"corrupted":   fixture.Must(families.CorruptedPTL(k, 0.05, n, tape)),
		} {
			if got := share(k, in, ptl.RandomWalk()); got > 1 {
				t.Errorf("k %d, %s: the mean is %.2f times the bound", k, name, got)
			}
		}
	}
	if share(1, fixture.Must(families.CaterpillarPTL(1, n, tape)), ptl.Biased(0.8)) <= 1 {
		t.Error("a coin of 80 to 20 keeps to the bound")
	}
}
