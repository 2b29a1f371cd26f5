package thc_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/thc"
)

// figure is the instance that the overview draws: a red top path of four, with
// blue bottom paths of 3, 1, 2 and 0 vertices.
var figure = fixture.Spec{
	{Kind: 2, R: 5, N: 2}, {Kind: 2, P: 1, R: 8, N: 3}, {Kind: 2, P: 2, R: 9, N: 4}, {Kind: 2, P: 3},
	{Kind: 1, Bit: 1, P: 1, N: 6}, {Kind: 1, Bit: 1, P: 5, N: 7}, {Kind: 1, Bit: 1, P: 6},
	{Kind: 1, Bit: 1, P: 2},
	{Kind: 1, Bit: 1, P: 3, N: 10}, {Kind: 1, Bit: 1, P: 9},
}

// coloring reads one letter a vertex, and skips spaces.
func coloring(letters string) fixture.Labels {
	var labels []string
	for _, letter := range strings.ReplaceAll(letters, " ", "") {
		labels = append(labels, string(letter)+map[bool]string{false: "0", true: "1"}[letter == 'B'])
	}
	return fixture.Numbered(labels...)
}

func TestTheFiguresColoringsBreakConstraints1To5InTurn(t *testing.T) {
	for i, letters := range []string{"XXXX XXX X XX", "DDDD DDD D DD", "XXXX DDD D DD", "XXXX BDD B BD", "RBRR BRB R BR"} {
		found := fixture.Violations(thc.Checker(2), figure.Instance(), coloring(letters))
		other := func(violation string) bool { return !strings.Contains(violation, ": "+"12345"[i:i+1]+"-") }
		if found == nil || slices.ContainsFunc(found, other) {
			t.Errorf("%s should break constraint %d alone, but breaks %q", letters, i+1, found)
		}
	}
}

func TestEachConstraintAlone(t *testing.T) {
	lame := fixture.Spec{{Kind: 2, N: 2}, {Kind: 1, P: 1}} // 1 is inconsistent
	fixture.RunCases(t, thc.Checker(2), []fixture.Case{
		{Name: "no escape", Graph: figure, Labels: coloring("RRRR BBB B BB")},
		{Name: "escapes", Graph: figure, Labels: coloring("RXRX DDD B DB")},
		{Name: "inconsistent", Graph: lame, Labels: coloring("-R")},

		{Name: "1", Graph: figure, Labels: coloring("RRRR BBB X BB"), Want: []string{"8: 1-x-at-bottom"}},
		{Name: "2", Graph: figure, Labels: coloring("DRRR BBB B BB"), Want: []string{"1: 2-d-at-top"}},
		{Name: "3", Graph: figure, Labels: coloring("RXRR BBB D BB"), Want: []string{"2: 3-x-over-d"}},
		{Name: "4", Graph: figure, Labels: coloring("RRRR BBD B BB"), Want: []string{"6: 4-colour-before-d"}},
		{Name: "5 at a tail", Graph: figure, Labels: coloring("RRRR BBB R BB"), Want: []string{"8: 5-two-colouring"}},
		{Name: "5 before X", Graph: figure, Labels: coloring("BXRR BBB B BB"), Want: []string{"1: 5-two-colouring"}},
		{Name: "5 on the way", Graph: figure, Labels: coloring("RRRR RBB B BB"), Want: []string{"5: 5-two-colouring"}},
		{Name: "blank", Graph: lame, Labels: coloring("--"), Want: []string{"2: consistent-without-colour"}},
		{Name: "coloured", Graph: lame, Labels: coloring("RR"), Want: []string{"1: inconsistent-with-colour"}},
		{Name: "the bit", Graph: lame, Labels: fixture.Numbered("-0", "R1"), Want: []string{"2: bit-differs-from-colour"}},
	})
}

func TestSamplingLabelsDamagedInstances(t *testing.T) {
	reached := map[sim.Symbol]bool{}
	for seed := range 3000 {
		rng, tape := fixture.Seeded(seed)
		k := 1 + rng.IntN(4)
		types := make([][2]sim.Kind, k+1)
		for level := 1; level <= k; level++ {
			types[level][1] = sim.Kind(level - 1)
		}
		spec := fixture.Paths(rng, types, sim.Kind(k), 1+rng.IntN(80))
		for i := range spec {
			spec[i].Kind = max(1, spec[i].Kind) // a level is never ⊥
		}
		in := spec.Damaged(rng, 1, sim.Kind(k))
		sample, pass := 4.0, []sim.Constraint(nil)
		if seed%2 == 0 {
			sample, pass = rng.Float64(), []sim.Constraint{thc.TopDeclines}
		}
		labels := fixture.Label(t, fixture.Must(thc.Sampling(k, in.Size, sample)), in, tape, rng)
		if found := fixture.Violations(thc.Checker(k), in, labels, pass...); found != nil {
			t.Fatalf("seed %d, k %d, c %g: %q", seed, k, sample, found)
		}
		for _, label := range labels {
			reached[label.Symbol] = true
		}
	}
	if len(reached) != 5 {
		t.Errorf("reached only %v", reached)
	}
}

func TestSamplingRefusesBadArguments(t *testing.T) {
	if _, err := thc.Sampling(0, big.NewInt(9), 4); err == nil {
		t.Error("k = 0 is no error")
	}
}
