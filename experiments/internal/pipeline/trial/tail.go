package trial

import (
	"github.com/lcalab/lcalab/experiments/internal/pipeline/tail"
	"github.com/lcalab/lcalab/sim"
)

// estimateTail makes the trial's cost the one that one query in n reaches.
func (t *run) estimateTail(tape sim.Tape) error {
	graph := tail.NewGraph(t.instance.Graph)
	instance := *t.instance
	instance.Graph = graph
	asker, err := t.task.Start(&instance, t.tape)
	if err != nil {
		return err
	}
	quantity := t.series.Measure.Quantity()
	n, _ := instance.Size.Float64()
	var drawn uint64
	estimate, err := tail.Splitting{
		Graph: graph, N: n, Seed: tape.Word(sim.ID{}, 0),
		Uniform: func() sim.ID {
			drawn++
			return UniformVertex(&instance, tape, drawn)
		},
		Ask: func(id sim.ID) (uint64, sim.Cost, error) {
			_, cost, err := asker.Ask(t.ctx, id, t.limits())
			if err != nil {
				t.result.Probes, t.result.Calls = cost.Probes, cost.Calls
				return 0, cost, err
			}
			value, err := asker.Quantity(t.ctx, quantity, id, cost, t.limits())
			return value, cost, err
		},
	}.Run()
	if err != nil {
		return err
	}
	t.result.Probes, t.result.Calls = estimate.Cost.Probes, estimate.Cost.Calls
	*t.result.Most(quantity) = estimate.Value
	t.result.Tail = estimate.Tail
	return nil
}
