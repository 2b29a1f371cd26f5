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
	Each    trial.Estimate // of one trial, as far as the caps let it go
	Capped  bool           // a cap is likely to stop the trials
}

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
	return trial.Estimate{QueryProbes: probes, Probes: probes, Seconds: e.Seconds * probes / e.Probes, Bytes: e.Bytes * share}, true
}

// Cost adds up the estimates of the batches.
func Cost(batches []Batch) plan.Cost {
	var total plan.Cost
	for _, b := range batches {
		total.Trials += len(b.Indices)
		total.Probes += b.Each.Probes * float64(len(b.Indices))
		total.Seconds += b.Each.Seconds * float64(len(b.Indices))
		total.Bytes = max(total.Bytes, b.Each.Bytes)
	}
	return total
}

// Duration forecasts the seconds that the batches take on some workers.
func Duration(batches []Batch, workers int) float64 {
	seconds := Cost(batches).Seconds / float64(workers)
	for _, b := range batches {
		seconds = max(seconds, b.Each.Seconds)
	}
	return seconds
}

// dearestFirst returns the batches by falling cost, and else in their order.
func dearestFirst(batches []Batch) []Batch {
	return slices.SortedStableFunc(slices.Values(batches), func(a, b Batch) int { return cmp.Compare(b.weight(), a.weight()) })
}
