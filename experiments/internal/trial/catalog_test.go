package trial_test

import (
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/trial"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

var (
	update  = flag.Bool("update", false, "add the counts of new versions to testdata/counts.txt")
	builtIn = must(catalog.New())
	noCaps  = record.Caps{Probes: 1 << 60, Bytes: 1 << 60}
	params  = map[lab.ParamKey][]string{lab.NoParam: {""}, lab.KParam: {"1", "2", "3"}, lab.TreeParam: {"1", "1/2", "1/3", "2/3", "lemma:3/5"}}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func series(c *catalog.Catalog, problem, param, family, solver string, queries record.Queries) record.Series {
	p := must(c.Problem(problem))
	f, s := must(p.Family(family)), must(p.Solver(solver))
	model := sim.Volume
	if s.Informed != nil {
		model, queries = sim.LCA, record.RootQuery
	}
	return record.Series{
		Problem: problem, Param: param, Model: model, Queries: queries,
		Family: record.Choice{Name: f.Name, Version: f.Version, Options: catalog.Defaults(f.Options)},
		Solver: record.Choice{Name: s.Name, Version: s.Version, Options: catalog.Defaults(s.Options)},
	}
}

// run returns the first trials of a series under a ceiling.
func run(c *catalog.Catalog, s record.Series, ceiling *big.Int, caps record.Caps, count int) (trials []record.Trial) {
	r := must(trial.Bind(c, s, nil))
	n := must(r.Size(ceiling))
	for i := range count {
		trials = append(trials, must(r.Run(context.Background(), 1, caps, n, i)))
	}
	return trials
}

// eachPair visits every solver with every family that it can run on.
func eachPair(visit func(p *catalog.Problem, f lab.Family, s lab.Solver)) {
	for _, p := range builtIn.Problems {
		for _, f := range p.Families {
			for _, s := range p.Solvers {
				if s.Informed == nil || f.Tight {
					visit(p, f, s)
				}
			}
		}
	}
}

func TestEverySolverPassesTheCheckerOnEveryFamily(t *testing.T) {
	t.Parallel()
	eachPair(func(p *catalog.Problem, f lab.Family, s lab.Solver) {
		for _, param := range params[p.Param] {
			for _, result := range run(builtIn, series(builtIn, p.Name, param, f.Name, s.Name, record.AllQueries), big.NewInt(400), noCaps, 3) {
				if result.Status != record.OK || s.Informed == nil && int64(result.Checked) != result.N.Int64() {
					t.Errorf("%s %s, %s on %s: %+v", p.Name, param, s.Name, f.Name, result)
				}
			}
		}
	})
}

// fingerprint hashes the counts of some trials. Past 2^64 it runs only what is
// cheap there.
func fingerprint(p *catalog.Problem, f lab.Family, s lab.Solver) string {
	sum := sha256.New()
	add := func(param string, ceiling *big.Int) {
		capped := record.Caps{Probes: 20000, Bytes: noCaps.Bytes}
		for _, r := range run(builtIn, series(builtIn, p.Name, param, f.Name, s.Name, record.SampleQueries), ceiling, capped, 2) {
			fmt.Fprintln(sum, r.Key, r.N, r.Probes, r.RootProbes, r.Calls, r.LowerBound, r.Correct, r.Status)
		}
	}
	for _, param := range params[p.Param] {
		add(param, big.NewInt(1000))
		add(param, big.NewInt(1<<20))
	}
	add(map[lab.ParamKey]string{lab.KParam: "2", lab.TreeParam: "2/15"}[p.Param], new(big.Int).Lsh(big.NewInt(1), 70))
	return fmt.Sprintf("%x", sum.Sum(nil)[:8])
}

// Stored trials are reused for as long as the versions of their family and solver
// stay the same. The -update flag records new versions, and never alters an old one.
func TestCountsChangeOnlyWithAVersion(t *testing.T) {
	t.Parallel()
	const path = "testdata/counts.txt"
	stored := strings.Split(strings.ReplaceAll(string(must(os.ReadFile(path))), "\r", ""), "\n")
	var current strings.Builder
	eachPair(func(p *catalog.Problem, f lab.Family, s lab.Solver) {
		name := fmt.Sprintf("%s %s@%d %s@%d ", p.Name, f.Name, f.Version, s.Name, s.Version)
		line := name + fingerprint(p, f, s)
		switch i := slices.IndexFunc(stored, func(line string) bool { return strings.HasPrefix(line, name) }); {
		case i >= 0 && stored[i] != line:
			t.Errorf("the counts of %shave changed: raise the Version of the family or the solver, and run with -update", name)
		case i < 0 && !*update:
			t.Errorf("%sis not in %s: run with -update", name, path)
		}
		current.WriteString(line + "\n")
	})
	if *update && !t.Failed() {
		must(0, os.WriteFile(path, []byte(current.String()), 0o644))
	}
}

func TestInformedNeedsExactlyTheLowerBound(t *testing.T) {
	t.Parallel()
	const trials = 400
	for _, problem := range [][2]string{{"hc", "1/2"}, {"hc", "3/5"}, {"ptl", "3"}, {"leaf", ""}} {
		for budget, want := range map[record.Budget]struct {
			low, high  int
			determined record.Answer
		}{"1x": {trials, trials, record.Yes}, "1x-1": {trials/2 - 40, trials/2 + 40, record.No}} { // four standard deviations
			s := series(builtIn, problem[0], problem[1], "hard", "informed", record.RootQuery)
			s.Budget = budget
			correct := 0
			for _, result := range run(builtIn, s, big.NewInt(5000), noCaps, trials) {
				if result.Determined != want.determined || result.Status.Faulty() {
					t.Fatalf("%v at %s: %+v", problem, budget, result)
				}
				if result.Correct == record.Yes {
					correct++
				}
			}
			if correct < want.low || correct > want.high {
				t.Errorf("%v at %s: right in %d of %d trials", problem, budget, correct, trials)
			}
		}
	}
}
