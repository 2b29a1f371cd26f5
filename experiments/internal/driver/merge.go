package driver

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// Merge joins the trials of some folders in out, and reports them if none is
// missing.
func Merge(c ui.Console, out string, dirs []string, check bool) error {
	manifest, err := store.Join(dirs)
	if err != nil {
		return err
	}
	folder, err := open(c, out)
	if err != nil {
		return err
	}
	defer folder.Close()
	if manifest, err = store.Successor(out, manifest); err != nil {
		return err
	}
	if err := mergeInto(c, folder, manifest, dirs); err != nil {
		return err
	}
	if folder.Awaited() > 0 {
		lack := fmt.Sprintf("%d of %s", folder.Awaited(), phrase.Count(folder.Planned(), "trial"))
		return ui.Failed(fmt.Errorf("%s lacks %s%s; run what is missing and merge again, or see the rest with: %s",
			out, lack, missingShards(folder.Manifest), shell.Command("report", out)))
	}
	return reportAndJudge(c, folder, check)
}

// mergeInto gives a folder a manifest and the trials of other folders. It changes
// nothing unless all of them can be read and agree.
func mergeInto(c ui.Console, folder *store.Folder, manifest store.Manifest, dirs []string) error {
	if err := folder.Adopt(manifest); err != nil {
		return err
	}
	for _, dir := range dirs {
		if err := folder.Include(dir); err != nil {
			return err
		}
	}
	noteSkipped(c, folder.Set)
	return folder.Save()
}

// missingShards returns a clause that names the unfinished shards, if any.
func missingShards(m store.Manifest) string {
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
