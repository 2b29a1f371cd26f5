package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/report"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

// reportMaxFaults is the most series whose faults are spelled out.
const reportMaxFaults = 5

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
			if _, err := store.ReadManifest(args[0]); err != nil {
				return err // before a lock is left in some other folder
			}
			folder, err := store.Open(args[0])
			if err != nil {
				return err
			}
			defer folder.Close()
			if err := folder.Load(); err != nil {
				return err
			}
			reportStoreNotes(cmd, folder.Set)
			return reportAndJudge(cmd, folder, check)
		},
	}
	reportAddCheckFlag(cmd, &check)
	return cmd
}

func reportAddCheckFlag(cmd *cobra.Command, check *bool) {
	cmd.Flags().BoolVar(check, "check", false, "exit with status 1 if a verdict is \"disagrees\"")
}

// reportStoreNotes says what reading the trials skipped.
func reportStoreNotes(cmd *cobra.Command, stored *store.Set) {
	reportWarn(cmd, stored.Warnings)
	if n := stored.Aside(); n > 0 {
		cmd.PrintErrf("Keeping aside %s that the config no longer has.\n", ui.Count(n, "trial"))
	}
}

func reportWarn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		cmd.PrintErrln("warning:", warning)
	}
}

func reportAndJudge(cmd *cobra.Command, folder *store.Folder, check bool) error {
	disagrees, err := reportFolder(cmd, folder)
	if err != nil {
		return err
	}
	return reportOutcome(cmd, folder, check && disagrees, func(int) {})
}

// reportFolder writes the folder's report and prints its tables.
func reportFolder(cmd *cobra.Command, folder *store.Folder) (disagrees bool, err error) {
	built, err := report.Build(folder.Results())
	if err != nil {
		return false, err
	}
	files := map[string][]byte{}
	for _, file := range built.Files {
		files[file.Name] = file.Data
	}
	if err := folder.WriteDerived(store.Report, files); err != nil {
		return false, fmt.Errorf("%w; the trials are stored, so once that is mended run: %s", err, shell.Command("report", folder.Dir))
	}
	if _, err := io.WriteString(cmd.OutOrStdout(), built.Terminal); err != nil {
		return false, err
	}
	reportWarn(cmd, built.Warnings)
	cmd.PrintErrf("The report is in %s, beside its tables and figures.\n", filepath.Join(folder.Dir, "report.html"))
	return built.Disagrees, nil
}

// reportOutcome fails if a trial shows a fault, or else if a verdict was refused.
// It prints the first fault of a series, and then lets explain add to it.
func reportOutcome(cmd *cobra.Command, folder *store.Folder, refused bool, explain func(series int)) error {
	results, faulty, shown := folder.Results(), map[record.Key]bool{}, 0
	for series, trials := range results.Trials {
		before := len(faulty)
		for _, t := range trials {
			if !t.Status.Faulty() || faulty[t.Key] {
				continue
			}
			if len(faulty) == before && shown < reportMaxFaults {
				cmd.PrintErrf("%s: trial %d at n = %v is %s: %s\n", runSeriesName(results.Series[series].Series), t.Index, t.N, t.Status, t.Detail)
				explain(series)
				shown++
			}
			faulty[t.Key] = true
		}
	}
	switch {
	case len(faulty) > 0:
		return failed(fmt.Errorf("%s failed, as %s shows; after mending a solver or a family, raise its Version or run with --fresh",
			ui.Count(len(faulty), "trial"), filepath.Join(folder.Dir, "trials.csv")))
	case refused:
		return failed(errors.New(`a verdict is "disagrees"`))
	}
	return nil
}
