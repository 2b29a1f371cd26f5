package audit

import (
	"context"
	"regexp"
	"slices"

	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// Explain looks for a small counterexample, after a timed trial of one of the plan's series
// has failed. It finds none if the fault is not the solver's. Its only error is the context's.
func (p *Plan) Explain(
	ctx context.Context, series record.SeriesSpec, runner *trial.Runner, failed record.Trial,
) (*record.Counterexample, error) {
	result, err := p.run(ctx, func(a *auditor) {
		a.guilty = true
		if !runner.Searches() {
			a.retrace(series, runner, failed)
		}
		a.runStages()
	})
	return result.Counterexample, err
}

// namedVertex finds the vertex in a trial's detail.
var namedVertex = regexp.MustCompile(`(?:query at|vertex) ([0-9]+)`)

// retrace draws the failed trial's instance and tape again, and checks along the trail of the
// vertex at which it failed.
func (a *auditor) retrace(series record.SeriesSpec, runner *trial.Runner, failed record.Trial) {
	family, options := runner.Family()
	instanceTape, solverTape := trial.Tapes(a.Plan.seed, series, failed.N, failed.Index)
	in, err := solving.Draw(family, lab.Setting{Param: a.task.Param, N: failed.N, Options: options}, instanceTape)
	if err != nil {
		return
	}
	name := sourceName(family, options, series.File)
	from := a.sources[slices.IndexFunc(a.sources, func(s *source) bool { return s.name == name })]
	s := specimen{Instance: in, tape: solverTape, unseeded: true, source: from, identifiers: record.OriginalIDs}

	query := in.Root
	if match := namedVertex.FindStringSubmatch(failed.Detail); match != nil {
		number, err := uint128.FromString(match[1])
		if err == nil && readable(in.Graph, sim.ID(number), new(sim.Vertex)) {
			query = sim.ID(number)
		}
	}
	a.try(s, a.spots(start{specimen: s, query: query}, a.prices.budget), a.prices.budget)
}
