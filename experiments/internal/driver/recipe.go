package driver

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A Recipe is all that goes into a plan. As JSON it is a frozen plan, which the
// tasks of a cluster job run.
type Recipe struct {
	Source    plan.Source
	Overrides plan.Overrides
	Identity  string // of the plan that must come out, if it is frozen
	// Kept is the results folder that the recipe was found in, if it was.
	Kept  string   `json:"-"`
	Notes []string `json:"-"` // on what else its name could have meant

	kept record.Experiment // that folder's
}

// ReadFrozenPlan reads the recipe that a cluster job was written with.
func ReadFrozenPlan(path string) (r Recipe, err error) {
	text, err := os.ReadFile(path)
	if err == nil && (json.Unmarshal(text, &r) != nil || r.Identity == "") {
		err = fmt.Errorf("%s is not a frozen plan", path)
	}
	return r, err
}

// Find returns the recipe of a built-in experiment, a config file or a results folder.
// A folder gives the config, the scripts and the seed that it has kept.
//
// The name of a results folder means that folder, even if a config has the name with an
// extension, unless the folder is where the results are to go.
func Find(name, out string) (Recipe, error) {
	source, err := plan.Find(name)
	manifest, unreadable := store.ReadManifest(name)
	if unreadable != nil || err == nil && out != "" && filepath.Clean(out) == filepath.Clean(name) {
		return Recipe{Source: source}, err
	}
	if err == nil && source.Path == "" {
		note := fmt.Sprintf("%s is a built-in experiment; to resume the folder of that name, write ./%[1]s", name)
		return Recipe{Source: source, Notes: []string{note}}, nil
	}
	e := manifest.Experiment
	r := Recipe{Kept: name, kept: e, Overrides: plan.Overrides{Seed: &e.Seed}}
	r.Source = plan.Source{Name: e.Name, Path: e.Name + ".yaml", Text: e.Source, Scripts: e.Scripts}
	if err == nil {
		r.Notes = []string{fmt.Sprintf("%s is a results folder, so the config that it has kept runs; "+
			"for the file beside it, write %s", name, source.Path)}
	}
	return r, nil
}

// Plan plans the experiment.
func (r Recipe) Plan(c *catalog.Catalog) (p *plan.Plan, err error) {
	if files := filesOf(r.kept); len(files) > 0 {
		return r.planWithFiles(c, files)
	}
	p, err = plan.LoadText(c, r.Source, r.Overrides)
	if err == nil && r.Identity != "" && store.Identity(p.Experiment) != r.Identity {
		return nil, errors.New("an instance file has changed since this job was written; run lcalab slurm again")
	}
	return p, err
}

// planWithFiles plans a kept config that names graph files. They are where the config
// was, or else the project has moved. Then they are looked for around the results folder,
// and a file counts only if it holds the graph that was measured.
func (r Recipe) planWithFiles(c *catalog.Catalog, files map[string]string) (*plan.Plan, error) {
	names := slices.Sorted(maps.Keys(files))
	measured := func(p *plan.Plan, err error) bool { return err == nil && maps.Equal(filesOf(p.Experiment), files) }
	home := filepath.FromSlash(r.kept.Folder)
	for _, folder := range r.possibleHomes() {
		source := r.Source
		source.Path = filepath.Join(folder, source.Path)
		if !source.HasFiles(names) {
			continue
		}
		p, err := plan.LoadText(c, source, r.Overrides)
		if err != nil {
			// Earlier releases took a file with two readings for a list of edges.
			asEdges := plan.Overrides{Seed: r.Overrides.Seed, Format: "edges"}
			if earlier, err := plan.LoadText(c, source, asEdges); measured(earlier, err) {
				return earlier, nil
			}
		}
		if folder == home && filepath.IsAbs(home) || measured(p, err) {
			return p, err
		}
	}
	return nil, fmt.Errorf("%s measured %s, and no file of that name near it is read as the same graph; "+
		"put the file back if it has moved, or run the config itself with --out %[1]s",
		r.Kept, strings.Join(names, ", "))
}

// possibleHomes returns the folders in which the kept config may have been. Earlier
// releases stored its folder as it was typed, from a working folder that is not known.
func (r Recipe) possibleHomes() []string {
	home := filepath.FromSlash(r.kept.Folder)
	homes := []string{home}
	if filepath.IsAbs(home) {
		home = filepath.Base(home)
	}
	around, _ := filepath.Abs(r.Kept)
	for ; around != filepath.Dir(around); around = filepath.Dir(around) {
		homes = append(homes, filepath.Join(around, home), around)
	}
	return append(homes, ".")
}

// filesOf returns the digest of each graph file of an experiment, by its path in the config.
func filesOf(e record.Experiment) map[string]string {
	files := map[string]string{}
	for _, s := range e.Series {
		if s.File.Path != "" {
			files[s.File.Path] = s.File.Digest
		}
	}
	return files
}

// freeze returns a recipe that gives the plan again, from any working folder.
func (r Recipe) freeze(p *plan.Plan) (text []byte, err error) {
	r.Identity = store.Identity(p.Experiment)
	r.Source = p.Origin()
	r.Source.Scripts = p.Scripts
	if r.Source.Path != "" {
		if r.Source.Path, err = filepath.Abs(r.Source.Path); err != nil {
			return nil, err
		}
	}
	return json.MarshalIndent(r, "", "  ")
}

// manifest returns the manifest of a plan that is split in some shards, or 0.
func manifest(p *plan.Plan, shards int) store.Manifest {
	m := store.Manifest{ToolVersion: ToolVersion(), GoVersion: runtime.Version(), Experiment: p.Experiment}
	if shards > 0 {
		m.NoteShards(shards)
	}
	return m
}
