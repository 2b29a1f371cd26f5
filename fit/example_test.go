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
	analysis := series.Analyse(fit.General)
	fmt.Printf("slope %.3f, class %v\n", series.Power(0).Exponent, analysis.Naming.Class)

	for _, logPower := range []float64{0, 2} {
		claim := fit.Claim{Exponent: 0.4, LogPower: logPower, Tight: true}
		estimate := analysis.For(fit.Power, claim)
		verdict := fit.Judge(estimate, claim, fit.Unfinished{})
		fmt.Printf("with log^%g n: %.2f, %s\n", logPower, estimate.Exponent, verdict.Outcome)
	}
	// Output:
	// slope 0.526, class n^(2/5) log^2 n
	// with log^0 n: 0.42, disagrees
	// with log^2 n: 0.40, agrees
}
