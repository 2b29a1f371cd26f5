package posterior

import "math"

// A Shifted curve is a multiple of a [Curve], plus a constant of either sign.
type Shifted struct {
	Curve
	Scatter float64 // the root mean square of the relative misses

	logFactor float64
	constant  float64 // in units of exp(logUnit)
	logUnit   float64
}

// Shift fits the curve plus a constant to at least three points, by least squares
// on the relative misses. It reports false unless the curve clearly rises, and
// the sum is positive throughout.
func Shift(points []Point, c Curve) (Shifted, bool) {
	first, last := points[0], points[len(points)-1]
	// The regressors are the growing term g and the constant c, each divided by the cost. The
	// response is 1. These are their sums of products.
	var gg, gc, cc, g1, c1 float64
	for _, p := range points {
		g := math.Exp(c.at(p) - c.at(last) + last.LogCost - p.LogCost)
		c := math.Exp(first.LogCost - p.LogCost)
		gg += g * g
		gc += g * c
		cc += c * c
		g1 += g
		c1 += c
	}
	n := float64(len(points))
	determinant := gg*cc - gc*gc
	factor := (g1*cc - c1*gc) / determinant
	constant := (c1*gg - g1*gc) / determinant
	misfit := max(0, n-factor*g1-constant*c1)
	s := Shifted{c, math.Sqrt(misfit / n), math.Log(factor) + last.LogCost - c.at(last), constant, first.LogCost}

	const clearly = 4 // standard errors
	rises := determinant > 1e-12*gg*cc && factor > clearly*math.Sqrt(misfit/(n-2)*cc/determinant)
	share := s.share(first)
	return s, rises && share > 1e-12 && share < 1e6 && math.Abs(share-1) > 1e-6
}

// share returns the growing term over the whole.
func (s Shifted) share(p Point) float64 {
	if s.constant == 0 {
		return 1
	}
	return 1 / (1 + s.constant*math.Exp(s.logUnit-s.logFactor-s.at(p)))
}

func (s Shifted) logCost(p Point) float64 { return s.logFactor + s.at(p) - math.Log(s.share(p)) }

// chance returns the prior weight of constants like this one: those that give the
// logarithm of the share at the smallest size to within about 1. That logarithm
// has a Cauchy prior, and is seldom positive, as it is for a negative constant.
func (s Shifted) chance(first Point) float64 {
	const width = 2
	t := math.Log(s.share(first))
	if t > 0 {
		t *= 4
	}
	return sqrt2Pi / (math.Pi * width * (1 + t*t/(width*width)))
}
