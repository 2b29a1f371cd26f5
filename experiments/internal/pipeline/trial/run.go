package trial

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// Run runs one trial on n vertices, where n comes from [Runner.Size]. Whatever
// goes wrong is in the trial's status; the only error is the context's.
func (r *Runner) Run(ctx context.Context, seed uint64, caps record.Caps, n *big.Int, index int) (record.Trial, error) {
	start := time.Now()
	t := r.newRun(ctx, caps, n, index)
	measure := t.measure
	if r.Searches() {
		measure = t.measureWorst
	}
	if err := measure(seed, r.series.InstanceName(n, index)); err != nil {
		return record.Trial{}, err
	}
	t.result.Key = r.series.Key(seed, n, index)
	if t.result.Status == record.Capped {
		t.result.Key = t.result.Key.Under(caps.Deciding(t.result))
	}
	t.result.Seconds = time.Since(start).Seconds()
	return t.result, nil
}

func (r *Runner) newRun(ctx context.Context, caps record.Caps, n *big.Int, index int) *run {
	return &run{Runner: r, ctx: ctx, caps: caps, result: record.Trial{N: n, Index: index, Status: record.OK}}
}

// measure fills in the result, on the tapes of that seed and name.
func (t *run) measure(seed uint64, name string) error {
	t.tape = solverTape(seed, name)
	queryTape := sim.NewTape(seed, "queries|"+name)
	if err := t.execute(instanceTape(seed, name), queryTape); err != nil {
		if t.ctx.Err() != nil {
			return t.ctx.Err()
		}
		t.note(t.statusOf(err))
	}
	t.stats.summarise(&t.result, t.series.Measure.Quantity())
	return nil
}

// Tapes returns those from which a trial draws its instance, and gives its solver.
func Tapes(seed uint64, s record.SeriesSpec, n *big.Int, index int) (instance, solver sim.Tape) {
	name := s.InstanceName(n, index)
	return instanceTape(seed, name), solverTape(seed, name)
}

func instanceTape(seed uint64, name string) sim.Tape { return sim.NewTape(seed, "instance|"+name) }
func solverTape(seed uint64, name string) sim.Tape   { return sim.NewTape(seed, "solver|"+name) }

// A run is one trial under way.
type run struct {
	*Runner
	ctx  context.Context
	caps record.Caps
	tape sim.Tape
	// samplesOnly asks the samples, and looks for no costlier query.
	samplesOnly bool

	instance  *families.Instance
	asker     *solving.Asker
	check     lab.Checker
	budget    uint64
	labels    solving.Labels
	stats     queryStats
	first     answered // the first counted query
	costliest sim.ID   // in the quantity that the series measures
	spent     float64  // the probes of all counted queries
	result    record.Trial
}

// An answered query has its label and its cost.
type answered struct {
	id     sim.ID
	label  sim.Label
	probes uint64
}

func (t *run) execute(graphTape, queryTape sim.Tape) (err error) {
	defer solving.Catch(&err, "the trial")
	if t.instance, err = t.draw(t.result.N, graphTape); err != nil {
		return err
	}
	t.budget = t.series.Budget.Probes(t.instance.LowerBound())
	if t.series.Queries == record.TailQuery {
		return t.estimateTail(queryTape)
	}
	if t.asker, err = t.task.Start(t.instance, t.tape); err != nil {
		return err
	}
	t.check = t.task.Problem.Checker(t.task.Param)
	t.labels = solving.Labels{}
	if err := t.askQueries(queryTape); err != nil {
		return err
	}
	if t.result.Checked > 0 && t.series.Budget == "" {
		return t.askFirstAgain()
	}
	return nil
}

// askQueries asks the vertices that the series names.
func (t *run) askQueries(tape sim.Tape) error {
	queries := t.series.Queries
	if queries.Uniform() > 0 {
		return t.askUniform(tape)
	}
	if err := t.askRoot(); err != nil {
		return err
	}
	switch queries {
	case record.AllQueries:
		return t.askAll()
	case record.SampleQueries:
		return t.askSamples(tape)
	}
	return nil
}

