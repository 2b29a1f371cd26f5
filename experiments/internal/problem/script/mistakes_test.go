package script_test

import (
	"errors"
	"io"
	"math/big"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/problem/script"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/sim"
)

func wantError(t *testing.T, text string, err error, pattern string) {
	t.Helper()
	if err == nil || !regexp.MustCompile(pattern).MatchString(err.Error()) || strings.Contains(err.Error(), ".go:") {
		t.Errorf("%s\ngives %v\nwant  %s", text, err, pattern)
	}
}

func TestMistakesThatShowWhenLoading(t *testing.T) {
	script.Tighten(t, 1e5, time.Minute, 1<<20)
	const f = "def f(oracle, id, setting): pass\n"
	for text, want := range map[string]string{
		"def f(x)\n  pass":            `2: syntax error: got newline, want ':'`,
		"x = )":                       `2: syntax error: unexpected '\)'`,
		"def f():\n  x = 1\n y = 2":   `4: syntax error: unindent`,
		"import math":                 `2: a script has no import; delete the line: math is there`,
		"from math import log":        `2: a script has no import`,
		"class A:\n  pass":            `2: a script has no class; use functions`,
		`x = f"{y} is 2**3"`:          `2: a script has no f-strings; write "%d of %s" %`,
		"x = [0] * 10**9":             `2: a script has no \*\*; write pow\(a, b\)`,
		"x = 1 if y is None else 2":   `2: .* write == None`,
		"while y is not None: pass":   `2: .* write != None`,
		"def f():\n  global x":        `3: a script cannot write to a global; queries share nothing`,
		"def f():\n  nonlocal x":      `3: a script has no nonlocal`,
		"try:\n  pass":                `2: a script has no exceptions`,
		"assert x":                    `2: a script has no assert`,
		"def f():\n  yield 1":         `3: a script has no generators`,
		"del d[1]":                    `2: a script has no del`,
		"def f(x: int): pass":         `2: a script has no type annotations`,
		"x = any(y for y in z)":       `2: a script has no generator expressions`,
		"x = {1, 2}":                  `2: a script has no set literals`,
		"x = 1 < y <= 3":              `2: comparisons do not chain`,
		"x = 1_000":                   `2: write the number without underscores`,
		"x = y = 0":                   `2: assignments do not chain`,
		`x = "is ** class" +`:         `2: syntax error`,
		"x = sqrt(2)":                 `2: undefined: sqrt.*; write math.sqrt`,
		"x = random.random()":         `2: undefined: random.*oracle.random`,
		`x = open("f")`:               `2: undefined: open.*reaches no file`,
		"x = time.now()":              `2: undefined: time.*reaches no file, network, clock`,
		`load("other.star", "x")`:     `2: load not implemented.*reaches no file`,
		"x = loop":                    `2: undefined: loop$`,
		"x = 1 // 0":                  `2: floored division by zero`,
		"x = 1\nwhile True:\n  x = 2": `3: endless loop`,
		"x = 1":                       ` declares nothing`,

		f + `solver("plt", "s", f)`:                                                       `3: unknown problem "plt"; did you mean "ptl"`,
		f + `solver("ptl", "paper", f)`:                                                   `3: solver "paper": the name is taken`,
		f + `solver("ptl", "s", f())`:                                                     `2: function f missing 3 arguments`,
		f + `solver("ptl", "s", f, options = {"c": (5, 0, 1)})`:                           `3: .*the default of c is 5, but must be from 0 to 1`,
		f + `solver("ptl", "s", f, options = ["c"])`:                                      `3: .*write \{"name": default\}`,
		"def f(o, id): pass\n" + `solver("ptl", "s", f)`:                                  `3: .*f, on line 2, must take \(oracle, id, setting\)`,
		f + `problem("p", f, theory = "fast")`:                                            `3: .*"theory".*write an exponent`,
		f + `problem("p", f, param = "trees")`:                                            `3: unknown param "trees"`,
		"def g():\n  def h(): h()\n  return [h]\nx = g()\n" + f + `solver("ptl", "s", f)`: `3: h is nested and recursive`,
	} {
		_, err := load("# a first line\n"+text+"\n", io.Discard)
		wantError(t, text, err, `^mine\.star:?`+want)
	}
}

const declareF = "\n" + `solver("ptl", "mine", f, options = {"c": 1})`

// ask runs the solver f of a script at vertex 2 of a small instance.
func ask(t *testing.T, text string) (sim.Cost, error) {
	b := newBench(text, "ptl", "1")
	_, cost, err := b.start("mine", b.draw("hard", big.NewInt(127), 1), 1).Ask(t.Context(), sim.NewID(2), sim.NoLimits())
	return cost, err
}

