package driver

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// maxFaults is the most series whose faults are spelled out.
const maxFaults = 5

// Report makes the report of a folder again.
func Report(c ui.Console, dir string, check bool) error {
	if _, err := store.ReadManifest(dir); err != nil {
		return err // before a lock is left in some other folder
	}
	folder, err := open(c, dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := folder.Load(); err != nil {
		return err
	}
	noteSkipped(c, folder.Set)
	return reportAndJudge(c, folder, check)
}

// open locks a folder, and has it tell the user of what it moves.
func open(c ui.Console, dir string) (*store.Folder, error) {
	folder, err := store.Open(dir)
	if err != nil {
		return nil, err
	}
	if folder.Warn = c.Warn; folder.Unguarded {
		c.Warn(dir + " is on a file system without locks, so it is unguarded: see that no other lcalab uses it meanwhile")
	}
	return folder, nil
}

// noteSkipped says what reading the trials skipped.
func noteSkipped(c ui.Console, stored *store.Set) {
	c.Warn(stored.Warnings...)
	if n := stored.Aside(); n > 0 {
		c.Notef("Keeping aside %s that the config no longer has, or that another version of a script, a solver or lcalab measured.\n", phrase.Count(n, "trial"))
	}
}

func reportAndJudge(c ui.Console, folder *store.Folder, check bool) error {
	disagrees, err := writeReport(c, folder)
	if err != nil {
		return err
	}
	return judge(c, folder, check && disagrees, func(int) {})
}

// writeReport writes the folder's report and prints its tables.
func writeReport(c ui.Console, folder *store.Folder) (disagrees bool, err error) {
	built, err := report.Build(folder.Results())
	if err != nil {
		return false, err
	}
	files := map[string][]byte{}
	for _, file := range built.Files {
		files[file.Name] = file.Data
	}
	if err := folder.WriteBytes(store.Report, files); err != nil {
		return false, fmt.Errorf("%w; the trials are stored, so once that is mended run: %s", err, shell.Command("report", folder.Dir))
	}
	if _, err := io.WriteString(c.Out, built.Terminal); err != nil {
		return false, err
	}
	c.Warn(built.Warnings...)
	c.Notef("The report is in %s, beside its tables and figures.\n", filepath.Join(folder.Dir, "report.html"))
	return built.Disagrees, nil
}

// judge fails if a trial shows a fault, or else if a verdict was refused.
// It prints the first fault of a series, and then lets explain add to it.
func judge(c ui.Console, folder *store.Folder, refused bool, explain func(series int)) error {
	results, faulty, shown := folder.Results(), map[record.Key]bool{}, 0
	for series, trials := range results.Trials {
		before := len(faulty)
		for _, t := range trials {
			if !t.Status.Faulty() || faulty[t.Key] {
				continue
			}
			if len(faulty) == before && shown < maxFaults {
				c.Notef("%s: trial %d at n = %v is %s: %s\n", seriesName(results.Series[series].SeriesSpec), t.Index, t.N, t.Status, t.Detail)
				explain(series)
				shown++
			}
			faulty[t.Key] = true
		}
	}
	switch {
	case len(faulty) > 0:
		advice := "after mending a solver or a family, raise its Version or run with --fresh"
		if folder.Manifest.Experiment.Scripts != nil {
			advice = "after mending a script, run again"
		}
		return ui.Failed(fmt.Errorf("%s failed, as %s shows; %s", phrase.Count(len(faulty), "trial"), filepath.Join(folder.Dir, "trials.csv"), advice))
	case refused:
		return ui.Failed(errors.New(`a verdict is "disagrees"`))
	}
	return nil
}
