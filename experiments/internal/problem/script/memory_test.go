package script_test

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/problem/script"
	"github.com/lcalab/lcalab/sim"
)

// If this fails, check that frames.go still describes the library, and raise its version.
func TestTheLayoutOfFramesIsKnown(t *testing.T) {
	if !strings.Contains(string(must(os.ReadFile("../../../../go.mod"))), "go.starlark.net "+script.KnownStarlark) {
		t.Error("go.mod has another version of Starlark")
	}
}

func solverWithBody(body string) string {
	return "def f(oracle, id, setting):\n  " + body + declareF
}

func TestEveryWayToAllocateIsStopped(t *testing.T) {
	script.Tighten(t, 1<<62, time.Minute, 8<<20)
	const doubled = "x = [1]\n  for i in range(60): x = [x, x]\n  "
	for body, want := range map[string]string{
		"x = [1]\n  while True: x.extend(x)":                      `3: too much memory`,
		"x = [1]\n  while True: x += x":                           `3: too much memory`,
		"x = (1,)\n  while True: x = x + x":                       `3: too much memory`,
		"x = 'a'\n  while True: x = '%s%s' % (x, x)":              `3: too much memory`,
		"x = []\n  while True: x.append({})":                      `3: too much memory`,
		"x = {}\n  while True: x[len(x)] = 1":                     `3: too much memory`,
		"x = None\n  while True: x = struct(next = x)":            `3: too much memory`,
		"x = []\n  while True: x.append(oracle.probe(id))":        `3: too much memory`,
		"x = []\n  while True: x.append({})\n  return lambda: x":  `3: too much memory`,
		"[i for i in range(1 << 40)]":                             `2: too much memory`,
		"[[0] * 100000 for i in range(100000)]":                   `2: too much memory`,
		"{i: str(i) for i in range(1 << 40)}":                     `2: too much memory`,
		"return [0] * 100000 + f(oracle, id, setting)":            `\d: too much memory`,
		"x = 3\n  while True: x *= x":                             `3: too much memory: an integer`,
		"x = [3]\n  while True: x[0] <<= 500":                     `3: too much memory: an integer`,
		"list(range(1 << 30))":                                    `2: too much memory: a range`,
		"zip([1], range(1 << 30))":                                `2: too much memory: a range`,
		"[].extend(range(1 << 30))":                               `2: too much memory: a range`,
		"x = []\n  x += range(1 << 30)":                           `3: too much memory: a range`,
		"max(*range(1 << 30))":                                    `2: too much memory: a range`,
		"sorted(range(1 << 40)[::2])":                             `2: too much memory: a range`,
		"x = 'a' * 100000\n  x.replace('a', x)":                   `3: too much memory: that makes over 256 MiB`,
		"x = 'a' * 100000\n  x.join([''] * 100000)":               `3: too much memory: that makes over 256 MiB`,
		"x = 'a' * 100000\n  ''.join([x] * 100000)":               `3: too much memory: that makes over 256 MiB`,
		"x = '{0}' * 100000\n  x.format(x)":                       `3: too much memory: that makes over 256 MiB`,
		strings.Replace(doubled, "1", "'a' * 9999", 1) + "str(x)": `4: too much memory: that makes over 256 MiB`,
		"x = ['a' * 9999] * 99999\n  '%s' % x":                    `3: too much memory: that makes over 256 MiB`,
		"x = ()\n  for i in range(20000): x = (x,)\n  print(x)":   `4: a value that is nested over 10000 deep`,
	} {
		_, err := ask(t, solverWithBody(body))
		wantError(t, body, err, `mine\.star:`+want)
		if !errors.Is(err, script.ErrLimit) {
			t.Errorf("%s: %v is not ErrLimit", body, err)
		}
	}
	_, err := load("x = []\nwhile True: x.append({})", io.Discard)
	wantError(t, "at the top level", err, `mine\.star:2: too much memory`)
}

func TestAComprehensionThatRunsOutOfStepsIsNotCalledEndless(t *testing.T) {
	script.Tighten(t, 2e6, time.Minute, 32<<20)
	_, err := ask(t, solverWithBody("[i for i in range(1 << 30)]"))
	wantError(t, "", err, `mine\.star:2: too much memory`)
}

// Each script allocates several times the limit, beside a program that holds as much.
func TestAScriptIsNotBlamedForWhatItDoesNotHold(t *testing.T) {
	script.Tighten(t, 1<<62, time.Minute, 8<<20)
	program := make([]byte, 64<<20)
	const churn = "for i in range(300): garbage = [i] * 50000\n  return None, 0"
	for _, text := range []string{
		solverWithBody(churn),
		solverWithBody("x = [[0] * 50000] * 50000\n  " + churn),
		solverWithBody("x = ['a' * 50000] * 50000\n  " + churn),
		solverWithBody("x = range(1 << 24)\n  y = range(1 << 60)\n  " + churn),
		solverWithBody("x = [1]\n  x.append(x)\n  str(x)\n  " + churn),
		"table = [0] * 400000\n" + solverWithBody("x = table\n  y = [0] * 300000\n  "+churn),
	} {
		if _, err := ask(t, text); err != nil {
			t.Errorf("%s\ngives %v", text, err)
		}
	}
	runtime.KeepAlive(program)
}

