package trial_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

var thorough = flag.Bool("thorough", false, "hold samples and searches to their targets at full size, for some minutes")

func meanProbes(trials []record.Trial) (mean float64) {
	for _, t := range trials {
		mean += float64(t.Probes) / float64(len(trials))
	}
	return mean
}

func TestSamplesComeNearTheCostliestQuery(t *testing.T) {
	t.Parallel()
	sizes, params := map[int]int{12: 6}, map[lab.ParamKey][]string{lab.NoParam: {""}, lab.KParam: {"1"}, lab.TreeParam: {"1/3"}}
	if *thorough {
		sizes, params[lab.KParam], params[lab.TreeParam] = map[int]int{14: 6, 18: 3}, []string{"1", "2", "3"}, []string{"1/3", "1/2"}
	}
	eachPair(func(p *catalog.Problem, f lab.Family, s lab.Solver) {
		for _, param := range params[p.Param] {
			// To ask every vertex of a linear problem is quadratic.
			theory := p.Theory(must(p.ParseParam(param)))
			linear := !theory.Polylog && theory.Exponent.IsInt()
			for bits, count := range sizes {
				if s.Name == p.Solvers[0].Name && (!linear || bits == 14) {
					t.Run(fmt.Sprintf("%s,%s,2^%d,%s", p.Name, f.Name, bits, param), func(t *testing.T) {
						share := sampledShare(series(builtIn, p.Name, param, f.Name, s.Name, record.SampleQueries), big.NewInt(1<<bits), count)
						if t.Logf("%.2f", share); share < 0.7 || share > 1.0001 {
							t.Errorf("samples reach %.2f of the costliest query", share)
						}
					})
				}
			}
		}
	})
}

// sampledShare returns the mean over some trials of the sampled maximum over the true one.
func sampledShare(s record.SeriesSpec, n *big.Int, count int) (share float64) {
	sampled := run(builtIn, s, n, noCaps, count)
	s.Queries = record.AllQueries
	for i, all := range run(builtIn, s, n, noCaps, count) {
		share += float64(sampled[i].Probes) / float64(all.Probes) / float64(count)
	}
	return share
}

// searching returns a series of the family worst, on a small budget.
func searching(c *catalog.Catalog, problem, param, solver string) record.SeriesSpec {
	s := series(c, problem, param, record.Worst, solver, record.SampleQueries)
	if !*thorough {
		s.Family.Options["probes"] = 1e6
	}
	return s
}

func TestTheSearchIsNoCheaperThanAnyFamily(t *testing.T) {
	t.Parallel()
	trees, n, count := []string{"2/3"}, big.NewInt(1<<15), 4
	if *thorough {
		trees, n, count = strings.Fields("1/7 1/4 1/3 2/5 3/7 1/2 3/5 2/3 3/4 6/7"), big.NewInt(1<<20), 6
	}
	for _, tree := range trees {
		var most float64
		for _, f := range must(builtIn.Problem("hc")).Families {
			most = max(most, meanProbes(run(builtIn, series(builtIn, "hc", tree, f.Name, "", record.SampleQueries), n, noCaps, count)))
		}
		found := run(builtIn, searching(builtIn, "hc", tree, ""), n, noCaps, count)
		if t.Logf("%.2f at %s: %v", meanProbes(found)/most, tree, found[0].Found); meanProbes(found) < 0.9*most {
			t.Errorf("at %s the search found %v with %g probes, and a family has %g", tree, found[0].Found, meanProbes(found), most)
		}
	}
}

func TestTheSearchIgnoresWorkersAndOrder(t *testing.T) {
	t.Parallel()
	s, sizes := searching(builtIn, "hc", "1/2", ""), []int64{300, 5000, 20000}
	shared, got := must(trial.Bind(builtIn, s, nil)), make([]record.Trial, 2*len(sizes))
	stopped, stop := context.WithCancel(context.Background())
	stop()
	if _, err := shared.Run(stopped, 1, noCaps, big.NewInt(sizes[1]), 0); err == nil {
		t.Fatal("a search ran under a context that had ended")
	}
	var workers sync.WaitGroup
	for i := range got {
		workers.Go(func() { got[i] = must(shared.Run(context.Background(), 1, noCaps, big.NewInt(sizes[i/2]), i%2)) })
	}
	workers.Wait()
	for i, n := range sizes {
		for j, alone := range run(builtIn, s, big.NewInt(n), noCaps, 2) {
			if g := got[2*i+j]; g.Key != alone.Key || g.Found != alone.Found || g.Probes != alone.Probes || g.Calls != alone.Calls || g.N.Int64() != n {
				t.Errorf("shared: %+v\nalone: %+v", g, alone)
			}
		}
	}
}

// ridge is a family of caterpillars that are long only where its option is near 7.
func ridge(version int) lab.Family {
	return lab.Family{
		Problem: "own", Name: "ridge", Version: version, Options: []lab.Option{{Name: "at", Default: 1, Max: 10}},
		New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
			n, _ := s.N.Float64()
			return families.CaterpillarPTL(1, big.NewInt(3+int64((n-3)/(1+4*math.Abs(s.Options["at"]-7)))), tape)
		},
	}
}

