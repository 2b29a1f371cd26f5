package fit

import (
	"fmt"
	"math"
)

// A Claim is what theory says about the exponent of an Estimate: a for a
// [Power] estimate, k for a [Polylog] one.
type Claim struct {
	Exponent float64

	// Tight says that the cost should reach the exponent, as on a hard family.
	// Otherwise the claim is only an upper bound.
	Tight bool

	// LogPower is d in n^a · log^d n: the most that an upper bound allows, and
	// what [Analysis.For] divides out for a tight claim.
	LogPower float64

	// Sampling is c, where each log factor of the bound is really c · ln n. It is
	// at least 4, and only says where the bound is so near n that it excuses a
	// solver for reading most of the graph.
	Sampling float64

	// LogStar makes the claim log* n, with an Exponent of 0. It never agrees, as no
	// fit can tell it from a constant.
	LogStar bool

	// Tolerance, if positive, tightens [Model.Tolerance]: 0.02 for a power of n,
	// and 0.15 for a power of log n. It cannot widen it.
	Tolerance float64

	// MayReadAll says that a cost near n is no sign of sizes that are too small:
	// a lower bound forces it, or the cost is not counted in vertices. Nor is a
	// cost of a few dozen then taken for one.
	MayReadAll bool

	// Floor, if positive, is the exponent of a proven lower bound on the cost,
	// fitted over the same sizes. A cost cannot grow more slowly than it for ever.
	Floor float64
}

// Unfinished counts the trials that gave no measurement.
type Unfinished struct {
	Capped, Failed int
}

// An Outcome is the word of a verdict.
type Outcome string

// The outcomes, by the names that results files use.
const (
	Agrees       Outcome = "agrees"
	Below        Outcome = "below" // under a claim that is not tight
	Disagrees    Outcome = "disagrees"
	Inconclusive Outcome = "inconclusive"
)

// A Cause is why a verdict is inconclusive, or why it disagrees whatever the cost.
type Cause string

// The causes.
const (
	UnfinishedTrials Cause = "unfinished trials"
	FewSizes         Cause = "too few sizes"
	ReadsMost        Cause = "reads most of the graph"
	SmallCosts       Cause = "small costs"
	UnderFloor       Cause = "slower than the lower bound"
	Steep            Cause = "steep"           // the cost may be outgrowing an upper bound
	Drifting         Cause = "drift"           // lower-order terms keep the interval wide
	Scattered        Cause = "scatter"         // noise does
	Unobservable     Cause = "too slow to see" // the claim is log* n
)

// A Verdict is the result of comparing an Estimate with a Claim.
type Verdict struct {
	Outcome   Outcome
	Tolerance float64 // the one applied
	Reason    string  // the finding, with its figures
	Cause     Cause   // set only when inconclusive
	Advice    string  // what to change; set only when inconclusive
}

const (
	maxExcess = 0.1 // of a cost's slope over an upper bound that agrees
	headroom  = 5   // tolerances, by which its interval may pass the bound
)

// Judge compares an estimate with a claim.
//
// A tight claim agrees if it lies in the 95% interval, and that is no wider than ±
// the tolerance. It disagrees if it lies outside the 99.9% interval. An upper bound
// agrees if the interval reaches down to it, and the cost's slope is at most 0.1
// above it. It disagrees if the 99.9% interval lies more than the tolerance above
// it (or k/5 above log^k n), if it lies above it at all and a higher class is named, or
// if the cost is a power of n where only a power of log n is allowed.
//
// All else is inconclusive. So are data with unfinished trials or under four sizes,
// and outcomes that rest on a few dozen probes, on a slope under the claim's floor,
// or on sizes where most of the graph is read and the bound itself is near n. Nor is
// an upper bound borne out where no cost could have refuted it.
//
// A least-squares estimate has no such intervals, so its series and model are
// analysed first, under the [General] prior.
func Judge(e Estimate, claim Claim, unfinished Unfinished) Verdict {
	claim, e = claim.prepare(e)
	var v Verdict
	switch {
	case unfinished.Capped > 0:
		v = inconclusive(UnfinishedTrials, "raise the cap, or remove the largest sizes",
			"%s hit the cap, so the means leave out the most costly", count(unfinished.Capped, "trial"))
	case unfinished.Failed > 0:
		v = inconclusive(UnfinishedTrials, "mend the cause of the failure, and run again",
			"%s failed, so the means may be biased", count(unfinished.Failed, "trial"))
	case !e.judgeable():
		v = inconclusive(FewSizes, e.firstRange(),
			"%s cannot tell drift from scatter, which takes at least %d, far apart", count(len(e.series.sizes), "size"), minSizes)
	default:
		v = claim.guarded(e, claim.compare(e))
	}
	v.Tolerance = claim.Tolerance
	return v
}

