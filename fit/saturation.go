package fit

import (
	"fmt"
	"math"
	"slices"
)

// unlessSaturated returns v, unless v rests on sizes where the solver read most
// of the graph. There the cost follows n, whatever its true exponent is.
//
// Outside a tight family, all that one query can reach may be a small part of
// the graph. So to refute an upper bound, the solver must stay under a tenth.
func (c Claim) unlessSaturated(e Estimate, v Verdict) Verdict {
	share, words := 0.5, "half"
	if v.Outcome == Disagrees && !c.Tight {
		share, words = 0.1, "a tenth"
	}
	all := e.series.sizes
	rest := slices.DeleteFunc(slices.Clone(all), func(z size) bool { return z.Mean > share*z.N })
	if len(rest) == len(all) || c.MayReadAll || e.Model == Power && c.Exponent >= 1 {
		return v
	}
	reason := fmt.Sprintf("the solver reads more than %s of the graph at %d of %d sizes", words, len(all)-len(rest), len(all))
	f := form{model: e.Model}
	if e.Model == Power {
		f.logPower = e.LogPower
	}
	without := Series{sizes: rest}.estimate(f)
	if len(rest) < minSizes || !without.Determined {
		return inconclusive(ReadsMost, "use larger sizes", "%s", reason)
	}
	if v.Outcome != Inconclusive && c.compare(without).Outcome == v.Outcome {
		return v
	}
	return inconclusive(ReadsMost, fmt.Sprintf("start at n = 2^%.0f or above", math.Ceil(math.Log2(rest[0].N))),
		"%s; the others give %.3f", reason, without.Exponent)
}
