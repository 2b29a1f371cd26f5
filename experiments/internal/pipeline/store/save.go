package store

import (
	"errors"
	"os"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// Save brings the manifest, the findings and the logs up to date, with the current trials in
// the order of the plan. If that changes them, it first deletes what was made
// from them.
func (f *Folder) Save() error {
	if err := f.StopAppending(); err != nil {
		return err
	}
	if f.Awaited() == 0 {
		f.Manifest.Shards = nil
	}
	manifest, err := encodeJSON(f.Manifest)
	if err != nil {
		return err
	}
	renew := string(manifest) != string(f.saved)
	if renew || f.logsOutdated {
		err = f.dropDerived()
	}
	if err == nil && f.logsOutdated {
		err = f.saveLogs()
	}
	if err == nil {
		f.pruneFindings()
		err = f.SaveFindings()
	}
	if err == nil && renew {
		if err = diskfile.ReplaceBytes(f.path(manifestName), 0o666, manifest); err == nil {
			f.saved = manifest
		}
	}
	if err == nil {
		err = f.saveScripts()
	}
	return err
}

// dropDerived deletes the files that were made from the stored data.
func (f *Folder) dropDerived() error {
	return errors.Join(f.Write(Report, nil), f.Write(Evidence, nil))
}

// saveScripts copies the manifest's scripts to files that --script can take.
func (f *Folder) saveScripts() error {
	scripts := f.Manifest.Experiment.Scripts
	files := map[string][]byte{}
	for i, name := range record.ScriptCopies(scripts) {
		files[name] = []byte(scripts[i].Text)
	}
	return f.WriteBytes("script", files)
}

// saveLogs moves trials between the two logs. Each is written to its new log
// before it leaves the old one.
func (f *Folder) saveLogs() (err error) {
	aside := f.path(asideName)
	others := f.asideRows()
	switch {
	case f.Aside() > 0 && f.recalled:
		err = replaceLog(aside, others, f.currentRows)
	case f.Aside() > 0:
		err = replaceLog(aside, others)
	}
	if err == nil {
		err = replaceLog(f.path(trialsName), f.currentRows)
	}
	switch {
	case err != nil:
		return err
	case f.Aside() == 0:
		err = diskfile.UnlessAbsent(os.Remove(aside))
	case f.recalled:
		err = replaceLog(aside, others)
	}
	f.logsOutdated = err != nil
	f.recalled = f.recalled && err != nil
	return err
}
