package fit_test

import (
	"fmt"
	"math"

	"github.com/lcalab/lcalab/fit"
)

// A log factor pulls the plain slope far from the true exponent.
func Example() {
	var trials []fit.Trial
	for n := 0x1p10; n <= 0x1p40; n *= 2 {
		trials = append(trials, fit.Trial{N: n, Y: math.Pow(n, 0.4) * math.Pow(math.Log(n), 2) / 10})
	}
	series := fit.NewSeries(trials)
	fmt.Println("class:", series.Classify().Class)

	claim := fit.Claim{Exponent: 0.4, Tight: true}
	for _, logPower := range []float64{0, 2} {
		verdict := fit.Judge(series.Power(logPower), claim, fit.Unfinished{})
		fmt.Printf("%s: %s\n", verdict.Outcome, verdict.Reason)
	}
	// Output:
	// class: n^(2/5) log^2 n
	// inconclusive: the slope is 0.526 but still drifts, by -0.084 from the middle sizes to the largest
	// agrees: 0.400 is within 0.02 of 0.4
}
