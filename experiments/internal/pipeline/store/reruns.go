package store

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// Reruns says which of a folder's stored trials an experiment has to measure again, and
// why, in one sentence for each reason. Those are trials that it still plans, but by
// another version of a solver, a family, a script or lcalab.
func Reruns(dir string, next record.Experiment) []string {
	manifest, err := ReadManifest(dir)
	if err != nil || manifest.Experiment.Seed != next.Seed {
		return nil // if the folder is damaged, opening it says so
	}
	if Identity(manifest.Experiment) == Identity(next) && manifest.Experiment.Caps == next.Caps {
		return nil
	}
	old, _, err := Read(dir)
	if err != nil {
		return nil
	}
	planned := map[record.Key][]record.Planned{}
	for _, s := range next.Series {
		key := unversioned(s.SeriesSpec)
		planned[key] = append(planned[key], s)
	}
	outdated := map[string]map[record.Key]bool{} // by reason; series may share trials
	for i, before := range old.Series {
		for _, after := range planned[unversioned(before.SeriesSpec)] {
			for _, t := range old.Trials[i] {
				reason := rerunReason(before.SeriesSpec, after.SeriesSpec, t, old.Caps, next.Caps)
				if reason == "" || !plans(after, t) {
					continue
				}
				if outdated[reason] == nil {
					outdated[reason] = map[record.Key]bool{}
				}
				outdated[reason][t.Key] = true
			}
		}
	}
	var sentences []string
	for _, reason := range slices.Sorted(maps.Keys(outdated)) {
		trials := phrase.Count(len(outdated[reason]), "stored trial")
		sentences = append(sentences, fmt.Sprintf("%s will be measured again, since %s.", trials, reason))
	}
	return sentences
}

// unversioned identifies a series by what its config says.
func unversioned(s record.SeriesSpec) record.Key {
	s.Solver.Version, s.Solver.Digest = 0, ""
	s.Family.Version, s.Family.Digest = 0, ""
	s.File.Digest = s.File.Path
	s.Protocol = 0
	return s.Key(0, nil, 0)
}

func plans(s record.Planned, t record.Trial) bool {
	_, found := slices.BinarySearchFunc(s.Sizes, t.N, (*big.Int).Cmp)
	return found && t.Index < s.Trials
}

// rerunReason says why a trial of one series does not serve another, or nothing if it does.
func rerunReason(before, after record.SeriesSpec, t record.Trial, oldCaps, newCaps record.Caps) string {
	solver := fmt.Sprintf("the %s solver %s", after.Problem, after.Solver.Name)
	family := fmt.Sprintf("the %s family %s", after.Problem, after.Family.Name)
	const changed = "%s has changed in a way that could change its counts"
	switch {
	case before.File.Digest != after.File.Digest:
		return after.File.Path + " is read as another graph now"
	case before.Solver.Digest != after.Solver.Digest:
		return "a script behind " + solver + " was edited, or this lcalab could run it differently"
	case before.Family.Digest != after.Family.Digest:
		return "a script behind " + family + " has changed"
	case before.Solver.Version != after.Solver.Version:
		return fmt.Sprintf(changed, solver)
	case before.Family.Version != after.Family.Version && after.Family.Name == record.Worst:
		return "the search for the worst case now tries other instances"
	case before.Family.Version != after.Family.Version:
		return fmt.Sprintf(changed, family)
	case max(before.Protocol, 1) != max(after.Protocol, 1):
		return "this lcalab chooses a trial's queries differently"
	case t.Status == record.Capped && oldCaps.Deciding(t) != newCaps.Deciding(t):
		return "a cap that stopped a query has changed"
	}
	return ""
}
