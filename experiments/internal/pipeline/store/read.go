package store

import (
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// Read returns the results of a folder, and warnings about its log. It takes no
// lock and writes nothing, so the folder may be read-only or in use.
func Read(dir string) (record.Results, []string, error) {
	m, err := ReadManifest(dir)
	if err != nil {
		return record.Results{}, nil, err
	}
	f := Folder{Manifest: m, Set: NewSet(m.Experiment), findings: newFindings()}
	if err := f.Include(dir); err != nil {
		return record.Results{}, nil, err
	}
	return f.Results(), f.Warnings, nil
}