// prepare settles the claim's tolerance, and analyses a least-squares estimate.
func (c Claim) prepare(e Estimate) (Claim, Estimate) {
	if limit := e.Model.Tolerance(); !(c.Tolerance > 0 && c.Tolerance < limit) {
		c.Tolerance = limit
	}
	if e.posterior != nil {
		return c, e
	}
	f := form{model: e.Model, logPower: e.form.logPower}
	if e.form.freeLog {
		f.spareLogs = maxLogFactor
	} else if e.Model == Power && !c.Tight {
		f.spareLogs = max(0, c.LogPower-f.logPower)
	}
	return c, e.series.Analyse(General).estimate(f)
}

func (e Estimate) judgeable() bool {
	return len(e.series.sizes) >= minSizes && e.Determined && !e.posterior.failed
}

// Tolerance returns the default, and widest, tolerance for an exponent of m.
func (m Model) Tolerance() float64 {
	if m == Polylog {
		return 0.15
	}
	return 0.02
}

func inconclusive(cause Cause, advice, format string, args ...any) Verdict {
	return Verdict{Outcome: Inconclusive, Cause: cause, Advice: advice, Reason: fmt.Sprintf(format, args...)}
}

func decided(outcome Outcome, format string, args ...any) Verdict {
	return Verdict{Outcome: outcome, Reason: fmt.Sprintf(format, args...)}
}

// compare applies the rule, without its guards.
func (c Claim) compare(e Estimate) Verdict {
	switch {
	case c.LogStar:
		return c.compareLogStar(e)
	case c.Tight:
		return c.compareShape(e, c.compareTight(e))
	}
	return c.compareShape(e, c.compareClass(e, c.compareBound(e)))
}

func (c Claim) compareTight(e Estimate) Verdict {
	// An exponent that is written to three decimals is not refuted by the fourth.
	slack := c.Tolerance / 20
	switch ci999 := e.posterior.ci999; {
	case c.Exponent < ci999.Low-slack:
		return decided(Disagrees, "%.3f is too high: its 99.9%% interval, %v, rules out %.4g", e.Exponent, ci999.text(), c.Exponent)
	case c.Exponent > ci999.High+slack:
		return decided(Disagrees, "%.3f is too low: its 99.9%% interval, %v, rules out %.4g", e.Exponent, ci999.text(), c.Exponent)
	case !e.CI.has(c.Exponent):
		return e.intervalTooWide(2, "%.4g is outside the interval %v, but not firmly ruled out", c.Exponent, e.CI.text())
	case e.CI.halfWidth() > c.Tolerance+negligible:
		return e.intervalTooWide(e.CI.halfWidth()/c.Tolerance, "the interval %v holds %.4g, but is wider than ±%g", e.CI.text(), c.Exponent, c.Tolerance)
	}
	return decided(Agrees, "the interval %v holds %.4g, and is no wider than ±%g", e.CI.text(), c.Exponent, c.Tolerance)
}

func (c Claim) compareBound(e Estimate) Verdict {
	slope, room := e.slope(), headroom*c.Tolerance
	switch ci999 := e.posterior.ci999; {
	case ci999.Low > c.ceiling(e.Model):
		return decided(Disagrees, "%.3f is too high: its 99.9%% interval, %v, is above the bound %.4g%s",
			e.Exponent, ci999.text(), c.Exponent, e.logsAllowed())
	case slope > c.Exponent+maxExcess:
		excuse := "a log factor or lower-order terms"
		if e.Model == Polylog {
			excuse = "lower-order terms"
		}
		return inconclusive(Steep, e.adviseLargerN((slope-c.Exponent)/maxExcess),
			"the slope %.3f is more than %g above the bound %.4g, which %s may yet explain", slope, maxExcess, c.Exponent, excuse)
	case e.CI.High < c.Exponent-c.Tolerance:
		return decided(Below, "the interval %v is under the upper bound %.4g", e.CI.text(), c.Exponent)
	case e.CI.Low > c.Exponent:
		return inconclusive(Steep, e.scaleRange(1), "the interval %v is above the bound %.4g, but not firmly", e.CI.text(), c.Exponent)
	case e.CI.High > c.Exponent+room:
		return e.intervalTooWide((e.CI.High-min(e.Exponent, c.Exponent))/room, "the interval %v reaches more than %.2g above the bound %.4g", e.CI.text(), room, c.Exponent)
	}
	return decided(Agrees, "the interval %v reaches down to the upper bound %.4g%s", e.CI.text(), c.Exponent, e.logsAllowed())
}

// compareClass overrules v where the data name a class above a bound on a power of n.
// A log factor adds ever less to a slope, so larger sizes would only hide it.
func (c Claim) compareClass(e Estimate, v Verdict) Verdict {
	class := e.posterior.class
	if e.Model != Power || class == nil || v.Outcome == Disagrees {
		return v
	}
	slack := c.Tolerance / 20
	if excess := class.exponent() - c.Exponent; excess < -slack || excess <= slack && float64(class.LogPower) <= max(c.LogPower, e.LogPower) {
		return v
	}
	if ci999 := e.posterior.ci999; ci999.Low > c.Exponent+slack {
		return decided(Disagrees, "the cost grows as %v, and its 99.9%% interval, %v, is above the bound %.4g%s", class, ci999.text(), c.Exponent, e.logsAllowed())
	}
	if v.Outcome == Inconclusive && class.exponent() > c.Exponent+slack {
		return v // larger sizes will show a higher power
	}
	return inconclusive(Steep, fmt.Sprintf("test the claim %v", class), "the cost looks like %v, which is above the bound, but not firmly", class)
}

