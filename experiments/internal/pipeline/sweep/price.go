package sweep

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A trial's formula gives the shape of its cost, and can be off by a factor of 50
// for a given solver and family. timings.txt has those factors, as
// BenchmarkForecasts measured them. They serve forecasts alone: sizes and shards
// go by the formula, so that they stay the same from one release to the next.
//
//go:embed timings.txt
var timingsText string

// A timing is what the trials of one kind took in one experiment.
type timing struct {
	experiment       string
	kind             kind
	formula, seconds float64
}

// A kind is what decides the price of a series' probes.
type kind struct{ problem, family, solver, queries, measure string }

// scriptKind stands for every series with an interpreted solver or family.
var scriptKind = kind{"script", "-", "-", "-", "-"}

// scriptPrice is roughly how many times longer a script takes over a probe than Go does.
const scriptPrice = 30

// reportKind stands for all of a run but its trials. Its formula is 1.
var reportKind = kind{"report", "-", "-", "-", "-"}

func kindOf(s record.SeriesSpec) kind {
	if s.Solver.Digest != "" || s.Family.Digest != "" {
		return scriptKind
	}
	k := kind{s.Problem, s.Family.Name, s.Solver.Name, string(s.Queries), s.Measure.String()}
	if s.Queries.Uniform() > 0 {
		k.queries = "uniform"
	}
	if s.Budget != "" {
		k.queries += "+budget"
	}
	return k
}

var timings = sync.OnceValue(func() (all []timing) {
	for line := range strings.Lines(timingsText) {
		var t timing
		k := &t.kind
		_, err := fmt.Sscan(line,
			&t.experiment, &k.problem, &k.family, &k.solver, &k.queries, &k.measure, &t.formula, &t.seconds)
		if err == nil {
			all = append(all, t) // the headings have no numbers
		}
	}
	return all
})

// price returns the true seconds for each second of the formula, from the timings
// that are most alike, or 1 if none is.
func price(experiment string, k kind) float64 {
	if k == scriptKind {
		return scriptPrice
	}
	for _, alike := range []func(timing) bool{
		func(t timing) bool { return t.kind == k && t.experiment == experiment },
		func(t timing) bool { return t.kind == k },
		func(t timing) bool {
			return t.kind.problem == k.problem && t.kind.family == k.family && t.kind.solver == k.solver
		},
	} {
		var formula, seconds float64
		for _, t := range timings() {
			if alike(t) {
				formula, seconds = formula+t.formula, seconds+t.seconds
			}
		}
		if formula > 0 && seconds > 0 {
			return seconds / formula
		}
	}
	return 1
}

// Duration forecasts the seconds in which some workers run the batches of a plan,
// and report it.
func Duration(p *plan.Plan, batches []Batch, workers int) float64 {
	seconds := Total(batches).Seconds / float64(workers)
	for _, b := range batches {
		seconds = max(seconds, b.Seconds)
	}
	return seconds + price(p.Name, reportKind)
}
