package store

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A keyedFile is a JSON object in a results folder, with one entry for each [record.Key]. Its
// entries are few, so the whole file is replaced when one changes.
type keyedFile[T any] struct {
	name    string
	entries map[string]T
	changed bool // the entries are not those on the disk
}

func (k *keyedFile[T]) get(key record.Key) (T, bool) {
	entry, found := k.entries[key.String()]
	return entry, found
}

func (k *keyedFile[T]) put(key string, entry T) {
	if k.entries == nil {
		k.entries = map[string]T{}
	}
	k.entries[key] = entry
	k.changed = true
}

// keepOnly deletes the entries that are not wanted.
func (k *keyedFile[T]) keepOnly(wanted func(key string) bool) {
	before := len(k.entries)
	maps.DeleteFunc(k.entries, func(key string, _ T) bool { return !wanted(key) })
	k.changed = k.changed || len(k.entries) < before
}

// A precedence says which of two entries with one key stays.
type precedence bool

const (
	keepOwn    precedence = false
	takeTheirs precedence = true
)

// include adds the entries of a folder's file.
func (k *keyedFile[T]) include(dir string, rule precedence) error {
	path := filepath.Join(dir, k.name)
	text, err := os.ReadFile(path)
	if err != nil {
		return diskfile.UnlessAbsent(err)
	}
	var file keyedJSON[T]
	if err := json.Unmarshal(text, &file); err != nil || file.Entries == nil {
		return fmt.Errorf("%s is damaged, or is not lcalab's; move it away, and lcalab run writes a new one", path)
	}
	for key, entry := range file.Entries {
		if _, known := k.entries[key]; !known || rule == takeTheirs {
			k.put(key, entry)
		}
	}
	return nil
}

// keyedJSON is the content of a [keyedFile]. The outer key tells it from a user's file.
type keyedJSON[T any] struct {
	Entries map[string]T `json:"by_key"`
}

// save writes the file if it has changed. Without entries, there is no file.
func (k *keyedFile[T]) save(dir string) error {
	if !k.changed {
		return nil
	}
	path := filepath.Join(dir, k.name)
	text, err := encodeJSON(keyedJSON[T]{k.entries})
	switch {
	case err != nil:
	case len(k.entries) == 0:
		err = diskfile.UnlessAbsent(os.Remove(path))
	default:
		err = diskfile.ReplaceBytes(path, 0o666, text)
	}
	k.changed = err != nil
	return err
}
