// Package store keeps a results folder: a manifest, a log to which trials are
// appended as they finish, and the audits and attacks. Whenever a process dies,
// the folder still holds every trial that it held before.
// docs/results.md describes the files.
package store

import (
	"cmp"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/derived"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// The files of a folder.
const (
	manifestName = "manifest.json"
	trialsName   = "trials.csv"
	asideName    = "aside.csv"
	auditsName   = "audits.json"
	attacksName  = "attacks.json"
	lockName     = ".lock"
	reserveName  = ".reserve" + diskfile.DraftSuffix // so it is cleared away like any other draft

	// JobsName is the subfolder for a cluster's scripts and shards.
	JobsName = "slurm"
)

// dataNames are what no command can make again from the rest of a folder.
var dataNames = []string{JobsName, asideName, trialsName, auditsName, attacksName, manifestName}

// IsData reports whether a path is that of a results folder's stored data.
func IsData(path string) bool {
	dir, name := filepath.Split(path)
	return slices.Contains(dataNames, strings.ToLower(name)) && diskfile.Exists(filepath.Join(dir, manifestName))
}

// The kinds of derived file that go out of date with a folder's trials.
const (
	Report   derived.Kind = "report"
	Evidence derived.Kind = "evidence" // the instances that audits and attacks found
)

// Derived returns a folder for derived files, in which they cannot replace stored data.
func Derived(dir string, warn func(...string)) derived.Folder {
	return derived.Folder{Dir: dir, Warn: warn, Reserved: dataNames}
}

func (f *Folder) path(name string) string { return filepath.Join(f.Dir, name) }

// A Folder is a results folder that this process has locked. Its Set is nil
// until [Folder.Load] or [Folder.Adopt].
type Folder struct {
	*Set
	derived.Folder
	Manifest  Manifest
	Unguarded bool // the file system has no locks

	findings
	unlock       func() error
	log          *appender
	saved        []byte // the manifest on disk
	logsOutdated bool   // the logs on disk are not those that Save would write
	recalled     bool   // aside.csv has trials that belong in trials.csv
}

// Open locks a folder, making it if need be.
func Open(dir string) (*Folder, error) {
	if err := diskfile.MakeDir(dir); err != nil {
		return nil, err
	}
	unlock, guarded, err := lock(dir)
	if err != nil {
		return nil, err
	}
	entries, _ := os.ReadDir(dir) // what a killed process left does no harm if it stays
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), diskfile.DraftSuffix) {
			os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
	return &Folder{Folder: Derived(dir, nil), Unguarded: !guarded, unlock: unlock}, nil
}

// Close releases the folder.
func (f *Folder) Close() error { return errors.Join(f.StopAppending(), f.unlock()) }

// Load reads the folder's own experiment and its trials.
func (f *Folder) Load() (err error) {
	if f.Manifest, err = ReadManifest(f.Dir); err != nil {
		return err
	}
	return f.Adopt(f.Manifest)
}

// Adopt reads the folder's trials for the experiment of a manifest, which takes
// the place of the stored one at the next [Folder.Save].
func (f *Folder) Adopt(m Manifest) error {
	old, err := ReadManifest(f.Dir)
	if diskfile.UnlessAbsent(err) != nil {
		return err
	}
	if err == nil {
		f.saved, _ = encodeJSON(old) // what was decoded can be encoded
		if Identity(old.Experiment) == Identity(m.Experiment) {
			for count, finished := range old.Shards {
				m.NoteShards(count, finished...)
			}
		}
	}
	m.Format = Format
	f.Manifest = m
	f.Set = NewSet(m.Experiment)
	f.logsOutdated = !sameFiles(old.Experiment, m.Experiment)
	f.findings = newFindings()
	if err := f.findings.include(f.Dir, keepOwn); err != nil {
		return err
	}
	f.audits.changed = false
	f.attacks.changed = false
	return f.readLogs()
}

// sameFiles reports whether two experiments name the same instance files, whose
// paths are in their rows but not in their keys.
func sameFiles(a, b record.Experiment) bool {
	paths := func(e record.Experiment) map[record.File]bool {
		files := map[record.File]bool{}
		for _, s := range e.Series {
			files[s.File] = true
		}
		return files
	}
	return maps.Equal(paths(a), paths(b))
}

func (f *Folder) readLogs() error {
	last := -1
	end, err := f.readFile(f.path(trialsName), func(r row) error {
		slot, planned := f.slotOf(r.Trial)
		f.logsOutdated = f.logsOutdated || !planned || slot <= last
		last = slot
		return f.add(r)
	})
	if err != nil {
		return err
	}
	f.logsOutdated = f.logsOutdated || !end.whole
	end, err = f.readFile(f.path(asideName), func(r row) error {
		slot, planned := f.slotOf(r.Trial)
		if planned && (r.Status != record.Capped || !f.Has(slot)) {
			f.recalled = true
		}
		return f.add(r)
	})
	f.logsOutdated = f.logsOutdated || f.recalled || end.torn != 0
	return err
}

// Include adds every trial, audit and attack of another folder. [Folder.Save] stores them.
// Its audits replace this folder's, which may be from before the config grew.
func (f *Folder) Include(dir string) error {
	f.logsOutdated = true
	return cmp.Or(f.Set.Include(dir), f.findings.include(dir, takeTheirs))
}

// Borrow adds the wanted trials of another folder, and its audits and attacks. [Folder.Save]
// stores them.
func (f *Folder) Borrow(dir string, wanted func(slot int) bool) error {
	f.logsOutdated = true
	return cmp.Or(f.Set.Borrow(dir, wanted), f.findings.include(dir, keepOwn))
}
