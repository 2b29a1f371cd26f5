package audit

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/mis"
)

// problems gives the start of a sweep for each beginning of a file's name.
var problems = map[string]string{
	"ptl": "problem: ptl, k: 2", "hc": "problem: hc, tree: 1/2", "leaf": "problem: leaf", "mis": "problem: mis",
	"three": "problem: three-colouring", "two": "problem: two-colouring",
}

// load plans one sweep, with a script if that is not empty.
func load(t testing.TB, sweep, script string, seed uint64, additions ...lab.Catalog) *plan.Plan {
	t.Helper()
	c, err := catalog.New(additions...)
	if err != nil {
		t.Fatal(err)
	}
	source := plan.Source{Name: "test", Text: fmt.Sprintf("sweeps: [{%s}]", sweep)}
	if script != "" {
		source.Scripts = []record.Script{{Path: "mine.star", Text: script}}
	}
	p, err := plan.LoadText(c, source, plan.Overrides{Seed: &seed})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// load plans a sweep of the variant over small sizes.
func (v variant) load(t testing.TB, seed uint64) *plan.Plan {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", v.file+".star"))
	if err != nil {
		t.Fatal(err)
	}
	script := strings.ReplaceAll(string(text), "\r\n", "\n")
	for i := 0; i < len(v.edits); i += 2 {
		if !strings.Contains(script, v.edits[i]) {
			t.Fatalf("%s has no %q", v.file, v.edits[i])
		}
		script = strings.ReplaceAll(script, v.edits[i], v.edits[i+1])
	}
	problem, _, _ := strings.Cut(strings.TrimPrefix(v.file, "control-"), "-")
	return load(t, problems[problem]+", solver: mine, n: [2^10, 2^12]", script, seed)
}

func firstPlan(p *plan.Plan) *Plan { return NewPlan(p.Experiment, p.AuditGroups()[0], p.Runners) }

// audit runs the first audit of a plan, on at most a budget.
func audit(t *testing.T, p *plan.Plan, budget work) record.Audit {
	t.Helper()
	planned := firstPlan(p)
	planned.prices.budget = min(planned.prices.budget, budget)
	result, err := planned.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// fullBudget is more than any audit has, and smallBudget is enough for a blatant mistake.
const fullBudget, smallBudget = 1 << 60, 100 * millisecond

// requireReplay fails unless the counterexample's file, read again and labelled, has its fault.
func requireReplay(t *testing.T, p *plan.Plan, c *record.Counterexample) {
	t.Helper()
	if c == nil {
		t.Fatal("the solver passed")
	}
	task := p.Runners[0].Task()
	in, err := graphfile.ReadInstance(&catalog.Catalog{Problems: []*catalog.Problem{task.Problem}}, "file",
		strings.NewReader(c.Instance), graphfile.Pose{})
	if err != nil {
		t.Fatalf("%v, after %q on %+v", err, c.Fault, c.Origin)
	}
	labels, err := task.Label(t.Context(), in.Instance, solving.SolverTape(c.Seed))
	if (err != nil) != (c.Constraint == "") || in.Size.String() != c.Vertices {
		t.Fatalf("labelling %v vertices gives the error %v, for %q on %s", in.Size, err, c.Fault, c.Vertices)
	}
	if err != nil {
		return
	}
	violations, _ := solving.Check(task.Problem.Checker(task.Param), in.Instance, labels.At)
	if !slices.ContainsFunc(violations, func(v solving.Violation) bool { return v.String() == c.Fault }) {
		t.Errorf("the file has the violations %v, and not %q", violations, c.Fault)
	}
}

func TestPlainMistakesAreShrunkAndDrawn(t *testing.T) {
	for _, v := range plainMistakes {
		t.Run(v.name, func(t *testing.T) {
			p := v.load(t, 1)
			c := audit(t, p, fullBudget).Counterexample
			requireReplay(t, p, c)
			if len(c.Vertices) > 1 || !strings.Contains(c.Drawing, "<svg") {
				t.Errorf("the counterexample has %s vertices, and a drawing of %d bytes", c.Vertices, len(c.Drawing))
			}
		})
	}
}

func TestEachLaterStageFindsWhatItIsFor(t *testing.T) {
	for name, stage := range map[string]func(*auditor, work){
		"ptl: compares 32 bits of the ids": (*auditor).checkWhole,
		"leaf: cuts a walk at 100":         (*auditor).checkLarge,
		"mis: cuts the recursion at 20":    (*auditor).checkPadded,
		"mis: ties in the high 32 bits":    (*auditor).checkPadded,
		"mis: ranks by the id as a float":  (*auditor).checkPadded,
	} {
		t.Run(name, func(t *testing.T) {
			p := hiddenMistakes[slices.IndexFunc(hiddenMistakes, func(v variant) bool { return v.name == name })].load(t, 1)
			result, _ := firstPlan(p).run(t.Context(), func(a *auditor) { stage(a, 200*millisecond) })
			requireReplay(t, p, result.Counterexample)
		})
	}
}

var seeds = flag.Uint64("seeds", 0, "audit every script in full on this many seeds, at about two minutes a seed")

func TestEveryScriptInFull(t *testing.T) {
	if *seeds == 0 {
		t.Skip("it runs only with -seeds")
	}
	for seed := uint64(101); seed <= 100+*seeds; seed++ {
		for _, v := range slices.Concat(plainMistakes, hiddenMistakes) {
			t.Run("wrong/"+v.name, func(t *testing.T) {
				p := v.load(t, seed)
				requireReplay(t, p, audit(t, p, fullBudget).Counterexample)
			})
		}
		for _, v := range correct {
			t.Run("correct/"+v.name, func(t *testing.T) { requirePass(t, audit(t, v.load(t, seed), fullBudget)) })
		}
	}
}

func TestEveryBuiltInExperimentPasses(t *testing.T) {
	if *seeds == 0 {
		t.Skip("it runs only with -seeds")
	}
	c, _ := catalog.New()
	examples, _ := filepath.Glob("../../../../examples/*.yaml")
	for _, name := range append(configs.Names(), examples...) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			p, err := plan.Load(c, name, plan.Overrides{})
			if err != nil {
				t.Fatal(err)
			}
			for p.Seed = 1; p.Seed <= *seeds; p.Seed++ {
				for _, group := range p.AuditGroups() {
					if planned := NewPlan(p.Experiment, group, p.Runners); planned != nil && group.Mode != record.AuditOff {
						result, _ := planned.Run(t.Context())
						requirePass(t, result)
						if result.Notes != nil {
							t.Errorf("%s: %q", p.Series[group.Series[0]].Describe(), result.Notes)
						}
					}
				}
			}
		})
	}
}

