package adversary

import (
	"context"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/worst"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

const (
	// A built graph is measured on freshTapes tapes, and a family on familyTapes of them.
	freshTapes  = 8
	familyTapes = 2
	// The search for the costliest query of a family has familyQueryShare of a trial's budget.
	familyQueryShare = 1.0 / 16
	// A mean is taken over meanQueries uniform vertices.
	meanQueries = 16
)

// measure returns the cost of the graph that the search found under the ceiling n, and that of
// the families. Its tapes are those that trace has with the seeds from a.Seed on.
func (a *Adversary) measure(ctx context.Context, found *result, n int) (record.AttackPoint, error) {
	t := a.newTester(ctx)
	var tapes []sim.Tape
	for i := range uint64(freshTapes) {
		tapes = append(tapes, solving.SolverTape(a.Seed+i))
	}
	in := found.graph.instance()
	costs, err := t.costsOn(in, a.Measure, tapes)
	if err != nil {
		return record.AttackPoint{}, err
	}
	point := record.AttackPoint{
		Vertices:      len(in.IDs),
		Cost:          mean(costs),
		Deterministic: len(costs) == 1,
		Graph:         found.plans[0].String(),
		Query:         in.Root.String(),
		Seed:          a.Seed + uint64(slices.Index(costs, slices.Max(costs))),
	}
	for _, f := range a.Families {
		if in := a.draw(f, big.NewInt(int64(n))); in != nil {
			point.FamilyCost = max(point.FamilyCost, t.familyCost(in, a.Measure, tapes[:familyTapes]))
		}
	}
	return point, nil
}

// familyCost returns the measure of a family's instance. Unless its root is linear already, a maximum
// looks for a costlier query, as a trial does. A failure is for the audit and the trials to report.
func (t *tester) familyCost(in *families.Instance, m record.Measure, tapes []sim.Tape) (most float64) {
	defer solving.Catch(new(error), "the family")
	costs, _ := t.costsOn(in, m, tapes)
	most = mean(costs)
	size := int(in.Size.Int64())
	if m.IsMean() || most >= record.LinearShare*float64(size) {
		return most
	}
	asked := query{graph: in.Graph, facts: facts{size, in.MaxDegree}, tape: tapes[0]}
	_ = worst.FindCostliestQuery(in, tapes[0], func(id sim.ID) (uint64, uint64, error) {
		asked.at = id
		cost, err := t.ask(asked, m.Quantity())
		most = max(most, float64(cost))
		return cost, t.calls, err
	}, familyQueryShare)
	return most
}

// costsOn returns the measure of an instance on each tape, or on the first alone if the solver
// does not read it. The root stands for the costliest query.
func (t *tester) costsOn(in *families.Instance, m record.Measure, tapes []sim.Tape) (costs []float64, err error) {
	size := int(in.Size.Int64())
	asked := query{graph: in.Graph, facts: facts{size, in.MaxDegree}, at: in.Root}
	if !m.IsMean() {
		return t.askOnTapes(asked, m.Quantity(), tapes)
	}
	for _, tape := range tapes {
		var each []float64
		readTape := false
		for range meanQueries {
			place := t.rng.IntN(size)
			asked.at = sim.NewID(uint64(place + 1))
			if in.IDs != nil {
				asked.at = in.IDs[place]
			}
			cost, err := t.askOnTapes(asked, m.Quantity(), []sim.Tape{tape})
			if err != nil {
				return nil, err
			}
			each = append(each, cost...)
			readTape = readTape || t.readTape
		}
		costs = append(costs, mean(each))
		if !readTape && len(costs) == 1 {
			break
		}
	}
	return costs, nil
}

// askOnTapes returns the cost of a query on each tape, or on the first alone if the solver does
// not read it.
func (t *tester) askOnTapes(q query, quantity record.Quantity, tapes []sim.Tape) (costs []float64, err error) {
	for _, q.tape = range tapes {
		cost, err := t.ask(q, quantity)
		if err != nil {
			return nil, err
		}
		costs = append(costs, float64(cost))
		if !t.readTape {
			break
		}
	}
	return costs, nil
}

// mean returns 0 for no values.
func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(max(1, len(values)))
}
