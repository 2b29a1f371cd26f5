// Package solving puts a solver to work on an instance, for one query or for a
// whole labeling. A panic in a solver, a family or a checker comes back as an error.
package solving

import (
	"context"
	"errors"
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// InstanceTape returns the tape from which a command with --seed draws an
// instance.
func InstanceTape(seed uint64) sim.Tape { return sim.NewTape(seed, "instance") }

// SolverTape returns the tape that a command with --seed gives its solver.
func SolverTape(seed uint64) sim.Tape { return sim.NewTape(seed, "solver") }

// Draw returns an instance of the family. A panic in the family is an error.
func Draw(f lab.Family, s lab.Setting, tape sim.Tape) (in *families.Instance, err error) {
	defer Catch(&err, "family "+f.Name)
	if in, err = f.New(s, tape); err != nil {
		return nil, err
	}
	if in == nil || in.Graph == nil || in.Size == nil || in.Root.IsNone() {
		return nil, fmt.Errorf("family %s must give an instance with a Graph, a Size and a Root", f.Name)
	}
	if in.Size.Sign() <= 0 || in.Size.Cmp(s.N) > 0 {
		return nil, fmt.Errorf("family %s made %v vertices when asked for at most %v", f.Name, in.Size, s.N)
	}
	return in, nil
}

// Catch, deferred, turns a panic in code from the catalog into an error.
func Catch(err *error, who string) {
	switch cause := recover().(type) {
	case nil:
	case sim.Fault:
		*err = cause
	default:
		*err = fmt.Errorf("%s panicked: %v", who, cause)
	}
}

// A Task is one solver set to one problem.
type Task struct {
	Problem *catalog.Problem
	Param   lab.Param
	Solver  lab.Solver
	Options lab.Options // the solver's
	Model   sim.Model
}

// An Asker runs a task's queries on one instance, from one goroutine.
type Asker struct {
	instance  *families.Instance
	meter     *sim.Meter
	algorithm sim.Algorithm
	searcher  *sim.Meter // for [Asker.Rounds]
}

// Start readies the task for queries on the instance. A panic in the solver's
// constructor is an error.
func (t Task) Start(in *families.Instance, tape sim.Tape) (a *Asker, err error) {
	defer Catch(&err, "solver "+t.Solver.Name)
	var algorithm sim.Algorithm
	if t.Solver.Informed == nil {
		algorithm = t.Solver.New(lab.Setting{Param: t.Param, N: in.Size, Options: t.Options, MaxDegree: in.MaxDegree})
	} else if err := t.CheckInformed(in); err != nil {
		return nil, err
	} else {
		algorithm = t.Solver.Informed(in.Plant.Certificate)
	}
	return &Asker{instance: in, meter: sim.NewMeter(in.Graph, t.Model, tape), algorithm: algorithm}, nil
}

// CheckInformed says why a solver that is told a certificate cannot run on the instance.
func (t Task) CheckInformed(in *families.Instance) error {
	switch {
	case in.Plant == nil || in.Plant.Certificate == nil:
		return fmt.Errorf("%s answers only the root of a family with a planted bit, such as hard", t.Solver.Name)
	case t.Model != sim.LCA:
		return fmt.Errorf("%s makes far probes, so it needs the model %s", t.Solver.Name, sim.LCA)
	}
	return nil
}

// Ask runs one query. Limits without a cap on calls get the default of [record.FreeCalls].
func (a *Asker) Ask(ctx context.Context, id sim.ID, limits sim.Limits) (sim.Label, sim.Cost, error) {
	if limits.Calls == 0 {
		limits.Calls, limits.CallsPerProbe = record.FreeCalls, record.CallsPerProbe
	}
	return a.meter.Query(ctx, a.algorithm, id, limits)
}

// Quantity reads a quantity off the latest query, which ran at id for that cost.
func (a *Asker) Quantity(
	ctx context.Context, q record.Quantity, id sim.ID, cost sim.Cost, limits sim.Limits,
) (uint64, error) {
	if q == record.Distance {
		return a.Rounds(ctx, id, cost.Probes, limits)
	}
	return q.Of(cost), nil
}

// Probed reports whether the latest query probed id.
func (a *Asker) Probed(id sim.ID) bool { return a.meter.Probed(id) }

// Labels is a whole labeling.
type Labels map[sim.ID]sim.Label

// At returns the label of id. As a method value it is a [sim.Labeling].
func (l Labels) At(id sim.ID) sim.Label { return l[id] }

// Label runs one independent query at each vertex of the instance.
func (t Task) Label(ctx context.Context, in *families.Instance, tape sim.Tape) (Labels, error) {
	if t.Solver.Informed != nil {
		return nil, errors.New(t.Solver.Name + " answers only the root, so it cannot label a graph")
	}
	asker, err := t.Start(in, tape)
	if err != nil {
		return nil, err
	}
	labels := Labels{}
	for id := range in.Vertices() {
		if labels[id], _, err = asker.Ask(ctx, id, sim.NoLimits()); err != nil {
			return nil, err
		}
	}
	return labels, nil
}

// A Violation is one constraint broken at one vertex.
type Violation struct {
	ID         sim.ID
	Constraint sim.Constraint
}

func (v Violation) String() string { return fmt.Sprintf("vertex %v breaks %s", v.ID, v.Constraint) }

// Check runs the checker at every vertex of the instance.
func Check(check lab.Checker, in *families.Instance, labels sim.Labeling) (found []Violation, err error) {
	defer Catch(&err, "the checker")
	for id := range in.Vertices() {
		for _, constraint := range check(in.Graph, labels, id) {
			found = append(found, Violation{id, constraint})
		}
	}
	return found, nil
}
