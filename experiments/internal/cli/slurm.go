package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep/slurm"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

// A slurmCommand holds the flags of slurm.
type slurmCommand struct {
	*cobra.Command
	runTarget
	shards  int
	submit  bool
	options []string // for sbatch
}

func newSlurmCommand(c *catalog.Catalog) *cobra.Command {
	s := new(slurmCommand)
	s.Command = &cobra.Command{
		Use:   "slurm NAME|FILE --shards N [flags] [-- SBATCH_OPTION...]",
		Short: "Write, and submit, a Slurm job array and its merge job",
		Long: `Write scripts that run an experiment as a Slurm job array, and then merge and
report it. They use copies of this program and of the config, so later edits do
not reach them. Whatever follows -- goes to sbatch. After a task has failed, the
same command submits only the shards that still lack trials.`,
		Example: `  lcalab slurm paper-full --shards 16
  lcalab slurm mine.yaml --shards 64 --submit -- --partition=short --time=1:00:00`,
		Args:              slurmArgs,
		ValidArgsFunction: runCompleteExperiment,
		RunE: func(_ *cobra.Command, args []string) error {
			s.options = args[1:]
			return s.run(c, args[0])
		},
	}
	s.addFlags(s.Command)
	s.Flags().IntVar(&s.shards, "shards", 0, "split the experiment into `N` tasks of equal cost")
	s.Flags().BoolVar(&s.submit, "submit", false, "hand the scripts to sbatch")
	return s.Command
}

func slurmArgs(cmd *cobra.Command, args []string) error {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		args = args[:dash]
	}
	return cobra.ExactArgs(1)(cmd, args)
}

func (s *slurmCommand) run(c *catalog.Catalog, nameOrFile string) error {
	if s.shards < 1 || s.shards > store.MaxShards {
		return fmt.Errorf("give --shards a number of tasks from 1 to %d", store.MaxShards)
	}
	if err := slurm.CheckOptions(s.options); err != nil {
		return err
	}
	p, err := s.load(s.Command, c, nameOrFile)
	if err != nil {
		return err
	}
	written, err := s.write(p)
	switch {
	case err != nil || !written:
		return err
	case s.submit: // with the folder unlocked, for the merge job
		return slurm.Submit(s.Context(), s.out, s.OutOrStdout(), s.ErrOrStderr())
	}
	_, err = fmt.Fprintf(s.OutOrStdout(), "Submit with: %s\n", shell.Words("sh", slurm.SubmitScript(s.out)))
	return err
}

// write gathers what earlier tasks stored, and writes a job for the rest. If
// there is no rest, it reports the experiment instead.
func (s *slurmCommand) write(p *plan.Plan) (written bool, err error) {
	out, err := filepath.Abs(s.out)
	if err == nil {
		err = slurm.CheckFolder(out)
	}
	if err != nil {
		return false, err
	}
	folder, err := store.Open(s.out)
	if err != nil {
		return false, err
	}
	defer folder.Close()
	earlier := slurm.ShardFolders(s.out)
	if i := slices.IndexFunc(earlier, store.InUse); i >= 0 {
		return false, fmt.Errorf("a task is still running in %s; wait for it, or stop it with scancel", earlier[i])
	}
	if err := mergeInto(s.Command, folder, runManifest(p, s.shards), earlier); err != nil {
		return false, err
	}
	if folder.Missing() == 0 {
		s.PrintErrf("%s: nothing to submit, with %s stored.\n", p.Name, ui.Count(folder.Planned(), "trial"))
		return false, reportAndJudge(s.Command, folder, false)
	}
	job := slurm.Job{Name: p.Name, Out: out, Shards: s.shards, Options: s.options, Tasks: s.tasks(p, folder)}
	if job.Plan, err = s.freeze(p); err != nil {
		return false, err
	}
	if job.Program, err = os.Executable(); err != nil {
		return false, err
	}
	if err := folder.Save(); err != nil {
		return false, err
	}
	return true, job.Write()
}

// tasks returns the shards that lack trials, and prints their cost. It notes the
// others as finished.
func (s *slurmCommand) tasks(p *plan.Plan, folder *store.Folder) (tasks []int) {
	owners, costs := sweep.Split(p, s.shards), make([]float64, s.shards)
	missing := sweep.Batches(p, func(slot int) bool { return !folder.Has(slot) })
	for _, b := range missing {
		for _, index := range b.Indices {
			costs[owners[b.FirstSlot+index]] += b.Each.Seconds
		}
	}
	delete(folder.Manifest.Shards, s.shards)
	folder.Manifest.NoteShards(s.shards)
	for shard, cost := range costs {
		if cost > 0 {
			tasks = append(tasks, shard)
		} else {
			folder.Manifest.NoteShards(s.shards, shard)
		}
	}
	fmt.Fprintf(s.OutOrStdout(), "%s: %d of %s to run, in %s. The longest takes roughly %s on one core, with %s for a query.\n",
		p.Name, folder.Missing(), ui.Count(folder.Planned(), "trial"), ui.Count(len(tasks), "task"),
		ui.Seconds(slices.Max(costs)), ui.Bytes(sweep.Cost(missing).Bytes))
	return tasks
}
