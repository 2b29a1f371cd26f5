package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

const runMaxWorkers = 4096

// A runCommand holds the flags of run, and what follows from them.
type runCommand struct {
	*cobra.Command
	runTarget
	workers              int
	dryRun, fresh, check bool
	shardText            string
	reuse                []string

	plan  *plan.Plan
	shard sweep.Shard
	owns  func(slot int) bool
}

func newRunCommand(c *catalog.Catalog) *cobra.Command {
	r := new(runCommand)
	r.Command = &cobra.Command{
		Use:   "run NAME|FILE",
		Short: "Run or resume an experiment, and report it",
		Long: `Run a built-in experiment or a config file, and write its trials, fits, tables
and figures to a folder. Trials are stored as they finish. Running again does
only what is missing, also after Ctrl-C, a crash or an edit to the config.`,
		Example: `  lcalab run quick
  lcalab run mine.yaml --dry-run
  lcalab run paper --seed 7 --out results/seed7 --check
  lcalab run paper --shard 0/2 --out part0`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: runCompleteExperiment,
		RunE: func(_ *cobra.Command, args []string) error {
			if err := r.resolve(c, args[0]); err != nil {
				return err
			}
			if r.dryRun {
				return r.forecast()
			}
			return r.run()
		},
	}
	r.addFlags(r.Command)
	flags := r.Flags()
	flags.IntVar(&r.workers, "workers", 0, "run `N` trials at a time (default: one for each core)")
	flags.BoolVar(&r.dryRun, "dry-run", false, "print the series, sizes and estimated cost, and write nothing")
	flags.BoolVar(&r.fresh, "fresh", false, "move the folder's data to a subfolder, and start anew")
	flags.StringVar(&r.shardText, "shard", "", "run only part `I/N` of N parts of equal cost, with I from 0")
	flags.StringArrayVar(&r.reuse, "reuse", nil, "copy the trials that another `folder` has, in place of running them")
	flags.BoolVar(&r.frozen, "frozen", false, "take FILE as a plan that the slurm command wrote")
	flags.MarkHidden("frozen")
	reportAddCheckFlag(r.Command, &r.check)
	return r.Command
}

func (r *runCommand) resolve(c *catalog.Catalog, nameOrFile string) (err error) {
	if r.Flags().Changed("workers") && (r.workers < 1 || r.workers > runMaxWorkers) {
		return fmt.Errorf("--workers is %d: write a number from 1 to %d", r.workers, runMaxWorkers)
	}
	r.workers = cmp.Or(r.workers, runtime.GOMAXPROCS(0))
	if r.Flags().Changed("shard") {
		if r.shard, err = sweep.ParseShard(r.shardText); err != nil {
			return err
		}
		if r.check {
			return errors.New("a shard has no verdicts: give --check to merge")
		}
	}
	for _, dir := range r.reuse {
		if _, err := store.ReadManifest(dir); err != nil {
			return err
		}
	}
	if r.plan, err = r.load(r.Command, c, nameOrFile); err == nil {
		r.owns = r.shard.Slots(r.plan)
	}
	return err
}

func (r *runCommand) run() error {
	folder, err := store.Open(r.out)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := r.prepare(folder); err != nil {
		return err
	}
	if err := r.runMissing(folder); err != nil {
		return r.explainStop(folder, err)
	}
	if r.shard.Count > 0 {
		folder.Manifest.NoteShards(r.shard.Count, r.shard.Index)
	}
	if err := folder.Save(); err != nil {
		return r.explainStop(folder, fmt.Errorf("%w; every trial is stored", err))
	}
	if r.shard.Count > 0 {
		fmt.Fprintf(r.OutOrStdout(), "Shard %v is finished in %s. Join the shards with %s SHARD_DIR...\n",
			r.shard, r.out, shell.Command("merge", "--out", filepath.Join("results", r.plan.Name)))
	}
	return r.conclude(folder)
}

// prepare reads the trials that need not run.
func (r *runCommand) prepare(folder *store.Folder) error {
	if r.fresh {
		old, err := folder.Clear()
		if err != nil {
			return err
		}
		if old != "" {
			r.PrintErrf("Moved the old data to %s.\n", old)
		}
	}
	if err := folder.Adopt(runManifest(r.plan, r.shard.Count)); err != nil {
		return err
	}
	for _, dir := range r.reuse {
		if err := folder.Borrow(dir, r.owns); err != nil {
			return err
		}
	}
	reportStoreNotes(r.Command, folder.Set)
	return nil
}

// missing returns the trials that this command has to run.
func (r *runCommand) missing(stored *store.Set) []sweep.Batch {
	return sweep.Batches(r.plan, func(slot int) bool { return r.owns(slot) && !stored.Has(slot) })
}

func (r *runCommand) runMissing(folder *store.Folder) error {
	batches := r.missing(folder.Set)
	todo, all := sweep.Cost(batches).Trials, sweep.Cost(sweep.Batches(r.plan, r.owns)).Trials
	if todo == 0 {
		r.PrintErrf("%s: nothing to run, with %s stored.\n", r.plan.Name, ui.Count(all, "trial"))
		return nil
	}
	if err := folder.StartAppending(); err != nil {
		return err
	}
	r.PrintErrf("%s: running %d of %s on %s.\n", r.plan.Name, todo, ui.Count(all, "trial"), ui.Count(r.workers, "worker"))
	r.warnOfCaps(batches)
	display := ui.NewProgress(r.ErrOrStderr())
	defer display.Close()
	return sweep.Run(r.Context(), r.plan, batches, sweep.Options{Workers: r.workers, Store: folder.Append, Watch: display.Show})
}
