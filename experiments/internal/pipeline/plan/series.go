package plan

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/sim"
)

// A planner resolves every name of a config first, and only then works out the
// sizes, which takes far longer. So a slip in the last sweep shows at once.
type planner struct {
	catalog *catalog.Catalog
	dir     string           // of the config
	files   map[string]input // by path
	drafts  []draft
	plan    Plan
	seen    map[identity]int // where in the plan
}

// A draft is a series with all but its budget. Its sizes are found without one,
// so that all budgets meet the same instances.
type draft struct {
	sizer
	sweep   *config.Sweep
	planned record.Planned
}

// An identity is all of a planned series but its number of trials.
type identity struct {
	series       record.Key
	sizes, claim string
}

func (p *planner) addSweeps(sweeps []config.Sweep) error {
	for i := range sweeps {
		if err := p.draftSweep(&sweeps[i]); err != nil {
			return err
		}
	}
	if err := findSizes(p.drafts); err != nil {
		return err
	}
	for _, d := range p.drafts {
		if err := p.addBudgets(d); err != nil {
			return err
		}
	}
	return nil
}

func (p *planner) draftSweep(s *config.Sweep) error {
	inputs, err := p.inputs(s)
	if err != nil {
		return err
	}
	for _, in := range inputs {
		solvers, err := picks(s, s.Solvers, solversOf(in.problem))
		if err != nil {
			return err
		}
		for _, solver := range solvers {
			for _, model := range orDefault(s.Models) {
				if err := p.draftSeries(s, in, solver, model); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (p *planner) draftSeries(s *config.Sweep, in input, solver pick, model config.Value[sim.Model]) (err error) {
	if in.series, err = withSolver(s, in, solver, model); err != nil {
		return err
	}
	runner, err := trial.Bind(p.catalog, in.series, in.stored)
	if err != nil {
		return solver.place.Errorf("%w", err)
	}
	planned := record.Planned{Series: in.series, Trials: s.Trials}
	if planned.Claim, err = claim(s, runner.Claim()); err != nil {
		return err
	}
	p.drafts = append(p.drafts, draft{sizer{runner, in, s.Sizes}, s, planned})
	return nil
}

// withSolver returns the input's series with all but its budget.
func withSolver(s *config.Sweep, in input, solver pick, model config.Value[sim.Model]) (record.Series, error) {
	series := in.series
	declared, err := in.problem.Solver(solver.Name)
	if err != nil {
		return series, err
	}
	informed := declared.Informed != nil
	usualModel, usualQueries := sim.Volume, record.SampleQueries
	if informed {
		usualModel = sim.LCA
	}
	if informed || s.Budgets != nil {
		usualQueries = record.RootQuery
	}
	series.Solver, series.Model, series.Queries = solver.Choice, cmp.Or(model.Value, usualModel), cmp.Or(s.Queries.Value, usualQueries)
	if informed && series.Model != sim.LCA {
		return series, model.Fault(fmt.Errorf("solver %s runs only in the model %s; give it a sweep of its own, or leave model out", solver.Name, sim.LCA))
	}
	return series, nil
}

// addBudgets adds the draft once for each budget.
func (p *planner) addBudgets(d draft) (err error) {
	for _, budget := range orDefault(d.sweep.Budgets) {
		if d.planned.Budget = budget.Value; budget.Given() {
			if d.runner, err = trial.Bind(p.catalog, d.planned.Series, d.stored); err == nil {
				_, err = d.runner.Size(d.planned.Sizes[0])
			}
			if err != nil {
				return budget.Fault(err)
			}
		}
		p.add(d.planned, d.runner)
	}
	return nil
}

// add puts a series in the plan. If an equal one is there, that gets the greater
// number of trials.
func (p *planner) add(next record.Planned, runner *trial.Runner) {
	anyTrial := next.Key(0, next.Sizes[0], 0)
	id := identity{anyTrial, fmt.Sprint(next.Sizes), fmt.Sprint(next.Claim)}
	if i, repeated := p.seen[id]; repeated {
		p.plan.Series[i].Trials = max(p.plan.Series[i].Trials, next.Trials)
		return
	}
	p.seen[id] = len(p.plan.Series)
	p.plan.Series = append(p.plan.Series, next)
	p.plan.Runners = append(p.plan.Runners, runner)
}

// describe names a series in an error.
func describe(s record.Series) string {
	text := fmt.Sprintf("%s %s by %s on %s %s", s.Problem, config.Clip(s.Param), s.Solver.Name, s.Family.Name, s.Family.OptionText())
	return strings.Join(strings.Fields(text), " ")
}
