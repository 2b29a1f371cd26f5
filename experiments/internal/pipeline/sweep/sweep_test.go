package sweep

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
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
	all := All(p)
	costliest := slices.MaxFunc(all, func(a, b Batch) int { return cmp.Compare(a.Each.Seconds, b.Each.Seconds) }).Each.Seconds
	formula := func(batches []Batch) (seconds float64) {
		for _, b := range batches {
			seconds += b.Each.Seconds * float64(len(b.Indices))
		}
		return seconds
	}
	for _, count := range []int{1, 3, 10, 1000} {
		owners, costs := make([]int, Total(all).Trials), []float64{}
		for index := range min(count, len(owners)+1) {
			batches := Batches(p, Shard{index, count}.Slots(p))
			costs = append(costs, formula(batches))
			for _, b := range batches {
				for _, i := range b.Indices {
					owners[b.FirstSlot+i]++
				}
			}
		}
		if slices.Min(owners) != 1 || slices.Max(owners) != 1 {
			t.Errorf("%d shards: some trial is not in exactly one", count)
		}
		if even := formula(all) / float64(count); slices.Max(costs) > 1.02*max(even, costliest) {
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

func TestTrialsRunInPassesWithTheDearestFirst(t *testing.T) {
	p := load(t, "sweeps: [{problem: hc, tree: 1/2, n: [2^10, 2^20, 2^26], trials: 2}]")
	stored, err := run(p, All(p), 1)
	if err != nil || len(stored) != 6 || !slices.IsSortedFunc(stored, func(a, b record.Trial) int { return cmp.Or(a.Index-b.Index, b.N.Cmp(a.N)) }) {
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
	batches := All(p)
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
	if err := Run(context.Background(), p, All(p), Options{1, refuse, func(Progress) {}}); err != full || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

// Every forecast is wrong by up to 30 times either way, and by another factor at
// each size.
func TestTheTimeLeftIsLearnedFromFinishedTrials(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		var batches []Batch
		var truth []float64
		for series := range 12 {
			wrong, trials := math.Pow(30, 2*random.Float64()-1), []int{4, 8, 64}[series%3]
			for size := range 6 {
				b := Batch{Point: store.Point{Series: series, FirstSlot: len(truth)}, Indices: make([]int, trials), Seconds: math.Pow(3, float64(size))}
				batches, truth = append(batches, b), append(truth, b.Seconds*wrong*math.Exp(random.NormFloat64()/2))
			}
		}
		m, spent := newMeter(batches), 0.0
		var forecasts [][2]float64
		for _, b := range inPasses(batches) {
			for range b.Indices {
				j := &job{Batch: b, result: record.Trial{Seconds: truth[b.FirstSlot] * (0.7 + 0.6*random.Float64())}}
				m.count(j)
				spent += j.result.Seconds
			}
			forecasts = append(forecasts, [2]float64{spent, m.progress(nil, 1, m.start.Add(time.Duration(spent*1e9))).SecondsLeft})
		}
		for _, f := range forecasts {
			if ratio := f[1] / (spent - f[0]); spent/3 <= f[0] && f[0] <= 0.9*spent && (ratio < 0.5 || ratio > 2) {
				t.Fatalf("seed %d: after %.0f of %.0f s, %.0f are said to be left", seed, f[0], spent, f[1])
			}
		}
	}
}

func TestAnOverdueTrialIsNeverAboutToEnd(t *testing.T) {
	b := Batch{Indices: []int{0}, Seconds: 0.01}
	m := newMeter([]Batch{b})
	if left := m.progress([]*job{{Batch: b, start: m.start}}, 8, m.start.Add(time.Minute)).SecondsLeft; left < 20 {
		t.Errorf("after a minute, %g s are left", left)
	}
}

func TestPricesComeFromTheMostAlikeTimings(t *testing.T) {
	k := kind{"hc", "hard", "lazy", "root", "probes"}
	other, unknown := k, k
	other.queries, unknown.solver = "all", "mine"
	defer func(real func() []timing) { timings = real }(timings)
	timings = func() []timing { return []timing{{"a", k, 1, 8}, {"b", k, 3, 4}} }
	if got := []float64{price("a", k), price("mine", k), price("a", other), price("a", unknown)}; !slices.Equal(got, []float64{8, 3, 3, 1}) {
		t.Errorf("the prices are %v", got)
	}
}
