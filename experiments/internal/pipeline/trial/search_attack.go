package trial

import (
	"context"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/adversary"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/worst"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// Attack builds graphs against the solver of a series that [Runner.Searches]. It also
// returns the graph of the point [record.Attack.Saved], or nil if there are no points.
// The only error is the context's.
func (r *Runner) Attack(
	ctx context.Context, seed uint64, claim record.Claim,
) (record.Attack, *families.Instance, error) {
	return r.adversary(seed).Attack(ctx, claim)
}

// adversary returns the one that the series' attack and its trials share.
func (r *Runner) adversary(seed uint64) *adversary.Adversary {
	a := &adversary.Adversary{Task: r.task, Measure: r.series.Measure, Seed: seed, Scripted: r.isScripted()}
	for _, f := range r.searchFamilies() {
		for _, c := range worst.Declared(f, r.task.Param) {
			a.Families = append(a.Families, adversary.Family{Family: f, Values: c.Options})
		}
	}
	shared, _ := r.adversaries.LoadOrStore(seed, a)
	return shared.(*adversary.Adversary)
}

// builtCandidates returns the adversary's graph under a ceiling as a candidate for the search,
// or nothing if there is no such graph.
func (r *Runner) builtCandidates(ctx context.Context, seed uint64, n *big.Int) ([]worst.Candidate, error) {
	if !r.affordsLinearQueries(n) {
		return nil, nil
	}
	in, err := r.adversary(seed).Build(ctx, n)
	if in == nil {
		return nil, err
	}
	stored := func(lab.Setting, sim.Tape) (*families.Instance, error) { return in, nil }
	return []worst.Candidate{{Family: lab.Family{Name: record.Built, New: stored}}}, nil
}

// maxBuiltProbes is the most probes that a trial of many queries may need on a built graph, if
// each of them reads all of it. It is about a second's worth.
const maxBuiltProbes = 1 << 23

// affordsLinearQueries reports whether a trial at n would end soon if every query were linear.
func (r *Runner) affordsLinearQueries(n *big.Int) bool {
	size, _ := n.Float64()
	queries := float64(r.series.Queries.Uniform())
	if r.series.Queries == record.AllQueries {
		queries = size
	}
	return queries*size*r.ProbePrice() <= maxBuiltProbes
}

// The default sizes for a slow solver end at slowScriptSize or slowSolverSize, and span a factor
// of slowRange. A trial then takes some hundredths of a second.
const (
	slowScriptSize = 1 << 12
	slowSolverSize = 1 << 16
	slowRange      = 16
)

// SlowSizes returns the range of default sizes for a search whose solver the adversary makes
// linear, against the claim. They are small enough for the trials to run on its graphs. For any
// other series it returns nil. Like [Runner.Calibrate], it has its own seed.
func (r *Runner) SlowSizes(claim record.Claim) (first, last *big.Int) {
	largest := slowSolverSize
	if r.isScripted() {
		largest = slowScriptSize
	}
	if !r.Searches() || !r.affordsLinearQueries(big.NewInt(int64(largest))) {
		return nil, nil
	}
	attack, _, _ := r.Attack(context.Background(), pilotSeed, claim)
	if !attack.Exceeds(claim) {
		return nil, nil
	}
	// A graph may fall a few vertices short of its ceiling, which is a power of two.
	for largest >= 2*attack.Largest().Vertices {
		largest /= 2
	}
	return big.NewInt(int64(largest / slowRange)), big.NewInt(int64(largest))
}
