package fit

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// confidence is the level of every interval.
const confidence = 0.95

// negligible is the root mean square below which logarithms differ only by
// rounding.
const negligible = 1e-9

// A coefficient is the least-squares coefficient of one regressor. It is linear
// in the response, so a bootstrap resample costs one dot product and no refit.
type coefficient struct {
	value     float64
	weights   []float64 // value = weights · y
	residuals []float64 // of the whole fit
	freedom   int       // points minus parameters
}

// regress fits y to x, a constant and at most one other regressor, and returns
// the coefficient of x. By the Frisch–Waugh theorem, that is the simple slope
// between what the others leave unexplained of x and of y. It reports false if
// they leave nothing of x.
func regress(y, x, other []float64) (coefficient, bool) {
	parameters := 2
	if other != nil {
		parameters++
	}
	if len(x) < parameters || other != nil && rms(centred(other)) < negligible {
		return coefficient{}, false
	}
	if other != nil {
		x, y = detrended(x, other), detrended(y, other)
	}
	weights := centred(x)
	if rms(weights) < negligible {
		return coefficient{}, false
	}
	floats.Scale(1/floats.Dot(weights, weights), weights)
	_, slope := stat.LinearRegression(x, centred(y), nil, false)
	return coefficient{value: slope, weights: weights, residuals: detrended(y, x), freedom: len(x) - parameters}, true
}

// regressBoth fits y to u, v and a constant, and returns both coefficients.
func regressBoth(y, u, v []float64) (ofU, ofV coefficient, ok bool) {
	ofU, okU := regress(y, u, v)
	ofV, okV := regress(y, v, u)
	if !okU || !okV {
		return coefficient{}, coefficient{}, false
	}
	return ofU, ofV, true
}

// scatter returns the residual standard deviation, or 0 if the fit has as many
// parameters as points.
func (c coefficient) scatter() float64 {
	if c.freedom == 0 {
		return 0
	}
	return floats.Norm(c.residuals, 2) / math.Sqrt(float64(c.freedom))
}

// stdErr returns the textbook standard error.
func (c coefficient) stdErr() float64 {
	return c.scatter() * floats.Norm(c.weights, 2)
}

// margin returns half the width of the textbook interval.
func (c coefficient) margin() float64 {
	quantile, ok := wholeQuantiles.Load(c.freedom)
	if !ok {
		quantile = studentQuantile(float64(c.freedom))
		wholeQuantiles.Store(c.freedom, quantile)
	}
	return quantile.(float64) * c.stdErr()
}

// wholeQuantiles keeps [studentQuantile] by its degrees of freedom. It takes longer than a small fit.
var wholeQuantiles sync.Map

// studentQuantile returns the two-sided critical value of Student's t.
func studentQuantile(freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: max(freedom, 1)}.Quantile((1 + confidence) / 2)
}

// detrended returns the residuals of y about its least-squares line on x.
func detrended(y, x []float64) []float64 {
	intercept, slope := stat.LinearRegression(x, y, nil, false)
	residuals := minus(y, slope, x)
	floats.AddConst(-intercept, residuals)
	return residuals
}

// minus returns y − factor·x.
func minus(y []float64, factor float64, x []float64) []float64 {
	return floats.AddScaledTo(make([]float64, len(y)), y, -factor, x)
}

// centred returns x less its mean. Equal values give exact zeros.
func centred(x []float64) []float64 {
	c := slices.Clone(x)
	floats.AddConst(-x[0], c)
	floats.AddConst(-stat.Mean(c, nil), c)
	return c
}

func rms(x []float64) float64 {
	return floats.Norm(x, 2) / math.Sqrt(float64(len(x)))
}
