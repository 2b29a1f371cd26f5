// Package plan resolves a config against a catalog: it multiplies the lists
// out, fills in defaults and finds the true sizes. Whatever is wrong with a
// config shows here, before any trial runs, as one line that gives its place.
package plan

import (
	"path/filepath"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A Plan is an experiment that is ready to run.
type Plan struct {
	record.Experiment
	Runners []*trial.Runner // Runners[i] runs Series[i]
	source  Source
	Notes   []string // on how its graph files were read
}

// Overrides are what a command line puts in place of a config's values.
type Overrides struct {
	Seed *uint64 // nil keeps the config's
	// Format is that of the graph files whose sweep gives none, or empty to tell it from each file.
	Format string `json:",omitempty"`
}

// Load plans the experiment that [Find] finds.
func Load(c *catalog.Catalog, nameOrFile string, o Overrides) (*Plan, error) {
	source, err := Find(nameOrFile)
	if err != nil {
		return nil, err
	}
	return LoadText(c, source, o)
}

// LoadText plans the experiment of a config's text, such as a stored one.
func LoadText(c *catalog.Catalog, source Source, o Overrides) (*Plan, error) {
	cfg, err := config.Parse(source.file(), source.Text)
	if err != nil {
		return nil, explainStrayOption(c, err)
	}
	for i, s := range cfg.Sweeps {
		if o.Format != "" && !s.Format.Given() {
			cfg.Sweeps[i].Format = config.Scalar{Place: s.Place, Key: "format", Text: o.Format}
		}
	}
	if err := checkLimits(cfg.Sweeps); err != nil {
		return nil, err
	}
	if source.Path == "" {
		c = c.WithSearch() // A built-in experiment means the search by worst, whatever a program calls so.
	}
	scripts, err := source.scripts(cfg.Scripts)
	if err == nil {
		c, err = c.WithScripts(scripts)
	}
	if err != nil {
		return nil, err
	}
	p := &planner{catalog: c, files: map[string]input{}, seen: map[identity]int{}, curves: map[curveKey]int{}}
	p.plan.source = source
	p.plan.Experiment = record.Experiment{
		Name: source.Name, Title: cfg.Title, Question: cfg.Question, See: cfg.See,
		Seed: cfg.Seed, Caps: cfg.Caps, Source: source.Text, Command: source.Command(o), Scripts: scripts,
	}
	if o.Seed != nil {
		p.plan.Seed = *o.Seed
	}
	if err := p.addSweeps(cfg.Sweeps); err != nil {
		return nil, err
	}
	if len(p.files) > 0 {
		folder, err := filepath.Abs(filepath.Dir(source.Path))
		if err != nil {
			return nil, err
		}
		p.plan.Folder = filepath.ToSlash(folder)
	}
	return &p.plan, nil
}

// Origin returns the config that the plan was made from.
func (p *Plan) Origin() Source { return p.source }