func requirePass(t *testing.T, result record.Audit) {
	t.Helper()
	if c := result.Counterexample; c != nil {
		t.Fatalf("convicted: %s, on %+v", c.Fault, c.Origin)
	}
	if result.Labels == 0 {
		t.Error("no label was checked")
	}
	if strings.Contains(strings.Join(result.Notes, ""), "cut short") {
		t.Log("the audit was cut short")
	}
}

func TestCorrectScriptsPass(t *testing.T) {
	for _, v := range correct {
		t.Run(v.name, func(t *testing.T) { requirePass(t, audit(t, v.load(t, 1), smallBudget/2)) })
	}
}

func TestBuiltInSolversPass(t *testing.T) {
	c, _ := catalog.New()
	params := map[lab.ParamKey]string{lab.KParam: "k: 3, ", lab.TreeParam: "tree: 2/5, "}
	for _, problem := range c.Problems {
		for _, solver := range problem.Solvers {
			if solver.Informed != nil {
				continue
			}
			sweep := fmt.Sprintf("problem: %s, %ssolver: %s, n: 2^12", problem.Name, params[problem.Param], solver.Name)
			for seed := range max(1, *seeds) {
				result := audit(t, load(t, sweep, "", seed), fullBudget)
				requirePass(t, result)
				if result.Notes != nil || len(result.Families) != len(problem.Families) {
					t.Errorf("%s: checked %v, with the notes %q", sweep, result.Families, result.Notes)
				}
			}
		}
	}
}

// flipping is greedy MIS, but for a bit that each vertex flips with the chance times/n^2.
func flipping(times float64) lab.Catalog {
	return lab.Catalog{Solvers: []lab.Solver{{Problem: "mis", Name: "mine", New: func(s lab.Setting) sim.Algorithm {
		n, _ := s.N.Float64()
		return func(o *sim.Oracle, id sim.ID) sim.Label {
			label := mis.Greedy(o, id)
			if float64(o.Random(id, 1)) < times*0x1p64/(n*n) {
				label.Bit ^= 1
			}
			return label
		}
	}}}}
}

func TestASolverMayFailOnOneTapeInN(t *testing.T) {
	const sweep = "problem: mis, solver: mine, n: 2^40"
	unlucky := 0
	for seed := range max(8, *seeds) {
		result := audit(t, load(t, sweep, "", seed, flipping(1)), smallBudget)
		requirePass(t, result)
		unlucky += len(result.Notes)
	}
	if unlucky == 0 {
		t.Error("no audit met a failure, so none was put to the test")
	}
	if !new(audit(t, load(t, sweep, "", 1, flipping(50)), fullBudget)).Convicts() {
		t.Error("a solver that fails 50 times as often passed")
	}
}

// ownColouring poses two-colouring as a user's problem, which has no solution on an odd cycle.
const ownColouring = `
def check(graph, labels, id):
    return ["same"] if any([labels(u) == labels(id) for u in graph.probe(id).neighbors]) else []
problem(name = "bicolour", check = check)
def solve(oracle, id, setting):
    return None, oracle.solve("walk", id, problem = "two-colouring")[1]
solver(problem = "bicolour", name = "mine", solve = solve)
`

