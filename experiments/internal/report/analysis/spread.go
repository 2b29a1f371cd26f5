package analysis

import (
	"math"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A Spread describes the queries at one size, where they favour no vertex.
type Spread struct {
	Queries   float64  // in all the complete trials
	Mean, Bit Measured // of the probes, and the share of outputs with bit 1
	Tail      float64  // the mean of each trial's [record.Spread.Tail]
	Most      float64  // the probes of the costliest query
}

// A Measured mean has a standard error, which is 0 where none is known.
type Measured struct{ Value, StdErr float64 }

// spreadOf pools the complete trials of one size.
//
// The queries of a trial share its instance and tape, so the scatter between
// trials is the true measure of error. A few trials may understate it by chance,
// so it is not taken below what as many independent queries would have.
func spreadOf(series record.SeriesSpec, n float64, trials []record.Trial) (s Spread) {
	var probes, bits []float64
	var tail, variance mean
	for i := range trials {
		t := &trials[i]
		if series.HasSpread() && complete(t.Status) {
			probes = append(probes, t.Spread.Mean)
			bits = append(bits, t.Spread.MeanBit)
			tail.add(float64(t.Spread.Tail))
			variance.add(t.Spread.Deviation * t.Spread.Deviation)
			s.Most = max(s.Most, float64(t.Probes))
		}
	}
	if probes == nil {
		return s
	}
	s.Queries = n * float64(len(probes))
	s.Mean, s.Bit = measure(probes), measure(bits)
	s.Tail = tail.value
	if each := series.Queries.Uniform(); each > 0 {
		s.Queries = float64(each) * float64(len(probes))
		s.Mean.StdErr = max(s.Mean.StdErr, math.Sqrt(variance.value/s.Queries))
		s.Bit.StdErr = max(s.Bit.StdErr, math.Sqrt(s.Bit.Value*(1-s.Bit.Value)/s.Queries))
	}
	return s
}

// setErrors works out the standard error of the mean cost. It is that of the scatter between
// trials, and no less than the trials' own errors explain.
func (z *Size) setErrors(series record.SeriesSpec) {
	var variance mean
	for _, own := range z.values(func(t *record.Trial) float64 { return ownError(series, t) }) {
		variance.add(own * own)
	}
	z.ownErr = math.Sqrt(variance.value / max(1, variance.terms))
	costs := z.values(func(t *record.Trial) float64 { return t.Value(series.Measure) })
	z.StdErr = max(measure(costs).StdErr, z.ownErr)
}

// ownError returns the standard error that one trial states for its cost, or 0.
func ownError(series record.SeriesSpec, t *record.Trial) float64 {
	queries := series.Queries.Uniform()
	if queries > 0 {
		return t.Deviation(series.Measure) / math.Sqrt(float64(queries))
	}
	return t.Tail.StdErr
}

func measure(values []float64) Measured {
	var average, squares mean
	for _, v := range values {
		average.add(v)
	}
	for _, v := range values {
		squares.add((v - average.value) * (v - average.value))
	}
	return Measured{average.value, math.Sqrt(squares.value / max(1, squares.terms-1))}
}
