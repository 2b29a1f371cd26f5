package store

import (
	"errors"
	"os"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// Save brings the manifest and the logs up to date, with the current trials in
// the order of the plan. If that changes them, it first deletes what was made
// from them.
func (f *Folder) Save() error {
	if err := f.StopAppending(); err != nil {
		return err
	}
	if f.Missing() == 0 {
		f.Manifest.Shards = nil
	}
	manifest, err := encodeJSON(f.Manifest)
	if err != nil {
		return err
	}
	renew := string(manifest) != string(f.saved)
	if renew || f.untidy {
		err = errors.Join(f.WriteDerived(Report, nil), f.WriteDerived(Evidence, nil))
	}
	if err == nil && f.untidy {
		err = f.saveLogs()
	}
	if err == nil && renew {
		if err = ReplaceBytes(f.path(manifestName), 0o666, manifest); err == nil {
			f.saved = manifest
		}
	}
	if err == nil {
		err = f.saveScripts()
	}
	return err
}

// saveScripts copies the manifest's scripts to files that --script can take.
func (f *Folder) saveScripts() error {
	scripts, files := f.Manifest.Experiment.Scripts, map[string][]byte{}
	for i, name := range record.ScriptCopies(scripts) {
		files[name] = []byte(scripts[i].Text)
	}
	return f.WriteDerived("script", files)
}

// saveLogs moves trials between the two logs. Each is written to its new log
// before it leaves the old one.
func (f *Folder) saveLogs() (err error) {
	aside, others := f.path(asideName), f.asideRows()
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
		err = unlessAbsent(os.Remove(aside))
	case f.recalled:
		err = replaceLog(aside, others)
	}
	f.untidy, f.recalled = err != nil, f.recalled && err != nil
	return err
}

// Clear moves all that lcalab stored in the folder to a new subfolder, damaged
// or not. It returns the subfolder, or nothing if there was nothing to move.
func (f *Folder) Clear() (string, error) {
	var names []string
	listed, _ := f.readLedger()
	for _, name := range slices.Concat(listed.names(), []string{derivedName}, dataNames) {
		if exists(f.path(name)) {
			names = append(names, name)
		}
	}
	return f.moveAway("old", names)
}
