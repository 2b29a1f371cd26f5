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

	// LogPower is d in the upper bound n^a · log^d n. A Power estimate may exceed
	// a claim that is not tight by as much of this factor as it has not already
	// divided out.
	LogPower float64

	// Tolerance, if positive, tightens [Model.Tolerance]: 0.02 for a power of n,
	// and 0.15 for a power of log n. It cannot widen it.
	Tolerance float64

	// MayReadAll says that a cost near n is no sign of sizes that are too small:
	// a lower bound forces it, or the cost is not counted in vertices.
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

// A Cause is why a verdict is inconclusive.
type Cause string

// The causes, in the order that Judge looks for them.
const (
	UnfinishedTrials Cause = "unfinished trials"
	FewSizes         Cause = "too few sizes"
	ReadsMost        Cause = "reads most of the graph"
	UnderFloor       Cause = "slower than the lower bound"
	Drifting         Cause = "drift"
	Scattered        Cause = "scatter"
)

// A Verdict is the result of comparing an Estimate with a Claim.
type Verdict struct {
	Outcome   Outcome
	Tolerance float64 // the one applied
	Reason    string  // the finding, with its figures
	Cause     Cause   // set only when inconclusive
	Advice    string  // what to change; set only when inconclusive
}

// Judge compares an estimate with a claim.
//
// The claim allows a band of exponents: those within the tolerance if it is
// tight, and otherwise all up to the tolerance above it, plus its log factor.
// The estimate passes if it lies in the band, still does after its drift, and
// is precise enough. It disagrees if its whole interval lies outside the band,
// even after twice its drift. Anything between is inconclusive, and so are data
// with unfinished trials, with fewer than four sizes, or whose outcome rests on
// sizes where most of the graph was read, or on a slope under the claim's floor.
func Judge(e Estimate, claim Claim, unfinished Unfinished) Verdict {
	if limit := e.Model.Tolerance(); !(claim.Tolerance > 0 && claim.Tolerance < limit) {
		claim.Tolerance = limit
	}
	var v Verdict
	switch sizes := len(e.series.sizes); {
	case unfinished.Capped > 0:
		v = inconclusive(UnfinishedTrials, "raise the cap, or remove the largest sizes",
			"%s hit the cap, so the means leave out the most costly", count(unfinished.Capped, "trial"))
	case unfinished.Failed > 0:
		v = inconclusive(UnfinishedTrials, "mend the cause of the failure, and run again",
			"%s failed, so the means may be biased", count(unfinished.Failed, "trial"))
	case sizes < minSizes || !e.Determined:
		v = inconclusive(FewSizes, fmt.Sprintf("measure at least %d sizes, far apart", minSizes),
			"%s cannot tell drift from scatter", count(sizes, "size"))
	default:
		v = claim.unlessSaturated(e, claim.unlessUnderFloor(e, claim.compare(e)))
	}
	v.Tolerance = claim.Tolerance
	return v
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

// compare places the estimate, its interval and its drift against the band.
func (c Claim) compare(e Estimate) Verdict {
	band := c.band(e)
	drift := e.Drift.firm()
	spread := Interval{min(e.CI.Low, e.Exponent-e.margin), max(e.CI.High, e.Exponent+e.margin)}
	margin := (spread.High - spread.Low) / 2
	precise := margin <= 2*c.Tolerance || band.has(spread.Low) && band.has(spread.High)
	// A drift too noisy to be firm still stands in the way of a refutation if it is large.
	reach := math.Copysign(max(2*math.Abs(drift), math.Abs(e.Drift.Change)-c.Tolerance), e.Drift.Change)

	switch {
	case band.has(e.Exponent) && band.has(e.Exponent+drift) && precise:
		return c.passed(e)
	case spread.Low+min(reach, 0) > band.High:
		return c.verdict(Disagrees, e, "is too high: more than %g above %.4g")
	case spread.High+max(reach, 0) < band.Low:
		return c.verdict(Disagrees, e, "is too low: more than %g under %.4g")
	case math.Abs(e.Drift.Change) > max(e.Drift.Margin, margin):
		advice := "start at a larger n"
		if e.Model == Power {
			advice += ", or divide out a known log factor"
		}
		return inconclusive(Drifting, advice,
			"the slope is %.3f but still drifts, by %+.3f from the middle sizes to the largest", e.Exponent, e.Drift.Change)
	}
	return inconclusive(Scattered, "add sizes over a wider range, or trials",
		"%.3f ± %.3f is too uncertain to place within %g of %.4g", e.Exponent, margin, c.Tolerance, c.Exponent)
}

// unlessUnderFloor withdraws a verdict that the slope loses once it has risen to
// the floor, as it must. Until then, lower-order terms make up much of the cost.
func (c Claim) unlessUnderFloor(e Estimate, v Verdict) Verdict {
	if c.Floor <= 0 || e.Exponent >= c.Floor-c.Tolerance {
		return v
	}
	band := c.band(e)
	if c.Floor < band.Low || e.Exponent > band.High || band.has(e.Exponent) && band.has(c.Floor) {
		return v
	}
	return inconclusive(UnderFloor, "start at a larger n",
		"the slope %.3f cannot last, since the lower bound under it grows with slope %.3f", e.Exponent, c.Floor)
}

// passed words the verdict on an estimate inside the band.
func (c Claim) passed(e Estimate) Verdict {
	switch {
	case e.Exponent < c.Exponent-c.Tolerance:
		return c.verdict(Below, e, "is more than %g under the upper bound %.4g")
	case e.Exponent > c.Exponent+c.Tolerance:
		return c.verdict(Agrees, e, "is within %g of %.4g once the bound's log factor is allowed for")
	}
	return c.verdict(Agrees, e, "is within %g of %.4g")
}

// verdict completes a finding, a format for the tolerance and the claim.
func (c Claim) verdict(outcome Outcome, e Estimate, finding string) Verdict {
	return Verdict{Outcome: outcome, Reason: fmt.Sprintf("%.3f "+finding, e.Exponent, c.Tolerance, c.Exponent)}
}

// band returns the exponents that the claim allows e to have.
func (c Claim) band(e Estimate) Interval {
	band := Interval{c.Exponent - c.Tolerance, c.Exponent + c.Tolerance}
	if c.Tight {
		return band
	}
	band.Low = math.Inf(-1)
	if e.Model == Power && c.LogPower > e.LogPower {
		// Over these sizes, each factor of log n adds this much to a slope.
		perLog, _ := regress(e.series.column(size.logLogN), e.series.column(size.logN), nil)
		band.High += (c.LogPower - e.LogPower) * perLog.value
	}
	return band
}

func (i Interval) has(v float64) bool { return i.Low <= v && v <= i.High }
