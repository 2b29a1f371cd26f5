package fit

import (
	"math"
	"testing"
)

// The data set Norris and its certified values are from NIST's Statistical
// Reference Datasets, https://www.itl.nist.gov/div898/strd/lls/lls.shtml.
func TestSlopeAndStandardErrorMatchNorris(t *testing.T) {
	x := []float64{
		0.2, 337.4, 118.2, 884.6, 10.1, 226.5, 666.3, 996.3, 448.6, 777.0, 558.2, 0.4,
		0.6, 775.5, 666.9, 338.0, 447.5, 11.6, 556.0, 228.1, 995.8, 887.6, 120.2, 0.3,
		0.3, 556.8, 339.1, 887.2, 999.0, 779.0, 11.1, 118.3, 229.2, 669.1, 448.9, 0.5,
	}
	y := []float64{
		0.1, 338.8, 118.1, 888.0, 9.2, 228.1, 668.5, 998.5, 449.1, 778.9, 559.2, 0.3,
		0.1, 778.1, 668.8, 339.3, 448.9, 10.8, 557.7, 228.3, 998.0, 888.8, 119.6, 0.3,
		0.6, 557.6, 339.3, 888.0, 998.5, 778.9, 10.2, 117.6, 228.9, 668.4, 449.2, 0.2,
	}
	// Dividing both axes by one number keeps the slope and its error, and keeps
	// the sizes finite.
	const scale = 20
	trials := make([]Trial, len(x))
	for i := range x {
		trials[i] = Trial{N: math.Exp(x[i] / scale), Y: math.Exp(y[i] / scale)}
	}
	// Two observations share x = 0.3. One unit in the last place stops them from
	// being averaged as trials of one size.
	trials[24].N = math.Nextafter(trials[24].N, 2)

	e := NewSeries(trials).Power(0)
	wantNear(t, "slope", e.Exponent, 1.00211681802045, 1e-12)
	wantNear(t, "standard error", e.StdErr, 0.429796848199937e-03, 1e-14)
	wantNear(t, "intercept", scale*math.Log(e.Predict(1)), -0.262323073774029, 1e-10)
	wantNear(t, "residual standard deviation", scale*e.Scatter, 0.884796396144373, 1e-10)
}
