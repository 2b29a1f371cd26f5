// Package fit estimates how a cost grows with the size n of its input, and
// says how far the estimate can be trusted.
//
// A [Series] holds the measurements. [Series.Analyse] weighs every curve
// n^a · log^d n against them: that names the growth class, and estimates an
// exponent with an interval that allows for lower-order terms. It is never told
// what theory expects. [Judge] then compares a finished [Estimate] with a [Claim].
// The plain least-squares fits are methods of the series.
//
// Results depend only on the trials, not on their order. Data that cannot
// support a result give a warning inside that result, never NaN or a panic.
// Throughout, log is the natural logarithm, and at least 1.
package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A Trial is one measurement: the cost Y of an input of size N.
type Trial struct {
	N, Y float64
}

// A Point summarises the trials of one size.
type Point struct {
	N              float64
	Mean, Min, Max float64
	Trials         int
}

// A Series is a set of trials, grouped by size. The zero Series is empty.
type Series struct {
	sizes    []size // in increasing order
	warnings []string
	axis     axis
}

// A size is a Point with what resampling needs.
type size struct {
	Point
	given    float64   // N as the trials have it, before an axis scales it
	costs    []float64 // in increasing order
	variance float64   // the sampling variance of ln(Mean); 0 for a single trial
}

// NewSeries groups trials by size. A trial whose size or cost is not a finite
// positive number has no logarithm: it is left out, and every result says so.
func NewSeries(trials []Trial) Series {
	var samples []Sample
	index := map[float64]int{}
	for _, t := range trials {
		i, seen := index[t.N]
		if !seen {
			i = len(samples)
			index[t.N] = i
			samples = append(samples, Sample{N: t.N})
		}
		samples[i].Costs = append(samples[i].Costs, t.Y)
	}
	return SeriesOf(samples)
}

// A Sample is the costs of some trials of one size.
type Sample struct {
	N     float64
	Costs []float64
}

// SeriesOf is [NewSeries] for trials that are grouped already. It makes no copy of
// the costs: it reorders and keeps them.
func SeriesOf(samples []Sample) Series {
	var s Series
	left := 0
	bySize := func(a, b Sample) int { return cmp.Compare(a.N, b.N) }
	for _, sample := range slices.SortedFunc(slices.Values(samples), bySize) {
		costs := slices.DeleteFunc(sample.Costs, func(y float64) bool { return !positive(y) || !positive(sample.N) })
		left += len(sample.Costs) - len(costs)
		if len(costs) == 0 {
			continue
		}
		if last := len(s.sizes) - 1; last >= 0 && s.sizes[last].N == sample.N {
			costs = slices.Concat(s.sizes[last].costs, costs)
			s.sizes = s.sizes[:last]
		}
		s.sizes = append(s.sizes, summarise(sample.N, costs))
	}
	if left > 0 {
		s.warnings = []string{"left out " + count(left, "trial") + " whose size or cost is not a positive number"}
	}
	return s
}

// Points returns one Point for each size, in increasing order.
func (s Series) Points() []Point {
	points := make([]Point, len(s.sizes))
	for i, z := range s.sizes {
		points[i] = z.Point
		points[i].N = z.given
	}
	if s.axis.shrinks {
		slices.Reverse(points)
	}
	return points
}

// summarise sorts and describes the costs of one size.
func summarise(n float64, costs []float64) size {
	slices.Sort(costs)
	r := len(costs)
	z := size{Point: Point{N: n, Min: costs[0], Max: costs[r-1], Trials: r}, given: n, costs: costs}
	for i, y := range costs {
		// A running mean cannot overflow, and is exact when all trials are equal.
		z.Mean += (y - z.Mean) / float64(i+1)
	}
	for _, y := range costs {
		z.variance += square(y/z.Mean-1) / (float64(r) * float64(max(r-1, 1)))
	}
	return z
}

// where returns the sizes that pass a test.
func (s Series) where(test func(size) bool) Series {
	kept := slices.DeleteFunc(slices.Clone(s.sizes), func(z size) bool { return !test(z) })
	return Series{sizes: kept, axis: s.axis}
}

// first, last and largerHalf need a size at least.
func (s Series) first() size        { return s.sizes[0] }
func (s Series) last() size         { return s.sizes[len(s.sizes)-1] }
func (s Series) largerHalf() Series { return Series{sizes: s.sizes[(len(s.sizes)-1)/2:], axis: s.axis} }

// column returns f of each size.
func (s Series) column(f func(size) float64) []float64 {
	values := make([]float64, len(s.sizes))
	for i, z := range s.sizes {
		values[i] = f(z)
	}
	return values
}

func (z size) logN() float64    { return math.Log(z.N) }
func (z size) logLogN() float64 { return logLog(z.N) }
func (z size) logMean() float64 { return math.Log(z.Mean) }

func logLog(n float64) float64 { return math.Log(max(1, math.Log(n))) }

func positive(v float64) bool { return v > 0 && !math.IsInf(v, 1) }

func square(v float64) float64 { return v * v }

// count returns "1 size" or "3 sizes".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
