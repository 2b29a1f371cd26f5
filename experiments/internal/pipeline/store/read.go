package store

import (
	"path/filepath"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
)

// Read returns the results of a folder, and warnings about its log. It takes no
// lock and writes nothing, so the folder may be read-only or in use.
func Read(dir string) (record.Results, []string, error) {
	m, err := ReadManifest(dir)
	if err != nil {
		return record.Results{}, nil, err
	}
	f := Folder{Manifest: m, Set: NewSet(m.Experiment)}
	if err := f.Set.Include(dir); err != nil {
		return record.Results{}, nil, err
	}
	return f.Results(), f.Warnings, nil
}

// IsLog reports whether a path is where some results folder keeps its trials.
func IsLog(path string) bool {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	dir, name := filepath.Split(path)
	if !strings.EqualFold(name, trialsName) && !strings.EqualFold(name, asideName) {
		return false
	}
	_, err := ReadManifest(filepath.Clean(dir))
	return !errors.Is(err, fs.ErrNotExist)
}
