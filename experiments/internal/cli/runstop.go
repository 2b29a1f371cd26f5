package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

// explainStop adds to an error how to carry on.
func (r *runCommand) explainStop(folder *store.Folder, err error) error {
	if r.Context().Err() != nil && errors.Is(err, r.Context().Err()) {
		stored := ui.Count(folder.Planned()-folder.Missing(), "trial")
		return interruption{fmt.Errorf("interrupted with %s stored; resume with: %s", stored, r.resumeCommand())}
	}
	if unstored, ok := errors.AsType[*store.UnstoredError](err); ok {
		r.PrintErrf("There was no room for these rows. Add them to the end of trials.csv, or their trials run again:\n%s", unstored.Rows)
	}
	return fmt.Errorf("%w; once that is mended, resume with: %s", err, r.resumeCommand())
}

// resumeCommand returns the command line as it was given, without --fresh.
func (r *runCommand) resumeCommand() string {
	target := r.Flags().Arg(0)
	if strings.HasPrefix(target, "-") {
		target = "./" + target
	}
	args := []string{"run", target}
	for _, name := range []string{"out", "seed", "workers", "shard"} {
		if flag := r.Flag(name); flag.Changed {
			args = append(args, "--"+name, flag.Value.String())
		}
	}
	if r.check {
		args = append(args, "--check")
	}
	if r.frozen {
		args = append(args, "--frozen")
	}
	return shell.Command(args...)
}
