package cli

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/driver"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
)

const maxWorkers = 4096

// runOptions holds the flags of the run command.
type runOptions struct {
	driver.Run
	target experimentFlags
	dryRun bool
	shard  string
}

func newRunCommand(c *catalog.Catalog) *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "run NAME|FILE",
		Short: "Run or resume an experiment, and report it",
		Long: `Run a built-in experiment or a config file, and write its trials, fits, tables
and figures to a folder. Each solver's labels are audited before it is timed. A
wrong one gets a small counterexample, and the exit status is 1.

Trials are stored as they finish. Running again does only what is missing, also
after Ctrl-C, a crash or an edit to the config.
Given a results folder, run resumes it, with the config and scripts that it has kept.`,
		Example: `  lcalab run quick
  lcalab run mine.yaml --dry-run
  lcalab run paper --seed 7 --out results/seed7 --check
  lcalab run paper --shard 0/2 --out part0`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeExperiment,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := o.resolve(cmd, c, args[0]); err != nil {
				return err
			}
			if o.dryRun {
				return o.Forecast()
			}
			return o.Do(cmd.Context())
		},
	}
	o.target.addTo(cmd)
	flags := cmd.Flags()
	flags.IntVar(&o.Workers, "workers", 0, "run `N` trials at a time (default: one for each core)")
	flags.BoolVar(&o.dryRun, "dry-run", false, "print the series, sizes and estimated cost, and write nothing")
	flags.BoolVar(&o.Fresh, "fresh", false, "move the folder's data to a subfolder, and start anew")
	flags.StringVar(&o.shard, "shard", "", "run only part `I/N` of N parts of equal cost, with I from 0")
	flags.StringArrayVar(&o.Reuse, "reuse", nil, "copy the trials that another `folder` has, in place of running them")
	flags.BoolVar(&o.target.frozen, "frozen", false, "take FILE as a plan that the slurm command wrote")
	flags.MarkHidden("frozen")
	addCheckFlag(cmd, &o.Check)
	return cmd
}

func (o *runOptions) resolve(cmd *cobra.Command, c *catalog.Catalog, nameOrFile string) (err error) {
	if cmd.Flags().Changed("workers") && (o.Workers < 1 || o.Workers > maxWorkers) {
		return fmt.Errorf("--workers is %d: write a number from 1 to %d", o.Workers, maxWorkers)
	}
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	if cmd.Flags().Changed("shard") {
		if o.Shard, err = sweep.ParseShard(o.shard); err != nil {
			return err
		}
		if o.Check {
			return errors.New("a shard has no verdicts: give --check to merge")
		}
	}
	for _, dir := range o.Reuse {
		if _, err := store.ReadManifest(dir); err != nil {
			return err
		}
	}
	if _, o.Plan, err = o.target.load(cmd, c, nameOrFile); err == nil {
		o.Task = o.target.frozen
		o.Console, o.Dir, o.Resume = console(cmd), o.target.dir(o.Plan), o.resumeCommand(cmd, nameOrFile)
	}
	return err
}

// resumeCommand returns the command line as it was given, without --fresh.
func (o *runOptions) resumeCommand(cmd *cobra.Command, nameOrFile string) string {
	if strings.HasPrefix(nameOrFile, "-") {
		nameOrFile = "./" + nameOrFile
	}
	args := []string{"run", nameOrFile}
	for _, name := range []string{"out", "seed", "workers", "shard"} {
		if flag := cmd.Flag(name); flag.Changed {
			args = append(args, "--"+name, flag.Value.String())
		}
	}
	if o.Check {
		args = append(args, "--check")
	}
	if o.target.frozen {
		args = append(args, "--frozen")
	}
	return shell.Command(args...)
}
