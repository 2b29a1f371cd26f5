package adversary_test

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

var (
	thorough = flag.Bool("thorough", false, "attack every solver at full size, for some minutes")
	seeds    = flag.Uint64("seeds", 1, "the number of seeds on which fast solvers are attacked")
)

var builtIn = must(catalog.New())

// linearClaim ends an attack at the usual sizes, since no cost can contradict it.
var linearClaim = record.Claim{Exponent: big.NewRat(1, 1)}

func attack(t *testing.T, r *trial.Runner, seed uint64, claim record.Claim) (record.Attack, *families.Instance) {
	a, saved, err := r.Attack(t.Context(), seed, claim)
	if err != nil || saved == nil {
		t.Fatalf("the attack gave %+v, and the error %v", a, err)
	}
	return a, saved
}

func TestSlowSolversAreMadeLinear(t *testing.T) {
	groups := slowSolvers[:quickGroups]
	if *thorough {
		groups = slowSolvers
	}
	for _, group := range groups {
		if !*thorough {
			group = group[:1]
		}
		for _, s := range group {
			t.Run(s.String(), func(t *testing.T) {
				t.Parallel()
				r := s.runner(t)
				claim := linearClaim
				if *thorough {
					claim = r.Claim()
				}
				a, saved := attack(t, r, 1, claim)
				last := a.Largest()
				if !a.IsLinear() || last.Cost < float64(last.Vertices)/4 || claim.Polylog && !a.Exceeds(claim) {
					t.Errorf("got %+v", a)
				}
				checkSaved(t, r.Task(), a.Points[a.Saved], saved)
			})
		}
	}
}

// checkSaved holds a point against a run on a plain copy of its graph, such as a file gives.
func checkSaved(t *testing.T, task solving.Task, point record.AttackPoint, saved *families.Instance) {
	copied, err := families.Stored(saved.Records())
	if err != nil {
		t.Fatal(err)
	}
	asker := must(task.Start(copied, solving.SolverTape(point.Seed)))
	_, cost, err := asker.Ask(t.Context(), saved.Root, sim.NoLimits())
	probes := float64(cost.Probes)
	if err != nil || probes < point.Cost || point.Deterministic && probes != point.Cost ||
		len(copied.IDs) != point.Vertices || saved.Root.String() != point.Query {
		t.Errorf("%+v, but its copy of %d vertices costs %g, with the error %v", point, len(copied.IDs), probes, err)
	}
}

func TestFastSolversStayFast(t *testing.T) {
	runners := map[string]*trial.Runner{}
	params := map[lab.ParamKey]string{lab.NoParam: "-", lab.KParam: "2", lab.TreeParam: "1/2"}
	scripts := fastSolvers[:3]
	if *thorough {
		params[lab.KParam] = "1 2 3 4 6"
		params[lab.TreeParam] = "1/7 1/6 1/5 1/4 2/7 1/3 2/5 3/7 1/2 4/7 3/5 2/3 5/7 3/4 4/5 5/6 6/7 1"
		scripts = fastSolvers
	}
	for _, s := range scripts {
		runners[s.String()] = s.runner(t)
	}
	for _, p := range builtIn.Problems {
		for param := range strings.FieldsSeq(params[p.Param]) {
			runners[p.Name+" "+param] = searching(builtIn, p.Name, strings.Trim(param, "-"), "", record.MostProbes)
		}
	}
	for name, r := range runners {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			claim := r.Claim()
			for seed := range *seeds {
				a, saved := attack(t, r, 100+seed, claim)
				if a.Exceeds(claim) || a.CastsDoubtOn(claim) || a.Stopped != "" {
					t.Errorf("seed %d: %+v", 100+seed, a)
				}
				checkSaved(t, r.Task(), a.Points[a.Saved], saved)
			}
		})
	}
}

// withSolver returns the catalog with the solver "mine" for a built-in problem.
func withSolver(problem string, algorithm sim.Algorithm) *catalog.Catalog {
	return must(catalog.New(lab.Catalog{Solvers: []lab.Solver{{
		Problem: problem, Name: "mine", New: func(lab.Setting) sim.Algorithm { return algorithm },
	}}}))
}

