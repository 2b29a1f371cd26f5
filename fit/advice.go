package fit

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// The factors in this file are rules of thumb. TestRateOfAdviceThatWorks measures how
// often one run of the advised sizes settles a verdict.

const (
	// maxSize is the largest size that advice names, unless the series has a larger one.
	maxSize = 0x1p120

	// leastRange is the shortest range of ln n that advice asks for, where it can be run.
	// Over less, a slowly fading term is itself a slope.
	leastRange = 12 * math.Ln2
	// shortestRange is the shortest that is worth running at all.
	shortestRange = 3 * math.Ln2

	// Advice doubles the number of sizes, within these limits.
	fewestAdvisedSizes, mostAdvisedSizes = 24, 40
	// moreTrials multiplies the trials where noise matters, which halves that noise.
	moreTrials = 4
)

// Reaches returns the size, or the value of the option, at which the cost will reach a limit.
// It goes on from the largest size along the closest of a power, a power of log n and an
// exponential, fitted to the larger half of the sizes. It returns 0 if the limit is out of sight.
func (s Series) Reaches(limit float64) float64 {
	if len(s.sizes) == 0 || limit <= 0 {
		return 0
	}
	var closest Estimate
	for _, model := range []Model{Power, Polylog, ExponentialModel} {
		// The bend shows only over all the sizes, and takes four of them.
		e := s.describe(form{model: model})
		if model == Power || len(s.sizes) >= minSizes && e.Determined && clearlyCloser*e.Scatter < closest.Scatter {
			closest = e
		}
	}
	late := s.largerHalf().describe(closest.form)
	if !late.Determined {
		late.Exponent = 1 // with one size, the cost may be linear
	}
	last := s.last()
	size := firstSize(last.N, func(n float64) bool {
		return last.Mean*math.Exp(late.logPredict(2*n)-late.logPredict(last.N)) > limit
	})
	if size >= maxSize {
		return 0
	}
	return s.axis.value(size)
}

// A design is a choice of sizes, by the logarithms of the first and the last.
type design struct {
	from, to      float64
	sizes, trials int
}

// design returns the range that was measured, with more sizes in it.
func (t test) design() design {
	measured := len(t.sizes())
	d := design{from: t.series.first().logN(), to: t.series.last().logN()}
	d.sizes = max(measured, min(2*measured, mostAdvisedSizes), fewestAdvisedSizes)
	for _, z := range t.sizes() {
		d.trials = max(d.trials, z.Trials)
	}
	return d
}

// withMoreTrials returns the design with more trials, if their noise may be much of the scatter.
func (t test) withMoreTrials() design {
	const notableScatter = 0.02
	d := t.design()
	noise := stat.Mean(t.series.column(func(z size) float64 { return z.variance }), nil)
	if 3*noise > square(t.Scatter) && noise > 0 || d.trials == 1 && t.Scatter > notableScatter {
		d.trials *= moreTrials
	}
	return d
}

// limit returns the logarithm of the largest size that advice may name.
func (t test) limit() float64 {
	largest := maxSize
	if t.claim.MaxSize > 0 {
		largest = min(largest, math.Exp2(math.Floor(math.Log2(t.claim.MaxSize))))
	}
	return max(math.Log(largest), t.series.last().logN())
}

// advise words a design. One that passes the limit is moved down.
func (t test) advise(d design) string {
	if t.takesSmallSteps() {
		return t.adviseDoubleRange(d.trials)
	}
	if d.to > t.limit() {
		d.to = t.limit()
		d.from = min(d.from, d.to*2/3)
	}
	return d.text()
}

func (d design) text() string {
	from := max(1, math.Round(d.from/math.Ln2))
	to := math.Ceil(d.to/math.Ln2 - negligible)
	return fmt.Sprintf("run %d sizes from 2^%.0f to 2^%.0f, with %s each", d.sizes, from, to, count(d.trials, "trial"))
}

// takesSmallSteps reports whether the axis is one on which to double is to go far: an option,
// or the n of an exponential cost.
func (t test) takesSmallSteps() bool {
	return t.axis().isOption() || t.Model == ExponentialModel || t.posterior.trend == Exponential
}

// adviseDoubleRange advises more points, and a range twice as long if that can be run.
func (t test) adviseDoubleRange(trials int) string {
	last := t.series.last().N
	further := 2 * last
	if t.claim.MaxSize > 0 {
		further = min(further, t.axis().size(t.claim.MaxSize))
	}
	a := t.axis()
	advice := "measure more values of " + cmp.Or(a.option, "n")
	if further >= last+max(a.factor(), last/10) {
		advice += fmt.Sprintf(", as far as %.3g", a.value(further))
	}
	return advice + ", with " + count(trials, "trial") + " each"
}

