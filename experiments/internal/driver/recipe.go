package driver

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
)

// A Recipe is all that goes into a plan. As JSON it is a frozen plan, which the
// tasks of a cluster job run.
type Recipe struct {
	Source    plan.Source
	Overrides plan.Overrides
	Identity  string // of the plan that must come out, if it is frozen
	Kept      bool   `json:"-"` // it was found in a results folder
}

// Thaw reads a frozen plan.
func Thaw(path string) (r Recipe, err error) {
	text, err := os.ReadFile(path)
	if err == nil && (json.Unmarshal(text, &r) != nil || r.Identity == "") {
		err = fmt.Errorf("%s is not a frozen plan", path)
	}
	return r, err
}

// Find returns the recipe of a built-in experiment or a config file, or else of a
// results folder, with the config, the scripts and the seed that it has kept.
func Find(name string) (Recipe, error) {
	source, err := plan.Find(name)
	if err != nil {
		if m, unreadable := store.ReadManifest(name); unreadable == nil {
			e := m.Experiment
			source = plan.Source{Name: e.Name, Path: filepath.Join(filepath.FromSlash(e.Folder), e.Name+".yaml"), Text: e.Source, Scripts: e.Scripts}
			return Recipe{Source: source, Overrides: plan.Overrides{Seed: &e.Seed}, Kept: true}, nil
		}
	}
	return Recipe{Source: source}, err
}

// Plan plans the experiment.
func (r Recipe) Plan(c *catalog.Catalog) (*plan.Plan, error) {
	p, err := plan.LoadText(c, r.Source, r.Overrides)
	if err == nil && r.Identity != "" && store.Identity(p.Experiment) != r.Identity {
		return nil, errors.New("an instance file has changed since this job was written; run lcalab slurm again")
	}
	return p, err
}

// freeze returns a recipe that gives the plan again, from any working folder.
func (r Recipe) freeze(p *plan.Plan) (text []byte, err error) {
	r.Identity, r.Source.Scripts = store.Identity(p.Experiment), p.Scripts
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
