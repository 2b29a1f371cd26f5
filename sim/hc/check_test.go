package hc_test

import (
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
)

// In the tree of value 2/3 the kinds are 1 root, 2 L, 3 LR (a leaf) and 4 R (a leaf).
var twoThirds = fixture.Tree("((. o) o)")

func TestEachConstraintAlone(t *testing.T) {
	labels := fixture.Numbered
	full := fixture.Spec{{Kind: 1, Bit: 1, L: 2, R: 3, N: 4}, {Kind: 2, Bit: 1, P: 1}, {Kind: 4, Bit: 1, P: 1}, {Kind: 1, P: 1}}
	pair := fixture.Spec{{Kind: 4, N: 2}, {Kind: 4, P: 1}}
	cycle := fixture.Spec{{Kind: 4, P: 3, N: 2}, {Kind: 4, P: 1, N: 3}, {Kind: 4, P: 2, N: 1}}
	untyped := fixture.Spec{{Bit: 1}}
	broken := fixture.Spec{{Kind: 1, Bit: 1, N: 2}, {Kind: 1, Bit: 1, P: 1, N: 3}, {Kind: 4, P: 2}} // 2 is inconsistent
	one := func(text string) []string { return []string{text} }

	fixture.RunCases(t, hc.Checker(twoThirds), []fixture.Case{
		{Name: "U takes DC and LC", Graph: full, Labels: labels("U0", "U1", "U1", "U0")},
		{Name: "X takes RC and LC", Graph: full, Labels: labels("X1", "X1", "U1", "X0")},
		{Name: "U over a right D", Graph: full, Labels: labels("U0", "U1", "D0", "U0")},
		{Name: "a cycle", Graph: cycle, Labels: labels("Cyc0", "Cyc0", "Cyc0")},
		{Name: "type ⊥ ignores its input", Graph: untyped, Labels: labels("X0")},
		{Name: "U before ⊥", Graph: broken, Labels: labels("U1", "-0", "U0")},

		{Name: "Cyc at a tail", Graph: pair, Labels: labels("Cyc0", "Cyc0"), Want: one("2: 1-cyc-not-continued")},
		{Name: "Cyc before U", Graph: pair, Labels: labels("Cyc0", "U0"), Want: one("1: 1-cyc-not-continued")},
		{Name: "U before D", Graph: pair, Labels: labels("U0", "D0"), Want: one("1: 2-u-before-d-or-cyc")},
		{Name: "X at a leaf type", Graph: pair, Labels: labels("U0", "X0"), Want: one("2: 3a-x-at-leaf-type")},
		{Name: "X over a right D", Graph: full, Labels: labels("X0", "U1", "D0", "U0"), Want: one("1: 3b-x-over-right-d")},
		{Name: "D at the root type", Graph: full, Labels: labels("D0", "U1", "U1", "U0"), Want: one("1: 4-d-at-root-type")},
		{Name: "U over a left D", Graph: full, Labels: labels("U1", "D0", "U1", "U0"), Want: one("1: 5-left-child-d")},
		{Name: "X over a left D", Graph: full, Labels: labels("X0", "D0", "U1", "U0"), Want: one("1: 5-left-child-d")},
		{Name: "U's bit", Graph: full, Labels: labels("U1", "U1", "U1", "U0"), Want: one("1: bit-equation")},
		{Name: "X's bit", Graph: full, Labels: labels("X0", "U1", "U1", "U0"), Want: one("1: bit-equation")},
		{Name: "D's bit", Graph: pair, Labels: labels("D1", "D0"), Want: one("1: bit-not-zero")},
		{Name: "Cyc's bit", Graph: cycle, Labels: labels("Cyc0", "Cyc1", "Cyc0"), Want: one("2: bit-not-zero")},
		{Name: "type ⊥'s bit", Graph: untyped, Labels: labels("X1"), Want: one("1: bit-not-zero")},
		{Name: "colour ⊥'s bit", Graph: broken, Labels: labels("U0", "-1", "U0"), Want: one("2: bit-not-zero")},
		{Name: "coloured though inconsistent", Graph: broken, Labels: labels("U1", "U0", "U0"), Want: one("2: inconsistent-with-colour")},
		{Name: "blank though consistent", Graph: untyped, Labels: labels("-0"), Want: one("1: consistent-without-colour")},
		{Name: "no such type", Graph: fixture.Spec{{Kind: 9}}, Labels: labels("X0"), Want: one("1: type-outside-tree")},
		// No labeling of a cycle has U before Cyc without Cyc before U.
		{Name: "U before Cyc", Graph: cycle, Labels: labels("U0", "Cyc0", "Cyc0"), Want: []string{"1: 2-u-before-d-or-cyc", "3: 1-cyc-not-continued"}},
	})
}

// Vertex 1 breaks one condition of consistency, and the checker and the solver
// must each notice.
func TestEachConditionOfConsistencyAlone(t *testing.T) {
	pastDegree := fixture.Spec{{Kind: 1}}.Records()
	pastDegree[0].Ports[sim.Right] = 1
	for name, records := range map[string][]families.Record{
		"1: ports repeat":      fixture.Spec{{Kind: 1, P: 2, N: 2}, {Kind: 1, P: 1, N: 1}}.Records(),
		"2: LC disowns":        fixture.Spec{{Kind: 1, L: 2}, {Kind: 2}}.Records(),
		"2: RC disowns":        fixture.Spec{{Kind: 1, R: 2}, {Kind: 4}}.Records(),
		"2: DC disowns":        fixture.Spec{{Kind: 1, N: 2}, {Kind: 1}}.Records(),
		"3: parent disowns":    fixture.Spec{{Kind: 1, P: 2}, {Kind: 1}}.Records(),
		"4: LC's type":         fixture.Spec{{Kind: 1, L: 2}, {Kind: 4, P: 1}}.Records(),
		"4: LC's type, for ⊥":  fixture.Spec{{Kind: 2, L: 2}, {Kind: 3, P: 1}}.Records(),
		"5: RC's type":         fixture.Spec{{Kind: 1, R: 2}, {Kind: 0, P: 1}}.Records(),
		"6: DC's type":         fixture.Spec{{Kind: 1, N: 2}, {Kind: 2, P: 1}}.Records(),
		"a port past a degree": pastDegree,
	} {
		in := fixture.Must(families.Stored(records))
		blank := func(sim.ID) sim.Label { return sim.Label{} }
		if broken := hc.Checker(twoThirds)(in.Graph, blank, sim.NewID(1)); broken != nil {
			t.Errorf("%s: the checker refuses ⊥: %v", name, broken)
		}
		solver := fixture.Must(hc.NewSolver(twoThirds, in.Size, defaults))
		if label, _ := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}), solver.Solve, sim.NewID(1)); label != (sim.Label{}) {
			t.Errorf("%s: the solver gives %v", name, label)
		}
	}
}
