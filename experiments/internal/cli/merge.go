package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/driver"
)

func newMergeCommand() *cobra.Command {
	var out string
	var check bool
	cmd := &cobra.Command{
		Use:   "merge --out DIR SHARD_DIR...",
		Short: "Join the folders of one experiment, and report it",
		Long: `Copy the trials and audits of some results folders into one, which keeps its own.
Order and repeats do not matter, and two results for one trial are refused. If
trials are still missing, the shards that have them are named, no report is
written, and the exit status is 1.`,
		Example: `  lcalab run paper --shard 0/2 --out part0
  lcalab run paper --shard 1/2 --out part1
  lcalab merge --out results/paper part0 part1`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			if out == "" {
				return errors.New("merge needs --out, the folder to join the others in")
			}
			return driver.Merge(console(cmd), out, dirs, check)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the `folder` to join them in")
	cmd.MarkFlagDirname("out")
	addCheckFlag(cmd, &check)
	return cmd
}
