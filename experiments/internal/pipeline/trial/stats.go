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
	counts []float64 // only where the solver's own counter is measured
	ones   int
}

func (s *queryStats) add(label sim.Label, cost sim.Cost, withCount bool) {
	s.probes = append(s.probes, float64(cost.Probes))
	if withCount {
		s.counts = append(s.counts, float64(cost.Count))
	}
	s.ones += int(label.Bit & 1)
}

// summarise fills in the trial's means, if any query was added.
func (s *queryStats) summarise(t *record.Trial) {
	if len(s.probes) == 0 {
		return
	}
	slices.Sort(s.probes)
	t.Spread.Mean, t.Spread.Deviation = meanAndDeviation(s.probes)
	t.Spread.MeanBit = float64(s.ones) / float64(len(s.probes))
	t.Spread.Tail = uint64(stat.Quantile(record.TailShare, stat.Empirical, s.probes, nil))
	if len(s.counts) > 0 {
		t.Count.Mean, t.Count.Deviation = meanAndDeviation(s.counts)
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
