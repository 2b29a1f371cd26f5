// Package trial runs one trial of a series: it draws an instance and a tape, asks
// the series' queries, and holds the answers against the checker.
package trial

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

var errTooManyLabels = errors.New("queries: all takes at most 2^20 vertices")

// A Runner is a series joined to the code that it names. Goroutines may share
// one.
type Runner struct {
	series    record.SeriesSpec
	task      solving.Task
	family    lab.Family
	*searches // nil unless the family is worst
}

// Bind returns the runner of a series. The stored instance is that of the
// series' file, and nil if it has a family.
func Bind(c *catalog.Catalog, s record.SeriesSpec, stored *families.Instance) (*Runner, error) {
	problem, err := c.Problem(s.Problem)
	if err != nil {
		return nil, err
	}
	r := &Runner{series: s, task: solving.Task{Problem: problem, Options: s.Solver.Options, Model: s.Model}}
	if r.task.Param, err = problem.ParseParam(s.Param); err != nil {
		return nil, err
	}
	if r.task.Solver, err = problem.Solver(s.Solver.Name); err != nil {
		return nil, err
	}
	if r.task.Solver.Informed != nil && s.Queries != record.RootQuery {
		return nil, fmt.Errorf("%s answers only the root, so it needs queries: %s", s.Solver.Name, record.RootQuery)
	}
	if stored != nil {
		always := func(lab.Setting, sim.Tape) (*families.Instance, error) { return stored, nil }
		r.family = lab.Family{Name: s.Family.Name, New: always}
		return r, nil
	}
	if r.family, err = problem.Family(s.Family.Name); err != nil {
		return nil, err
	}
	if !problem.Searches(r.family.Name) {
		return r, nil
	}
	if s.Queries == record.TailQuery {
		return nil, errors.New("the family worst tries hundreds of instances, and a tail on each would take hours; " +
			"run worst first, and then queries: tail on the family that it finds")
	}
	return r, r.bindSearch()
}

// Task returns the solver and the problem of the series.
func (r *Runner) Task() solving.Task { return r.task }

// Family returns the family of the series, and its options.
func (r *Runner) Family() (lab.Family, lab.Options) { return r.family, r.series.Family.Options }

// Claim returns what the theory says of the series.
func (r *Runner) Claim() record.Claim {
	problem, measure := r.task.Problem, r.series.Measure
	growth := measure.Theory(problem.Problem)
	// Uniform vertices miss the hard ones, and so may a tail that starts from them.
	asksRoot := r.series.Queries.Uniform() == 0 && r.series.Queries != record.TailQuery
	tight := growth != nil && measure.TightOn(r.family) && asksRoot
	stated := growth != nil || measure.BoundedByProbes()
	if growth == nil {
		growth = problem.Theory
	}
	theory := growth(r.task.Param)
	claim := record.Claim{
		ProblemTitle: problem.Title, ParamKey: problem.Param, Tight: tight,
		Polylog: theory.Polylog, Exponent: theory.Exponent, BoundLogPower: theory.LogPower, LogStar: theory.LogStar,
	}
	if !stated {
		return claim.WithoutGrowth()
	}
	if tight && measure.IsMostProbes() && r.task.Solver.LogPower != nil {
		claim.SolverLogPower = r.task.Solver.LogPower(r.task.Param)
	}
	return claim
}

// About returns the catalog's lines on the series' problem, solver and family.
func (r *Runner) About() record.About {
	problem := r.task.Problem
	return record.About{
		ProblemName: problem.FullName, Problem: problem.Summary, Source: problem.Source,
		Solver: r.task.Solver.Summary, Family: r.family.Summary,
	}
}

// Size returns the true size of the series' instances under a ceiling, or says
// why no trial can run there.
func (r *Runner) Size(ceiling *big.Int) (*big.Int, error) {
	if r.Searches() {
		return r.searchSize(ceiling)
	}
	in, err := r.draw(ceiling, solving.InstanceTape(0))
	if err != nil {
		return nil, err
	}
	again, err := r.draw(in.Size, solving.InstanceTape(1))
	switch {
	case err != nil || again.Size.Cmp(in.Size) != 0:
		return nil, fmt.Errorf("family %s made %v vertices, but not again with that ceiling and another tape",
			r.family.Name, in.Size)
	case r.series.Budget.Relative() && in.LowerBound() == nil:
		return nil, fmt.Errorf("the budget %s is a multiple of the lower bound, and family %s has none",
			r.series.Budget, r.family.Name)
	case r.series.Queries == record.AllQueries && in.Size.Cmp(big.NewInt(record.MaxLabelled)) > 0:
		return nil, errTooManyLabels
	case r.task.Solver.Informed != nil:
		return in.Size, r.task.CheckInformed(in)
	}
	return in.Size, nil
}

func (r *Runner) draw(ceiling *big.Int, tape sim.Tape) (*families.Instance, error) {
	return solving.Draw(r.family, r.setting(ceiling, r.series.Family.Options), tape)
}

func (r *Runner) setting(n *big.Int, options lab.Options) lab.Setting {
	return lab.Setting{Param: r.task.Param, N: n, Options: options}
}
