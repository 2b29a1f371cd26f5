package driver

import (
	"cmp"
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
	folder.Warn = c.Warn
	if folder.Unguarded {
		c.Warn(dir + " is on a file system without locks, so it is unguarded: " +
			"see that no other lcalab uses it meanwhile")
	}
	return folder, nil
}

// noteSkipped says what reading the trials skipped.
func noteSkipped(c ui.Console, stored *store.Set) {
	c.Warn(stored.Warnings...)
	if stored.Aside() > 0 {
		c.Notef("Keeping aside %s that the config no longer has, "+
			"or that another version of a script, a solver or lcalab measured.\n",
			phrase.Count(stored.Aside(), "trial"))
	}
}

func reportAndJudge(c ui.Console, folder *store.Folder, check bool) error {
	end := ending{Console: c, folder: folder, check: check}
	for _, script := range record.ScriptCopies(folder.Manifest.Experiment.Scripts) {
		end.scriptFlags = append(end.scriptFlags, "--script", filepath.Join(folder.Dir, script))
	}
	return end.withReport()
}

// writeReport writes the folder's report and prints its tables.
func writeReport(c ui.Console, folder *store.Folder, results record.Results) (disagrees bool, err error) {
	built, err := report.Build(results)
	if err != nil {
		return false, err
	}
	files := map[string][]byte{}
	for _, file := range built.Files {
		files[file.Name] = file.Data
	}
	if err := cmp.Or(folder.WriteEvidence(), folder.WriteBytes(store.Report, files)); err != nil {
		return false, fmt.Errorf("%w; the trials are stored, so once that is mended run: %s",
			err, shell.Command("report", folder.Dir))
	}
	if _, err := io.WriteString(c.Out, built.Terminal); err != nil {
		return false, err
	}
	c.Warn(built.Warnings...)
	return built.Disagrees, nil
}
