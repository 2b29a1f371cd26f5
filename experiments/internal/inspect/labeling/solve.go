// Package labeling labels every vertex of a stored instance, and says what a
// labeling breaks.
package labeling

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// batchSize is the number of queries that a goroutine takes at a time. A
// counterexample fits in one batch, so it replays exactly as it was found.
const batchSize = 1024

// Solve labels a stored instance on all cores, in the order of its IDs. Its error is
// that of the first vertex with one, however the work was shared out.
func Solve(
	ctx context.Context, task solving.Task, in *families.Instance, tape sim.Tape, progress func(done int),
) ([]sim.Label, error) {
	size := batchSize
	if task.Solver.Remembering != nil {
		task.Solver.New = task.Solver.Remembering
		task.Model = sim.LCA
		size = len(in.IDs)
	}
	batches := slices.Collect(slices.Chunk(in.IDs, size))
	labels := make([]sim.Label, len(in.IDs))
	faults := make([]error, len(batches))
	done := 0
	var lock sync.Mutex
	group, stop := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < len(batches) && stop.Err() == nil; i++ {
		group.Go(func() error {
			asker, err := task.Start(in, tape)
			for j := 0; j < len(batches[i]) && err == nil; j++ {
				labels[i*size+j], _, err = asker.Ask(ctx, batches[i][j], sim.NoLimits())
			}
			lock.Lock()
			defer lock.Unlock()
			faults[i] = err
			done += len(batches[i])
			progress(done)
			return err
		})
	}
	if group.Wait() != nil {
		return nil, cmp.Or(faults...)
	}
	return labels, ctx.Err()
}

// Write writes the labels from [Solve]. [graphfile.WriteLabeling] asks for each once,
// in the same order.
func Write(w io.Writer, in graphfile.Instance, labels []sim.Label) error {
	return graphfile.WriteLabeling(w, in, func(sim.ID) sim.Label {
		next := labels[0]
		labels = labels[1:]
		return next
	})
}

// Progress returns a function that writes a line now and then, as a sweep
// does without a terminal. A quick solve writes none.
func Progress(w io.Writer, total int) func(done int) {
	start := time.Now()
	next := ui.LineEvery
	return func(done int) {
		if elapsed := time.Since(start); elapsed >= next && done < total {
			fmt.Fprintf(w, "labelled %d of %d vertices in %s\n", done, total, ui.Seconds(elapsed.Seconds()))
			next = elapsed + max(ui.LineEvery, elapsed/10)
		}
	}
}
