package trial

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim"
)

// queryStats collects the costs and the output bits of a trial's queries.
type queryStats struct {
	probes []float64
	values []float64 // of the quantity that is measured, if that is not the probes
	ones   int
}

// addQuery notes the output and the probes of one query.
func (s *queryStats) addQuery(label sim.Label, probes uint64) {
	s.probes = append(s.probes, float64(probes))
	s.ones += int(label.Bit & 1)
}

// summarise fills in the trial's means, if any query was added.
func (s *queryStats) summarise(t *record.Trial, measured record.Quantity) {
	if len(s.probes) == 0 {
		return
	}
	slices.Sort(s.probes)
	t.Spread.Mean, t.Spread.Deviation = meanAndDeviation(s.probes)
	t.Spread.MeanBit = float64(s.ones) / float64(len(s.probes))
	t.Spread.Tail = uint64(stat.Quantile(record.TailShare, stat.Empirical, s.probes, nil))
	if len(s.values) > 0 {
		mean, deviation := meanAndDeviation(s.values)
		t.SetMean(measured, mean, deviation)
	}
}

func meanAndDeviation(values []float64) (mean, deviation float64) {
	mean = stat.Mean(values, nil)
	squares := 0.0
	for _, v := range values {
		// The conversion forbids a fused product, which would differ between machines.
		squares += float64((v - mean) * (v - mean))
	}
	return mean, math.Sqrt(squares / float64(len(values)))
}
