package plan

import (
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

// claim returns the theory's claim as the sweep's expect and tolerance change it.
func claim(s *config.Sweep, c record.Claim) (record.Claim, error) {
	if expect := s.Expect.Value; s.Expect.Given() {
		c.Exponent, c.Expected, c.Tight = expect.Exponent, true, true
		if expect.Scale != config.OwnScale {
			c.Polylog = expect.Scale == config.PowerOfLog
		}
		if c.Polylog {
			c.SolverLogPower, c.BoundLogPower = 0, 0 // they are factors of a power of n
		}
	}
	c.Tolerance = s.Tolerance.Value
	if widest := defaultTolerance(c.Polylog); s.Tolerance.Given() && (c.Tolerance <= 0 || c.Tolerance > widest) {
		return c, s.Tolerance.Fault(fmt.Errorf("must be above 0 and at most %g, since it can only tighten the default", widest))
	}
	return c, nil
}

// defaultTolerance returns the tolerance that a verdict applies when given none.
func defaultTolerance(polylog bool) float64 {
	model := fit.Power
	if polylog {
		model = fit.Polylog
	}
	return fit.Judge(fit.Estimate{Model: model}, fit.Claim{}, fit.Unfinished{}).Tolerance
}
