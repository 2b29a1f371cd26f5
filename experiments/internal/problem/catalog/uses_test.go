package catalog_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func names(list []lab.Family) string {
	var names []string
	for _, f := range list {
		names = append(names, f.Name)
	}
	return strings.Join(names, " ")
}

func TestWhichFamiliesServeUnnamed(t *testing.T) {
	solver := func(problem string) lab.Solver {
		return lab.Solver{Problem: problem, Name: "mine", New: func(lab.Setting) sim.Algorithm { return nil }}
	}
	c, err := catalog.New(lab.Catalog{
		Problems: []lab.Problem{{
			Name: "p", Graphs: lab.AnyGraph,
			Theory:  func(lab.Param) lab.Growth { return lab.Growth{} },
			Checker: func(lab.Param) lab.Checker { return nil },
		}},
		Solvers: []lab.Solver{solver("p"), solver("mis"), solver("two-colouring")},
		Families: []lab.Family{{
			Problem: "p", Name: "comb", New: func(lab.Setting, sim.Tape) (*families.Instance, error) { return nil, nil },
		}},
	})
	if err != nil {
		t.Fatal(err)
	}
	const all = "path cycle torus regular complete-tree random-tree comb"
	const bipartite = "path cycle complete-tree random-tree comb"
	for _, want := range []struct{ problem, solver, audit, search string }{
		{"mis", "greedy", all, all},
		{"mis", "mine", all, all},
		{"two-colouring", "walk", bipartite, bipartite},
		{"two-colouring", "mine", "path cycle", "path cycle"},
		{"leaf", "paper", "hard random cyclic corrupted", "hard random cyclic corrupted"},
		{"p", "mine", "comb", "comb path cycle torus regular"},
	} {
		p, _ := c.Problem(want.problem)
		audit, search := names(p.AuditFamilies(want.solver)), names(p.SearchFamilies(want.solver))
		if audit != want.audit || search != want.search {
			t.Errorf("the audit takes %q and the search %q; want %+v", audit, search, want)
		}
	}
}

func TestAScriptsFamilyTakesOverALaterName(t *testing.T) {
	for _, c := range [][2]string{{"mis", "comb"}, {"leaf", "cyclic"}, {"thc", "corrupted"}} {
		text := "def draw(setting, random):\n    return None\n" +
			"family(name = '" + c[1] + "', problem = '" + c[0] + "', build = draw)\n"
		builtIn, _ := catalog.New()
		extended, err := builtIn.WithScripts([]record.Script{{Path: "mine.star", Text: text}})
		if err != nil {
			t.Fatal(err)
		}
		if p, _ := extended.Problem(c[0]); p.FamilyDigest(c[1]) == "" || p.BuiltInFamily(c[1]) {
			t.Errorf("%s is still the built-in family of %s", c[1], c[0])
		}
	}
}

// Each solver labels all of a small instance of each family that an audit would use. HC
// and PTL have such tests in their own packages.
func TestBuiltInSolversPassTheCheckerOnEveryFamily(t *testing.T) {
	c, _ := catalog.New()
	for _, run := range [][2]string{
		{"leaf", ""}, {"thc", "1"}, {"thc", "2"}, {"thc", "3"}, {"mis", ""}, {"two-colouring", ""}, {"three-colouring", ""},
	} {
		p, _ := c.Problem(run[0])
		param, _ := p.ParseParam(run[1])
		for _, solver := range p.Solvers {
			if solver.New == nil {
				continue
			}
			for _, family := range p.AuditFamilies(solver.Name) {
				options := catalog.Defaults(family.Options)
				if _, damaged := options["rate"]; damaged {
					options["rate"] = 0.15
				}
				for seed := range uint64(8) {
					setting := lab.Setting{Param: param, N: big.NewInt(int64(150 + 30*seed)), Options: options}
					in, err := family.New(setting, sim.NewTape(seed, "instance"))
					if err != nil {
						t.Fatal(run, family.Name, err)
					}
					setting = lab.Setting{Param: param, N: in.Size, Options: catalog.Defaults(solver.Options), MaxDegree: in.MaxDegree}
					if broken := violations(t, in, solver.New(setting), p.Checker(param), seed); broken != nil {
						t.Fatalf("%v %s on %s, seed %d: %v", run, solver.Name, family.Name, seed, broken)
					}
				}
			}
		}
	}
}

func violations(t *testing.T, in *families.Instance, solver sim.Algorithm, check lab.Checker, seed uint64) (broken []sim.Constraint) {
	meter := sim.NewMeter(in.Graph, sim.Volume, sim.NewTape(seed, "solver"))
	labels := map[sim.ID]sim.Label{}
	for id := range in.Vertices() {
		label, _, err := meter.Query(t.Context(), solver, id, sim.NoLimits())
		if err != nil {
			t.Fatal(err)
		}
		labels[id] = label
	}
	for id := range in.Vertices() {
		broken = append(broken, check(in.Graph, func(id sim.ID) sim.Label { return labels[id] }, id)...)
	}
	return broken
}