func TestMistakesInAQuery(t *testing.T) {
	script.Tighten(t, 3e6, time.Minute, 8<<20)
	for body, want := range map[string]string{
		"x = 1\n  return x":                                          `4: f returned 1; a solver returns a symbol and a bit`,
		"if id:\n    return 'L', 2\n  return 0":                      `4: f returned \("L", 2\); the bit must be 0 or 1`,
		"return 'l', 0":                                              `3: f returned \("l", 0\); the symbol must be None, or one of ptl's \["L" "R"\]`,
		"x = ()\n  for i in range(20000): x = (x,)\n  return x":      `5: f returned a large tuple;`,
		"(lambda: 1)()":                                              `2: f returned None; a solver returns`,
		"x = 0\n  memo[id] = 1":                                      `4: .*frozen.*cannot write to a global.*queries share nothing`,
		"memo += 1":                                                  `3: .*cannot write to the global memo, since queries share nothing`,
		"x = 0\n  while True:\n    pass":                             `4: endless loop: it ran too long without probing a new vertex \(the limit is 3000000 steps`,
		"x = 0\n  while id != None:\n    oracle.probe(id)":           `4: endless loop`,
		"def g():\n    for i in range(9): pass\n  while 1:\n    g()": `5: endless loop`,
		"x = 0\n  for i in range(1 << 60):\n    x += 1":              `4: endless loop`,
		"x = 0\n  return f(oracle, id, setting)":                     `4: runaway recursion: f is over 10000 calls deep`,
		"sorted([1, 2], key = lambda x: f(oracle, id, setting))":     `3: runaway recursion`,
		"x = [0] * pow(10, 9)":                                       `3: too much memory: that makes 1000000000 items at once, and the limit is 16777216`,
		"x = 'ab'\n  x *= 1 << 28":                                   `4: too much memory: that makes 536870912 items`,
		"x = pow(2, 1 << 40)":                                        `3: too much memory: an integer has over`,
		"oracle.probe(oracle.probe(id).next)":                        `3: got None, which is ⊥ and no vertex`,
		"oracle.probe(oracle.probe(id))":                             `3: got a vertex where its id is wanted; write v.id`,
		"oracle.probe(-1)":                                           `3: -1 is not the id of a vertex`,
		"oracle.probe(id).neighbours":                                `3: .*did you mean .neighbors`,
		"oracle.solve('papr', id)":                                   `3: unknown ptl solver "papr"; did you mean "paper"`,
		"oracle.solve('informed', id)":                               `3: informed is told a certificate`,
		"oracle.solve('paper', id, c = 1)":                           `3: unknown option "c"`,
		"oracle.solve('lazy', id, problem = 'hc')":                   `3: solve: hc needs the parameter tree`,
		"oracle.sampler(setting.tree, 5)":                            `3: sampler: for parameter "?tree"?: got NoneType`,
		"solver('ptl', 'late', f)":                                   `3: call solver at the top level`,
		"'%5d' % id":                                                 `3: unknown conversion.*no widths or decimals`,
		"'{:.2f}'.format(0.5)":                                       `3: .*no widths or decimals`,
		"d = {1: 1}\n  for k in d: d[k + 1] = 1":                     `4: .*loop over a copy`,
		"range(1 << 100)":                                            `3: range takes numbers under 2\^63; count with a while loop`,
		"[1] + range(3)":                                             `3: unknown binary op: list \+ range$`,
		"oracle.count(-1)":                                           `3: count: the amount is -1, but must be from 0`,
		"[].sort()":                                                  `3: .*write xs = sorted\(xs\)`,
		"def g():\n    fail('why')\n  g()":                           `4: fail: why \(called from line 5\)$`,
	} {
		_, err := ask(t, "memo = {}\ndef f(oracle, id, setting):\n  "+body+declareF)
		wantError(t, body, err, `^the query at 2 failed: mine\.star:`+want)
	}
}