// outOfReach is the advice where the run that would help cannot be made.
func (t test) outOfReach() string {
	const instead = "give the bound with its constants, as an upper_bound, since "
	if t.limit() < math.Log(maxSize) {
		return fmt.Sprintf(instead+"the caps stop this solver near 2^%.0f, too soon to settle the slope",
			t.limit()/math.Ln2)
	}
	return instead + "no size up to 2^120 is likely to settle the slope"
}

// adviseFirstRange advises a range in place of sizes that are too few or too close. It ends
// where they do, unless they are all small.
func (t test) adviseFirstRange() string {
	switch {
	case t.axis().isOption():
		return "list five or more values of " + t.axis().option + ", far apart"
	case len(t.sizes()) == 0:
		return "measure some sizes"
	}
	d := t.design()
	d.to = max(d.to, 2*leastRange)
	d.from = min(max(d.from, leastRange), d.to/2)
	d.trials = max(d.trials, 2)
	return t.advise(d)
}

// adviseFrom advises a range that starts at n, as no smaller size helps.
func (t test) adviseFrom(n float64) string {
	d := t.design()
	start := math.Ceil(math.Log2(n)) * math.Ln2
	if start+shortestRange > t.limit()+negligible {
		return t.outOfReach()
	}
	length := max(leastRange, min(d.to-d.from, start/2))
	if t.Model == Polylog {
		length = max(length, start)
	}
	d.from = start
	d.to = min(max(d.to, start+length), t.limit())
	return d.text()
}

// adviseWiderRange advises a range over which a bend can show: from a quarter of the
// smallest ln n, if the costs are not small there, to twice the largest.
func (t test) adviseWiderRange() string {
	d := t.withMoreTrials()
	d.from = min(d.from, max(d.from/4, leastRange))
	d.to *= 2
	return t.advise(d)
}

// adviseLargerN advises sizes at which a slope is so many times less above a bound. Over a
// power of log n, an excess that is left at 2^40 fades as 1/log n, which may be too slow.
func (t test) adviseLargerN(times float64) string {
	d := t.design()
	middle := math.Sqrt(d.from * d.to)
	tooSlow := d.to > math.Log(maxSize)/3 && times*middle > math.Log(maxSize)/math.Sqrt2
	if t.Model == Polylog && tooSlow {
		return t.outOfReach()
	}
	return t.scaleRange(times)
}

// scaleRange advises sizes at which a log factor adds at least so many times less to a slope.
func (t test) scaleRange(times float64) string {
	const atLimit, margin, mostTimes = 0.95, 1.4, 2
	d := t.withMoreTrials()
	if !t.takesSmallSteps() && d.to > atLimit*t.limit() && d.from > d.to/3 {
		return t.outOfReach()
	}
	times = margin * min(times, mostTimes)
	d.from *= times
	d.to *= times
	if t.Model == Polylog { // a far larger n costs little more
		d.to = max(d.to, math.Log(maxSize))
		d.from = min(d.from, math.Log(maxSize)/2)
	}
	return t.advise(d)
}

// intervalTooWide is the verdict on an interval that must become so many times narrower.
// More sizes and trials help against scatter, but lower-order terms give way only to a
// longer range.
func (t test) intervalTooWide(times float64, format string, args ...any) Verdict {
	cause := Drifting
	if 3*t.margin > t.CI.halfWidth() && math.Abs(t.Drift.Change) < t.Drift.Margin {
		cause = Scattered
	}
	// A slope's error falls as the range to the power 3/2, so the range grows by about the
	// power 2/3, with a margin.
	const margin, power = 1.3, 0.7
	stretch := margin * math.Pow(times, power)

	d := t.withMoreTrials()
	measured := d
	d.from = t.smallestUseful(d)
	// The range is stretched along the axis on which the model is a line.
	if t.Model == Polylog {
		d.to = max(d.to, max(1, d.from)*math.Pow(max(1, measured.to)/max(1, measured.from), stretch))
	} else {
		d.to = max(d.to, d.from+max(leastRange, stretch*(measured.to-measured.from)))
	}
	if d.to > t.limit() && d.trials == t.design().trials && t.series.varies() {
		d.trials *= moreTrials
	}
	return inconclusive(cause, t.advise(d), format, args...)
}

// smallestUseful lowers the start of a design, since smaller sizes are cheap. It stops where
// the probes would come near a few dozen, or near n.
func (t test) smallestUseful(d design) float64 {
	for t.posterior.prior == Probes && d.from-math.Ln2 > d.to/2 {
		n := math.Exp(d.from - math.Ln2)
		if t.Predict(n) <= 4*fewDozen || t.Predict(n) >= n/10 {
			break
		}
		d.from -= math.Ln2
	}
	return d.from
}
