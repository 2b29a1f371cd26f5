package cli

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/instance/counterexample"
	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
	"github.com/lcalab/lcalab/sim"
)

// runSearchTime bounds the search for all counterexamples together.
const runSearchTime = 30 * time.Second

// conclude reports a finished run, unless it is a shard, and shows its faults.
func (r *runCommand) conclude(folder *store.Folder) error {
	disagrees := false
	if r.shard.Count == 0 {
		var err error
		if disagrees, err = reportFolder(r.Command, folder); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithTimeout(r.Context(), runSearchTime)
	defer cancel()
	files := map[string][]byte{}
	err := reportOutcome(r.Command, folder, r.check && disagrees, func(series int) { r.refute(ctx, series, files) })
	if writing := folder.WriteDerived(store.Evidence, files); writing != nil {
		return writing
	}
	return err
}

// refute adds to the files a small instance on which a series' solver fails, and
// prints the commands that show it.
func (r *runCommand) refute(ctx context.Context, series int, files map[string][]byte) {
	runner := r.plan.Runners[series]
	found := runSearch(ctx, runner)
	if found == nil && ctx.Err() != nil {
		r.PrintErrln("  The search for a counterexample was cut short.")
		return
	}
	if found == nil {
		r.PrintErrf("  No counterexample of up to %d vertices was found.\n", counterexample.SearchSize)
		return
	}
	var text bytes.Buffer
	task := runner.Task()
	if err := graphfile.WriteInstance(&text, graphfile.Instance{Problem: task.Problem, Param: task.Param, Instance: found.Instance}); err != nil {
		r.PrintErrf("  A counterexample was found, but no file can hold it: %v\n", err)
		return
	}
	name := fmt.Sprintf("counterexample-%d.json", len(files)+1)
	files[name] = text.Bytes()
	path := filepath.Join(r.out, name)
	r.PrintErrf("  A counterexample with n = %v is in %s: %s\n", found.Instance.Size, path, strings.Join(strings.Fields(found.Fault), " "))
	r.PrintErrf("  See it with: %s | %s\n", runSolveCommand(path, r.plan.Series[series].Series, found.Seed), shell.Command("check", path, "-"))
}

// runSearch looks for a counterexample, and does not wait for a stuck solver.
func runSearch(ctx context.Context, runner *trial.Runner) *counterexample.Counterexample {
	result := make(chan *counterexample.Counterexample, 1)
	go func() { result <- counterexample.Find(ctx, runner) }()
	select {
	case found := <-result:
		return found
	case <-ctx.Done():
		return nil
	}
}

func runSolveCommand(path string, s record.Series, seed uint64) string {
	args := []string{"solve", path, "--solver", s.Solver.Name, "--seed", strconv.FormatUint(seed, 10)}
	for option := range strings.FieldsSeq(s.Solver.OptionText()) {
		args = append(args, "--option", option)
	}
	if s.Model != sim.Volume {
		args = append(args, "--model", string(s.Model))
	}
	return shell.Command(args...)
}
