package trial

import (
	"cmp"
	"math"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/tail"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// An Estimate is a rough forecast of one trial, for planning. It comes from
// formulas, so it is the same on every machine, and it enters no result.
type Estimate struct {
	QueryProbes float64 // of the costliest query
	Probes      float64 // of all queries
	Seconds     float64 // on one core, before a sweep corrects it by measured prices
	Bytes       float64 // of the costliest query
	Checks      bool    // some trials run the local checker, and others do not
	Searches    bool    // the first trial waits for a search
	Held        float64 // the bytes that the trial keeps from query to query
}

// Effort returns the cost of the trial with an index, over the usual mean of all trials.
func (e Estimate) Effort(index int) float64 {
	// These are rounded from the timings of the built-in experiments.
	const (
		checked   = 1.5 // a trial that runs the checker
		searching = 4   // the trial that waits for a search
		searched  = 0.4 // those that find its result ready
	)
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
	// statBytes is what a uniform query adds to its trial's statistics.
	statBytes = 16
)

// Estimate forecasts a trial on about n vertices.
func (r *Runner) Estimate(n *big.Int) Estimate {
	size, _ := n.Float64()
	price := pathRate
	if r.task.Problem.Theory(r.task.Param).Polylog {
		price = treeRate
	}
	queries := r.series.Queries
	e := Estimate{
		QueryProbes: r.queryProbes(n),
		Searches:    r.Searches(),
		Checks:      queries == record.SampleQueries && r.series.Budget == "",
	}
	e.Bytes = e.QueryProbes * price.bytes
	e.Probes = e.QueryProbes
	switch queries {
	case record.RootQuery:
	case record.SampleQueries:
		e.Probes *= sampleWork
	case record.AllQueries:
		e.Probes *= max(1, size/2)
		e.Held = size * labelBytes
	case record.TailQuery:
		e.Probes *= tail.Queries(size, e.QueryProbes)
	default:
		e.Probes *= float64(queries.Uniform())
		e.Held = statBytes * float64(queries.Uniform())
	}
	setup := setupSeconds
	if r.Searches() {
		setup += searchProbes * price.seconds
		price.seconds *= searchWork
	}
	e.Seconds = setup + e.Probes*price.seconds
	return e
}

// queryProbes guesses the probes of the costliest query on about n vertices.
func (r *Runner) queryProbes(n *big.Int) float64 {
	size, _ := n.Float64()
	theory := r.task.Problem.Theory(r.task.Param)
	exponent, _ := theory.Exponent.Float64()
	probes := math.Pow(size, exponent)
	if theory.Polylog {
		// Each of the k levels has depth log n / k, and a step probes two children.
		probes = 2 * math.Pow(0.5+math.Log2(size)/max(exponent, 1), exponent)
	}
	if r.family.Cost != nil {
		probes = r.family.Cost(r.setting(n, r.series.Family.Options))
	}
	if r.task.Solver.Cost != nil {
		setting := r.setting(n, r.task.Options)
		setting.MaxDegree = int(r.series.Family.Options["degree"]) // or 0, for not known
		probes = max(probes, r.task.Solver.Cost(setting))
	}
	probes = max(1, min(cmp.Or(r.piloted(size), probes), size))
	if budget := r.series.Budget; !budget.Relative() {
		probes = min(probes, float64(budget.Probes(nil)))
	}
	return probes
}
