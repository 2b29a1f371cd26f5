package fit

import (
	"fmt"
	"math"
)

// fewDozen is the cost under which additive constants and whole steps are most of
// what there is to fit.
const fewDozen = 60

// guarded returns v, unless it rests on sizes that are too small to show how the
// cost will go on.
func (c Claim) guarded(e Estimate, v Verdict) Verdict {
	for _, guard := range []func(Estimate, Verdict) (Verdict, bool){c.readsMost, c.smallCosts, c.underFloor, c.irrefutable} {
		if instead, stopped := guard(e, v); stopped {
			return instead
		}
	}
	return v
}

// confirmed reports whether some of the sizes bear an outcome out by themselves. To
// bear out that an upper bound holds, they need only show no sign against it.
func (c Claim) confirmed(e Estimate, by Series, outcome Outcome) bool {
	if len(by.sizes) < minSizes || outcome == Inconclusive {
		return false
	}
	again := by.Analyse(e.posterior.prior).estimate(e.posterior.form)
	if !again.judgeable() {
		return false
	}
	v := c.compare(again)
	return v.Outcome == outcome || !c.Tight && outcome != Disagrees && v.Outcome != Disagrees && v.Cause != Steep
}

// bound returns the claim at n, with its log factors and their constant.
func (c Claim) bound(m Model, n float64) float64 {
	log := max(4, c.Sampling) * math.Exp(logLog(n))
	if m == Polylog {
		return math.Pow(log, c.Exponent)
	}
	return math.Pow(n, c.Exponent) * math.Pow(log, c.LogPower)
}

// NearN reports whether the claim's bound is over a quarter of n, with c · ln n for each of
// its logs. At such a size a solver may read most of the graph and yet keep the bound.
func (c Claim) NearN(m Model, n float64) bool { return c.bound(m, n) > n/4 }

// most returns the share of the graph that counts as most of it. Outside a tight
// family, all that one query can reach may be a small part.
func (c Claim) most() float64 {
	if c.Tight {
		return 0.5
	}
	return 0.1
}

// excuses reports whether a cost is most of the graph, as the bound lets it be.
func (c Claim) excuses(m Model, n, cost float64) bool {
	return cost > c.most()*n && c.NearN(m, n) && !c.MayReadAll && (m != Power || c.Exponent < 1)
}

// readsMost guards against the sizes that the claim excuses. There the cost follows
// n, whatever its true exponent is.
func (c Claim) readsMost(e Estimate, v Verdict) (Verdict, bool) {
	excused := func(n, cost float64) bool { return c.excuses(e.Model, n, cost) }
	all, rest := e.series.sizes, e.series.where(func(z size) bool { return !excused(z.N, z.Mean) })
	if len(rest.sizes) == len(all) || c.confirmed(e, rest, v.Outcome) {
		return v, false
	}
	var last size // to be excused
	for _, z := range all {
		if excused(z.N, z.Mean) {
			last = z
		}
	}
	// Beyond these sizes, a true claim holds the cost to the shape of the bound.
	from := 2 * last.N
	for from < maxSize && excused(from, 1.25*last.Mean*c.bound(e.Model, from)/c.bound(e.Model, last.N)) {
		from *= 2
	}
	if beyond := e.series.where(func(z size) bool { return z.N > last.N }).sizes; len(beyond) > 1 {
		from = min(from, beyond[1].N)
	}
	return inconclusive(ReadsMost, e.from(from), "the solver reads more than %.0f%% of the graph at %d of %d sizes, where the bound is near n too",
		100*c.most(), len(all)-len(rest.sizes), len(all)), true
}

// smallCosts guards against a refutation by a few dozen probes. One stands where the
// claim is itself many times the cost, since no additive constant hides that.
func (c Claim) smallCosts(e Estimate, v Verdict) (Verdict, bool) {
	last := e.series.sizes[len(e.series.sizes)-1]
	leading := func(n float64) float64 {
		if e.Model == Polylog {
			n = math.Exp(logLog(n))
		}
		return math.Pow(n, c.Exponent)
	}
	const many = 20
	rest := e.series.where(func(z size) bool { return z.Mean >= fewDozen })
	switch {
	case len(rest.sizes) == len(e.series.sizes) || c.MayReadAll || v.Outcome == Agrees || v.Outcome == Below:
		return v, false
	case v.Outcome == Inconclusive && (len(rest.sizes) >= minSizes || e.Model == Polylog || !c.Tight):
		return v, false
	case c.Tight && leading(last.N) > many*last.Mean && e.Exponent < c.Exponent, c.confirmed(e, rest, v.Outcome):
		return v, false
	}
	from := e.series.sizes[0].N
	for from < maxSize && e.Predict(from) < 2*fewDozen && (!c.Tight || leading(from) < 2*many*fewDozen) {
		from *= 2
	}
	advice := e.from(from)
	if from >= maxSize {
		advice = "read the counts, as no size would make them large"
	}
	reason := fmt.Sprintf("the fit is %.3f, but at %d of %d sizes the cost is under %d, which refutes nothing",
		e.Exponent, len(e.series.sizes)-len(rest.sizes), len(e.series.sizes), fewDozen)
	return inconclusive(SmallCosts, advice, "%s", reason), true
}

// underFloor guards against a verdict that the slope loses once it has risen to the
// floor, as it must. Until then, lower-order terms make up much of the cost.
func (c Claim) underFloor(e Estimate, v Verdict) (Verdict, bool) {
	lost := c.Floor > c.Exponent+c.Tolerance
	if v.Outcome == Disagrees || v.Outcome == Inconclusive {
		lost = e.slope() < c.Exponent && c.Floor >= c.Exponent-c.Tolerance
	}
	if c.Floor <= 0 || !lost || e.slope() >= c.Floor-c.Tolerance {
		return v, false
	}
	return inconclusive(UnderFloor, e.scaleRange(1),
		"the slope %.3f cannot last, since the lower bound under it grows with slope %.3f", e.slope(), c.Floor), true
}

// irrefutable guards against bearing out an upper bound that no cost could have refuted.
func (c Claim) irrefutable(e Estimate, v Verdict) (Verdict, bool) {
	if c.Tight || v.Outcome != Agrees && v.Outcome != Below || c.Catches(e) > 0 {
		return v, false
	}
	const reason = "the fit is %.3f, but no cost could have refuted the bound at these sizes, where %s"
	from := e.series.sizes[len(e.series.sizes)-1].N
	if !c.excuses(e.Model, e.series.sizes[0].N, math.Inf(1)) {
		return inconclusive(SmallCosts, e.from(from), reason, e.Exponent, "the costs are small"), true
	}
	for from < maxSize && c.excuses(e.Model, from, from) {
		from *= 2
	}
	const affordable = 1e9 // probes of one query
	advice := e.from(from)
	if from >= maxSize || e.Predict(from) > affordable {
		advice = fmt.Sprintf("read the counts, as the bound stays near n up to 2^%.0f", math.Log2(from))
	}
	return inconclusive(ReadsMost, advice, reason, e.Exponent, "it is near n"), true
}
