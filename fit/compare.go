package fit

import (
	"fmt"
	"math"
)

// This file has the second and third rules of [Judge]: the interval and the shape.

const (
	// maxExcess is the most by which a cost's slope may pass an upper bound that agrees. It is
	// what three log factors add to a slope near n = 2^43.
	maxExcess = 0.1
	// headroom is the number of tolerances by which the interval may pass such a bound.
	headroom = 5
	// optionRoom limits that for a power of an option, to halfway to the next whole power.
	optionRoom = 0.5
)

func (t test) compare() Verdict {
	switch {
	case t.Model == ExponentialModel:
		return t.compareExponential()
	case t.claim.LogStar:
		return t.compareLogStar()
	}
	v := t.compareBound()
	if t.claim.Tight {
		v = t.compareTight()
	}
	// A refutation by the interval stands. Where the cost is of another form altogether, the
	// shape gives the clearer reason for it.
	byShape := t.compareShape(v)
	otherForm := t.Model == Polylog || t.posterior.trend == Exponential
	if v.Outcome != Disagrees || byShape.Outcome == Disagrees && otherForm {
		v = byShape
	}
	if v.Outcome == Agrees && t.isConstant() && !t.axis().isOption() {
		v.Reason += ", though a cost of log* n would look just as level"
	}
	return v
}

func (t test) isConstant() bool { return t.claim.Exponent == 0 && t.claim.LogPower == 0 }

// rounding is the slack that keeps an exponent that was written to three decimals from
// being refuted by the fourth.
func (t test) rounding() float64 { return t.claim.Tolerance / 20 }

func (t test) compareTight() Verdict {
	claimed, tolerance := t.claim.Exponent, t.claim.Tolerance
	ci, ci999 := t.CI, t.posterior.ci999
	const ruledOut = "%s is too %s: its 99.9%% interval, %s, rules out %.4g"
	switch {
	case claimed < ci999.Low-t.rounding():
		return decided(Disagrees, ruledOut, t.fitText(), "high", ci999.text(), claimed)
	case claimed > ci999.High+t.rounding():
		return decided(Disagrees, ruledOut, t.fitText(), "low", ci999.text(), claimed)
	case !ci.has(claimed):
		return t.intervalTooWide(2, "%.4g is outside the 95%% interval, %s, but inside the 99.9%% one",
			claimed, ci.text())
	case ci.halfWidth() > tolerance+negligible:
		return t.intervalTooWide(ci.halfWidth()/tolerance,
			"the exponent's interval %s holds %.4g, but is wider than ±%g",
			ci.text(), claimed, tolerance)
	}
	return decided(Agrees, "the exponent's interval %s holds %.4g, and is no wider than ±%g",
		ci.text(), claimed, tolerance)
}

func (t test) compareBound() Verdict {
	bound, ci := t.claim.Exponent, t.CI
	excess := t.slope() - bound
	room := headroom * t.claim.Tolerance
	if t.axis().isOption() {
		room = min(room, optionRoom)
	}
	switch {
	case t.posterior.ci999.Low > t.ceiling():
		return decided(Disagrees, "%s is too high: its 99.9%% interval, %s, is above the bound %.4g%s",
			t.fitText(), t.posterior.ci999.text(), bound, t.logsAllowed())
	case excess > maxExcess:
		excuse := "a log factor or lower-order terms"
		if t.Model == Polylog {
			excuse = "lower-order terms"
		}
		return inconclusive(Steep, t.adviseLargerN(excess/maxExcess),
			"the slope %.3f is more than %g above the bound %.4g, which %s may yet explain",
			t.slope(), maxExcess, bound, excuse)
	case ci.High < bound-t.claim.Tolerance:
		return decided(Below, "the exponent's interval %s is under the upper bound %.4g", ci.text(), bound)
	case ci.Low > bound:
		return inconclusive(Steep, t.scaleRange(1),
			"the exponent's interval %s is above the bound %.4g, but too little to refute it", ci.text(), bound)
	case ci.High > bound+room:
		return t.intervalTooWide((ci.High-min(t.Exponent, bound))/room,
			"the exponent's interval %s reaches more than %.2g above the bound %.4g", ci.text(), room, bound)
	}
	return decided(Agrees, "the exponent's interval %s reaches down to the upper bound %.4g%s",
		ci.text(), bound, t.logsAllowed())
}

