package plan

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/catalog"
	"github.com/lcalab/lcalab/experiments/internal/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/trial"
	"github.com/lcalab/lcalab/sim"
)

// A planner adds one series after another to a plan.
type planner struct {
	catalog *catalog.Catalog
	dir     string // of the config
	plan    Plan
	trials  int
	seen    map[record.Key]origin
}

// An origin is where a series stands in the plan, and the line of the first
// sweep that has it.
type origin struct{ index, line int }

func (p *planner) addSweep(s *config.Sweep) error {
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
				if in.series, err = withSolver(s, in, solver, model); err != nil {
					return err
				}
				if err := p.addBudgets(s, in, solver.place); err != nil {
					return err
				}
			}
		}
	}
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

// addBudgets adds the input's series once for each budget. The sizes are found
// without a budget, so that all budgets meet the same instances.
func (p *planner) addBudgets(s *config.Sweep, in input, solverPlace config.Place) error {
	runner, err := trial.Bind(p.catalog, in.series, in.stored)
	if err != nil {
		return solverPlace.Errorf("%w", err)
	}
	planned := record.Planned{Series: in.series, Trials: s.Trials}
	if planned.Claim, err = claim(s, runner.Claim()); err != nil {
		return err
	}
	if planned.Sizes, err = (sizer{runner, in, s.Sizes}).sizes(); err != nil {
		return err
	}
	for _, budget := range orDefault(s.Budgets) {
		if planned.Budget = budget.Value; budget.Given() {
			if runner, err = trial.Bind(p.catalog, planned.Series, in.stored); err == nil {
				_, err = runner.Size(planned.Sizes[0])
			}
			if err != nil {
				return budget.Fault(err)
			}
		}
		if err := p.add(s, planned, runner); err != nil {
			return err
		}
	}
	return nil
}

// add puts a series in the plan, or joins its sizes to those of an equal one.
func (p *planner) add(s *config.Sweep, next record.Planned, runner *trial.Runner) error {
	identity := next.Key(0, new(big.Int), 0) // any one trial's key tells series apart
	first, repeated := p.seen[identity]
	if !repeated {
		first = origin{len(p.plan.Series), s.Line}
		p.seen[identity] = first
		p.plan.Series = append(p.plan.Series, record.Planned{Series: next.Series, Trials: next.Trials, Claim: next.Claim})
		p.plan.Runners = append(p.plan.Runners, runner)
	}
	series := &p.plan.Series[first.index]
	if key := conflict(*series, next); key != "" {
		return s.Errorf("the sweep on line %d also has %s, with another value of %s; make them equal, or remove one",
			first.line, describe(next.Series), key)
	}
	before := len(series.Sizes)
	series.Sizes = distinct(series.Sizes, next.Sizes)
	if p.trials += (len(series.Sizes) - before) * series.Trials; p.trials > config.MaxTrials {
		return s.Errorf("with this sweep the experiment passes the limit of %d trials; lower trials, or split the config", config.MaxTrials)
	}
	return nil
}

// conflict returns a key in which two plans for one series differ, if any.
func conflict(a, b record.Planned) string {
	switch x, y := a.Claim, b.Claim; {
	case a.Trials != b.Trials:
		return "trials"
	case x.Expected != y.Expected || x.Polylog != y.Polylog || x.Exponent.Cmp(y.Exponent) != 0:
		return "expect"
	case x.Tolerance != y.Tolerance:
		return "tolerance"
	}
	return ""
}

// describe names a series in an error.
func describe(s record.Series) string {
	const longestParam = 60
	if len(s.Param) > longestParam {
		s.Param = s.Param[:longestParam] + "…"
	}
	text := fmt.Sprintf("%s %s by %s on %s %s", s.Problem, s.Param, s.Solver.Name, s.Family.Name, s.Family.OptionText())
	return strings.Join(strings.Fields(text), " ")
}