func TestTheOraclesRefusalsNameTheScriptsLine(t *testing.T) {
	for _, c := range []struct {
		call, want string
		cause      error
	}{
		{"oracle.probe(100)", `far probe: the query at 2 asked for vertex 100 as its probe 2$`, sim.ErrFarProbe},
		{"oracle.consistent(100)", `far probe: the query at 2 asked for vertex 100`, sim.ErrFarProbe},
		{"oracle.solve('paper', 100)", `far probe: the query at 2 asked for vertex 100`, sim.ErrFarProbe},
		{"oracle.random(3)", `far probe: the query at 2 read the randomness of vertex 3 before probing it$`, sim.ErrFarProbe},
		{"oracle.probe(1000)", `no such vertex: the query at 2 asked for vertex 1000`, sim.ErrNoVertex},
	} {
		_, err := ask(t, "def f(oracle, id, setting):\n  oracle.probe(id)\n  "+c.call+declareF)
		if wantError(t, c.call, err, `^mine\.star:3: `+c.want); !errors.Is(err, c.cause) {
			t.Errorf("%s: %v is not %v", c.call, err, c.cause)
		}
	}
}

func TestQueriesShareNothing(t *testing.T) {
	for _, text := range []string{
		"def f(oracle, id, setting, memo = []): memo.append(id)",
		"def make():\n  memo = {}\n  def g(oracle, id, setting): memo[id] = 1\n  return g\nf = make()",
		"def make():\n  memo = []\n  def g(oracle, id, setting): g(memo.append(1), 0, 0)\n  return g\nf = make()",
		"t = (1, [], 2)\na, b = t[:1], t[2:]\nz = t[:1]\ndef f(oracle, id, setting): t[1].append(id)",
		"add = [].append\ndef f(oracle, id, setting): add(id)",
		"box = (struct(deep = [set()]),)\ndef f(oracle, id, setting): box[0].deep[0].add(id)",
		"def f(oracle, id, setting): setting.options['c'] = 2",
		"def f(oracle, id, setting): setting.memo = 2",
		"def f(oracle, id, setting): oracle.memo = 2",
		"def f(oracle, id, setting): f.memo = 2",
		"def f(oracle, id, setting): math.pi = 3",
		"def f(oracle, id, setting): oracle.probe(id).bit = 1",
	} {
		_, err := ask(t, text+declareF)
		wantError(t, text, err, `mine\.star:\d: .*(frozen|can't assign to)`)
	}
	const unnamed = `solver("ptl", "mine", (lambda memo: lambda oracle, id, setting: memo.append(id))([]))`
	_, err := ask(t, unnamed)
	wantError(t, unnamed, err, "frozen")
}

func TestAnEndlessLoopPaysItsLimitOnceASize(t *testing.T) {
	script.Tighten(t, 3e6, time.Minute, 1<<30)
	b := newBench(`
def f(oracle, id, setting):
    for i in range(2000 if id == 3 else 0):
        for j in range(100): pass
    for i in range(1 << 40 if id == 2 else 0):
        oracle.probe(id)
    return None, 0`+declareF, "ptl", "1")
	calls := func(n int64, query uint64) (uint64, error) {
		_, cost, err := b.start("mine", b.draw("hard", big.NewInt(n), 1), 1).Ask(t.Context(), sim.NewID(query), sim.NoLimits())
		return cost.Calls, err
	}
	first, firstErr := calls(127, 2)
	for _, n := range []int64{127, 255} {
		if again, err := calls(n, 2); again > first/30 || err == nil || err.Error() != firstErr.Error() {
			t.Errorf("n = %d: %d calls and %v, after %d and %v", n, again, err, first, firstErr)
		}
	}
	if smaller, _ := calls(63, 2); smaller != first {
		t.Errorf("a smaller instance got %d calls, not %d", smaller, first)
	}
	if _, err := calls(127, 3); err != nil {
		t.Errorf("another loop was cut short: %v", err)
	}
}

func TestSlowStepsAreStoppedByTheClock(t *testing.T) {
	script.Tighten(t, 1<<62, time.Millisecond, 1<<30)
	_, err := ask(t, "def f(oracle, id, setting):\n  while True: pass"+declareF)
	wantError(t, "", err, `mine\.star:2: endless loop`)
}

func TestAQueryThatAdvancesHasNoStepLimit(t *testing.T) {
	script.Tighten(t, 1e4, time.Minute, 1<<30)
	b := newBench(parity, "parity", "")
	in := b.draw("path", big.NewInt(20000), 1)
	if _, cost, err := b.start("walk", in, 1).Ask(t.Context(), in.Root, sim.NoLimits()); err != nil || cost.Probes != 20000 {
		t.Error(cost, err)
	}
	_, _, err := b.start("walk", b.draw("cycle", big.NewInt(20), 1), 1).Ask(t.Context(), sim.NewID(1), sim.NoLimits())
	wantError(t, "a cycle", err, `mine\.star:4: endless loop`)
}

