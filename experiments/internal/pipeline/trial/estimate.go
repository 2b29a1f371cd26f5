package trial

import (
	"cmp"
	"math"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// An Estimate is a rough forecast of one trial, for planning. It comes from
// formulas, so it is the same on every machine, and it enters no result.
type Estimate struct {
	QueryProbes float64 // of the dearest query
	Probes      float64 // of all queries
	Seconds     float64 // on one core, before a sweep corrects it by measured prices
	Bytes       float64 // of the dearest query
	Checks      bool    // some trials run the local checker, and others do not
	Searches    bool    // the first trial waits for a search
	Held        float64 // the bytes that the trial keeps from query to query
}

// Effort returns the cost of the trial with an index, over the usual mean of all trials.
func (e Estimate) Effort(index int) float64 {
	const checked, searching, searched = 1.5, 4, 0.4
	switch {
	case e.Searches && index == 0:
		return searching
	case e.Searches:
		return searched
	case !e.Checks:
		return 1
	case index%checkEvery == 0:
		return checked
	}
	return (checkEvery - checked) / (checkEvery - 1)
}

// A rate is the price of one probe.
type rate struct{ seconds, bytes float64 }

// Polynomial problems walk along consecutive identifiers, while polylogarithmic
// ones jump down trees.
var (
	pathRate = rate{seconds: 12e-9, bytes: 0.35}
	treeRate = rate{seconds: 120e-9, bytes: 6}
)

const (
	setupSeconds = 300e-6
	// sampleWork is the cost of the root, the samples and the share of checks,
	// in root queries.
	sampleWork = 3
	// With its share of a search, a trial costs searchWork of them, and searchProbes more.
	searchWork, searchProbes = 3, 1e6
	// labelBytes is a label in a map, and its query's count.
	labelBytes = 130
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
	query = max(1, min(cmp.Or(r.piloted(size), query), size))
	if budget := r.series.Budget; !budget.Relative() {
		query = min(query, float64(budget.Probes(nil)))
	}
	total, held := query, 16*float64(r.series.Queries.Uniform())
	switch r.series.Queries {
	case record.SampleQueries:
		total *= sampleWork
	case record.AllQueries:
		total, held = total*max(1, size/2), size*labelBytes
	}
	total *= max(1, float64(r.series.Queries.Uniform()))
	setup := setupSeconds
	if r.Searches() {
		setup, price.seconds = setup+searchProbes*price.seconds, searchWork*price.seconds
	}
	return Estimate{
		QueryProbes: query, Probes: total, Seconds: setup + total*price.seconds,
		Bytes: query * price.bytes, Held: held, Searches: r.Searches(), Checks: r.series.Queries == record.SampleQueries && r.series.Budget == "",
	}
}
