// Package sweep decides which trials of a plan run where and in what order, and
// runs them. It knows a trial by its slot in a [store.Layout].
package sweep

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
)

// A Batch is some trials of one series at one size.
type Batch struct {
	store.Point
	Indices []int
	Each    trial.Estimate // of one trial by the formula, as far as the caps let it go
	Seconds float64        // of one trial, at the measured price of its kind
	Capped  bool           // a cap is likely to stop the trials
	// Unpriced says that a user's code runs in the trials. Nobody has timed that, so Seconds
	// serves only to order them, and to start the forecast that a run corrects as it goes.
	Unpriced bool
}

// All returns every trial of a plan.
func All(p *plan.Plan) []Batch { return Batches(p, everySlot) }

// Batches returns the trials of the wanted slots, in the order of the plan.
func Batches(p *plan.Plan, wanted func(slot int) bool) []Batch {
	var batches []Batch
	for _, point := range store.NewLayout(p.Experiment).Points {
		b := Batch{Point: point}
		for index := range point.Trials {
			if wanted(point.FirstSlot + index) {
				b.Indices = append(b.Indices, index)
			}
		}
		if b.Indices != nil {
			b.Each, b.Capped = estimate(p, point.Series, point.N)
			kind := kindOf(p.Series[point.Series].SeriesSpec)
			b.Seconds = b.Each.Seconds * price(p.Name, kind)
			b.Unpriced = kind == scriptKind || !p.Runners[point.Series].Task().Problem.BuiltIn()
			batches = append(batches, b)
		}
	}
	return batches
}

func estimate(p *plan.Plan, series int, n *big.Int) (e trial.Estimate, capped bool) {
	e = p.Runners[series].Estimate(n)
	share := min(float64(p.Caps.Probes)/max(e.QueryProbes, 1), float64(p.Caps.Bytes)/max(e.Bytes, 1))
	if share >= 1 {
		return e, false
	}
	probes := e.QueryProbes * share // the first query that is capped ends its trial
	return trial.Estimate{
		QueryProbes: probes, Probes: probes, Seconds: e.Seconds * probes / e.Probes,
		Bytes: e.Bytes * share, Held: e.Held,
	}, true
}

// forecast returns the seconds of the trials with these indices.
func (b Batch) forecast(indices []int) (seconds float64) {
	for _, index := range indices {
		seconds += b.Seconds * b.Each.Effort(index)
	}
	return seconds
}

// bytes returns the memory of one trial.
func (b Batch) bytes() float64 { return b.Each.Bytes + b.Each.Held }

// A Cost is the forecast for some batches.
type Cost struct {
	Trials   int
	Unpriced int // the trials whose time is unknown
	Probes   float64
	Seconds  float64 // on one core
	Bytes    float64 // of the largest trial
}

// Total adds up the forecasts of the batches.
func Total(batches []Batch) (total Cost) {
	for _, b := range batches {
		total.Trials += len(b.Indices)
		if b.Unpriced {
			total.Unpriced += len(b.Indices)
		}
		total.Probes += b.Each.Probes * float64(len(b.Indices))
		total.Seconds += b.forecast(b.Indices)
		total.Bytes = max(total.Bytes, b.bytes())
	}
	return total
}

// inPasses returns the order in which trials run: in a few passes, each over an
// equal share of every batch. The first passes thus show what the rest will cost,
// and a stopped run has some trials of each size. Each pass begins with the longest,
// so that no worker is left alone with a long trial at the end.
func inPasses(batches []Batch) (order []Batch) {
	const passes = 8
	longestFirst := func(a, b Batch) int { return cmp.Compare(b.Seconds, a.Seconds) }
	batches = slices.SortedStableFunc(slices.Values(batches), longestFirst)
	for pass := range passes {
		for _, b := range batches {
			upTo := func(pass int) int { return (pass*len(b.Indices) + passes - 1) / passes }
			b.Indices = b.Indices[upTo(pass):upTo(pass+1)]
			if len(b.Indices) > 0 {
				order = append(order, b)
			}
		}
	}
	return order
}