// walker returns an algorithm that follows Next for as long as goesOn allows.
func walker(goesOn func(steps int, v *sim.Vertex) bool) sim.Algorithm {
	return func(o *sim.Oracle, id sim.ID) sim.Label {
		v := o.Probe(id)
		for steps := 0; !v.Link(sim.Next).IsNone() && v.Link(sim.Next) != id && goesOn(steps, &v); steps++ {
			v = o.Probe(v.Link(sim.Next))
		}
		return sim.Label{}
	}
}

func TestALargeConstantIsNotTakenForLinear(t *testing.T) {
	t.Parallel()
	// It reads 5,000 vertices of a sorted path, and a few of any family's.
	c := withSolver("mis", walker(func(steps int, v *sim.Vertex) bool {
		return steps < 5000 && v.Link(sim.Next).Lo > v.ID.Lo
	}))
	r := searching(c, "mis", "", "mine", record.MostProbes)
	a, _ := attack(t, r, 1, r.Claim())
	if a.Largest().Cost != 5001 || a.IsLinear() {
		t.Errorf("got %+v", a)
	}
}

func TestASolverThatClimbsIsAskedAtTheBottom(t *testing.T) {
	t.Parallel()
	c := withSolver("ptl", func(o *sim.Oracle, id sim.ID) sim.Label {
		for !id.IsNone() {
			v := o.Probe(id)
			id = v.Link(sim.Parent)
		}
		return sim.Label{}
	})
	r := searching(c, "ptl", "2", "mine", record.MostProbes)
	a, saved := attack(t, r, 1, linearClaim)
	if last := a.Largest(); !a.IsLinear() || last.Cost < float64(last.Vertices)/4 {
		t.Errorf("got %+v", a)
	}
	checkSaved(t, r.Task(), a.Points[a.Saved], saved)
}

func TestLearnedNumberings(t *testing.T) {
	t.Parallel()
	hash := func(id sim.ID, position uint64) uint64 { return sim.Tape{}.Word(id, position) }
	edge := func(a, b sim.ID) uint64 { return hash(sim.NewID(min(a.Lo, b.Lo)), max(a.Lo, b.Lo)) }
	for want, goesOn := range map[string]func(int, *sim.Vertex) bool{
		"own order": func(_ int, v *sim.Vertex) bool { return hash(v.Link(sim.Next), 0) < hash(v.ID, 0) },
		"stopped":   func(_ int, v *sim.Vertex) bool { return hash(v.ID, v.Link(sim.Next).Lo)%4 != 0 },
		"order of edges": func(steps int, v *sim.Vertex) bool {
			return steps == 0 || edge(v.ID, v.Link(sim.Next)) < edge(v.Link(sim.Parent), v.ID)
		},
	} {
		r := searching(withSolver("three-colouring", walker(goesOn)), "three-colouring", "", "mine", record.MostProbes)
		a, _ := attack(t, r, 1, linearClaim)
		if last := a.Largest(); !a.IsLinear() || last.Cost < float64(last.Vertices)/5 || !strings.Contains(last.Graph, want) {
			t.Errorf("want %q, got %+v", want, a)
		}
	}
}

func TestEveryMeasureIsFollowed(t *testing.T) {
	t.Parallel()
	c := withSolver("three-colouring", func(o *sim.Oracle, id sim.ID) sim.Label {
		return walker(func(_ int, v *sim.Vertex) bool {
			o.Count(3)
			return v.Link(sim.Next).Lo > v.ID.Lo
		})(o, id)
	})
	for measure, share := range map[record.Measure]float64{
		record.MostProbes: 1, record.Rounds: 1, record.MeanProbes: 0.5, record.MostCount: 3, record.MeanCount: 1.5,
	} {
		a, _ := attack(t, searching(c, "three-colouring", "", "mine", measure), 1, linearClaim)
		last := a.Largest()
		if ratio := last.Cost / float64(last.Vertices) / share; ratio < 0.7 || ratio > 1.3 {
			t.Errorf("%s: got %+v", measure, last)
		}
	}
}

