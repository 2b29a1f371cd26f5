// Package fit estimates how a cost grows with the size n of its input, and
// says how far the estimate can be trusted.
//
// A [Series] holds the measurements. Its methods fit n^a · log^d n or log^k n
// and name the growth class, and none of them is told what theory expects.
// [Judge] then compares a finished [Estimate] with a [Claim].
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
}

// A size is a Point with what resampling needs.
type size struct {
	Point
	ratios   []float64 // each trial over the mean
	variance float64   // the sampling variance of ln(Mean); 0 for a single trial
}

// NewSeries groups trials by size. A trial whose size or cost is not a finite
// positive number has no logarithm: it is left out, and every result says so.
func NewSeries(trials []Trial) Series {
	usable := slices.DeleteFunc(slices.Clone(trials), func(t Trial) bool {
		return !positive(t.N) || !positive(t.Y)
	})
	slices.SortFunc(usable, func(a, b Trial) int {
		return cmp.Or(cmp.Compare(a.N, b.N), cmp.Compare(a.Y, b.Y))
	})

	var s Series
	if left := len(trials) - len(usable); left > 0 {
		s.warnings = []string{fmt.Sprintf("left out %s whose size or cost is not a positive number", count(left, "trial"))}
	}
	for len(usable) > 0 {
		end := 1
		for end < len(usable) && usable[end].N == usable[0].N {
			end++
		}
		s.sizes = append(s.sizes, summarise(usable[:end]))
		usable = usable[end:]
	}
	return s
}

// Points returns one Point for each size, in increasing order.
func (s Series) Points() []Point {
	points := make([]Point, len(s.sizes))
	for i, z := range s.sizes {
		points[i] = z.Point
	}
	return points
}

// summarise describes trials of one size, sorted by cost.
func summarise(trials []Trial) size {
	r := len(trials)
	z := size{
		Point:  Point{N: trials[0].N, Min: trials[0].Y, Max: trials[r-1].Y, Trials: r},
		ratios: make([]float64, r),
	}
	for i, t := range trials {
		// A running mean cannot overflow, and is exact when all trials are equal.
		z.Mean += (t.Y - z.Mean) / float64(i+1)
	}
	for i, t := range trials {
		z.ratios[i] = t.Y / z.Mean
		z.variance += square(z.ratios[i]-1) / float64(r*max(r-1, 1))
	}
	return z
}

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
