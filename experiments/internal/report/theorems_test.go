package report

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

var (
	allTheorems = flag.Bool("all-theorems", false, "judge every settled claim, which takes minutes")
	theoremSeed = flag.Uint64("theorem-seed", 1, "the seed of the trials behind the settled claims")
)

// runSweep plans one sweep, in the flow style of a config, and runs its trials.
func runSweep(t *testing.T, seed uint64, sweep string) record.Results {
	t.Helper()
	source := plan.Source{Name: "sweep", Text: "sweeps: [{" + sweep + "}]"}
	p, err := plan.LoadText(must(catalog.New()), source, plan.Overrides{Seed: &seed})
	if err != nil {
		t.Fatal(err)
	}
	results := record.Results{Experiment: p.Experiment}
	for i := range p.Series {
		results.Trials = append(results.Trials, runSeries(p, i))
	}
	return results
}

func runSeries(p *plan.Plan, i int) (trials []record.Trial) {
	for _, n := range p.Series[i].Sizes {
		for index := range p.Series[i].Trials {
			trials = append(trials, must(p.Runners[i].Run(context.Background(), p.Seed, p.Caps, n, index)))
		}
	}
	return trials
}

// expecting returns the results with another claim, or with the theory's if that is "theory".
func expecting(results record.Results, claim string) record.Results {
	if claim == "theory" {
		return results
	}
	results.Series = append([]record.Planned{}, results.Series...)
	for i := range results.Series {
		s := &results.Series[i]
		expect, err := record.ParseExpect(claim)
		if s.Against.Option != "" {
			expect, err = record.ParseExpectAgainst(claim, s.Against.Option)
		}
		s.Claim = must(expect, err).Claim(s.Claim)
	}
	return results
}

// A settled sweep has claims that are known to be true of it, and others known to be false.
// Each list is joined by semicolons.
type settled struct {
	quick             bool
	sweep             string
	correct, mistaken string
}

// settledClaims lists sweeps at their default sizes. The upper bounds hold on every family. The
// lower bounds hold on the hard ones, and on those that are known to cost as much.
func settledClaims() []settled {
	all := []settled{
		{true, "problem: ptl, k: 1, trials: 2", "theory; <= log^2 n; <= n^(1/12)", "constant; log* n; log^2 n"},
		{true, "problem: ptl, k: 2, trials: 2", "theory; <= log^3 n", "<= log n; log^3 n; n^(1/12)"},
		{true, "problem: ptl, k: 6, family: graded, trials: 1, queries: root", "theory; log^6 n", "<= log^5 n; log^7 n"},
		{true, "problem: hc, tree: 1/12, trials: 2, queries: root", "theory; <= n^(1/6)", "<= log^8 n; log^6 n; n^(1/6)"},
		{true, "problem: leaf, family: [hard, random], queries: root", "theory; log n", "constant; <= log^(1/2) n; log^2 n"},
		{true, "problem: mis, family: cycle, trials: 2, queries: 500", "theory", "constant; <= log^(1/10) n; log^2 n"},
		{true, "problem: three-colouring, family: [cycle, path], trials: 1, queries: root", "theory; <= log n", "log n"},

		{false, "problem: ptl, k: 4, trials: 2", "theory; <= log^5 n", "<= log^3 n; log^5 n"},
		{false, "problem: ptl, k: 2, family: [random, cyclic]", "theory; log^2 n", "<= log n; log^3 n"},
		{false, "problem: ptl, k: [1, 3], family: [caterpillar, corrupted], trials: 4", "theory", "constant; log^4 n"},
		{false, "problem: ptl, k: 2, family: worst, trials: 2", "theory; log^2 n", "<= log n; log^3 n"},
		{false, "problem: hc, tree: 1/5, trials: 2", "theory; <= n^(1/4)", "<= log^8 n; n^(1/6); <= n^(1/6); n^(1/4)"},
		{false, "problem: hc, tree: 1/2, trials: 2", "theory; <= n^(2/3)", "<= n^(3/7); n^(4/7); n^(1/2) log^2 n"},
		{false, "problem: hc, tree: 2/3, trials: 2", "theory; <= n", "<= n^(3/5); n^(5/7); <= log^8 n"},
		{false, "problem: hc, tree: 1/2, trials: 2, queries: root, " +
			"family: [random, skewed, decoy, lopsided, cyclic, corrupted, paths, deep]", "theory; <= n^(2/3)", "n^(2/3)"},
		{false, "problem: hc, tree: 1/3, trials: 2, queries: root, " +
			"family: [random, decoy, lopsided, cyclic, corrupted, paths, deep]", "theory", "n^(1/2); n"},
		{false, "problem: hc, tree: 1/2, family: worst, trials: 2, queries: root", "theory", "<= n^(1/3); n^(2/3)"},
		{false, "problem: leaf, family: [cyclic, corrupted]", "theory", "constant; log^2 n"},
		{false, "problem: thc, k: 2, trials: 2", "theory", "<= n^(1/3); n^(2/3)"},
		{false, "problem: thc, k: 3, family: [random, cyclic, corrupted], trials: 2, queries: root", "theory", "n^(1/2)"},
		{false, "problem: mis, family: [path, cycle, torus, regular, complete-tree, random-tree, comb], trials: 3",
			"theory", "constant; <= log^(1/10) n; log^2 n"},
		{false, "problem: two-colouring, family: [path, cycle], trials: 1, queries: root", "theory", "<= n^(1/2); log n"},
	}
	for k := 2; k <= 5; k++ {
		all = append(all, settled{false, fmt.Sprintf("problem: ptl, k: %d, family: graded, trials: 1, queries: root", k),
			fmt.Sprintf("theory; log^%d n", k), fmt.Sprintf("<= log^%d n; log^%d n", k-1, k+1)})
	}
	return all
}

func TestNoVerdictGoesAgainstATheorem(t *testing.T) {
	counts := map[string]int{}
	for _, c := range settledClaims() {
		if !c.quick && !*allTheorems {
			continue
		}
		results := runSweep(t, *theoremSeed, c.sweep)
		for truth, claims := range map[bool]string{true: c.correct, false: c.mistaken} {
			for claim := range strings.SplitSeq(claims, "; ") {
				for _, s := range analyse(t, expecting(results, claim)) {
					v := s.Verdict
					counts[fmt.Sprint(truth, " ", v.Outcome)]++
					if truth && v.Outcome == fit.Disagrees || !truth && v.Outcome.Holds() {
						t.Errorf("%s, on %s: %q is %v, but %s: %s", c.sweep, s.Family.Name, claim, truth, v.Outcome, v.Reason)
					}
				}
			}
		}
	}
	t.Log(counts)
	// To call everything inconclusive would also be never wrong.
	decided := counts["true agrees"] + counts["true below"] + counts["false disagrees"]
	if open := counts["true inconclusive"] + counts["false inconclusive"]; 2*decided < open {
		t.Errorf("%d claims were decided, and %d were not", decided, open)
	}
}
