package adversary_test

import (
	"os"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A scripted solver is the file of testdata that is named after its problem, with a rule filled in.
type scripted struct{ problem, param, rule string }

func (s scripted) String() string { return s.problem + " " + s.param + ": " + s.rule }

const quickGroups = 6

// slowSolvers are correct, and linear on some graph. The quick tests take the first solver of
// each of the first quickGroups groups.
var slowSolvers = [][]scripted{{
	{"ptl", "2", "mix(v.id) % 2 == 0"},
	{"ptl", "2", "False"},
	{"ptl", "1", "v.bit == 1"},
	{"ptl", "3", "v.left < v.right"},
	{"ptl", "2", "v.left > v.right"},
	{"ptl", "1", "not is_left_child(oracle, v)"},
	{"ptl", "2", "height(oracle, v, 8) % 2 == 0"},
	{"ptl", "2", "height(oracle, v, setting.n) % 2 == 0"},
	{"ptl", "2", "depth(oracle, v.left, 3) <= depth(oracle, v.right, 3)"},
	{"ptl", "2", "mix(v.id + setting.n) % 3 == 0"},
	{"leaf", "", "mix(v.left) < mix(v.right)"},
	{"leaf", "", "oracle.probe(v.left).bit == v.bit"},
}, {
	{"ptl", "3", "coin() if v.kind > 1 else v.id % 3 == 0"},
	{"ptl", "2", "coin() if v.kind == 1 else v.id % 3 == 0"},
	{"ptl", "2", "coin() if v.bit == 0 else False"},
	{"ptl", "2", "coin() if v.id % 2 == 0 else False"},
	{"ptl", "1", "coin() if oracle.probe(v.left).bit == oracle.probe(v.right).bit else oracle.probe(v.left).bit == 1"},
	{"ptl", "2", "oracle.random(v.id) % (setting.n * 8) == 0"},
}, {
	{"ptl", "1", "coin() if mix(v.id) % 2 == 0 else False"},
}, {
	{"mis", "", "u"},
	{"mis", "", "-u"},
	{"mis", "", "(v.bit, u)"},
	{"mis", "", "len(v.neighbors)"},
	{"mis", "", "u + oracle.random(u) % 16"},
	{"three-colouring", "", "-u"},
	{"matching", "", "a + b"},
}, {
	{"mis", "", "(len(v.neighbors), mix(u))"},
	{"mis", "", "mix(u)"},
	{"mis", "", "(-len(v.neighbors), mix(u))"},
	{"mis", "", "(mix(u), oracle.random(u))"},
	{"mis", "", "u % 101"},
	{"mis", "", "(v.bit, mix(u))"},
	{"three-colouring", "", "mix(u)"},
	{"matching", "", "(min(mix(a), mix(b)), max(mix(a), mix(b)))"},
}, {
	{"hc", "1/2", "u % gap == 0"},
	{"hc", "1/2", "mix(u) % gap == 0"},
	{"hc", "1/2", "v.bit == 1"},
	{"hc", "1/2", "v.next != None and u < v.next"},
	{"hc", "1/2", "u % 2 == 0 and oracle.random(u) % gap == 0"},
	{"thc", "2", "mix(u) % gap == 0"},
	{"thc", "2", "u % gap == 1"},
}, {
	{"marks", "", "mix(v.id + 3 * w.id) % 4 == 0"},
	{"marks", "", "mix(w.id) % 8 == 0"},
	{"marks", "", "v.bit == w.bit"},
	{"marks", "", "mix(v.id) % 2 == w.bit"},
	{"marks", "", "mix(v.id) < mix(w.id)"},
}, {
	{"matching", "", "mix(a * 1000003 + b)"},
}}

// fastSolvers are correct, and meet their problem's bound on every graph.
var fastSolvers = []scripted{
	{"ptl", "2", "coin()"},
	{"mis", "", "oracle.random(u)"},
	{"hc", "1/2", "oracle.random(u) % gap == 0"},
	{"ptl", "1", "oracle.random(v.id) % 16 == 0"},
	{"ptl", "6", "coin() != (v.id % 2 == 0)"},
	{"leaf", "", "oracle.random(v.id) % 2 == 0"},
	{"mis", "", "(len(v.neighbors), oracle.random(u))"},
	{"thc", "2", "oracle.random(u) % gap == 0"},
	{"matching", "", "mix(oracle.random(a) + oracle.random(b))"},
	{"marks", "", "oracle.random(w.id) % 200 == 0"},
}

// mixScript is a hash of an identifier, for the rules to use.
const mixScript = `
def mix(x):
    x = (x * 0x9E3779B97F4A7C15) % (1 << 64)
    return ((x ^ x >> 31) * 0xBF58476D1CE4E5B9) % (1 << 64) >> 16
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (s scripted) runner(t *testing.T) *trial.Runner {
	text := strings.Replace(string(must(os.ReadFile("testdata/"+s.problem+".star"))), "RULE", s.rule, 1)
	c, err := must(catalog.New()).WithScripts([]record.Script{{Path: "mine.star", Text: mixScript + text}})
	if err != nil {
		t.Fatal(err)
	}
	return searching(c, s.problem, s.param, "mine", record.MostProbes)
}

// searching returns the runner of a series of the family worst.
func searching(c *catalog.Catalog, problem, param, solver string, measure record.Measure) *trial.Runner {
	p := must(c.Problem(problem))
	s := must(p.Solver(solver))
	return must(trial.Bind(c, record.SeriesSpec{
		Problem: problem, Param: param, Model: sim.Volume, Queries: record.SampleQueries, Measure: measure,
		Family: record.Choice{Name: record.Worst, Options: lab.Options{"probes": 1e5}},
		Solver: record.Choice{Name: s.Name, Options: catalog.Defaults(s.Options), Digest: p.SolverDigest(s.Name)},
	}, nil))
}
