package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/instance/counterexample"
	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func newSolveCommand(c *catalog.Catalog) *cobra.Command {
	var solver solverFlags
	var seed seedValue
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Print a labeling of an instance, by one independent query at each vertex",
		Long: `Run one query at each vertex, and print the answers as a labeling. The queries
share the random tape and nothing else. INSTANCE may be - for standard input.
The exit status is 1 if the solver panics or breaks the model's rules.

` + choicesHelp(c, "Solvers", solverChoices),
		Example: `  lcalab solve instance.json > labeling.json
  lcalab solve instance.json --solver paper --option sample=2 --seed 7
  lcalab solve instance.json | lcalab check instance.json -`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := instanceArgument(cmd, c, args[0])
			if err != nil {
				return err
			}
			task, err := solver.task(in)
			if err != nil {
				return err
			}
			if task.Solver.Informed != nil {
				return fmt.Errorf("solver %s answers only the root, so it cannot label a graph", task.Solver.Name)
			}
			labels, err := solveInBatches(cmd.Context(), task, in.Instance, trial.SolverTape(uint64(seed)), solveProgress(cmd.ErrOrStderr(), len(in.IDs)))
			if err != nil {
				return failed(err)
			}
			var text bytes.Buffer // so that a wrong label leaves no half of a file
			if err := graphfile.WriteLabeling(&text, in, labels.At); err != nil {
				return failed(err)
			}
			_, err = text.WriteTo(cmd.OutOrStdout())
			return err
		},
	}
	solver.addTo(cmd, c)
	seed.addTo(cmd, "the solver's tape")
	return cmd
}

// solveBatch is the number of queries that a goroutine takes at a time. A
// counterexample fits in one batch, so it replays exactly as it was found.
const solveBatch = counterexample.SearchSize

// solveInBatches labels a stored instance on all cores. Its error is that of the
// first vertex with one, however the work was shared out.
func solveInBatches(ctx context.Context, task trial.Task, in *families.Instance, tape sim.Tape, progress func(done int)) (trial.Labels, error) {
	batches := slices.Collect(slices.Chunk(in.IDs, solveBatch))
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

// solveProgress returns a function that writes a line now and then, as a sweep
// does without a terminal. A quick solve writes none.
func solveProgress(w io.Writer, total int) func(done int) {
	start, next := time.Now(), ui.LineEvery
	return func(done int) {
		if elapsed := time.Since(start); elapsed >= next && done < total {
			fmt.Fprintf(w, "labelled %d of %d vertices in %s\n", done, total, ui.Seconds(elapsed.Seconds()))
			next = elapsed + max(ui.LineEvery, elapsed/10)
		}
	}
}
