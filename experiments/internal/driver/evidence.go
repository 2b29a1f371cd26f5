package driver

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/inspect/counterexample"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/sim"
)

// searchTime bounds the search for all counterexamples together.
const searchTime = 30 * time.Second

// conclude reports a finished run, unless it is a shard, and shows its faults.
func (r *Run) conclude(ctx context.Context, folder *store.Folder) error {
	disagrees := false
	if r.Shard.Count == 0 {
		var err error
		if disagrees, err = writeReport(r.Console, folder); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithTimeout(ctx, searchTime)
	defer cancel()
	files := map[string][]byte{}
	err := judge(r.Console, folder, r.Check && disagrees, func(series int) { r.refute(ctx, series, files) })
	if writing := folder.WriteBytes(store.Evidence, files); writing != nil {
		return writing
	}
	return err
}

// refute adds to the files a small instance on which a series' solver fails, and
// prints the commands that show it.
func (r *Run) refute(ctx context.Context, series int, files map[string][]byte) {
	runner := r.Plan.Runners[series]
	found := search(ctx, runner)
	if found == nil && ctx.Err() != nil {
		r.Notef("  The search for a counterexample was cut short.\n")
		return
	}
	if found == nil {
		r.Notef("  No counterexample of up to %d vertices was found.\n", counterexample.SearchSize)
		return
	}
	var text bytes.Buffer
	task := runner.Task()
	if err := graphfile.WriteInstance(&text, graphfile.Instance{Problem: task.Problem, Param: task.Param, Instance: found.Instance}); err != nil {
		r.Notef("  A counterexample was found, but no file can hold it: %v\n", err)
		return
	}
	name := fmt.Sprintf("counterexample-%d.json", len(files)+1)
	files[name] = text.Bytes()
	path := filepath.Join(r.Dir, name)
	r.Notef("  A counterexample with n = %v is in %s: %s\n", found.Instance.Size, path, strings.Join(strings.Fields(found.Fault), " "))
	scripts := r.Plan.ScriptFlags(r.Dir)
	r.Notef("  See it with: %s | %s\n", shell.Command(append(solveArguments(path, r.Plan.Series[series].SeriesSpec, found.Seed), scripts...)...),
		shell.Command(append([]string{"check", path, "-"}, scripts...)...))
}

// search looks for a counterexample, and does not wait for a stuck solver.
func search(ctx context.Context, runner *trial.Runner) *counterexample.Counterexample {
	result := make(chan *counterexample.Counterexample, 1)
	go func() { result <- counterexample.Find(ctx, runner) }()
	select {
	case found := <-result:
		return found
	case <-ctx.Done():
		return nil
	}
}

func solveArguments(path string, s record.SeriesSpec, seed uint64) []string {
	args := []string{"solve", path, "--solver", s.Solver.Name, "--seed", strconv.FormatUint(seed, 10)}
	for option := range strings.FieldsSeq(s.Solver.OptionText()) {
		args = append(args, "--option", option)
	}
	if s.Model != sim.Volume {
		args = append(args, "--model", string(s.Model))
	}
	return args
}
