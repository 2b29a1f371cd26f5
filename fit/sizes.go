package fit

import "math"

// This file has the fourth rule of [Judge]: the sizes must be able to show the outcome.

// fewDozen is the cost under which additive constants and whole steps are most of
// what there is to fit.
const fewDozen = 60

// ifSizesCanShow returns v, unless it rests on sizes that are too small to show how the
// cost will go on.
func (t test) ifSizesCanShow(v Verdict) Verdict {
	if t.Model == ExponentialModel {
		return v
	}
	switch {
	case !t.standsWithout(t.readsMost, v.Outcome):
		return t.readsMostVerdict()
	case t.needsLargeCosts(v.Outcome) && !t.standsWithout(t.isSmall, v.Outcome):
		return t.smallCostsVerdict()
	case t.floorWillChange(v.Outcome):
		return inconclusive(UnderFloor, t.scaleRange(1),
			"the slope %.3f cannot last, since the lower bound under it grows with slope %.3f",
			t.slope(), t.claim.Floor)
	case v.Outcome.Holds() && !t.claim.Tight && t.catches() == 0:
		return t.irrefutableVerdict()
	}
	return v
}

// A sizeTest picks out sizes by their n and their mean cost.
type sizeTest func(n, cost float64) bool

func (t test) split(pick sizeTest) (picked, rest Series) {
	picked = t.series.where(func(z size) bool { return pick(z.N, z.Mean) })
	rest = t.series.where(func(z size) bool { return !pick(z.N, z.Mean) })
	return picked, rest
}

// standsWithout reports whether the other sizes give an outcome by themselves. To bear out
// that an upper bound holds, they need only show no sign against it.
func (t test) standsWithout(doubtful sizeTest, outcome Outcome) bool {
	picked, rest := t.split(doubtful)
	if len(picked.sizes) == 0 {
		return true
	}
	if len(rest.sizes) < minSizes || outcome == Inconclusive {
		return false
	}
	again := test{t.claim, rest.Analyse(t.posterior.prior).estimate(t.posterior.form)}
	if !again.judgeable() {
		return false
	}
	v := again.compare()
	noSignAgainst := v.Outcome != Disagrees && v.Cause != Steep
	return v.Outcome == outcome || !t.claim.Tight && outcome.Holds() && noSignAgainst
}

