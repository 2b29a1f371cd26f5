package script_test

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/inspect/trace"
	"github.com/lcalab/lcalab/experiments/internal/inspect/twin"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
)

var densityQueries = flag.Int("density-queries", 2000, "queries for each density of the matching")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func load(text string, prints io.Writer) (*catalog.Catalog, error) {
	c := must(catalog.New())
	c.Prints = prints
	return c.WithScripts([]record.Script{{Path: "mine.star", Text: text}})
}

func example(name string) string {
	return string(must(os.ReadFile("../../../../examples/" + name + ".star")))
}

// A bench is one problem of a script's catalog.
type bench struct {
	*catalog.Problem
	param lab.Param
}

func newBench(text, problem, param string) bench {
	p := must(must(load(text, io.Discard)).Problem(problem))
	return bench{p, must(p.ParseParam(param))}
}

func power(bits uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), bits) }

func (b bench) tryDraw(family string, n *big.Int, seed uint64, options lab.Options) (*families.Instance, error) {
	f := must(b.Family(family))
	if options == nil {
		options = catalog.Defaults(f.Options)
	}
	return solving.Draw(f, lab.Setting{Param: b.param, N: n, Options: options}, solving.InstanceTape(seed))
}

func (b bench) draw(family string, n *big.Int, seed uint64) *families.Instance {
	return must(b.tryDraw(family, n, seed, nil))
}

func (b bench) task(solver string) solving.Task {
	s := must(b.Solver(solver))
	return solving.Task{Problem: b.Problem, Param: b.param, Solver: s, Options: catalog.Defaults(s.Options), Model: sim.Volume}
}

func (b bench) start(solver string, in *families.Instance, seed uint64) *solving.Asker {
	return must(b.task(solver).Start(in, solving.SolverTape(seed)))
}

// violations labels the instance, and returns what the checker finds.
func (b bench) violations(t *testing.T, solver string, in *families.Instance, seed uint64) []solving.Violation {
	return must(solving.Check(b.Checker(b.param), in, must(b.task(solver).Label(t.Context(), in, solving.SolverTape(seed))).At))
}

// same fails unless two solvers give the same labels in the same probes.
func (b bench) same(t *testing.T, one, other string, in *families.Instance, seed uint64, queries []sim.ID) {
	t.Helper()
	first, second := b.start(one, in, seed), b.start(other, in, seed)
	for _, id := range queries {
		want, cost, _ := first.Ask(t.Context(), id, sim.NoLimits())
		got, paid, err := second.Ask(t.Context(), id, sim.NoLimits())
		if err != nil || got != want || paid.Probes != cost.Probes {
			t.Fatalf("seed %d, query %v: %s gives %v in %d probes (%v), and %s %v in %d", seed, id, other, got, paid.Probes, err, one, want, cost.Probes)
		}
	}
}

// damaged gives some vertices wrong ports and heights.
func damaged(in *families.Instance, k int, rng *rand.Rand) *families.Instance {
	records := in.Records()
	for range 1 + rng.IntN(1+len(records)/8) {
		if r := &records[rng.IntN(len(records))]; rng.IntN(4) == 0 {
			r.Kind = sim.Kind(1 + rng.IntN(k))
		} else {
			r.Ports[rng.IntN(4)] = sim.Port(rng.IntN(6))
		}
	}
	return must(families.Stored(records))
}

func TestScriptedPTLIsTheGoSolver(t *testing.T) {
	b, inconsistent, instances := newBench(example("ptl"), "ptl", "1"), 0, 0
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 0))
		b.param.K = 1 + rng.IntN(3)
		in, err := b.tryDraw([]string{"hard", "random", "cyclic", "caterpillar"}[seed%4], big.NewInt(20+rng.Int64N(80)), seed, nil)
		if err != nil {
			continue // too small for that k
		}
		in = damaged(in, b.param.K, rng)
		b.same(t, "paper", "scripted", in, seed, in.IDs)
		if instances++; slices.ContainsFunc(in.IDs, func(id sim.ID) bool {
			return b.Checker(b.param)(in.Graph, func(sim.ID) sim.Label { return sim.Label{Symbol: "?"} }, id)[0] == "inconsistent-with-label"
		}) {
			inconsistent++
		}
	}
	if t.Logf("%d instances, %d with an inconsistent vertex", instances, inconsistent); inconsistent < 400 {
		t.Error("too few")
	}
	b.param.K = 2
	in := b.draw("hard", power(120), 1)
	b.same(t, "paper", "scripted", in, 1, append(in.Samples, in.Root))
}

