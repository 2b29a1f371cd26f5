package trial

import (
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim"
)

// checkEvery is the share of sampled trials in which the local checker runs.
const checkEvery = 4

// askRoot runs the root's query and holds it against what the family planted.
func (t *run) askRoot() error {
	root, plant := t.instance.Root, t.instance.Plant
	t.result.LowerBound = t.instance.LowerBound()
	if plant != nil && t.series.Measure.Quantity() == record.Distance {
		t.result.RoundsBound = plant.Rounds
	}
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
	switch {
	case !answered:
	case !correct:
		t.note(record.WrongBit, fmt.Sprintf("the root's bit is %d, but %d was planted", t.labels[root].Bit, plant.Bit))
	case under(t.result.RootProbes, plant.LowerBound):
		t.note(record.UnderBound, fmt.Sprintf("the root answered after %d probes, but its bit depends on %v",
			t.result.RootProbes, plant.LowerBound))
	case under(t.result.Rounds, t.result.RoundsBound):
		t.note(record.UnderBound, fmt.Sprintf("the root answered in %d rounds, but its bit needs %v",
			t.result.Rounds, t.result.RoundsBound))
	}
	return nil
}

func under(cost uint64, bound *big.Int) bool {
	return bound != nil && bound.Cmp(new(big.Int).SetUint64(cost)) > 0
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

// askSamples asks each sample, and looks for a costlier query if the series does. In a share of
// trials it checks the root or a sample.
func (t *run) askSamples(tape sim.Tape) (err error) {
	if t.seeksCostlierQuery() && !t.samplesOnly {
		err = t.findCostliestQuery(tape)
	}
	for _, id := range t.instance.Samples {
		if err == nil {
			err = t.ask(id)
		}
	}
	if err != nil || t.result.Index%checkEvery != 0 || t.series.Budget != "" {
		return err
	}
	asked := append([]sim.ID{t.instance.Root}, t.instance.Samples...)
	return t.checkAround(asked[t.tape.Word(sim.ID{}, 0)%uint64(len(asked))])
}

// countOnce is [run.count] for the search for a costlier query, which
// begins with the root that has been asked.
func (t *run) countOnce(id sim.ID) (cost, probes uint64, err error) {
	if id == t.instance.Root {
		return uint64(t.result.Value(t.series.Measure)), t.result.RootProbes, nil
	}
	return t.count(id)
}

// seeksCostlierQuery reports whether a trial looks for costlier queries than the samples.
// Those of a tight family are nearly the costliest by design. Looking there would only
// bend the fit, since it gains more at small sizes than at large ones.
func (r *Runner) seeksCostlierQuery() bool {
	tight := r.series.Measure.TightOn(r.family)
	return r.series.Queries == record.SampleQueries && r.series.Budget == "" && !tight
}

// checkAround checks a vertex. The queries that the checker needs are left out
// of the counts, so that checked trials are distributed like the others.
func (t *run) checkAround(at sim.ID) (err error) {
	labels := func(id sim.ID) sim.Label {
		if _, known := t.labels[id]; !known && err == nil {
			t.labels[id], _, err = t.asker.Ask(t.ctx, id, t.limits())
		}
		return t.labels[id]
	}
	t.check(t.instance.Graph, labels, at) // which asks for the labels that it needs
	if err == nil {
		t.checkAt(at, labels)
	}
	return err
}

// askFirstAgain catches a solver that carries what it learned from one query to
// the next, or that has randomness of its own. Its counts would mean nothing.
func (t *run) askFirstAgain() error {
	first := t.first
	label, cost, err := t.asker.Ask(t.ctx, first.id, t.limits())
	if err == nil && (label != first.label || cost.Probes != first.probes) {
		err = fmt.Errorf("the query at %v gave %v in %d probes, and later %v in %d; "+
			"queries may share nothing but the tape",
			first.id, first.label, first.probes, label, cost.Probes)
	}
	return err
}

func (t *run) checkAt(id sim.ID, labels sim.Labeling) {
	t.result.Checked++
	for _, constraint := range t.check(t.instance.Graph, labels, id) {
		if constraint != t.task.Problem.Decline {
			t.note(record.Invalid, solving.Violation{ID: id, Constraint: constraint}.String())
		}
	}
}
