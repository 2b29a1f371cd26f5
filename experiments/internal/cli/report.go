package cli

import (
	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/driver"
)

func newReportCommand() *cobra.Command {
	var check bool
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Rebuild fits, tables and figures from stored trials",
		Long: `Rebuild the fits, tables, figures and page of a results folder from its
manifest.json and its trials. No trial runs, and the config is not needed.`,
		Example: `  lcalab report results/paper
  lcalab report results/paper --check`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, args []string) error {
			return driver.Report(console(cmd), args[0], check)
		},
	}
	addCheckFlag(cmd, &check)
	return cmd
}