func TestOnlyTheGuiltyWorkersAreStoppedAndLaterOnesEarly(t *testing.T) {
	script.Tighten(t, 1<<62, time.Hour, 128<<20)
	b := newBench(solverWithBody(`x = []
  while id == 2:
    x.append([0] * 1000)
    oracle.count()
  for i in range(300): garbage = [i] * 50000
  return None, 0`), "ptl", "1")
	counts, errs := make([]uint64, 4), make([]error, 4)
	var workers sync.WaitGroup
	for i, query := range []uint64{1, 2, 2, 2} {
		asker := b.start("mine", b.draw("hard", big.NewInt(127), 1), 1)
		workers.Go(func() {
			_, cost, err := asker.Ask(t.Context(), sim.NewID(query), sim.NoLimits())
			counts[i], errs[i] = cost.Count, err
		})
	}
	workers.Wait()
	if errs[0] != nil {
		t.Error("the innocent query fails:", errs[0])
	}
	const atTheLimit = 128 << 20 / 16_100 // lists of 1,000 items
	filled := 0
	for i := 1; i < 4; i++ {
		wantError(t, fmt.Sprint("worker ", i), errs[i], `too much memory`)
		if counts[i] >= atTheLimit {
			filled++
		}
	}
	if filled != 1 {
		t.Errorf("%d workers filled the limit, with %v lists", filled, counts)
	}
}

// An audit shrinks its instances, so each is smaller than the last.
func TestAnEndlessWalkPaysItsLimitOnceOnAllSmallInstances(t *testing.T) {
	script.Tighten(t, 3e6, time.Minute, 1<<30)
	b := newBench(parity, "parity", "")
	for i, n := range []int64{1000, 100, 10} {
		_, cost, err := b.start("walk", b.draw("cycle", big.NewInt(n), 1), 1).Ask(t.Context(), sim.NewID(1), sim.NoLimits())
		if !errors.Is(err, script.ErrLimit) || (cost.Steps > 3e6) != (i == 0) || i > 0 && cost.Steps > 1e5 {
			t.Errorf("n = %d: %d steps, and %v", n, cost.Steps, err)
		}
	}
}

func TestAListThatDoublesIsStoppedEarlyInLaterQueries(t *testing.T) {
	script.Tighten(t, 1<<62, time.Minute, 16<<20)
	b := newBench(solverWithBody("x = [1]\n  while True:\n    x.extend(x)\n    oracle.count()"), "ptl", "1")
	in := b.draw("hard", power(20), 1)
	fewest := uint64(64)
	for range 8 {
		_, cost, err := b.start("mine", in, 1).Ask(t.Context(), in.Root, sim.NoLimits())
		if !errors.Is(err, script.ErrLimit) {
			t.Fatal(err)
		}
		fewest = min(fewest, cost.Count)
	}
	// A hundredth of the limit holds under 2^14 items. A collection can delay any one check.
	if fewest > 15 {
		t.Errorf("every query doubled the list at least %d times", fewest)
	}
}

// A sweep begins with its largest size.
func TestSmallerSizesGetLessMemoryUnlessTheScriptReadsN(t *testing.T) {
	script.Tighten(t, 1<<62, time.Minute, 64<<20)
	lists := func(b bench, bits uint) (uint64, error) {
		in := b.draw("hard", power(bits), 1)
		_, cost, err := b.start("mine", in, 1).Ask(t.Context(), in.Root, sim.NoLimits())
		return cost.Count, err
	}
	const grow = "\n    x.append([0] * 1000)\n    oracle.count()\n  return None, 0"
	endless := newBench(solverWithBody("x = []\n  while True:"+grow), "ptl", "1")
	first, _ := lists(endless, 40)
	if later, err := lists(endless, 30); !errors.Is(err, script.ErrLimit) || later >= first {
		t.Errorf("%d lists and %v, after %d lists", later, err, first)
	}
	table := newBench(solverWithBody("x = []\n  while len(x) < setting.n // 8:"+grow), "ptl", "1")
	if _, err := lists(table, 40); !errors.Is(err, script.ErrLimit) {
		t.Error("a table of 2^37 lists gives", err)
	}
	if _, err := lists(table, 14); err != nil {
		t.Error("a table of half the limit gives", err)
	}
}