// ask runs a counted query at id, unless one has run.
func (t *run) ask(id sim.ID) error {
	if _, known := t.labels[id]; known {
		return nil
	}
	_, _, err := t.count(id)
	return err
}

// count runs a counted query. It returns the quantity that the series measures, and
// the probes.
func (t *run) count(id sim.ID) (value, probes uint64, err error) {
	label, cost, err := t.asker.Ask(t.ctx, id, t.limits())
	quantity := t.series.Measure.Quantity()
	most := t.result.Most(quantity)
	mostBefore := *most
	t.spent += float64(cost.Probes)
	t.result.Probes = max(t.result.Probes, cost.Probes)
	t.result.Calls = max(t.result.Calls, cost.Calls)
	switch {
	case errors.Is(err, sim.ErrProbeLimit) && t.budget <= t.caps.Probes:
		// The paper's conversion to Monte Carlo: out of probes, toss a coin.
		label = sim.Label{Bit: sim.Bit(t.tape.Word(sim.ID{}, 1) & 1)}
		t.note(record.OverBudget, fmt.Sprintf("stopped at the budget of %d probes", t.budget))
	case err != nil:
		if *most > mostBefore {
			t.costliest = id
		}
		return 0, 0, err
	case t.declines(id, label):
		t.note(record.Declined, solving.Violation{ID: id, Constraint: t.task.Problem.Decline}.String())
	}
	t.labels[id] = label
	if t.first.id.IsNone() {
		t.first = answered{id, label, cost.Probes}
	}
	value, err = t.asker.Quantity(t.ctx, quantity, id, cost, t.limits())
	if t.series.Queries.Unbiased() {
		t.stats.addQuery(label, cost.Probes)
		if quantity != record.Probes {
			t.stats.values = append(t.stats.values, float64(value))
		}
	}
	if value > mostBefore {
		*most = value
		t.costliest = id
	}
	return value, cost.Probes, err
}

func (t *run) limits() sim.Limits {
	limits := sim.Limits{Probes: min(t.budget, t.caps.Probes), Bytes: t.caps.Bytes, Calls: t.caps.Calls}
	if limits.Calls == 0 {
		limits.Calls, limits.CallsPerProbe = t.caps.FreeCalls, record.CallsPerProbe
	}
	return limits
}

// declines reports whether the label breaks the problem's Decline constraint,
// which depends on no other label.
func (t *run) declines(id sim.ID, label sim.Label) bool {
	decline := t.task.Problem.Decline
	everywhere := func(sim.ID) sim.Label { return label }
	return decline != "" && slices.Contains(t.check(t.instance.Graph, everywhere, id), decline)
}

func (t *run) statusOf(err error) (record.Status, string) {
	switch {
	case errors.Is(err, sim.ErrProbeLimit):
		return record.Capped, fmt.Sprintf("a query passed the cap of %d probes", t.caps.Probes)
	case errors.Is(err, sim.ErrMemoryLimit):
		return record.Capped, fmt.Sprintf("a query passed the cap of %d bytes", t.caps.Bytes)
	case errors.Is(err, sim.ErrCallLimit):
		return record.Capped, err.Error() + "; if the solver does not loop, raise caps.calls"
	case errors.Is(err, sim.ErrFarProbe):
		return record.FarProbe, err.Error()
	}
	return record.Failed, err.Error()
}

// note keeps the first of the gravest things that went wrong.
func (t *run) note(status record.Status, detail string) {
	graver := slices.Index(record.Statuses, status) > slices.Index(record.Statuses, t.result.Status)
	if graver && !t.result.Status.Faulty() {
		t.result.Status = status
		t.result.Detail = strings.Join(strings.Fields(detail), " ")
	}
}
