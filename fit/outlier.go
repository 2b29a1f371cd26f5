package fit

import (
	"math"
	"slices"
)

// An outlier is off by this factor at least, and by this many times the usual miss.
const outlierFactor, outlierMisses = 2, 10

// Outliers returns the trials that lie far from the others of their size, or, where
// a size has under three, from the curve through the other sizes. There is at most
// one for each size. They stay in the means, but under the [General] prior their
// sizes count for less.
func (s Series) Outliers() (outliers []Trial) {
	for i, shift := range s.outlierShifts() {
		if z := s.sizes[i]; shift > 0 {
			outliers = append(outliers, Trial{z.N, z.Max})
		} else if shift < 0 {
			outliers = append(outliers, Trial{z.N, z.Min})
		}
	}
	return outliers
}

// outlierShifts returns how far an outlier has moved the logarithm of each size's mean,
// which is 0 if it has none.
func (s Series) outlierShifts() []float64 {
	outlierShifts := make([]float64, len(s.sizes))
	var spreads []float64
	for _, z := range s.sizes {
		if z.Trials > 2 {
			spreads = append(spreads, z.spread())
		}
	}
	usual := median(spreads)
	for i, z := range s.sizes {
		middle := z.costs[z.Trials/2]
		limit := max(math.Log(outlierFactor), outlierMisses*max(usual, z.spread()))
		if high, low := math.Log(z.Max/middle), math.Log(middle/z.Min); z.Trials > 2 && max(high, low) > limit {
			outlierShifts[i] = math.Copysign(max(negligible, math.Abs(math.Log(z.Mean/middle))), high-low)
		}
	}
	if i, miss := s.offCurve(); miss != 0 && s.sizes[i].Trials <= 2 {
		outlierShifts[i] = miss
	}
	return outlierShifts
}

// spread returns the distance in ln(cost) from the median to the nearer quartile.
func (z size) spread() float64 {
	middle := z.costs[z.Trials/2]
	return min(math.Log(z.costs[z.Trials*3/4]/middle), math.Log(middle/z.costs[z.Trials/4]))
}

// offCurve returns the one size, if any, without which the curve is far smoother,
// and its miss in ln(cost).
func (s Series) offCurve() (index int, miss float64) {
	if len(s.sizes) <= minSizes {
		return 0, 0
	}
	x, y := s.column(size.logN), s.column(size.logMean)
	missed := func(at, from, to int) float64 {
		return y[at] - y[from] - (y[to]-y[from])*(x[at]-x[from])/(x[to]-x[from])
	}
	last := len(x) - 1
	for i := range x {
		var m float64
		switch {
		case i == 0 && y[0] > y[1] && y[1] <= y[last]: // at an end, only a turn back is more than a bend
			m = missed(0, 1, 2)
		case i == last && y[last] < y[last-1] && y[0] <= y[last-1]:
			m = missed(last, last-1, last-2)
		case i > 0 && i < last:
			m = missed(i, i-1, i+1)
		}
		if math.Abs(m) > math.Abs(miss) {
			index, miss = i, m
		}
	}
	x, y = slices.Delete(x, index, index+1), slices.Delete(y, index, index+1)
	var others []float64
	for i := 1; i < len(x)-1; i++ {
		others = append(others, math.Abs(missed(i, i-1, i+1)))
	}
	if !(math.Abs(miss) > max(math.Log(outlierFactor), outlierMisses*median(others), 3*slices.Max(others))) {
		return 0, 0
	}
	return index, miss
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
