package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/instance/twin"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/sim"
)

// traceQuery runs one query for at most budget probes, on the tape that solve
// uses with the same seed.
func traceQuery(ctx context.Context, task trial.Task, in graphfile.Instance, seed seedValue, query sim.ID, budget uint64) (twin.Trace, error) {
	asker, err := task.Start(in.Instance, trial.SolverTape(uint64(seed)))
	if err != nil {
		return twin.Trace{}, err
	}
	trace, err := twin.Follow(ctx, asker, in.Instance, query, budget)
	if err != nil {
		return trace, failed(err)
	}
	return trace, nil
}

func traceSummary(task trial.Task, query sim.ID, trace twin.Trace) string {
	outcome := "was stopped"
	if trace.Answered {
		outcome = fmt.Sprintf("answered %s with bit %d", cmp.Or(trace.Label.Symbol, "⊥"), trace.Label.Bit)
	}
	return fmt.Sprintf("solver %s at vertex %v %s after %s", task.Solver.Name, query, outcome, numberOf(len(trace.Probed), "probe", "probes"))
}
