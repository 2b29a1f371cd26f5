package plan

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim"
)

// A planner resolves every name of a config first, and only then works out the
// sizes, which takes far longer. So a slip in the last sweep shows at once.
type planner struct {
	catalog *catalog.Catalog
	files   map[string]input // by path
	drafts  []draft
	plan    Plan
	seen    map[identity]int // the index of each series in the plan
	curves  map[curveKey]int // the number of each curve against an option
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
	measure      record.Measure
	sizes, claim string
	against      record.Against
	audit        record.AuditMode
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
	if err := alignCurves(p.drafts); err != nil {
		return err
	}
	for _, d := range p.drafts {
		var err error
		if d.planned.UpperBounds, err = d.upperBounds(); err != nil {
			return err
		}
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
				for _, measure := range orDefault(s.Measures) {
					in.series.Measure = cmp.Or(measure.Value, record.MostProbes)
					if err := p.draftSeries(s, in, solver, model); err != nil {
						return err
					}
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
	planned := record.Planned{SeriesSpec: in.series, Trials: s.Trials, Audit: s.Audit, About: runner.About()}
	if planned.Against, err = p.against(s, in.series); err != nil {
		return err
	}
	if planned.Claim, err = p.claim(s, in.series.Measure, runner.Claim()); err != nil {
		return err
	}
	p.drafts = append(p.drafts, draft{sizer{runner, in, s.Sizes, planned.Claim}, s, planned})
	return nil
}

// usualUniform is the number of queries that a mean is taken over by default.
const usualUniform = 1000

// withSolver returns the input's series with all but its budget.
func withSolver(s *config.Sweep, in input, solver pick, model config.Value[sim.Model]) (record.SeriesSpec, error) {
	series := in.series
	declared, err := in.problem.Solver(solver.Name)
	if err != nil {
		return series, err
	}
	informed := declared.Informed != nil
	series.Solver = solver.Choice
	series.Model = cmp.Or(model.Value, defaultModel(informed))
	series.Queries = cmp.Or(s.Queries.Value, defaultQueries(s, series.Measure, informed))
	series.Protocol = series.Queries.Protocol()
	series.Solver.Version = in.problem.SolverVersion(series)
	switch {
	case informed && series.Measure.IsMean():
		return series, solver.place.Errorf("%s answers only the root, so it has no mean", solver.Name)
	case informed && series.Model != sim.LCA:
		return series, model.Fault(fmt.Errorf(
			"solver %s runs only in the model %s; give it a sweep of its own, or leave model out",
			solver.Name, sim.LCA))
	}
	return series, checkQueries(s, series)
}

func defaultModel(informed bool) sim.Model {
	if informed {
		return sim.LCA
	}
	return sim.Volume
}

func defaultQueries(s *config.Sweep, measure record.Measure, informed bool) record.Queries {
	switch {
	case informed || s.Budgets != nil:
		return record.RootQuery
	case measure.IsMean():
		return record.UniformQueries(usualUniform)
	}
	return record.SampleQueries
}

// checkQueries refuses queries that cannot serve the series' measure or the sweep's budget.
func checkQueries(s *config.Sweep, series record.SeriesSpec) error {
	budgeted := s.Budgets != nil
	leavesRootOut := series.Queries.Uniform() > 0 || series.Queries == record.TailQuery
	switch {
	case budgeted && !series.Measure.IsMostProbes():
		return s.Budgets[0].Fault(fmt.Errorf(
			"a budget tests whether the root's bit is right, and fits nothing; remove it, or measure: %s",
			series.Measure))
	case budgeted && leavesRootOut:
		return s.Queries.Fault(errors.New(
			"a budget tests the root's bit, and uniform queries leave the root out; remove one of the two"))
	case series.Measure.IsMean() && !series.Queries.Unbiased():
		return s.Queries.Fault(fmt.Errorf("measure: %s needs a number of uniform vertices, such as %d, or %s",
			series.Measure, usualUniform, record.AllQueries))
	}
	return nil
}

// addBudgets adds the draft once for each budget.
func (p *planner) addBudgets(d draft) (err error) {
	for _, budget := range orDefault(d.sweep.Budgets) {
		d.planned.Budget = budget.Value
		if budget.Given() {
			if d.runner, err = trial.Bind(p.catalog, d.planned.SeriesSpec, d.stored); err == nil {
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
	id := identity{anyTrial, next.Measure, fmt.Sprint(next.Sizes), fmt.Sprint(next.Claim), next.Against, next.Audit}
	if i, repeated := p.seen[id]; repeated {
		p.plan.Series[i].Trials = max(p.plan.Series[i].Trials, next.Trials)
		return
	}
	p.seen[id] = len(p.plan.Series)
	p.plan.Series = append(p.plan.Series, next)
	p.plan.Runners = append(p.plan.Runners, runner)
}

// describe names a series in an error.
func describe(s record.SeriesSpec) string {
	text := fmt.Sprintf("%s %s by %s on %s %s",
		s.Problem, phrase.Excerpt(s.Param), s.Solver.Name, s.Family.Name, s.Family.OptionText())
	return strings.Join(strings.Fields(text), " ")
}