// ceiling returns the exponent above which a cost has outgrown the claim. A depth of
// log n − c log log n, raised to the k, passes for a power a fifth higher at any size
// that can be run.
func (c Claim) ceiling(m Model) float64 {
	if m == Polylog {
		return c.Exponent + max(c.Tolerance, c.Exponent/5)
	}
	return c.Exponent + c.Tolerance
}

// slope returns how fast the cost grows at these sizes: the plain slope, with nothing
// divided out but a stated log factor. An additive constant flattens a power of log n
// at every size, so there the estimate counts if it is the steeper.
func (e Estimate) slope() float64 {
	plain, _, _ := e.series.curve(e.posterior.form)
	if e.Model == Polylog {
		return max(plain.Exponent, e.Exponent)
	}
	return plain.Exponent
}

func (e Estimate) logsAllowed() string {
	if spare := e.posterior.form.spareLogs; spare > 0 {
		return fmt.Sprintf(", with up to log^%g n allowed for", spare)
	}
	return ""
}

// Catches returns the least slope that would have refuted an upper bound, for a cost
// that starts, bends and scatters as the estimate's does. It returns 0 if none would.
func (c Claim) Catches(e Estimate) float64 {
	c, e = c.prepare(e)
	if c.Tight || c.LogStar || !e.judgeable() {
		return 0
	}
	// To tilt a curve moves its intervals and its slope alike.
	x, _ := e.axes()
	least := c.ceiling(e.Model) - e.posterior.ci999.Low
	for steps := range 200 {
		tilt, telling := least+float64(steps)*c.Tolerance, 0
		for i, z := range e.series.sizes {
			if cost := z.Mean * math.Exp(tilt*(x[i]-x[0])); c.MayReadAll || cost >= fewDozen && !c.excuses(e.Model, z.N, cost) {
				telling++
			}
		}
		if telling >= minSizes {
			return e.slope() + tilt
		}
	}
	return 0
}

// compareShape overrules v where the cost does not bend as the claim does. A power of
// n refutes a power of log n, once the cost outgrows the claim.
func (c Claim) compareShape(e Estimate, v Verdict) Verdict {
	if !e.posterior.formRejected || v.Outcome == Disagrees || e.Model == Power && (!c.Tight || c.Exponent == 0) {
		return v
	}
	if e.Model == Power {
		advice := "claim another log factor"
		if class := e.posterior.class; class != nil {
			advice = fmt.Sprintf("test the claim %v", class)
		}
		shape := "a plain power of n"
		if e.LogPower != 0 {
			shape = fmt.Sprintf("a power of n times log^%g n", e.LogPower)
		}
		return inconclusive(Drifting, advice, "the curve does not bend as %s does", shape)
	}
	larger := Series{sizes: e.series.sizes[(len(e.series.sizes)-1)/2:]}
	power, late := larger.describe(form{model: Power}), larger.describe(form{model: Polylog})
	switch {
	case power.Exponent-power.margin <= 0:
		return v
	case late.Exponent-late.margin > c.ceiling(Polylog):
		return decided(Disagrees, "the cost grows as a power of n, with a slope of %.3f, where only a power of log n is allowed", power.Exponent)
	}
	return inconclusive(Steep, e.scaleRange(2), "the cost has the shape of a power of n, with a slope of %.3f, but has not outgrown the claim yet", power.Exponent)
}

// compareLogStar refutes log* n only by growth that its few steps cannot explain.
func (c Claim) compareLogStar(e Estimate) Verdict {
	first, last := e.series.sizes[0], e.series.sizes[len(e.series.sizes)-1]
	counts := fmt.Sprintf("the count goes from %.4g to %.4g while log* n goes from %d to %d", first.Mean, last.Mean, LogStar(first.N), LogStar(last.N))
	const clearly = 1.25
	steps := float64(LogStar(last.N)+1) / float64(max(1, LogStar(first.N)))
	if e.posterior.ci999.Low > c.Tolerance && last.Mean > clearly*steps*first.Mean {
		return decided(Disagrees, "%s", counts)
	}
	return inconclusive(Unobservable, "read the counts, as no size would settle it", "%s, and no fit can tell log* n from a constant", counts)
}

// LogStar returns how many times log₂ must be taken to bring n down to 1 or less.
func LogStar(n float64) (times int) {
	for n = min(n, math.MaxFloat64); n > 1; n = math.Log2(n) {
		times++
	}
	return times
}

func (i Interval) has(v float64) bool { return i.Low <= v && v <= i.High }
func (i Interval) halfWidth() float64 { return (i.High - i.Low) / 2 }
func (i Interval) text() string       { return fmt.Sprintf("%.3f to %.3f", i.Low, i.High) }
