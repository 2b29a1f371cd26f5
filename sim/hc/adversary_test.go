package hc_test

import (
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/tree"
)

type generator func(*tree.Tree, *big.Int, sim.Tape) (*families.Instance, error)

// survey asks the root and the samples of one instance of about 2^22 vertices.
func survey(t *testing.T, text string, draw generator, options hc.Options) (reached coverage, root sim.Label) {
	T, tape := fixture.Tree(text), sim.NewTape(1, "test")
	in := fixture.Must(draw(T, big.NewInt(1<<22), tape))
	solver := fixture.Must(hc.NewSolver(T, in.Size, options))
	meter, labels := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(2, "test")), fixture.Labels{}
	for _, id := range append(in.Samples, in.Root) {
		labels[id], _ = fixture.Ask(t, meter, solver.Solve, id)
	}
	reached = coverage{}
	reached.add(solver, labels)
	return reached, labels[in.Root]
}

// The hard family is the control: it reaches none of the branches.
func TestEachAdversaryReachesItsBranch(t *testing.T) {
	t.Parallel()
	corrupted := func(T *tree.Tree, n *big.Int, tape sim.Tape) (*families.Instance, error) {
		return families.CorruptedHC(T, 0.6, n, tape)
	}
	for _, text := range []string{"1/2", "1/3", "2/3", "3/5"} {
		control, _ := survey(t, text, families.HardHC, lazy(defaults))
		for branch, draw := range map[string]generator{"failed sample": families.DecoyHC, "colour Cyc": families.CyclicHC, "colour ": corrupted} {
			reached, root := survey(t, text, draw, lazy(defaults))
			if reached[branch] == 0 || control[branch] != 0 || root.Symbol == hc.Decline {
				t.Errorf("%s, %q: %d times, and %d on hard; the root has %v", text, branch, reached[branch], control[branch], root)
			}
		}
	}
}

func TestDecoyLeavesTheRootItsBackupLabel(t *testing.T) {
	for _, text := range []string{"1/2", "1/3", "2/3", "2/5"} {
		T, tape := fixture.Tree(text), sim.NewTape(1, "test")
		in := fixture.Must(families.DecoyHC(T, big.NewInt(1<<20), tape))
		solver := fixture.Must(hc.NewSolver(T, in.Size, lazy(defaults)))
		meter := sim.NewMeter(in.Graph, sim.Volume, tape)
		fixture.Ask(t, meter, solver.Solve, in.Root)
		var v sim.Vertex
		for id := in.Root; !id.IsNone(); id = v.Link(sim.Next) {
			if in.Graph.Read(id, &v); !meter.Probed(id) {
				t.Fatalf("%s: a sample answered, since the root's query never came to %v", text, id)
			}
		}
	}
}

func TestLopsidedDoublesSizeGuesses(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"2/5", "2/3", "3/4", "3/5"} {
		control, _ := survey(t, text, families.HardHC, lazy(defaults))
		reached, root := survey(t, text, families.LopsidedHC, lazy(defaults))
		if reached["later guess"] == 0 || control["later guess"] != 0 || root.Symbol == hc.Decline {
			t.Errorf("%s: reached %v, and %v on hard; the root has %v", text, reached, control, root)
		}
	}
}

// The default budget is made to suffice. As its constant falls, it must run out
// on the lopsided family before it does on the hard one.
func TestLopsidedExhaustsBudgetsFirst(t *testing.T) {
	t.Parallel()
	options, reached := lazy(defaults), coverage{}
	for reached["exhausted budget"] == 0 && options.Budget > 1e-9 {
		options.Budget /= 2
		reached, _ = survey(t, "2/3", families.LopsidedHC, options)
	}
	control, _ := survey(t, "2/3", families.HardHC, options)
	if reached["exhausted budget"] == 0 || control["exhausted budget"] != 0 {
		t.Errorf("at the constant %g the lopsided family has %v, and the hard one %v", options.Budget, reached, control)
	}
}

func TestSkewedMakesNeverExemptPayForItsTopPath(t *testing.T) {
	T, tape := fixture.Tree("1/2"), sim.NewTape(1, "test")
	in := fixture.Must(families.SkewedHC(T, 0.75, big.NewInt(1<<24), tape))
	meter := sim.NewMeter(in.Graph, sim.Volume, tape)
	_, baseline := fixture.Ask(t, meter, hc.NeverExempt(T), in.Root)
	label, sampled := fixture.Ask(t, meter, fixture.Must(hc.NewSolver(T, in.Size, lazy(defaults))).Solve, in.Root)
	if baseline.Probes < 1<<18 || sampled.Probes > 1<<12 || label.Bit != in.Plant.Bit {
		t.Errorf("never-exempt makes %d probes, and lazy %d for %v", baseline.Probes, sampled.Probes, label)
	}
}
