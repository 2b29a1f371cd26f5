package plan

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/fit"
)

const bareOne = "expect: 1 is an exponent here, and claims n or log n; for a constant cost, write expect: constant"

// claim returns the theory's claim as the sweep's keys change it.
func (p *planner) claim(s *config.Sweep, measure record.Measure, c record.Claim) (record.Claim, error) {
	if s.Against.Given() {
		c = c.WithoutGrowth() // the theory speaks of n alone
		c.Polylog = false
	}
	if s.Expect.Given() {
		expect := s.Expect.Value
		// Stored configs write 1 for an exponent, which they can only have done for the
		// probes of a problem with growing cost.
		if !measure.IsMostProbes() || c.Exponent.Sign() == 0 {
			expect = expect.OneAsConstant()
		} else if expect.IsBareOne() && !slices.Contains(p.plan.Notes, bareOne) {
			p.plan.Notes = append(p.plan.Notes, bareOne)
		}
		c = expect.Claim(c)
	}
	c.UpperBound = s.UpperBound.Text
	c.Tolerance = s.Tolerance.Value
	widest := fit.Power.Tolerance()
	if c.Polylog || s.Against.Given() {
		widest = fit.Polylog.Tolerance()
	}
	if s.Tolerance.Given() && (c.Tolerance <= 0 || c.Tolerance > widest) {
		cause := fmt.Errorf("must be above 0 and at most %g, since it can only tighten the default", widest)
		return c, s.Tolerance.Fault(cause)
	}
	return c, nil
}

// upperBounds returns the value of the sweep's formula at each size of the draft.
func (d draft) upperBounds() (bounds []float64, err error) {
	given := d.sweep.UpperBound
	if !given.Given() {
		return nil, nil
	}
	variables := d.variables()
	for _, n := range d.planned.Sizes {
		variables["n"], _ = n.Float64()
		bound, err := given.Value.Evaluate(variables)
		if err != nil {
			return nil, given.Fault(err)
		}
		if !(bound > 0) || math.IsInf(bound, 0) {
			cause := fmt.Errorf("is %g for %s at n = %s, and must be a number above 0",
				bound, describe(d.series), size.Short(n))
			return nil, given.Fault(cause)
		}
		bounds = append(bounds, bound)
	}
	return bounds, nil
}

// variables returns what a formula may name besides n: k, and the options of the family
// and the solver. An option that both have, with different values, is left out.
func (d draft) variables() map[string]float64 {
	variables := map[string]float64{}
	for _, options := range []lab.Options{d.series.Family.Options, d.series.Solver.Options} {
		for option, value := range options {
			name := strings.ReplaceAll(option, "-", "_") // a hyphen would be a minus
			if other, taken := variables[name]; taken && other != value {
				delete(variables, name)
			} else {
				variables[name] = value
			}
		}
	}
	if k := d.runner.Task().Param.K; k > 0 {
		variables["k"] = float64(k)
	}
	return variables
}
