// Package plan resolves a config against a catalog: it multiplies the lists
// out, fills in defaults and finds the true sizes. Whatever is wrong with a
// config shows here, before any trial runs, as one line that gives its place.
package plan

import (
	"path/filepath"

	"github.com/lcalab/lcalab/experiments/internal/catalog"
	"github.com/lcalab/lcalab/experiments/internal/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/trial"
)

// MaxSeries is the most series that the sweeps of a config may multiply to.
const MaxSeries = 2000

// A Plan is an experiment that is ready to run.
type Plan struct {
	record.Experiment
	Runners []*trial.Runner // Runners[i] runs Series[i]
}

// Overrides are what a command line puts in place of a config's values.
type Overrides struct {
	Seed *uint64 // nil keeps the config's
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
		return nil, err
	}
	if err := checkSeriesCount(cfg.Sweeps); err != nil {
		return nil, err
	}
	p := &planner{catalog: c, dir: filepath.Dir(source.Path), seen: map[record.Key]origin{}}
	p.plan.Experiment = record.Experiment{
		Name: source.Name, Title: cfg.Title, Question: cfg.Question, See: cfg.See,
		Seed: cfg.Seed, Caps: cfg.Caps, Source: source.Text, Command: source.Command(o),
	}
	if o.Seed != nil {
		p.plan.Seed = *o.Seed
	}
	for i := range cfg.Sweeps {
		if err := p.addSweep(&cfg.Sweeps[i]); err != nil {
			return nil, err
		}
	}
	return &p.plan, nil
}

// A Cost is a rough forecast of a whole experiment.
type Cost struct {
	Trials  int
	Probes  float64
	Seconds float64 // on one core
	Bytes   float64 // of the largest query
}

// Cost adds up the estimates of every trial, without regard to the caps.
func (p *Plan) Cost() Cost {
	var total Cost
	for i, series := range p.Series {
		for _, n := range series.Sizes {
			one := p.Runners[i].Estimate(n)
			total.Trials += series.Trials
			total.Probes += one.Probes * float64(series.Trials)
			total.Seconds += one.Seconds * float64(series.Trials)
			total.Bytes = max(total.Bytes, one.Bytes)
		}
	}
	return total
}
