package record

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A Measure is the number of each trial that is fitted and judged.
type Measure string

// The measures. The empty one, which format 1 has, is [MostProbes].
const (
	MostProbes Measure = "probes"
	MeanProbes Measure = "mean-probes"
	Rounds     Measure = "rounds"
	MostCount  Measure = "count"
	MeanCount  Measure = "mean-count"
)

// A Quantity is what is read off one query. A measure is its maximum or its mean over
// the queries of a trial.
type Quantity string

// The quantities. Their names enter the keys of trials, and so cannot change.
const (
	Probes   Quantity = "probes" // the distinct vertices that the query read
	Distance Quantity = "rounds" // the greatest distance from the query to one of those
	Counter  Quantity = "count"  // what the solver itself counted
)

// Of returns the quantity of one query. A [Distance] is not part of a cost, but is worked
// out afterwards.
func (q Quantity) Of(cost sim.Cost) uint64 {
	if q == Counter {
		return cost.Count
	}
	return cost.Probes
}

// Most returns the field that holds the trial's maximum of a quantity.
func (t *Trial) Most(q Quantity) *uint64 {
	switch q {
	case Distance:
		return &t.Rounds
	case Counter:
		return &t.Count.Most
	}
	return &t.Probes
}

// SetMean stores the mean and the standard deviation of a quantity other than the probes,
// if trials keep them.
func (t *Trial) SetMean(q Quantity, mean, deviation float64) {
	if q == Counter {
		t.Count.Mean, t.Count.Deviation = mean, deviation
	}
}

// A measureRow is all that the program knows of one measure.
type measureRow struct {
	measure  Measure
	noun     string // for an axis or a sentence
	quantity Quantity
	mean     bool // it is a mean over the queries, and not their maximum

	value func(*Trial) float64
	// The rest are nil where the measure has no such thing.
	deviation  func(*Trial) float64 // between the queries that a mean is taken over
	lowerBound func(*Trial) *big.Int
	theory     func(lab.Problem) func(lab.Param) lab.Growth
	tight      func(lab.Family) bool // whether the family needs all that the theory allows
}

var measureTable = []measureRow{{
	measure: MostProbes, noun: "probes", quantity: Probes,
	value:      func(t *Trial) float64 { return float64(t.Probes) },
	lowerBound: func(t *Trial) *big.Int { return t.LowerBound },
	theory:     func(p lab.Problem) func(lab.Param) lab.Growth { return p.Theory },
	tight:      func(f lab.Family) bool { return f.Tight },
}, {
	measure: MeanProbes, noun: "mean probes", quantity: Probes, mean: true,
	value:     func(t *Trial) float64 { return t.Spread.Mean },
	deviation: func(t *Trial) float64 { return t.Spread.Deviation },
	theory:    func(p lab.Problem) func(lab.Param) lab.Growth { return p.MeanProbes },
}, {
	measure: Rounds, noun: "rounds", quantity: Distance,
	value:      func(t *Trial) float64 { return float64(t.Rounds) },
	lowerBound: func(t *Trial) *big.Int { return t.RoundsBound },
	theory:     func(p lab.Problem) func(lab.Param) lab.Growth { return p.Rounds },
	tight:      func(f lab.Family) bool { return f.TightRounds },
}, {
	measure: MostCount, noun: "solver's own count", quantity: Counter,
	value: func(t *Trial) float64 { return float64(t.Count.Most) },
}, {
	measure: MeanCount, noun: "mean of the solver's own count", quantity: Counter, mean: true,
	value:     func(t *Trial) float64 { return t.Count.Mean },
	deviation: func(t *Trial) float64 { return t.Count.Deviation },
}}

// Measures lists every measure, the default first.
func Measures() (all []Measure) {
	for _, row := range measureTable {
		all = append(all, row.measure)
	}
	return all
}

func (m Measure) row() *measureRow {
	for i := range measureTable {
		if measureTable[i].measure == m {
			return &measureTable[i]
		}
	}
	return &measureTable[0]
}

// String returns the measure as a config spells it.
func (m Measure) String() string { return string(m.row().measure) }

// Noun names the measure on an axis or in a sentence.
func (m Measure) Noun() string { return m.row().noun }

// Quantity returns what the measure reads off each query.
func (m Measure) Quantity() Quantity { return m.row().quantity }

// IsMean reports whether the measure is a mean over queries, and not their maximum.
func (m Measure) IsMean() bool { return m.row().mean }

// IsMostProbes reports whether the measure is the probes of the costliest query.
func (m Measure) IsMostProbes() bool { return m.row().measure == MostProbes }

// BoundedByProbes reports whether the measure never exceeds the most probes of a query,
// so that their theory is an upper bound on it.
func (m Measure) BoundedByProbes() bool { return m.Quantity() != Counter }

// TightOn reports whether a family is declared to need all that the measure's theory allows.
func (m Measure) TightOn(f lab.Family) bool {
	tight := m.row().tight
	return tight != nil && tight(f)
}

// Theory returns the growth that a problem declares for the measure, or nil if it
// declares none.
func (m Measure) Theory(p lab.Problem) func(lab.Param) lab.Growth {
	if theory := m.row().theory; theory != nil {
		return theory(p)
	}
	return nil
}

// Value returns the trial's cost in a measure.
func (t *Trial) Value(m Measure) float64 { return m.row().value(t) }

// Deviation returns the standard deviation between the trial's queries, or 0 if the
// measure is not a mean.
func (t *Trial) Deviation(m Measure) float64 {
	if deviation := m.row().deviation; deviation != nil {
		return deviation(t)
	}
	return 0
}

// Bound returns the exact lower bound on the trial's [Trial.Value], or nil if
// there is none.
func (t *Trial) Bound(m Measure) *big.Int {
	if lowerBound := m.row().lowerBound; lowerBound != nil {
		return lowerBound(t)
	}
	return nil
}
