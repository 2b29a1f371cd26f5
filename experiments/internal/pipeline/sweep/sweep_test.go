package sweep

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/leaf"
)

func load(t *testing.T, config string, additions ...lab.Catalog) *plan.Plan {
	t.Helper()
	c, err := catalog.New(additions...)
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.LoadText(c, plan.Source{Name: "test", Text: config}, plan.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestShardsPartitionThePlanByCost(t *testing.T) {
	p := load(t, "sweeps: [{problem: hc, tree: [1/2, 2/3], n: {probes: 1e8}, trials: 7}, {problem: ptl, k: 3}]")
	all := Batches(p, everySlot)
	dearest := dearestFirst(all)[0].Each.Seconds
	for _, count := range []int{1, 3, 10, 1000} {
		owners, costs := make([]int, Cost(all).Trials), []float64{}
		for index := range min(count, len(owners)+1) {
			batches := Batches(p, Shard{index, count}.Slots(p))
			costs = append(costs, Cost(batches).Seconds)
			for _, b := range batches {
				for _, i := range b.Indices {
					owners[b.FirstSlot+i]++
				}
			}
		}
		if slices.Min(owners) != 1 || slices.Max(owners) != 1 {
			t.Errorf("%d shards: some trial is not in exactly one", count)
		}
		if even := Cost(all).Seconds / float64(count); slices.Max(costs) > 1.02*max(even, dearest) {
			t.Errorf("%d shards cost %.3g, but could cost %.3g each", count, costs, even)
		}
	}
}

func TestWeightsIgnoreTheLastDigitsOfAnEstimate(t *testing.T) {
	for _, seconds := range []float64{300e-6, 1.048576, 17, 1e30} {
		below, above := trial.Estimate{Seconds: math.Nextafter(seconds, 0)}, trial.Estimate{Seconds: math.Nextafter(seconds, math.Inf(1))}
		if a, b := (Batch{Each: below}).weight(), (Batch{Each: above}).weight(); a != b || a < 1 {
			t.Errorf("%g s weighs %d or %d", seconds, a, b)
		}
	}
}

func run(p *plan.Plan, batches []Batch, workers int) (stored []record.Trial, err error) {
	keep := func(trials []record.Trial) error {
		stored = append(stored, trials...)
		return nil
	}
	err = Run(context.Background(), p, batches, Options{workers, keep, func(Progress) {}})
	return stored, err
}

func TestDearTrialsRunFirst(t *testing.T) {
	p := load(t, "sweeps: [{problem: hc, tree: 1/2, n: [2^10, 2^20, 2^26], trials: 2}]")
	stored, err := run(p, Batches(p, everySlot), 1)
	if err != nil || len(stored) != 6 || !slices.IsSortedFunc(stored, func(a, b record.Trial) int { return b.N.Cmp(a.N) }) {
		t.Errorf("got %v, %v", stored, err)
	}
}

func TestLargeTrialsTakeTurnsWhileSmallOnesGoOn(t *testing.T) {
	var mutex sync.Mutex
	large, most := 0, 0
	smallRan := make(chan struct{})
	announce := sync.OnceFunc(func() { close(smallRan) })
	count := func(step int) {
		mutex.Lock()
		defer mutex.Unlock()
		large += step
		most = max(most, large)
	}
	solver := lab.Solver{Problem: "leaf", Name: "watched", New: func(s lab.Setting) sim.Algorithm {
		if s.N.BitLen() <= 10 {
			announce()
		} else {
			count(1)
			<-smallRan // for ever, if large trials fill both workers
			count(-1)
		}
		return leaf.RandomWalk()
	}}
	p := load(t, "sweeps: [{problem: leaf, solver: watched, n: [2^10, 2^90], trials: 4}]", lab.Catalog{Solvers: []lab.Solver{solver}})
	batches := Batches(p, everySlot)
	batches[1].Each.Bytes = 5 * memoryPerWorker
	if stored, err := run(p, batches, 2); err != nil || len(stored) != 8 || most != 1 {
		t.Errorf("%d trials, %d large at once, error %v", len(stored), most, err)
	}
}

func TestAnErrorInStoringStopsTheSweep(t *testing.T) {
	p := load(t, "sweeps: [{problem: leaf, n: 2^10}]")
	full, calls := errors.New("full"), 0
	refuse := func([]record.Trial) error {
		calls++
		return full
	}
	if err := Run(context.Background(), p, Batches(p, everySlot), Options{1, refuse, func(Progress) {}}); err != full || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestTheForecastIsWeightedByCost(t *testing.T) {
	dear := Batch{Indices: []int{0, 1}, Each: trial.Estimate{Seconds: 40}}
	cheap := Batch{Indices: make([]int, 20), Each: trial.Estimate{Seconds: 1}}
	m := newMeter([]Batch{dear, cheap})
	m.count(&job{Batch: dear, result: record.Trial{Seconds: 80}}) // this machine is half as fast
	now := m.start.Add(100 * time.Second)
	halfway := &job{Batch: dear, start: now.Add(-40 * time.Second)}
	want := Progress{Done: 1, Total: 22, Share: 0.6, Elapsed: 100 * time.Second, SecondsLeft: 80}
	if got := m.progress([]*job{halfway}, 1, now); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := m.progress([]*job{halfway}, 8, now).SecondsLeft; got != 40 {
		t.Errorf("%g s are left on 8 workers, but the trial under way needs 40", got)
	}
}
