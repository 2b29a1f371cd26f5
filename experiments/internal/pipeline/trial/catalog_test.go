package trial_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

var (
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

func series(c *catalog.Catalog, problem, param, family, solver string, queries record.Queries) record.SeriesSpec {
	p := must(c.Problem(problem))
	f, s := must(p.Family(family)), must(p.Solver(solver))
	model := sim.Volume
	if s.Informed != nil {
		model, queries = sim.LCA, record.RootQuery
	}
	return record.SeriesSpec{
		Problem: problem, Param: param, Model: model, Queries: queries,
		Family: record.Choice{Name: f.Name, Version: f.Version, Options: catalog.Defaults(f.Options)},
		Solver: record.Choice{Name: s.Name, Version: s.Version, Options: catalog.Defaults(s.Options)},
	}
}

// run returns the first trials of a series under a ceiling.
func run(c *catalog.Catalog, s record.SeriesSpec, ceiling *big.Int, caps record.Caps, count int) (trials []record.Trial) {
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
