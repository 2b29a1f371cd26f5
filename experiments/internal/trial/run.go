package trial

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// checkEvery is the share of sampled trials in which the local checker runs.
const checkEvery = 4

// Run runs one trial on n vertices, where n comes from [Runner.Size]. Whatever
// goes wrong is in the trial's status; the only error is the context's.
func (r *Runner) Run(ctx context.Context, seed uint64, caps record.Caps, n *big.Int, index int) (record.Trial, error) {
	start := time.Now()
	name := r.series.InstanceName(n, index)
	t := &run{
		Runner: r, ctx: ctx, caps: caps, tape: sim.NewTape(seed, "solver|"+name),
		result: record.Trial{Key: r.series.Key(seed, n, index), N: n, Index: index, Status: record.OK},
	}
	if err := t.execute(sim.NewTape(seed, "instance|"+name)); err != nil {
		if ctx.Err() != nil {
			return record.Trial{}, ctx.Err()
		}
		t.note(t.statusOf(err))
	}
	if t.result.Status == record.Capped {
		t.result.Key = t.result.Key.Under(caps)
	}
	t.result.Seconds = time.Since(start).Seconds()
	return t.result, nil
}

// A run is one trial under way.
type run struct {
	*Runner
	ctx  context.Context
	caps record.Caps
	tape sim.Tape

	instance *families.Instance
	asker    *Asker
	check    lab.Checker
	budget   uint64
	labels   Labels
	result   record.Trial
}

func (t *run) execute(instanceTape sim.Tape) (err error) {
	defer catch(&err, "the trial")
	if t.instance, err = t.draw(t.result.N, instanceTape); err != nil {
		return err
	}
	if t.asker, err = t.task.Start(t.instance, t.tape); err != nil {
		return err
	}
	t.result.LowerBound = t.instance.LowerBound()
	t.budget = t.series.Budget.Probes(t.result.LowerBound)
	t.check, t.labels = t.task.Problem.Checker(t.task.Param), Labels{}

	if err := t.askRoot(); err != nil {
		return err
	}
	switch t.series.Queries {
	case record.AllQueries:
		err = t.askAll()
	case record.SampleQueries:
		err = t.askSamples()
	default:
		return nil
	}
	if err == nil && t.result.Checked > 0 && t.series.Budget == "" {
		err = t.askRootAgain()
	}
	return err
}

// askRootAgain catches a solver that carries what it learned from one query to
// the next, or that has randomness of its own. Its counts would mean nothing.
func (t *run) askRootAgain() error {
	root := t.instance.Root
	label, cost, err := t.asker.Ask(t.ctx, root, t.limits())
	if err == nil && (label != t.labels[root] || cost.Probes != t.result.RootProbes) {
		err = fmt.Errorf("the root's query gave %v in %d probes, and later %v in %d; queries may share nothing but the tape",
			t.labels[root], t.result.RootProbes, label, cost.Probes)
	}
	return err
}

// askRoot runs the root's query and holds it against what the family planted.
func (t *run) askRoot() error {
	root, plant := t.instance.Root, t.instance.Plant
	err := t.ask(root)
	t.result.RootProbes = t.result.Probes
	if err != nil || plant == nil {
		return err
	}
	answered := t.result.Status == record.OK
	correct := t.labels[root].Bit == plant.Bit && t.result.Status != record.Declined
	t.result.Correct = answer(correct)
	if t.series.Budget != "" && plant.Twin != nil {
		_, determined := plant.Twin(t.asker.Probed)
		t.result.Determined = answer(determined)
	}
	switch bound := plant.LowerBound; {
	case answered && !correct:
		t.note(record.WrongBit, fmt.Sprintf("the root's bit is %d, but %d was planted", t.labels[root].Bit, plant.Bit))
	case answered && bound != nil && bound.Cmp(new(big.Int).SetUint64(t.result.RootProbes)) > 0:
		t.note(record.UnderBound, fmt.Sprintf("the root answered after %d probes, but its bit depends on %v", t.result.RootProbes, bound))
	}
	return nil
}

