package hc_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/tree"
)

func TestTheAllowanceHasALogForEachRightTurn(t *testing.T) {
	ideal := big.NewInt(1 << 12)
	for text, turns := range map[string]float64{"1/2": 1, "1/3": 2, "2/3": 1, "3/4": 1, "3/5": 2} {
		at := func(bits uint) float64 {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			return fixture.Must(hc.NewSolver(fixture.Tree(text), n, defaults)).Allowance(ideal, 0)
		}
		if got := math.Log2(at(120) / at(60)); math.Abs(got-turns) > 0.01 {
			t.Errorf("%s: the allowance grows as log^%.2f n, want %v", text, got, turns)
		}
	}
}

// The tree of 11/12 is 11 deep and has one right turn. With one constant for all its levels,
// Collect runs out where Lemma 47 says that it does not, and the root declines.
func TestTheAllowanceNeedsAConstantThatGrowsWithTheTree(t *testing.T) {
	t.Parallel()
	T, tape := fixture.Tree("11/12"), sim.NewTape(1, "test")
	in := fixture.Must(families.DeepHC(T, big.NewInt(1<<12), tape))
	declines := func(budget float64) bool {
		solver := fixture.Must(hc.NewSolver(T, in.Size, hc.Options{Sample: 4, Budget: budget}))
		label, _ := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, tape), solver.Solve, in.Root)
		return label.Symbol == hc.Decline
	}
	if declines(defaults.Budget) {
		t.Error("the root declines at the default")
	}
	if !declines(defaults.Budget / math.Pow(16, 10)) {
		t.Error("the root's Collect keeps to an allowance without the constant of its levels")
	}
}

// A hardShape is the sizes of a hard instance, in which all children on one side are alike.
type hardShape struct {
	*tree.Tree
	alpha, beta  float64
	length, size float64 // of the top path, and of the whole
	left, right  *hardShape
}

// newHardShape follows the family's construction for a lower bound.
func newHardShape(t *tree.Tree, bound float64) *hardShape {
	if t == nil {
		return &hardShape{}
	}
	h := &hardShape{Tree: t, length: bound}
	h.alpha, _ = t.Value().Float64()
	h.beta, _ = t.Beta().Float64()
	if t.Left() != nil {
		h.length = min(bound, math.Round(2*math.Pow(bound, h.beta/h.alpha)))
	}
	h.left = newHardShape(t.Left(), math.Ceil(bound/h.length))
	h.right = newHardShape(t.Right(), bound)
	h.size = h.length * (1 + h.left.size + h.right.size)
	return h
}

// mostSteps bounds the steps of SolveHC(·, N1, N2) on the shape, for both solvers. It raises
// used to the largest share of an allowance that a Collect takes, under either power of log n,
// at the levels where the two differ.
//
// It assumes that no walk has more samples than eight standard deviations and 20 over the mean.
// A guess of at least the true size succeeds, by Lemma 54. A Try collects at most twice, and a
// guess is made again at most once for each larger guess.
func (h *hardShape) mostSteps(ideal, most, logFactor float64, used *float64) (steps float64) {
	if h.Nodes() <= 1 {
		return min(h.length, most+1)
	}
	walk := min(h.length, math.Ceil(2*math.Pow(ideal, h.beta))+1)
	mean := logFactor * walk / math.Pow(ideal, h.beta)
	samples := min(walk, mean+8*math.Sqrt(mean)+20)
	below := math.Ceil(math.Pow(ideal, 1-h.beta))
	turns := float64(hc.LogPower(h.Tree))
	otherLevels := float64(h.Depth()) - turns
	lastGuess := max(0, math.Ceil(math.Log2(min(most, h.size)/ideal)))
	for p := 0.0; p <= lastGuess; p++ {
		guess := ideal * math.Exp2(p)
		collect := walk * (1 + h.left.mostSteps(below, guess, logFactor, used))
		right := h.right.mostSteps(below, math.Ceil(guess*math.Pow(ideal, -h.beta)), logFactor, used)
		steps += (lastGuess - p + 1) * (1 + walk + samples*right + 2*collect)
		if otherLevels > 0 {
			logs := math.Pow(logFactor, turns) * math.Pow(min(logFactor, 16), otherLevels)
			*used = max(*used, collect/(defaults.Budget*guess*math.Pow(ideal, h.alpha-1)*logs))
		}
	}
	return steps
}

// This is why the catalog keeps the trials on hard that were run with the depth as the power.
func TestNoAllowanceRunsOutOnHard(t *testing.T) {
	t.Parallel()
	trees := fixture.GoodTrees(4)
	for b := int64(3); b <= 12; b++ {
		for a := int64(2); a < b; a++ {
			trees = append(trees, fixture.Must(tree.Compact(big.NewRat(a, b))))
		}
	}
	used := 0.0
	for _, T := range trees {
		for _, bound := range []float64{1, 2, 3, 5, 9, 30, 100, 1e3, 1e4, 1e6, 1e9, 1e15} {
			if h := newHardShape(T, bound); h.size <= 0x1p120 {
				h.mostSteps(h.size, h.size, defaults.Sample*max(1, math.Log(h.size)), &used)
			}
		}
		if size := newHardShape(T, 1e8).size; T.Depth() <= 3 {
			n, _ := big.NewFloat(1.001 * size).Int(nil)
			drawn, _ := fixture.Must(families.HardHC(T, n, sim.Tape{})).Size.Float64()
			if math.Abs(drawn/size-1) > 0.01 {
				t.Errorf("%v: the shape has %g vertices, and the family's instance %g", T, size, drawn)
			}
		}
	}
	t.Logf("%d trees use at most %.1f%% of an allowance", len(trees), 100*used)
	if used == 0 || used > 0.1 {
		t.Fail()
	}
}
