package twin

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/inspect/trace"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A bench is a solver before an instance with a plant.
type bench struct {
	catalog *catalog.Catalog
	task    solving.Task
	in      *families.Instance
	tape    sim.Tape
}

func newBench(problem, param, family, solver string, n int64, seed uint64) bench {
	c := must(catalog.New())
	p := must(c.Problem(problem))
	f, s := must(p.Family(family)), must(p.Solver(solver))
	task := solving.Task{Problem: p, Param: must(p.ParseParam(param)), Solver: s, Options: catalog.Defaults(s.Options), Model: sim.LCA}
	setting := lab.Setting{Param: task.Param, N: big.NewInt(n), Options: catalog.Defaults(f.Options)}
	return bench{c, task, must(solving.Draw(f, setting, solving.InstanceTape(seed))), solving.SolverTape(seed)}
}

func (b bench) follow(t *testing.T, in *families.Instance, budget uint64) *trace.Trace {
	return must(trace.Run(t.Context(), b.task, graphfile.Instance{Problem: b.task.Problem, Instance: in}, b.tape, in.Root, budget))
}

// rootBit takes an instance through a file, solves it, checks the labeling and
// returns the bit at the root.
func (b bench) rootBit(t *testing.T, in *families.Instance) sim.Bit {
	var file bytes.Buffer
	if err := graphfile.WriteInstance(&file, graphfile.Instance{Problem: b.task.Problem, Param: b.task.Param, Instance: in}); err != nil {
		t.Fatal(err)
	}
	stored := must(graphfile.ReadInstance(b.catalog, "file", &file, graphfile.Pose{})).Instance
	task := b.task
	if task.Solver.Informed != nil {
		task.Solver = task.Problem.Solvers[0]
		task.Options = catalog.Defaults(task.Solver.Options)
	}
	labels := must(task.Label(t.Context(), stored, b.tape))
	if broken := must(solving.Check(task.Problem.Checker(task.Param), stored, labels.At)); broken != nil {
		t.Fatalf("the labeling is invalid: %v", broken)
	}
	if labels[stored.Root].Bit != stored.Plant.Bit {
		t.Fatalf("the root's bit is %d, but the file has %d planted", labels[stored.Root].Bit, stored.Plant.Bit)
	}
	return stored.Plant.Bit
}

func TestEveryBudgetUnderTheBoundHasATwin(t *testing.T) {
	hc, others := []string{"lazy", "paper", "informed"}, []string{"paper", "informed"}
	for _, c := range []struct {
		problem, param, family string
		solvers                []string
	}{
		{"hc", "1", "hard", hc}, {"hc", "1/2", "hard", hc}, {"hc", "1/3", "hard", hc}, {"hc", "2/3", "hard", hc},
		{"hc", "3/5", "hard", hc}, {"hc", "1/2", "skewed", hc},
		{"ptl", "1", "hard", others}, {"ptl", "2", "hard", others}, {"ptl", "3", "hard", others}, {"leaf", "", "hard", others},
	} {
		for _, solver := range c.solvers {
			t.Run(fmt.Sprint(c.problem, " ", c.param, " ", c.family, " ", solver), func(t *testing.T) {
				n := int64(250)
				if c.param == "1" {
					n = 40 // one path, all of which is the bound
				}
				for seed := range uint64(2) {
					newBench(c.problem, c.param, c.family, solver, n, seed).foolUnderTheBound(t)
				}
			})
		}
	}
}

func (b bench) foolUnderTheBound(t *testing.T) {
	bit, original := b.rootBit(t, b.in), b.in.Records()
	for budget := range b.in.LowerBound().Uint64() {
		query := b.follow(t, b.in, budget)
		if uint64(len(query.Probes())) != budget {
			t.Fatalf("a budget of %d allowed %d probes", budget, len(query.Probes()))
		}
		twin, flips, err := Of(b.in, query.Probes())
		if err != nil {
			t.Fatalf("budget %d: %v", budget, err)
		}
		for i, r := range twin.Records() {
			if slices.Contains(flips, r.ID) && !slices.Contains(query.Probes(), r.ID) {
				r.Bit ^= 1
			}
			if !reflect.DeepEqual(r, original[i]) {
				t.Fatalf("budget %d: the twin differs at vertex %v", budget, r.ID)
			}
		}
		if again := b.follow(t, twin, budget); !slices.Equal(again.Probes(), query.Probes()) || again.Summary() != query.Summary() {
			t.Fatalf("budget %d: the query probed %v, but %v on the twin", budget, query.Probes(), again.Probes())
		}
		if b.rootBit(t, twin) == bit {
			t.Fatalf("budget %d: the twin has the same root bit", budget)
		}
	}
	whole := b.follow(t, b.in, sim.NoLimits().Probes)
	if _, _, err := Of(b.in, whole.Probes()); whole.Stopped != nil || whole.Label.Bit != bit || !errors.Is(err, ErrDetermined) {
		t.Errorf("without a budget the query gave %v, and the twin the error %v", whole.Label, err)
	}
}

func TestAFamilysFaultyTwinIsRefused(t *testing.T) {
	in := must(families.Stored([]families.Record{{ID: sim.NewID(1)}}))
	for want, flips := range map[string]func() []sim.ID{
		"flips no vertex": func() []sim.ID { return nil },
		"flips 1, which":  func() []sim.ID { return in.IDs },
		"flips 2, which":  func() []sim.ID { return []sim.ID{sim.NewID(2)} },
		"panicked: oops":  func() []sim.ID { panic("oops") },
	} {
		in.Plant = &families.Plant{Twin: func(func(sim.ID) bool) ([]sim.ID, bool) { return flips(), false }}
		if _, _, err := Of(in, in.IDs); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}
