// Package labeling labels every vertex of a stored instance, and says what a
// labeling breaks.
package labeling

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/instance/counterexample"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// batchSize is the number of queries that a goroutine takes at a time. A
// counterexample fits in one batch, so it replays exactly as it was found.
const batchSize = counterexample.SearchSize

// Solve labels a stored instance on all cores. Its error is that of the
// first vertex with one, however the work was shared out.
func Solve(ctx context.Context, task trial.Task, in *families.Instance, tape sim.Tape, progress func(done int)) (trial.Labels, error) {
	if task.Solver.Remembering != nil {
		// VOLUME would search a hub's neighbours for a probed one, at every query.
		task.Solver.New, task.Model = task.Solver.Remembering, sim.LCA
		return task.Label(ctx, in, tape)
	}
	batches := slices.Collect(slices.Chunk(in.IDs, batchSize))
	labels, faults := make(trial.Labels, len(in.IDs)), make([]error, len(batches))
	var lock sync.Mutex
	group, stop := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < len(batches) && stop.Err() == nil; i++ {
		part := *in // of the same Size, which the solver is told
		part.IDs = batches[i]
		group.Go(func() error {
			var some trial.Labels
			some, faults[i] = task.Label(ctx, &part, tape)
			lock.Lock()
			defer lock.Unlock()
			maps.Copy(labels, some)
			progress(len(labels))
			return faults[i]
		})
	}
	if group.Wait() != nil {
		return nil, cmp.Or(faults...)
	}
	return labels, ctx.Err()
}

// Progress returns a function that writes a line now and then, as a sweep
// does without a terminal. A quick solve writes none.
func Progress(w io.Writer, total int) func(done int) {
	start, next := time.Now(), ui.LineEvery
	return func(done int) {
		if elapsed := time.Since(start); elapsed >= next && done < total {
			fmt.Fprintf(w, "labelled %d of %d vertices in %s\n", done, total, ui.Seconds(elapsed.Seconds()))
			next = elapsed + max(ui.LineEvery, elapsed/10)
		}
	}
}
