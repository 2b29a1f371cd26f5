package analysis

import (
	"math"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

func TestWhatAnAttackSays(t *testing.T) {
	logPower := func(k int64) record.Claim { return record.Claim{Polylog: true, Exponent: big.NewRat(k, 1)} }
	root := record.Claim{Exponent: big.NewRat(1, 2), BoundLogPower: 1}
	formula := logPower(6)
	formula.UpperBound = "a formula"
	half := func(n float64) float64 { return n / 2 }
	const unchanged = fit.Outcome("")
	for name, c := range map[string]struct {
		claim         record.Claim
		bits          int // of the largest graph
		cost          func(n float64) float64
		deterministic bool
		familyShare   float64 // of the cost
		// The sweep has one size, of 2^40, with this cost and this value of the formula.
		sweepCost, bound float64
		want             fit.Outcome
	}{
		"linear against log² n":        {logPower(2), 16, half, false, 0, 900, 0, fit.Disagrees},
		"deterministic against log³ n": {logPower(3), 18, half, true, 0, 9000, 0, fit.Disagrees},
		"randomized against log³ n":    {logPower(3), 18, half, false, 0, 9000, 0, fit.Inconclusive},
		"log^6 n exceeds n":            {logPower(6), 14, half, true, 0, 1e6, 0, fit.Inconclusive},
		"sampling by identifier":       {root, 18, half, true, 0, 1e7, 0, fit.Disagrees},
		"sampling at a high rate":      {root, 18, half, false, 1, 1e8, 0, unchanged},
		"a linear claim":               {record.Claim{Exponent: big.NewRat(1, 1)}, 12, half, true, 0, 9, 0, unchanged},
		"a constant that levels off": {
			logPower(1), 14, func(n float64) float64 { return min(n, 5000) }, true, 0, 9, 0, unchanged,
		},
		"a constant that the sweep shows": {logPower(1), 14, half, false, 1, 1e5, 0, unchanged},
		"linear on the families too":      {logPower(1), 14, half, false, 1, 1 << 39, 0, fit.Disagrees},
		"above a formula":                 {formula, 14, half, true, 0, 900, 1000, fit.Disagrees},
		"under a formula":                 {formula, 14, half, true, 0, 900, 1e6, fit.Inconclusive},
	} {
		s := &SeriesResult{Attack: new(record.Attack), Verdict: fit.Verdict{Outcome: fit.Agrees}}
		s.Claim = c.claim
		s.Sizes = []*big.Int{big.NewInt(1 << 40)}
		s.UpperBounds = []float64{c.bound}
		s.Measured = []Size{{N: 1 << 40, Probes: c.sweepCost}}
		for bits := 8; bits <= c.bits; bits += 2 {
			cost := c.cost(math.Ldexp(1, bits))
			s.Attack.Points = append(s.Attack.Points, record.AttackPoint{
				Vertices: 1 << bits, Cost: cost, FamilyCost: c.familyShare * cost, Deterministic: c.deterministic,
			})
		}
		if got, changed := s.attackVerdict(); got.Outcome != c.want || changed != (got.Cause == Adversary) {
			t.Errorf("%s: got %+v, want %q", name, got, c.want)
		}
	}
}