// bound returns the claim at n, with its log factors and their constant.
func (c Claim) bound(m Model, n float64) float64 {
	const leastSampling = 4
	log := max(leastSampling, c.Sampling) * math.Exp(logLog(n))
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

// readsMost reports whether a cost is most of the graph, as the bound lets it be. There the
// cost follows n, whatever its true exponent is.
func (t test) readsMost(n, cost float64) bool {
	sublinear := t.Model != Power || t.claim.Exponent < 1
	return sublinear && !t.claim.MayReadAll && cost > t.claim.most()*n && t.claim.NearN(t.Model, n)
}

func (t test) readsMostVerdict() Verdict {
	picked, _ := t.split(t.readsMost)
	last := picked.last()
	// Beyond these sizes a true claim holds the cost to the shape of the bound, give or take a quarter.
	constant := 1.25 * last.Mean / t.claim.bound(t.Model, last.N)
	from := firstSize(2*last.N, func(n float64) bool { return !t.readsMost(n, constant*t.claim.bound(t.Model, n)) })
	beyond := t.series.where(func(z size) bool { return z.N > last.N }).sizes
	if len(beyond) > 1 {
		from = min(from, beyond[1].N)
	}
	return inconclusive(ReadsMost, t.adviseFrom(from),
		"the solver reads more than %.0f%% of the graph at %d of %d sizes, where the bound is near n too",
		100*t.claim.most(), len(picked.sizes), len(t.sizes()))
}

// firstSize doubles n until it passes a test, or reaches the largest size.
func firstSize(n float64, passes func(n float64) bool) float64 {
	for n < maxSize && !passes(n) {
		n *= 2
	}
	return n
}

func (t test) isSmall(_, cost float64) bool { return cost < fewDozen && !t.claim.MayReadAll }

// manyTimes is the factor between a claim and a cost that no additive constant hides.
const manyTimes = 20

// leading returns the claim's leading term at n.
func (t test) leading(n float64) float64 {
	if t.Model == Polylog {
		n = math.Exp(logLog(n))
	}
	return math.Pow(n, t.claim.Exponent)
}

// needsLargeCosts reports whether small costs could be what caused an outcome. They cannot
// explain an agreement, a claim that is many times the cost, or a constant that doubles.
func (t test) needsLargeCosts(outcome Outcome) bool {
	last := t.series.last()
	farUnder := t.claim.Tight && t.Exponent < t.claim.Exponent && t.leading(last.N) > manyTimes*last.Mean
	// In a graph that is not far larger than the cost, even a constant rises at first.
	roomy := t.series.where(func(z size) bool { return z.N > manyTimes*z.Mean })
	doubles := t.isConstant() && len(roomy.sizes) >= minSizes && roomy.last().Mean > 2*roomy.first().Mean
	if outcome == Inconclusive {
		_, large := t.split(t.isSmall)
		return t.Model == Power && t.claim.Tight && len(large.sizes) < minSizes && !farUnder
	}
	return outcome == Disagrees && !farUnder && !doubles
}

func (t test) smallCostsVerdict() Verdict {
	const clear = 2 * fewDozen
	from := firstSize(t.series.first().N, func(n float64) bool {
		return t.Predict(n) >= clear || t.claim.Tight && t.leading(n) >= manyTimes*clear
	})
	advice := t.adviseFrom(from)
	if from >= maxSize {
		advice = "read the counts, as no size would make them large"
	}
	small, _ := t.split(t.isSmall)
	return inconclusive(SmallCosts, advice,
		"at %d of %d sizes the cost is under %d, which refutes nothing",
		len(small.sizes), len(t.sizes()), fewDozen)
}

// floorWillChange reports whether an outcome is lost once the slope has risen to the floor,
// as it must. Until then, lower-order terms make up much of the cost.
func (t test) floorWillChange(outcome Outcome) bool {
	c := t.claim
	switch {
	case c.Floor <= 0 || t.slope() >= c.Floor-c.Tolerance:
		return false
	case outcome.Holds():
		return c.Floor > c.Exponent+c.Tolerance
	}
	return t.slope() < c.Exponent && c.Floor >= c.Exponent-c.Tolerance
}

// irrefutableVerdict is the verdict on an upper bound that no cost could have refuted.
func (t test) irrefutableVerdict() Verdict {
	const reason = "no cost could have refuted the bound at these sizes, where %s"
	last := t.series.last().N
	if !t.readsMost(t.series.first().N, math.Inf(1)) {
		return inconclusive(SmallCosts, t.adviseFrom(last), reason, "the costs are small")
	}
	from := firstSize(last, func(n float64) bool { return !t.readsMost(n, n) })
	return inconclusive(ReadsMost, t.adviseFrom(from), reason, "it is near n")
}

// Catches returns the least slope that would have refuted an upper bound, for a cost
// that starts, bends and scatters as the estimate's does. It returns 0 if none would.
func (c Claim) Catches(e Estimate) float64 { return newTest(e, c).catches() }

func (t test) catches() float64 {
	if t.claim.Tight || t.claim.LogStar || t.Model == ExponentialModel || !t.judgeable() {
		return 0
	}
	// Adding to a curve's slope moves its intervals by as much. More is added, a tolerance at
	// a time, until four sizes have costs that can refute the bound.
	const maxSteps = 200
	x, _ := t.axes()
	least := t.ceiling() - t.posterior.ci999.Low
	for steps := range maxSteps {
		added := least + float64(steps)*t.claim.Tolerance
		usable := 0
		for i, z := range t.sizes() {
			cost := z.Mean * math.Exp(added*(x[i]-x[0]))
			if !t.isSmall(z.N, cost) && !t.readsMost(z.N, cost) {
				usable++
			}
		}
		if usable >= minSizes {
			return t.slope() + added
		}
	}
	return 0
}
