package plan

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

const bareOne = "expect: 1 is an exponent here, and claims n or log n; for a constant cost, write expect: constant"

// claim returns the theory's claim as the sweep's expect and tolerance change it.
func (p *planner) claim(s *config.Sweep, measure record.Measure, c record.Claim) (record.Claim, error) {
	if expect := s.Expect.Value; s.Expect.Given() {
		// Stored configs write 1 for an exponent, which they can only have done for the
		// probes of a problem with growing cost.
		if measure != record.MostProbes || c.Exponent.Sign() == 0 {
			expect = expect.OneAsConstant()
		} else if expect.IsBareOne() && !slices.Contains(p.plan.Notes, bareOne) {
			p.plan.Notes = append(p.plan.Notes, bareOne)
		}
		c = expect.Claim(c)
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
