package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

func newMergeCommand() *cobra.Command {
	var out string
	var check bool
	cmd := &cobra.Command{
		Use:   "merge --out DIR SHARD_DIR...",
		Short: "Join the folders of one experiment, and report it",
		Long: `Copy the trials of some results folders into one, which keeps those that it has.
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
			return mergeFolders(cmd, out, dirs, check)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the `folder` to join them in")
	cmd.MarkFlagDirname("out")
	reportAddCheckFlag(cmd, &check)
	return cmd
}

func mergeFolders(cmd *cobra.Command, out string, dirs []string, check bool) error {
	manifest, err := store.Join(dirs)
	if err != nil {
		return err
	}
	folder, err := store.Open(out)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := mergeInto(cmd, folder, manifest, dirs); err != nil {
		return err
	}
	if folder.Missing() > 0 {
		return failed(fmt.Errorf("%s lacks %d of %s%s; run what is missing and merge again, or see the rest with: %s", out,
			folder.Missing(), ui.Count(folder.Planned(), "trial"), mergeMissingShards(folder.Manifest), shell.Command("report", out)))
	}
	return reportAndJudge(cmd, folder, check)
}

// mergeInto gives a folder a manifest and the trials of other folders. It changes
// nothing unless all of them can be read and agree.
func mergeInto(cmd *cobra.Command, folder *store.Folder, manifest store.Manifest, dirs []string) error {
	if err := folder.Adopt(manifest); err != nil {
		return err
	}
	for _, dir := range dirs {
		if err := folder.Include(dir); err != nil {
			return err
		}
	}
	reportStoreNotes(cmd, folder.Set)
	return folder.Save()
}

// mergeMissingShards returns a clause that names the unfinished shards, if any.
func mergeMissingShards(m store.Manifest) string {
	var names []string
	for _, count := range slices.Sorted(maps.Keys(m.Shards)) {
		for index := range count {
			if !slices.Contains(m.Shards[count], index) {
				names = append(names, sweep.Shard{Index: index, Count: count}.String())
			}
		}
	}
	switch len(names) {
	case 0:
		return ""
	case 1:
		return ": shard " + names[0] + " is missing or unfinished"
	}
	return ": shards " + strings.Join(names, ", ") + " are missing or unfinished"
}