func TestGraphsStayInTheirClass(t *testing.T) {
	t.Parallel()
	everything := func(o *sim.Oracle, id sim.ID) sim.Label {
		for queue := []sim.ID{id}; len(queue) > 0; queue = queue[1:] {
			v := o.Probe(queue[0])
			for port := range v.Degree() {
				if next := v.Neighbor(sim.Port(port + 1)); !o.Probed(next) && v.Degree() > 2 {
					queue = append(queue, next)
				}
			}
		}
		return sim.Label{}
	}
	for problem, most := range map[string]int{"three-colouring": 2, "two-colouring": 2, "mis": 4} {
		_, saved := attack(t, searching(withSolver(problem, everything), problem, "", "mine", ""), 1, linearClaim)
		if saved.MaxDegree > most || problem == "mis" && saved.MaxDegree < 3 {
			t.Errorf("%s got a graph of degree %d", problem, saved.MaxDegree)
		}
	}
}

// onPerfectTrees returns the runner of a solver that keeps left, for a user's problem that has
// one family, of perfect trees. Its checker may reject a tree that is deeper on one side.
func onPerfectTrees(class lab.Graphs, checksShape bool) *trial.Runner {
	p := must(builtIn.Problem("leaf")).Problem
	p.Name, p.Graphs, p.Ports = "own", class, [4]string{"P", "LC", "RC", "NC"}
	p.Checker = func(lab.Param) lab.Checker {
		return func(g sim.Graph, _ sim.Labeling, at sim.ID) []sim.Constraint {
			depth := func(side sim.Role) (steps int) {
				var v sim.Vertex
				for id := at; g.Read(id, &v); id = v.Link(side) {
					steps++
				}
				return steps
			}
			if checksShape && depth(sim.Left) != depth(sim.Right) {
				return []sim.Constraint{"unbalanced"}
			}
			return nil
		}
	}
	return searching(must(catalog.New(lab.Catalog{
		Problems: []lab.Problem{p},
		Solvers: []lab.Solver{{
			Problem: "own", Name: "left", New: func(lab.Setting) sim.Algorithm { return ptl.AlwaysLeft() },
		}},
		Families: []lab.Family{{Problem: "own", Name: "perfect", New: must(builtIn.Problem("leaf")).Families[0].New}},
	})), "own", "", "left", record.MostProbes)
}

func TestAUsersPromiseIsKept(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		class               lab.Graphs
		checksShape, linear bool
	}{{lab.AnyGraph, false, true}, {lab.AnyGraph, true, false}, {lab.OwnGraphs, false, false}} {
		a, _ := attack(t, onPerfectTrees(c.class, c.checksShape), 1, linearClaim)
		if a.IsLinear() != c.linear {
			t.Errorf("%+v: got %+v", c, a)
		}
	}
}

func TestAnAttackIgnoresWhatWasAskedBefore(t *testing.T) {
	t.Parallel()
	shared := searching(builtIn, "mis", "", "", record.MostProbes)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, _, err := shared.Attack(stopped, 1, linearClaim); err == nil {
		t.Error("an attack ran under a context that had ended")
	}
	must(shared.Run(t.Context(), 1, record.Caps{Probes: 1 << 20, Bytes: 1 << 30}, big.NewInt(300), 0))
	got, _ := attack(t, shared, 1, linearClaim)
	want, _ := attack(t, searching(builtIn, "mis", "", "", record.MostProbes), 1, linearClaim)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestTheBuiltGraphServesInTrials(t *testing.T) {
	t.Parallel()
	r := scripted{"ptl", "2", "False"}.runner(t)
	got := must(r.Run(t.Context(), 1, record.Caps{Probes: 1 << 20, Bytes: 1 << 30}, big.NewInt(700), 0))
	if got.Found.Family != record.Built || got.Probes < 700/4 || got.Status != record.OK {
		t.Errorf("got %+v", got)
	}
	if sizes := fmt.Sprint(r.SlowSizes(record.Claim{Polylog: true, Exponent: big.NewRat(1, 1)})); sizes != "256 4096" {
		t.Errorf("the default sizes are %s", sizes)
	}
}