// ceiling returns the exponent above which a cost has outgrown the claim. A power of log n
// gets a fifth more, for a depth that falls short of log n, unless its intervals allow for that.
func (t test) ceiling() float64 {
	if t.Model == Polylog && !t.posterior.shortDepth {
		return t.claim.Exponent + max(t.claim.Tolerance, t.claim.Exponent/5)
	}
	return t.claim.Exponent + t.claim.Tolerance
}

// slope returns how fast the cost grows at these sizes: the plain slope, with nothing
// divided out but a stated log factor. An additive constant flattens a power of log n
// at every size, and a power of a small option too, so there the estimate counts if it is
// the steeper.
func (t test) slope() float64 {
	plain, _, _ := t.series.curve(t.posterior.form)
	if t.Model == Polylog || t.axis().isOption() {
		return max(plain.Exponent, t.Exponent)
	}
	return plain.Exponent
}

// fitText names the fitted exponent, as the subject of a sentence.
func (t test) fitText() string {
	base := t.axis().name()
	if t.Model == Polylog {
		base = "log " + base
	}
	return fmt.Sprintf("the fitted power of %s, %.3f,", base, t.Exponent)
}

func (t test) logsAllowed() string {
	if t.posterior.form.spareLogs == 0 {
		return ""
	}
	return fmt.Sprintf(", with up to log^%g %s allowed for", t.posterior.form.spareLogs, t.axis().name())
}

// compareShape returns v, unless the curve bends as another kind of growth does.
func (t test) compareShape(v Verdict) Verdict {
	switch {
	case t.posterior.trend == Exponential:
		return t.againstExponential()
	case t.Model == Polylog:
		return t.againstPower(v)
	case !t.claim.Tight:
		return t.againstClass(v)
	case !t.posterior.formRejected || t.claim.Exponent == 0:
		return v
	}
	advice := "claim another log factor"
	if t.posterior.class != nil {
		advice = "test the claim " + t.axis().classText(*t.posterior.class)
	}
	shape := "a plain power of " + t.axis().name()
	if t.LogPower != 0 {
		shape = fmt.Sprintf("a power of %s times log^%g %[1]s", t.axis().name(), t.LogPower)
	}
	return inconclusive(Drifting, advice, "the curve does not bend as %s does", shape)
}

// hasOutgrown reports whether the slope over the larger half of the sizes is surely above the claim.
func (t test) hasOutgrown() bool {
	late := t.series.largerHalf().describe(form{model: t.Model, logPower: t.claim.LogPower})
	return late.Exponent-late.margin > t.ceiling()
}

// againstExponential judges a power, where the cost looks exponential.
func (t test) againstExponential() Verdict {
	if t.hasOutgrown() {
		return decided(Disagrees, "the cost grows exponentially in %s, and has outgrown the claim", t.axis().name())
	}
	return inconclusive(Steep, t.scaleRange(2),
		"the cost looks exponential in %s, but has not outgrown the claim yet", t.axis().name())
}

