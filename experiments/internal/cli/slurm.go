package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/driver"
	"github.com/lcalab/lcalab/experiments/internal/driver/slurm"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
)

func newSlurmCommand(c *catalog.Catalog) *cobra.Command {
	var target experimentFlags
	var job driver.Cluster
	cmd := &cobra.Command{
		Use:   "slurm NAME|FILE --shards N [flags] [-- SBATCH_OPTION...]",
		Short: "Write, and submit, a Slurm job array and its merge job",
		Long: `Write scripts that run an experiment as a Slurm job array, and then merge and
report it. They use copies of this program and of the config, so later edits do
not reach them. Whatever follows -- goes to sbatch. After a task has failed, the
same command submits only the shards that still lack trials.`,
		Example: `  lcalab slurm paper-full --shards 16
  lcalab slurm mine.yaml --shards 64 --max-running 8 --submit -- --partition=short --time=1:00:00`,
		Args:              slurmArgs,
		ValidArgsFunction: completeExperiment,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if job.Shards < 1 || job.Shards > store.MaxShards {
				return fmt.Errorf("give --shards a number of tasks from 1 to %d", store.MaxShards)
			}
			if cmd.Flags().Changed("max-running") && job.MaxRunning < 1 {
				return fmt.Errorf("--max-running is %d: write a number of tasks from 1 up", job.MaxRunning)
			}
			job.Console, job.Options = console(cmd), args[1:]
			if err := slurm.CheckOptions(job.Options); err != nil {
				return err
			}
			if job.Recipe, job.Plan, err = target.load(cmd, c, args[0]); err != nil {
				return err
			}
			job.Dir = target.dir(job.Plan)
			return job.Do(cmd.Context())
		},
	}
	target.addTo(cmd)
	cmd.Flags().IntVar(&job.Shards, "shards", 0, "split the experiment into `N` tasks of equal cost")
	cmd.Flags().IntVar(&job.MaxRunning, "max-running", 0, "let at most `N` tasks run at once")
	cmd.Flags().BoolVar(&job.Submit, "submit", false, "hand the scripts to sbatch")
	return cmd
}

func slurmArgs(cmd *cobra.Command, args []string) error {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		args = args[:dash]
	}
	return cobra.ExactArgs(1)(cmd, args)
}
