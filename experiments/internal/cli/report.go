package cli

import (
	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/driver"
)

func newReportCommand() *cobra.Command {
	var check bool
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Rebuild fits, tables and figures from stored trials",
		Long: `Rebuild the findings, fits, tables, figures and page of a results folder from
what it has stored. No trial or audit runs, and the config is not needed.

Trials that are ok or declined enter the estimates; a declined one also counts as
an invalid labeling. A capped one does not enter them. Missing trials get a
warning, and the verdict is on the rest. If an audit or a trial has shown a
solver to be wrong, the exit status is 1.

A series with a budget has no verdict, and nor have those with "queries: all"
among which an option of the solver varies. Shares of trials have the exact 95%
interval of Clopper and Pearson. Series that differ only in solver or budget
share their instances and coins, so their errors are not independent.`,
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
