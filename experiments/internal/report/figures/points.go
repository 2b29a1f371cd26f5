package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// A divisor is what a figure divides the cost at a size by.
type divisor func(n float64) float64

func undivided(float64) float64 { return 1 }

// costs returns the mean and the range of the cost at each size.
func costs(s *analysis.SeriesResult, over divisor) (points []plots.Point) {
	for _, p := range s.Points {
		d := over(p.N)
		points = append(points, plots.Point{X: p.N, Y: p.Mean / d, Low: p.Min / d, High: p.Max / d})
	}
	return points
}

// rangesIfFew removes the points' ranges if a panel has so many curves that the bars
// would hide them.
func rangesIfFew(points []plots.Point, curves int) []plots.Point {
	const fewCurves = 3
	if curves > fewCurves {
		for i, p := range points {
			points[i] = plots.Point{X: p.X, Y: p.Y}
		}
	}
	return points
}

// wherePositive returns a quantity at the sizes where it is positive.
func wherePositive(s *analysis.SeriesResult, quantity func(analysis.Size) float64) (points []plots.Point) {
	for _, z := range s.Measured {
		value := quantity(z)
		if value > 0 {
			points = append(points, plots.Point{X: z.X, Y: value})
		}
	}
	return points
}

// lowerBound returns the bound at every size of a group.
func lowerBound(group analysis.Set, over divisor) (points []plots.Point) {
	for _, s := range group {
		points = append(points, wherePositive(s, func(z analysis.Size) float64 { return z.LowerBound / over(z.X) })...)
	}
	slices.SortStableFunc(points, func(p, q plots.Point) int { return cmp.Compare(p.X, q.X) })
	return slices.CompactFunc(points, func(p, q plots.Point) bool { return p.X == q.X })
}

// graphOf returns enough points of a function, from first to last, to look smooth.
func graphOf(f func(x float64) float64, first, last float64) (points []plots.Point) {
	const steps = 24
	for i := 0.0; i <= steps; i++ {
		x := first * math.Pow(last/first, i/steps)
		points = append(points, plots.Point{X: x, Y: f(x)})
	}
	return points
}

// fittedCurve returns the fit across the sizes that it was fitted to. A solver that
// reads most of the graph has no log factor there, so it gets the plain fit.
func fittedCurve(s *analysis.SeriesResult) []plots.Point {
	e := s.Estimate
	if s.Verdict.Cause == fit.ReadsMost && e.Model != fit.ExponentialModel {
		e = s.Plain
	}
	if !e.Determined || len(s.Points) == 0 {
		return nil
	}
	return graphOf(e.Predict, s.Points[0].N, s.Largest().N)
}

// Curve returns the costs of a series and its fit, in the colour that goes with the name.
func Curve(s *analysis.SeriesResult, name markup.Text) []plots.Series {
	var panel plots.Panel
	add(&panel, coloured(name, plots.Markers, costs(s, undivided)), sameColour(name, plots.Line, fittedCurve(s)))
	return panel.Series
}