func TestMistakesInAChecker(t *testing.T) {
	script.Tighten(t, 1e5, time.Minute, 1<<30)
	for body, want := range map[string]string{
		"return True":        `check returned True; a checker returns the names of the broken rules`,
		"labels(99)":         `labels: there is no vertex 99`,
		"labels(None)":       `got None, which is ⊥`,
		"while True: pass":   `endless loop`,
		"graph.probe(id).up": `vertex has no .up`,
	} {
		b := newBench("def check(graph, labels, id):\n  "+body+"\nproblem('p', check)\nsolver('p', 's', check)", "p", "")
		_, err := solving.Check(b.Checker(b.param), b.draw("path", big.NewInt(5), 1), solving.Labels{}.At)
		wantError(t, body, err, `^mine\.star:2: checking vertex 1: `+want)
	}
}

func TestMistakesInAFamily(t *testing.T) {
	for body, want := range map[string]string{
		"return 5": `3: building an instance: build returned 5; a family returns instance\(`,
		"return instance(setting.n + 1, lambda id: vertex())":                        `3: .*the size is 10, but must be from 1 to`,
		"return instance(3, lambda id: vertex(), root = 4)":                          `3: .*root: 4 is not among the vertices 1 to 3`,
		"return instance(3, lambda id: vertex(), lower_bound = 2)":                   `3: .*give bit too`,
		"return instance(3, lambda id: None)":                                        `3: reading vertex 1: lambda returned None; it must return one like vertex\(`,
		"return instance(3, lambda id: vertex(parent = id - 1))":                     `3: reading vertex 1: .*parent: 0 is not among the vertices 1 to 3; write None`,
		"return instance(3, lambda id: vertex(neighbors = [id]))":                    `3: reading vertex 1: .*is a loop`,
		"return instance(3, lambda id: vertex(left = 2, right = 3), max_degree = 1)": `3: reading vertex 1: .*it has 2 neighbours, but the instance's max_degree is 1`,
		"return instance(3, lambda id: vertex(kind = 3))":                            `3: reading vertex 1: .*the kind must be from 1 to 2`,
		"return instance(3, lambda id: vertex(bit = random(id)))":                    `3: reading vertex 1: .*the bit must be 0 or 1`,
		"return instance(3, lambda id: vertex(next = id % 3 + 1))":                   `3: the edge from 1 to 2 is one-sided`,
		"return instance(3, lambda id: vertex(bit = state.append(id)))":              `3: reading vertex 1: .*frozen`,
		"return instance(3, lambda id, seen = {}: seen.setdefault(id))":              `3: reading vertex 1: .*frozen`,
	} {
		_, err := newBench("def build(setting, random):\n  state = []\n  "+body+"\nfamily('ptl', 'mine', build)", "ptl", "2").tryDraw("mine", big.NewInt(9), 1, nil)
		wantError(t, body, err, `^mine\.star:`+want)
	}

	b := newBench("def build(setting, random):\n  return instance(9, lambda id: vertex(bit = 0 // (id - 5)))\nfamily('ptl', 'mine', build)", "ptl", "1")
	_, _, err := b.start("paper", b.draw("mine", big.NewInt(9), 1), 1).Ask(t.Context(), sim.NewID(5), sim.NoLimits())
	wantError(t, "under a solver in Go", err, `^the query at 5 failed: mine\.star:2: reading vertex 5: floored division`)
}

func testdata(name string) string { return string(must(os.ReadFile("testdata/" + name + ".star"))) }

func TestScriptsThatUsersWrote(t *testing.T) {
	script.Tighten(t, 3e6, time.Minute, 8<<20)
	for name, want := range map[string]string{
		"percent-f":   `2: unknown conversion %\.; a format has no widths or decimals; write "%d"`,
		"queue-loop":  `6: append: cannot append to list during iteration; .*write while queue:`,
		"shared-memo": `6: cannot insert into frozen hash table; a script cannot write to a global`,
		"doubling":    `[34]: too much memory`,
	} {
		b := newBench(testdata(name), "mis", "")
		_, _, err := b.start("m", b.draw("path", big.NewInt(3), 1), 1).Ask(t.Context(), sim.NewID(1), sim.NoLimits())
		wantError(t, name, err, `mine\.star:`+want)
	}
	_, err := load(testdata("frozenset"), io.Discard)
	wantError(t, "frozenset", err, `mine\.star:2: undefined: frozenset; write set\(xs\)`)

	b := newBench(testdata("bit-equals-true"), "independent", "")
	if found := b.violations(t, "everyone", b.draw("path", big.NewInt(3), 1), 1); len(found) != 3 {
		t.Errorf("a checker that compares bits with True finds %v", found)
	}
}
