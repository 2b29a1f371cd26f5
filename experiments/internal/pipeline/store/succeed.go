package store

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// Successor returns the manifest that a folder has once others, whose manifests
// are joined, have been merged into it. It refuses a folder of another experiment.
// One that has only grown since is the same.
func Successor(dir string, joined Manifest) (Manifest, error) {
	own, err := ReadManifest(dir)
	old, next := own.Experiment, joined.Experiment
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return own, err
	case old.Name == next.Name && covers(next, old):
	case Identity(old) == Identity(next):
		joined.Experiment = old // the same trials, under the folder's own name and claims
	default:
		return own, fmt.Errorf("%s holds another experiment than the folders to merge (%s); choose another --out",
			dir, contrast(old, next))
	}
	return joined, nil
}

// covers reports whether one experiment plans every trial of another.
func covers(whole, part record.Experiment) bool {
	trials := map[record.Key]int{} // by the key of a point's first
	for _, p := range NewLayout(whole).Points {
		trials[whole.Series[p.Series].Key(whole.Seed, p.N, 0)] = p.Trials
	}
	return !slices.ContainsFunc(NewLayout(part).Points, func(p Point) bool {
		return trials[part.Series[p.Series].Key(part.Seed, p.N, 0)] < p.Trials
	})
}
