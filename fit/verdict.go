package fit

import (
	"fmt"
	"math"
)

// A Claim is what theory says about the exponent of an Estimate: a for a
// [Power] estimate, k for a [Polylog] one. For an estimate of the [ExponentialModel],
// it claims that form with any base, and has no exponent.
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
	// and 0.15 for a power of log n or of an option. It cannot widen it.
	Tolerance float64

	// MayReadAll says that a cost near n is no sign of sizes that are too small:
	// a lower bound forces it, or the cost is not counted in vertices. Nor is a
	// cost of a few dozen then taken for one.
	MayReadAll bool

	// Floor, if positive, is the exponent of a proven lower bound on the cost,
	// fitted over the same sizes. A cost cannot grow more slowly than it for ever.
	Floor float64

	// MaxSize, if positive, is the furthest size, or value of an option, that can be run.
	// Advice stays within it.
	MaxSize float64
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
	ShapeUnclear     Cause = "unclear shape"   // a faster kind of growth fits as well
)

// A Verdict is the result of comparing an Estimate with a Claim.
type Verdict struct {
	Outcome   Outcome
	Tolerance float64 // the one applied
	Reason    string  // the finding, with its figures
	Cause     Cause   // set by Judge only when inconclusive
	Advice    string  // what to change; set only when inconclusive
}

// Judge compares an estimate with a claim, by four rules.
//
// First, the data must be whole: no trial unfinished, and four sizes at least.
//
// Second, the interval decides. A tight claim agrees if it lies in the 95% interval, and
// that is no wider than ± the tolerance. It disagrees if it lies outside the 99.9%
// interval. An upper bound agrees if the interval reaches down to it, and disagrees if the
// 99.9% interval is well above it.
//
// Third, the curve must have the claim's shape. A cost that bends as a faster kind of
// growth does cannot agree, and it disagrees once it has outgrown the claim.
//
// Fourth, the sizes must be able to show the outcome. It may not rest on a few dozen
// probes, on sizes at which the bound lets a solver read most of the graph, or on a slope
// that a lower bound will not let last. Nor does a bound agree if nothing could refute it.
//
// Whatever is left is inconclusive. A least-squares estimate has no such intervals, so its
// series and model are analysed first, under the [General] prior.
func Judge(e Estimate, claim Claim, unfinished Unfinished) Verdict {
	t := newTest(e, claim)
	var v Verdict
	switch {
	case unfinished.Capped > 0:
		v = inconclusive(UnfinishedTrials, "raise the cap, or remove the largest sizes",
			"%s hit the cap, so the means leave out the most costly", count(unfinished.Capped, "trial"))
	case unfinished.Failed > 0:
		v = inconclusive(UnfinishedTrials, "mend the cause of the failure, and run again",
			"%s failed, so the means may be biased", count(unfinished.Failed, "trial"))
	case len(t.sizes()) < minSizes:
		v = inconclusive(FewSizes, t.adviseFirstRange(),
			"a fit needs four %ss, and this has %d", t.axis().noun(), len(t.sizes()))
	case !t.judgeable():
		v = inconclusive(FewSizes, t.adviseFirstRange(), "the %ss are too close together for a fit", t.axis().noun())
	default:
		v = t.ifSizesCanShow(t.compare())
	}
	v.Tolerance = t.claim.Tolerance
	return v
}

// A test is a claim together with the estimate that it is held against. The estimate is
// by an [Analysis], and the claim has its tolerance filled in.
type test struct {
	claim Claim
	Estimate
}

func newTest(e Estimate, c Claim) test {
	widest := e.Tolerance()
	if !(c.Tolerance > 0 && c.Tolerance < widest) {
		c.Tolerance = widest
	}
	if e.posterior != nil {
		return test{c, e}
	}
	f := form{model: e.Model, logPower: e.form.logPower}
	if e.form.freeLog {
		f.spareLogs = maxLogFactor
	} else if e.Model == Power && !c.Tight {
		f.spareLogs = max(0, c.LogPower-f.logPower)
	}
	return test{c, e.series.Analyse(General).estimate(f)}
}

func (t test) sizes() []size { return t.series.sizes }
func (t test) axis() axis    { return t.series.axis }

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

// Tolerance returns the default, and widest, tolerance for the estimate's exponent. An option
// spans as short a range as log n does, so a power of it has the same tolerance.
func (e Estimate) Tolerance() float64 {
	if e.series.axis.isOption() {
		return Polylog.Tolerance()
	}
	return e.Model.Tolerance()
}

func inconclusive(cause Cause, advice, format string, args ...any) Verdict {
	return Verdict{Outcome: Inconclusive, Cause: cause, Advice: advice, Reason: fmt.Sprintf(format, args...)}
}

func decided(outcome Outcome, format string, args ...any) Verdict {
	return Verdict{Outcome: outcome, Reason: fmt.Sprintf(format, args...)}
}

// Holds reports whether the data bear the claim out.
func (o Outcome) Holds() bool { return o == Agrees || o == Below }

// LogStar returns how many times log₂ must be taken to bring n down to 1 or less.
func LogStar(n float64) (times int) {
	for n = min(n, math.MaxFloat64); n > 1; n = math.Log2(n) {
		times++
	}
	return times
}
