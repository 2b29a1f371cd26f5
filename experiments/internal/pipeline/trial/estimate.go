package trial

import (
	"math"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
)

// An Estimate is a rough forecast of one trial, for planning. It comes from
// formulas, so it is the same on every machine, and it enters no result.
type Estimate struct {
	QueryProbes float64 // of the dearest query
	Probes      float64 // of all queries
	Seconds     float64 // on one core
	Bytes       float64
}

// A rate is the price of one probe.
type rate struct{ seconds, bytes float64 }

// Polynomial problems walk along consecutive identifiers, while polylogarithmic
// ones jump down trees.
var (
	pathRate = rate{seconds: 12e-9, bytes: 0.35}
	treeRate = rate{seconds: 120e-9, bytes: 16}
)

const (
	setupSeconds = 300e-6
	// sampleWork is the cost of the root, the samples and the share of checks,
	// in root queries.
	sampleWork = 3
)

// Estimate forecasts a trial on about n vertices.
func (r *Runner) Estimate(n *big.Int) Estimate {
	size, _ := n.Float64()
	theory := r.task.Problem.Theory(r.task.Param)
	exponent, _ := theory.Exponent.Float64()
	query, price := math.Pow(size, exponent), pathRate
	if theory.Polylog {
		// Each of the k levels has depth log n / k, and a step probes two children.
		query, price = 2*math.Pow(0.5+math.Log2(size)/max(exponent, 1), exponent), treeRate
	}
	if r.family.Cost != nil {
		query = r.family.Cost(r.setting(n, r.series.Family.Options))
	}
	if r.task.Solver.Cost != nil {
		query = max(query, r.task.Solver.Cost(r.setting(n, r.task.Options)))
	}
	query = max(1, min(query, size))
	if budget := r.series.Budget; !budget.Relative() {
		query = min(query, float64(budget.Probes(nil)))
	}
	total := query
	switch r.series.Queries {
	case record.SampleQueries:
		total *= sampleWork
	case record.AllQueries:
		total *= max(1, size/2)
	}
	total *= max(1, float64(r.series.Queries.Uniform()))
	return Estimate{QueryProbes: query, Probes: total, Seconds: setupSeconds + total*price.seconds, Bytes: query * price.bytes}
}