func own(families ...lab.Family) *catalog.Catalog {
	problem := must(builtIn.Problem("ptl")).Problem
	problem.Name = "own"
	return must(catalog.New(lab.Catalog{Problems: []lab.Problem{problem}, Families: families,
		Solvers: []lab.Solver{{Problem: "own", Name: "left", New: func(lab.Setting) sim.Algorithm { return ptl.AlwaysLeft() }}}}))
}

// flat is a perfect tree, on which to keep left is cheap.
var flat = lab.Family{Problem: "own", Name: "flat", New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) { return families.HardPTL(1, s.N, tape) }}

func TestTheSearchClimbsOverAUsersOptions(t *testing.T) {
	t.Parallel()
	c := own(flat, ridge(1))
	found := run(c, searching(c, "own", "1", ""), big.NewInt(5000), noCaps, 1)[0]
	if !strings.HasPrefix(found.Found.Family, "{name: ridge, at: ") || found.Probes < 4000 || found.Found.Query != "the root" || found.Status != record.OK {
		t.Errorf("got %+v", found)
	}
}

func TestKeysFollowAllThatTheSearchSees(t *testing.T) {
	wider := ridge(1)
	wider.Options[0].Max++
	keys := map[record.Key]bool{}
	for _, c := range []*catalog.Catalog{own(flat), own(flat, ridge(1)), own(flat, ridge(2)), own(flat, wider)} {
		for _, measure := range []record.Measure{record.MostProbes, record.MeanProbes, record.Rounds} {
			s := searching(c, "own", "1", "")
			s.Measure = measure
			keys[s.Key(1, big.NewInt(9), 0)] = true
		}
	}
	if len(keys) != 12 {
		t.Errorf("12 searches have %d keys", len(keys))
	}
}

func TestAFamilyNamedWorstStaysItself(t *testing.T) {
	named := flat
	named.Name = record.Worst
	c := own(ridge(1), named)
	if got := run(c, series(c, "own", "1", record.Worst, "", record.RootQuery), big.NewInt(1000), noCaps, 1)[0]; got.N.Int64() != 511 || got.Found.Family != "" {
		t.Errorf("got %+v", got)
	}
}

func TestWhatGoesWrongInTheSearchIsTheTrialsStatus(t *testing.T) {
	t.Parallel()
	// This solver fails at a root that has a parent, which only the family cyclic gives it.
	failing := withSolver(func(o *sim.Oracle, id sim.ID) sim.Label {
		if v := o.Probe(id); id == sim.NewID(1) && !v.Link(sim.Parent).IsNone() {
			panic("a cycle")
		}
		return ptl.RandomWalk()(o, id)
	})
	few := searching(builtIn, "hc", "1/2", "lazy")
	few.Solver.Options["sample"] = 0
	for _, c := range []struct {
		catalog *catalog.Catalog
		series  record.SeriesSpec
		caps    record.Caps
		status  record.Status
		found   string
	}{
		{failing, searching(failing, "ptl", "1", "mine"), noCaps, record.Failed, "cyclic"},
		{builtIn, searching(builtIn, "ptl", "1", "always-left"), record.Caps{Probes: 2000, Bytes: 1 << 30}, record.Capped, "caterpillar"},
		{builtIn, few, noCaps, record.Declined, ""},
	} {
		n := big.NewInt(5000)
		got := run(c.catalog, c.series, n, c.caps, 2)[1]
		plainKey := got.Key == c.series.Key(1, n, 1)
		if got.Status != c.status || !strings.Contains(got.Found.Family, c.found) || !strings.HasPrefix(got.Detail, "in the search") || plainKey == (c.status == record.Capped) {
			t.Errorf("want %s on %s, got %+v", c.status, c.found, got)
		}
	}
}

func TestTheSearchFollowsTheMeasure(t *testing.T) {
	t.Parallel()
	// Its root is cheaper than a perfect tree's, and its typical vertex dearer.
	stub := lab.Family{Problem: "own", Name: "stub", New: func(_ lab.Setting, tape sim.Tape) (*families.Instance, error) {
		return families.CaterpillarPTL(1, big.NewInt(19), tape)
	}}
	c := own(flat, stub)
	for measure, want := range map[record.Measure]string{record.MostProbes: "flat", record.MeanProbes: "stub"} {
		s := searching(c, "own", "1", "")
		s.Measure, s.Queries = measure, record.AllQueries
		if got := run(c, s, big.NewInt(2047), noCaps, 1)[0].Found.Family; got != want {
			t.Errorf("%s is worst on %s, want %s", measure, got, want)
		}
	}
}

func TestABuiltInExperimentKeepsTheSearch(t *testing.T) {
	named := flat
	named.Problem, named.Name = "ptl", record.Worst
	c := must(catalog.New(lab.Catalog{Families: []lab.Family{named}}))
	if !must(c.WithSearch().Problem("ptl")).Searches(record.Worst) || must(c.Problem("ptl")).Searches(record.Worst) {
		t.Error("the name must be the search's in the one catalog, and the family's in the other")
	}
}

func TestTheSearchKeepsTheDegree(t *testing.T) {
	t.Parallel()
	got := run(builtIn, searching(builtIn, "mis", "", ""), big.NewInt(2000), noCaps, 1)[0]
	if strings.Contains(got.Found.Family, "degree") || got.Probes > 200 || got.Status != record.OK {
		t.Errorf("got %+v", got)
	}
}