func answer(yes bool) record.Answer {
	if yes {
		return record.Yes
	}
	return record.No
}

func (t *run) askAll() error {
	for id := range t.instance.Vertices() {
		if err := t.ask(id); err != nil {
			return err
		}
	}
	if t.result.Status == record.OverBudget {
		return nil // guesses are not worth checking
	}
	for id := range t.instance.Vertices() {
		t.checkAt(id, t.labels.At)
	}
	return nil
}

// askSamples asks each sample and, in a share of trials, checks one of the
// vertices asked. The queries that the checker needs are left out of the
// counts, so that checked trials are distributed like the others.
func (t *run) askSamples() (err error) {
	for _, id := range t.instance.Samples {
		if err := t.ask(id); err != nil {
			return err
		}
	}
	if t.result.Index%checkEvery != 0 || t.series.Budget != "" {
		return nil
	}
	asked := append([]sim.ID{t.instance.Root}, t.instance.Samples...)
	labels := func(id sim.ID) sim.Label {
		if _, known := t.labels[id]; !known && err == nil {
			t.labels[id], _, err = t.asker.Ask(t.ctx, id, t.limits())
		}
		return t.labels[id]
	}
	at := asked[t.tape.Word(sim.ID{}, 0)%uint64(len(asked))]
	if t.check(t.instance.Graph, labels, at); err == nil {
		t.checkAt(at, labels)
	}
	return err
}

// ask runs a counted query at id, unless one has run.
func (t *run) ask(id sim.ID) error {
	if _, known := t.labels[id]; known {
		return nil
	}
	label, cost, err := t.asker.Ask(t.ctx, id, t.limits())
	t.result.Probes = max(t.result.Probes, cost.Probes)
	t.result.Calls = max(t.result.Calls, cost.Calls)
	switch {
	case errors.Is(err, sim.ErrProbeLimit) && t.budget <= t.caps.Probes:
		// The paper's conversion to Monte Carlo: out of probes, toss a coin.
		label = sim.Label{Bit: sim.Bit(t.tape.Word(sim.ID{}, 1) & 1)}
		t.note(record.OverBudget, fmt.Sprintf("stopped at the budget of %d probes", t.budget))
	case err != nil:
		return err
	case t.declines(id, label):
		t.note(record.Declined, Violation{id, t.task.Problem.Decline}.String())
	}
	t.labels[id] = label
	return nil
}

func (t *run) limits() sim.Limits {
	return sim.Limits{Probes: min(t.budget, t.caps.Probes), Bytes: t.caps.Bytes}
}

// declines reports whether the label breaks the problem's Decline constraint,
// which depends on no other label.
func (t *run) declines(id sim.ID, label sim.Label) bool {
	decline := t.task.Problem.Decline
	return decline != "" && slices.Contains(t.check(t.instance.Graph, func(sim.ID) sim.Label { return label }, id), decline)
}

func (t *run) checkAt(id sim.ID, labels sim.Labeling) {
	t.result.Checked++
	for _, constraint := range t.check(t.instance.Graph, labels, id) {
		if constraint != t.task.Problem.Decline {
			t.note(record.Invalid, Violation{id, constraint}.String())
		}
	}
}

func (t *run) statusOf(err error) (record.Status, string) {
	switch {
	case errors.Is(err, sim.ErrProbeLimit):
		return record.Capped, fmt.Sprintf("a query passed the cap of %d probes", t.caps.Probes)
	case errors.Is(err, sim.ErrMemoryLimit):
		return record.Capped, fmt.Sprintf("a query passed the cap of %d bytes", t.caps.Bytes)
	case errors.Is(err, sim.ErrFarProbe):
		return record.FarProbe, err.Error()
	}
	return record.Failed, err.Error()
}

// note keeps the first of the gravest things that went wrong.
func (t *run) note(status record.Status, detail string) {
	graver := slices.Index(record.Statuses, status) > slices.Index(record.Statuses, t.result.Status)
	if graver && !t.result.Status.Faulty() {
		t.result.Status, t.result.Detail = status, strings.Join(strings.Fields(detail), " ")
	}
}
