package plan

import (
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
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
	widest := fit.Power.Tolerance()
	if c.Polylog {
		widest = fit.Polylog.Tolerance()
	}
	if c.Tolerance = s.Tolerance.Value; s.Tolerance.Given() && (c.Tolerance <= 0 || c.Tolerance > widest) {
		return c, s.Tolerance.Fault(fmt.Errorf("must be above 0 and at most %g, since it can only tighten the default", widest))
	}
	return c, nil
}
