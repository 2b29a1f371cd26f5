package trial_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

// withSolver returns a catalog in which PTL has the solver "mine".
func withSolver(algorithm sim.Algorithm) *catalog.Catalog {
	return must(catalog.New(lab.Catalog{Solvers: []lab.Solver{{Problem: "ptl", Name: "mine", New: func(lab.Setting) sim.Algorithm { return algorithm }}}}))
}

func altered(change func(*sim.Label)) sim.Algorithm {
	return func(o *sim.Oracle, id sim.ID) sim.Label {
		label := ptl.RandomWalk()(o, id)
		change(&label)
		return label
	}
}

func TestEachFaultGetsItsStatus(t *testing.T) {
	for want, algorithm := range map[record.Status]sim.Algorithm{
		record.WrongBit:   altered(func(l *sim.Label) { l.Bit ^= 1 }),
		record.Invalid:    altered(func(l *sim.Label) { l.Symbol = "?" }),
		record.UnderBound: func(*sim.Oracle, sim.ID) sim.Label { return sim.Label{} },
		record.FarProbe:   func(o *sim.Oracle, _ sim.ID) sim.Label { return sim.Label{Bit: o.Probe(sim.NewID(50)).Bit} },
		record.Failed:     func(*sim.Oracle, sim.ID) sim.Label { panic("two\nlines") },
	} {
		c := withSolver(algorithm)
		trials := run(c, series(c, "ptl", "2", "hard", "mine", record.SampleQueries), big.NewInt(1000), noCaps, 8)
		i := slices.IndexFunc(trials, func(r record.Trial) bool { return r.Status == want })
		if i < 0 || trials[i].Detail == "" || strings.Contains(trials[i].Detail, "\n") {
			t.Errorf("want %s with a line of detail, got %+v", want, trials)
		}
	}
}

func TestASolverThatRemembersIsCaught(t *testing.T) {
	known := map[sim.ID]sim.Label{}
	c := withSolver(func(o *sim.Oracle, id sim.ID) sim.Label {
		if _, ok := known[id]; !ok {
			known[id] = ptl.RandomWalk()(o, id)
		}
		return known[id]
	})
	got := run(c, series(c, "ptl", "2", "hard", "mine", record.SampleQueries), big.NewInt(1000), noCaps, 1)[0]
	if got.Status != record.Failed || !strings.Contains(got.Detail, "share nothing") {
		t.Errorf("got %+v", got)
	}
}

func TestCapsAndDeclinesAreRecorded(t *testing.T) {
	s, n := series(builtIn, "hc", "1/2", "skewed", "lazy", record.SampleQueries), big.NewInt(1<<24)
	free := run(builtIn, s, n, noCaps, 1)[0]
	for _, caps := range []record.Caps{{Probes: 10, Bytes: 1 << 30}, {Probes: 1 << 30, Bytes: 10}} {
		if got := run(builtIn, s, n, caps, 1)[0]; got.Status != record.Capped || got.Key != free.Key.Under(caps) {
			t.Errorf("under %+v: %+v", caps, got)
		}
	}
	s.Solver.Options["sample"] = 0
	if got := run(builtIn, s, n, noCaps, 1)[0]; got.Status != record.Declined || got.Correct != record.No {
		t.Errorf("with no samples: %+v", got)
	}
}

func TestAnInterruptedTrialIsNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	r := must(trial.Bind(builtIn, series(builtIn, "ptl", "1", "hard", "paper", record.RootQuery), nil))
	if _, err := r.Run(ctx, 1, noCaps, big.NewInt(7), 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