func TestMatchingIsMaximalAndItsCheckerCanFail(t *testing.T) {
	b := newBench(example("matching"), "matching", "")
	for _, f := range b.Families {
		if found := b.violations(t, "greedy", b.draw(f.Name, big.NewInt(100), 1), 1); found != nil {
			t.Errorf("%s: %v", f.Name, found)
		}
	}
	in := b.draw("cycle", big.NewInt(9), 1)
	for want, label := range map[sim.Constraint]sim.Label{"maximal": {}, "mutual": {Symbol: "1", Bit: 1}, "bit-says-matched": {Bit: 1}} {
		if got := b.Checker(b.param)(in.Graph, func(sim.ID) sim.Label { return label }, sim.NewID(5)); !slices.Equal(got, []sim.Constraint{want}) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

// The queries are far apart, so their bits are independent.
func TestMatchingMeetsTheKnownDensities(t *testing.T) {
	b := newBench(example("matching"), "matching", "")
	for _, c := range []struct {
		family        string
		degree, share float64
	}{{"cycle", 0, 1 - math.Exp(-2)}, {"regular", 3, 7.0 / 8}, {"regular", 4, 8.0 / 9}, {"torus", 0, 0.90682}} {
		asker := b.start("greedy", must(b.tryDraw(c.family, power(120), 1, lab.Options{"degree": c.degree})), 1)
		rng, share, count := rand.New(rand.NewPCG(1, 2)), 0.0, float64(*densityQueries)
		for range *densityQueries {
			label, _, err := asker.Ask(t.Context(), sim.ID{Lo: rng.Uint64(), Hi: rng.Uint64N(1 << 56)}, sim.NoLimits())
			share += float64(must(label, err).Bit) / count
		}
		spread := math.Sqrt(c.share * (1 - c.share) / count)
		if t.Logf("%s %v: %.4f ± %.4f, against %.4f", c.family, c.degree, share, spread, c.share); math.Abs(share-c.share) > 3.5*spread {
			t.Fail()
		}
	}
}

func TestThePlantedBitIsTheRootsAndTwinsFlipIt(t *testing.T) {
	b, ones := newBench(example("planted"), "ptl", "1"), 0
	for seed := range uint64(20) {
		in := b.draw("fibonacci", big.NewInt(120), seed)
		must(families.Stored(in.Records()))
		ones += int(in.Plant.Bit)
		follow := func(in *families.Instance, budget uint64) *trace.Trace {
			return must(trace.Run(t.Context(), b.task("paper"), graphfile.Instance{Instance: in, Problem: b.Problem, Param: b.param}, solving.SolverTape(seed), in.Root, budget))
		}
		other, _, err := twin.Of(in, follow(in, in.LowerBound().Uint64()-1).Probes())
		for _, side := range []*families.Instance{in, must(other, err)} {
			if whole := follow(side, 1000); whole.Label.Bit != side.Plant.Bit {
				t.Fatalf("seed %d: the root's bit is not the planted one", seed)
			} else if _, _, err := twin.Of(in, whole.Probes()); !errors.Is(err, twin.ErrDetermined) {
				t.Fatalf("seed %d: a whole walk leaves a twin: %v", seed, err)
			}
		}
		// The way to the nearest leaf is a certificate, and as long as the bound.
		var way []sim.ID
		for v := (sim.Vertex{}); len(way) == 0 || !v.Link(sim.Right).IsNone(); in.Graph.Read(way[len(way)-1], &v) {
			way = append(way, map[bool]sim.ID{true: in.Root, false: v.Link(sim.Right)}[way == nil])
		}
		if _, _, err := twin.Of(in, way); !errors.Is(err, twin.ErrDetermined) || int64(len(way)) != in.LowerBound().Int64() {
			t.Fatalf("a way of %d, a bound of %v, and %v", len(way), in.LowerBound(), err)
		}
	}
	if ones < 4 || ones > 16 {
		t.Errorf("%d of 20 planted bits are 1", ones)
	}
}

func TestExamplesAreShort(t *testing.T) {
	for _, name := range []string{"ptl", "matching", "planted"} {
		if lines := strings.Count(example(name), "\n"); lines >= 60 {
			t.Errorf("%s has %d lines", name, lines)
		}
	}
}

func TestAScriptCallsABuiltInSolver(t *testing.T) {
	b := newBench(`
solver("hc", "same", lambda oracle, id, setting: oracle.solve("paper", id))
solver("hc", "unsampled", lambda oracle, id, setting: oracle.solve("paper", id, sample = 0))`, "hc", "1/2")
	in := b.draw("corrupted", big.NewInt(400), 1)
	b.same(t, "paper", "same", in, 1, slices.Collect(in.Vertices()))

	in = b.draw("hard", power(20), 1)
	_, usual, _ := b.start("same", in, 1).Ask(t.Context(), in.Root, sim.NoLimits())
	if _, cost, err := b.start("unsampled", in, 1).Ask(t.Context(), in.Root, sim.NoLimits()); err != nil || cost.Probes == usual.Probes {
		t.Errorf("the option changed nothing: %v, %v", cost, err)
	}

	b = newBench(`
def check(graph, labels, id):
    return ["uncovered" for u in graph.probe(id).neighbors if labels(id)[1] + labels(u)[1] == 0]
problem("cover", check)
solver("cover", "rest", lambda oracle, id, setting: (None, 1 - oracle.solve("greedy", id, problem = "mis")[1]))`, "cover", "")
	if found := b.violations(t, "rest", b.draw("torus", big.NewInt(100), 1), 1); found != nil {
		t.Error(found)
	}
}

func TestAScriptHasHCsCheckAndSampler(t *testing.T) {
	b := newBench(`
def sampled(oracle, id, setting):
    oracle.probe(id)
    s = oracle.sampler(setting.tree, setting.n, c = 2)
    return "U" if s.window == math.ceil(2 * math.sqrt(setting.n)) else None, s.sampled(id)
solver("hc", "sampled", sampled)
solver("hc", "consistent", lambda oracle, id, setting: (None, oracle.consistent(id)))`, "hc", "1/2")
	in := must(b.tryDraw("corrupted", big.NewInt(900), 1, lab.Options{"rate": 0.1}))
	_, sampled := hc.Sampler(b.param.Tree, in.Size, in.Size, 2)
	for name, want := range map[string]struct {
		symbol sim.Symbol
		test   func(*sim.Oracle, sim.ID) bool
	}{"sampled": {"U", sampled}, "consistent": {"", hc.Consistency(b.param.Tree)}} {
		b.Solvers = append(b.Solvers, lab.Solver{Name: "go-" + name, New: func(lab.Setting) sim.Algorithm {
			return func(o *sim.Oracle, id sim.ID) sim.Label {
				if o.Probe(id); want.test(o, id) {
					return sim.Label{Symbol: want.symbol, Bit: 1}
				}
				return sim.Label{Symbol: want.symbol}
			}
		}})
		b.same(t, "go-"+name, name, in, 1, slices.Collect(in.Vertices()))
	}
}

func TestWhatAScriptSees(t *testing.T) {
	for expression, want := range map[string]string{
		`setting.n, setting.k, setting.options`:                                                                `(12, None, {"c": 2, "p": 0.5})`,
		`setting.tree, setting.tree.left, setting.tree.right.kind`:                                             `((. o), None, 2)`,
		`setting.tree.value, setting.tree.beta`:                                                                `(0.5, 0.5)`,
		`id == True, True != id, id - 1 == False, 2 == True, id == (id < 5), [id == x for x in [True, "1"]]`:   `(True, False, True, False, True, [True, False])`,
		`(None, id) == (None, True), [id] == (True,), id in [True], (id > 0) not in (0, 1), True in {True: 0}`: `(True, False, True, False, True)`,
		`struct(bit = True).bit == 1, struct(join = 3).join, 7 % setting.n, "%s-%s" % (id, [id])`:              `(True, 3, 7, "1-[1]")`,
		`len(range(1 << 60)), range(1 << 60)[-1] + 1 == 1 << 60, list(range(1 << 60)[3:5])`:                    `(1152921504606846976, True, [3, 4])`,
		`[x in range(1, 1 << 60, 2) for x in [-1, 1, 2, (1 << 50) + 1, (1 << 60) + 1]]`:                        `[False, True, False, True, False]`,
		`"-".join(["a", "b"]), "aa".replace("a", "bc", 1), "{}{x}".format(1, x = [2]), str([id])`:              `("a-b", "bca", "1[2]", "[1]")`,
		`oracle.probe(id) == oracle.probe(id = id)`:                                                            `True`,
		`oracle.probe(id).neighbors, oracle.probe(id).parent`:                                                  `([4, 2], None)`,
		`oracle.probe(id).id, oracle.random(id), oracle.random(id, 3)`: fmt.Sprintf("(1, %d, %d)",
			solving.SolverTape(1).Word(sim.NewID(1), 0), solving.SolverTape(1).Word(sim.NewID(1), 3)),
		`math.log2(1 << 100), math.log(8, 2), math.sqrt(1 << 100) == 1 << 50`:               `(100.0, 3.0, True)`,
		`math.iroot(pow(10, 36), 3), math.iroot(pow(10, 36) - 1, 3)`:                        `(1000000000000, 999999999999)`,
		`math.isqrt(24), math.isqrt(0), pow(3, 40), pow(4, 0.5), pow(2, -1), pow(3, 5, 7)`:  `(4, 0, 12157665459056928801, 2.0, 0.5, 5)`,
		`sum([1, 2, True]), 2 * [0], [0] * 2, "a" * 2, 3 * 1.5, [1] + [2], struct(a = 1).a`: `(4, [0, 0], [0, 0], "aa", 4.5, [1, 2], 1)`,
	} {
		var out strings.Builder
		p := must(must(load("def f(oracle, id, setting):\n  print(("+expression+"))\n  return None, 0\n"+
			`solver("hc", "mine", f, options = {"c": 2, "p": (0.5, 0, 1)})`, &out)).Problem("hc"))
		b := bench{p, must(p.ParseParam("1/2"))}
		_, _, err := b.start("mine", b.draw("hard", big.NewInt(12), 1), 1).Ask(t.Context(), sim.NewID(1), sim.NoLimits())
		if got := out.String(); err != nil || got != "mine.star:2: query 1: "+want+"\n" {
			t.Errorf("%s gives %s%v, want %s", expression, got, err, want)
		}
	}
}

func TestIdentifiersOfEveryWidthSurvive(t *testing.T) {
	b := newBench(`
def echo(oracle, id, setting):
    v = oracle.probe(int(str(id)))
    return str(v.id), v.id == id
problem("echo", lambda graph, labels, id: [])
solver("echo", "echo", echo)`, "echo", "")
	for _, id := range []sim.ID{{Lo: 1}, {Lo: 1<<31 - 1}, {Lo: 1 << 31}, {Lo: 1<<64 - 1}, {Hi: 1}, {Lo: 5, Hi: 1 << 55}, sim.VertexZero()} {
		in := must(families.Stored([]families.Record{{ID: id}}))
		if got, _, err := b.start("echo", in, 1).Ask(t.Context(), id, sim.NoLimits()); got != (sim.Label{Symbol: sim.Symbol(id.String()), Bit: 1}) {
			t.Errorf("%v: got %v, %v", id, got, err)
		}
	}
}

func TestATheoryMayDependOnTheParameter(t *testing.T) {
	b := newBench(`
problem("p", lambda graph, labels, id: [], param = "k", theory = lambda setting: "log^%d n" % setting.k, rounds = "n^(1/2) log n", mean_probes = "log* n")
solver("p", "s", lambda oracle, id, setting: (None, 0))`, "p", "3")
	if got := fmt.Sprint(b.Theory(b.param).Polylog, b.Theory(b.param).Exponent, b.Rounds(b.param).Exponent, b.Rounds(b.param).LogPower); got != "true 3/1 1/2 1" || !b.MeanProbes(b.param).LogStar {
		t.Error(got)
	}
}

type notebook struct {
	sim.Graph
	notes []string
}

func (n *notebook) Note(at sim.ID, text string) { n.notes = append(n.notes, at.String()+" "+text) }

func TestNotesReachAWatcher(t *testing.T) {
	b := newBench(`solver("ptl", "s", lambda o, id, s: (o.note("100%") or o.note("here", id), 0))`, "ptl", "1")
	in := b.draw("hard", big.NewInt(7), 1)
	book := &notebook{Graph: in.Graph}
	in.Graph = book
	if _, _, err := b.start("s", in, 1).Ask(t.Context(), sim.NewID(3), sim.NoLimits()); err != nil || !slices.Equal(book.notes, []string{"0 100%", "3 here"}) {
		t.Error(book.notes, err)
	}
}

func TestPrintDoesNotFlood(t *testing.T) {
	var out strings.Builder
	must(load("for i in range(5000): print(i)\n"+`solver("ptl", "s", lambda o, id, s: (None, 0))`, &out))
	if lines := strings.Split(strings.TrimSpace(out.String()), "\n"); len(lines) != 201 || lines[0] != "mine.star:1: loading: 0" || !strings.Contains(lines[200], "the rest is dropped") {
		t.Errorf("%d lines, from %q to %q", len(lines), lines[0], lines[len(lines)-1])
	}
}

func TestASolverCountsAndKnowsTheLargestDegree(t *testing.T) {
	b := newBench(`
def solve(oracle, id, setting):
    oracle.count()
    oracle.count(amount = 10)
    return str(setting.max_degree), 0
problem("p", lambda graph, labels, id: [])
solver("p", "s", solve)
family("p", "known", lambda setting, random: instance(1, lambda id: vertex(), max_degree = 3))
family("p", "unknown", lambda setting, random: instance(1, lambda id: vertex()))`, "p", "")
	for family, want := range map[string]sim.Symbol{"known": "3", "unknown": "None"} {
		asker := b.start("s", b.draw(family, big.NewInt(1), 1), 1)
		for range 2 {
			label, cost, err := asker.Ask(t.Context(), sim.NewID(1), sim.NoLimits())
			if err != nil || label.Symbol != want || cost.Count != 11 {
				t.Errorf("%s: got %v, a count of %d, and %v", family, label, cost.Count, err)
			}
		}
	}
}
