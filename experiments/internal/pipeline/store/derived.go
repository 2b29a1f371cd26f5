package store

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Kind says how a file comes from the trials.
type Kind string

// The kinds of derived file.
const (
	Report   Kind = "report"   // from the folder alone
	Evidence Kind = "evidence" // by running a faulty solver again
)

// An inventory lists the derived files, so that lcalab deletes those that are
// out of date and never a user's own.
type inventory map[string]Kind

func (v inventory) names() []string { return slices.Sorted(maps.Keys(v)) }

// derived reads the inventory. Without a sound one, no file is deleted.
func (f *Folder) derived() inventory {
	var listed inventory
	if text, err := os.ReadFile(f.path(derivedName)); err != nil || json.Unmarshal(text, &listed) != nil || listed == nil {
		return inventory{}
	}
	maps.DeleteFunc(listed, func(name string, _ Kind) bool {
		stored := slices.Contains([]string{manifestName, trialsName, asideName, JobsName}, strings.ToLower(name))
		return stored || name != filepath.Base(name) || !filepath.IsLocal(name) || name[0] == '.'
	})
	return listed
}

// WriteDerived makes the files, by name, the folder's only ones of their kind.
func (f *Folder) WriteDerived(kind Kind, files map[string][]byte) error {
	listed := f.derived()
	before := len(listed)
	for _, name := range listed.names() {
		if _, kept := files[name]; !kept && listed[name] == kind {
			if err := unlessAbsent(os.Remove(f.path(name))); err != nil {
				return err
			}
			delete(listed, name)
		}
	}
	if len(files) == 0 && len(listed) == before {
		return nil
	}
	for name := range files {
		listed[name] = kind
	}
	text, err := encodeJSON(listed)
	if err == nil {
		err = ReplaceBytes(f.path(derivedName), 0o666, text)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err == nil {
			err = ReplaceBytes(f.path(name), 0o666, files[name])
		}
	}
	return err
}