// ownLine is a user's family whose identifiers are the positions, with a solver that counts on that.
const ownLine = ownColouring + `
def build(setting, random):
    def read(id):
        return vertex(parent = id - 1 or None, next = id + 1 if id < setting.n else None)
    return instance(size = setting.n, read = read)
family(problem = "bicolour", name = "line", build = build)
def parity(oracle, id, setting):
    return None, id % 2
solver(problem = "bicolour", name = "parity", solve = parity)
`

// farAnchor finds vertex 1 by a far probe, as is usual in the LCA model.
const farAnchor = `
def solve(oracle, id, setting):
    oracle.probe(1)
    return oracle.solve("greedy", id)
solver(problem = "mis", name = "mine", solve = solve)
`

// torn is a family that fails when it is large, inside the queries of a correct solver.
const torn = `
def build(setting, random):
    def read(id):
        if id % 3 == 0 and 5000 < id and id < setting.n - 9:
            fail("torn")
        return vertex(parent = id - 1 or None, next = id + 1 if id < setting.n else None)
    return instance(size = setting.n, read = read)
family(problem = "mis", name = "torn", build = build)
`

func TestWhatASolverMayAssume(t *testing.T) {
	const weak = "problem: hc, tree: 1/2, solver: {name: lazy, sample: 0.01}, n: 2^10"
	for _, c := range []struct {
		sweep, script    string
		convicted, noted bool
	}{
		{sweep: "problem: bicolour, family: cycle, n: [2^10, 2^12]", script: ownColouring},
		{sweep: "problem: bicolour, family: cycle, n: [1001, 2000]", script: ownColouring, convicted: true},
		{sweep: "problem: bicolour, family: line, solver: parity, n: 2^10", script: ownLine, noted: true},
		{sweep: "problem: bicolour, family: path, solver: parity, n: 2^10", script: ownLine, convicted: true},
		{sweep: "problem: mis, solver: mine, model: lca, n: 2^10", script: farAnchor},
		{sweep: "problem: mis, solver: mine, model: volume, n: 2^10", script: farAnchor, convicted: true},
		{sweep: weak},
		{sweep: "problem: mis, family: torn, audit: measured, n: 2^20", script: torn, noted: true},
	} {
		result := audit(t, load(t, c.sweep, c.script, 1), smallBudget)
		if result.Convicts() != c.convicted || (result.Notes != nil) != c.noted || !c.convicted && result.Labels == 0 {
			t.Errorf("%s: got %d labels, %+v and the notes %q", c.sweep, result.Labels, result.Counterexample, result.Notes)
		}
	}
}

func TestMeasuredKeepsToTheSweepsFamilies(t *testing.T) {
	script, _ := os.ReadFile("testdata/two-forgets-cycles.star")
	p := load(t, "problem: two-colouring, solver: mine, family: path, audit: measured, n: 2^10", string(script), 1)
	result := audit(t, p, smallBudget)
	if requirePass(t, result); !slices.Equal(result.Families, []string{"path"}) {
		t.Errorf("it checked %v", result.Families)
	}
}

func TestSharedStateIsAFaultThatNoFileShows(t *testing.T) {
	remembering := lab.Solver{Problem: "mis", Name: "mine", New: func(lab.Setting) sim.Algorithm { return mis.Remembering() }}
	p := load(t, "problem: mis, solver: mine, model: lca, n: 2^10", "", 1, lab.Catalog{Solvers: []lab.Solver{remembering}})
	c := audit(t, p, smallBudget).Counterexample
	if c == nil || !strings.Contains(c.Fault, "share nothing but the tape") || c.Instance != "" {
		t.Errorf("got %+v", c)
	}
}

// The audit is off, and the fault is too rare for the small instances to have it.
func TestATimedTrialsFaultIsShrunk(t *testing.T) {
	p := load(t, "problem: mis, solver: mine, family: cycle, queries: all, audit: off, n: 2^13", "", 1, lab.Catalog{
		Solvers: []lab.Solver{{Problem: "mis", Name: "mine", New: func(lab.Setting) sim.Algorithm {
			return func(o *sim.Oracle, id sim.ID) sim.Label {
				label := mis.Greedy(o, id)
				if id == sim.NewID(5000) {
					label.Bit ^= 1
				}
				return label
			}
		}}},
	})
	failed, err := p.Runners[0].Run(t.Context(), p.Seed, p.Caps, p.Series[0].Sizes[0], 0)
	if err != nil || failed.Status != record.Invalid {
		t.Fatalf("the trial is %s, with the error %v", failed.Status, err)
	}
	c, _ := firstPlan(p).Explain(t.Context(), p.Series[0].SeriesSpec, p.Runners[0], failed)
	if requireReplay(t, p, c); len(c.Vertices) > 1 || !c.Origin.Timed {
		t.Errorf("the counterexample has %s vertices, from %+v", c.Vertices, c.Origin)
	}
}