// againstPower returns the verdict v on a power of log n, unless the cost may be a power of n.
func (t test) againstPower(v Verdict) Verdict {
	power, name := t.series.largerHalf().describe(form{model: Power}), t.axis().name()
	isPower := t.posterior.formRejected && power.Exponent > power.margin
	switch {
	case isPower && t.hasOutgrown():
		return decided(Disagrees,
			"the cost grows as a power of %s, with a slope of %.3f, where only a power of log %[1]s is allowed",
			name, power.Exponent)
	case isPower:
		return inconclusive(Steep, t.scaleRange(2),
			"the cost has the shape of a power of %s, with a slope of %.3f, but has not outgrown the claim yet",
			name, power.Exponent)
	case v.Outcome.Holds() && !t.claim.Tight && t.posterior.rivalPower > 0:
		return inconclusive(ShapeUnclear, t.adviseWiderRange(),
			"%s^%.3f fits the costs as well as a power of log %s does, and would break the bound",
			t.axis().base(), t.posterior.rivalPower, name)
	}
	return v
}

// againstClass returns the verdict v on an upper bound that is a power of n, unless the data
// name a class above it. A log factor adds ever less to a slope, so larger sizes would only
// hide it.
func (t test) againstClass(v Verdict) Verdict {
	class, bound := t.posterior.class, t.claim.Exponent
	if class == nil {
		return v
	}
	excess := class.exponent() - bound
	higherPower := excess > t.rounding()
	moreLogs := math.Abs(excess) <= t.rounding() && float64(class.LogPower) > max(t.claim.LogPower, t.LogPower)
	name := t.axis().classText(*class)
	switch {
	case !higherPower && !moreLogs:
		return v
	case t.posterior.ci999.Low > bound+t.rounding():
		return decided(Disagrees, "the cost grows as %s, and its 99.9%% interval, %s, is above the bound %.4g%s",
			name, t.posterior.ci999.text(), bound, t.logsAllowed())
	case higherPower && v.Outcome == Inconclusive:
		return v // its advice is for larger sizes, which will show a higher power
	}
	return inconclusive(Steep, "test the claim "+name,
		"the cost looks like %s, which is above the bound, but the interval cannot rule the bound out", name)
}

// compareExponential judges the claim that the cost is c^n, for some c above 1.
func (t test) compareExponential() Verdict {
	name := t.axis().name()
	switch t.series.kind() {
	case exponentialKind:
		return decided(Agrees, "the cost doubles each time %s grows by %.3g, and no power fits as well",
			name, math.Ln2/t.Exponent/t.axis().factor())
	case fasterKind:
		return decided(Disagrees, "the cost grows faster than any exponential in %s", name)
	case slowerKind:
		outcome := Below
		if t.claim.Tight {
			outcome = Disagrees
		}
		return decided(outcome, "the cost grows no faster than a power of %s, with a slope of %.3f",
			name, t.series.largerHalf().describe(form{model: Power}).Exponent)
	}
	return inconclusive(ShapeUnclear, t.adviseWiderRange(),
		"a power of %s fits the costs as well as an exponential", name)
}

// compareLogStar refutes log* n only by growth that its few steps cannot explain.
func (t test) compareLogStar() Verdict {
	first, last := t.series.first(), t.series.last()
	counts := fmt.Sprintf("the count goes from %.4g to %.4g while log* %s goes from %d to %d",
		first.Mean, last.Mean, t.axis().name(), LogStar(first.N), LogStar(last.N))
	// One step more is allowed, since a solver may count them from another base, and a quarter on top.
	const margin = 1.25
	steps := float64(LogStar(last.N)+1) / float64(max(1, LogStar(first.N)))
	if t.posterior.ci999.Low > t.claim.Tolerance && last.Mean > margin*steps*first.Mean {
		return decided(Disagrees, "%s", counts)
	}
	return inconclusive(Unobservable, "read the counts, as a run can refute log* n but never confirm it",
		"%s, and no fit can tell log* %s from a constant", counts, t.axis().name())
}

func (i Interval) has(v float64) bool { return i.Low <= v && v <= i.High }
func (i Interval) halfWidth() float64 { return (i.High - i.Low) / 2 }
func (i Interval) text() string       { return fmt.Sprintf("%.3f to %.3f", i.Low, i.High) }
