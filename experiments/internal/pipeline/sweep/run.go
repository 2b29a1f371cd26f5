package sweep

import (
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

const (
	// memoryPerWorker bounds the estimates of the trials that run together. A
	// trial may take more than its share while the others take less.
	memoryPerWorker = 1 << 30
	// After a trial of largeTrial bytes, its memory is collected before the next
	// one starts. The collector alone would let the heap double first.
	largeTrial = 32 << 20

	watchEvery = 200 * time.Millisecond
)

// Options say how a sweep runs and where its results go. Only the goroutine that
// calls [Run] calls the functions.
type Options struct {
	Workers int
	Store   func([]record.Trial) error // gets trials as they finish; an error stops the sweep
	Watch   func(Progress)             // is called a few times a second, and at the end
}

// A job is one trial under way.
type job struct {
	Batch
	start  time.Time
	result record.Trial
}

// A pool is a sweep under way. One goroutine owns it.
type pool struct {
	Options
	plan     *plan.Plan
	waiting  []Batch
	running  []*job
	finished chan *job
	meter
}

// Run runs the batches. When the context ends, it stores the trials that have
// finished and returns without waiting for the others, since a solver that makes
// no probe never hears of it.
func Run(ctx context.Context, p *plan.Plan, batches []Batch, o Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &pool{
		Options: o, plan: p, waiting: inPasses(batches),
		finished: make(chan *job, o.Workers), meter: newMeter(batches),
	}
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	for s.startJobs(ctx); len(s.running) > 0; s.startJobs(ctx) {
		var ready []*job
		select {
		case j := <-s.finished:
			ready = append(ready, j)
		case <-ticker.C:
			s.Watch(s.progress(s.running, s.Workers, time.Now()))
		case <-ctx.Done():
		}
		if err := s.collect(ready); err != nil {
			return err
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	s.Watch(s.progress(nil, s.Workers, time.Now()))
	return nil
}

// startJobs gives each idle worker the next trial for which there is memory.
func (s *pool) startJobs(ctx context.Context) {
	for len(s.running) < s.Workers {
		free := float64(s.Workers) * memoryPerWorker
		for _, j := range s.running {
			free -= j.bytes()
		}
		// However large the others are, a small trial may run beside them.
		fits := func(b Batch) bool { return len(s.running) == 0 || b.bytes() <= max(free, largeTrial) }
		i := slices.IndexFunc(s.waiting, fits)
		if i < 0 {
			return
		}
		j := &job{Batch: s.waiting[i], start: time.Now()}
		s.waiting[i].Indices = j.Indices[1:]
		if len(j.Indices) == 1 {
			copy(s.waiting[1:], s.waiting[:i]) // i is small, and the list may be long
			s.waiting = s.waiting[1:]
		}
		s.running = append(s.running, j)
		go s.work(ctx, j)
	}
}

func (s *pool) work(ctx context.Context, j *job) {
	var err error
	if j.result, err = s.plan.Runners[j.Series].Run(ctx, s.plan.Seed, s.plan.Caps, j.N, j.Indices[0]); err == nil {
		s.finished <- j
	}
}

// collect stores the ready jobs, with any others that have finished meanwhile.
func (s *pool) collect(ready []*job) error {
	for len(s.finished) > 0 {
		ready = append(ready, <-s.finished)
	}
	if ready == nil {
		return nil
	}
	trials := make([]record.Trial, len(ready))
	large := false
	for i, j := range ready {
		trials[i] = j.result
		large = large || j.bytes() >= largeTrial
		s.running = slices.DeleteFunc(s.running, func(other *job) bool { return other == j })
		s.count(j)
	}
	err := s.Store(trials)
	if large {
		runtime.GC()
	}
	return err
}
