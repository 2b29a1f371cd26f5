package fit

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// maxSize is the largest size that advice names, unless the series has a larger one.
const maxSize = 0x1p120

// leastRange is the shortest range of ln n that advice names. Over less, a slowly
// fading term is itself a slope.
const leastRange = 12 * math.Ln2

// A design is a choice of sizes, by the logarithms of the first and the last.
type design struct {
	from, to      float64
	sizes, trials int
}

func (e Estimate) design() design {
	sizes := e.series.sizes
	d := design{from: sizes[0].logN(), to: sizes[len(sizes)-1].logN(), sizes: max(len(sizes), min(2*len(sizes), 40), 24)}
	for _, z := range sizes {
		d.trials = max(d.trials, z.Trials)
	}
	return d
}

// withMoreTrials returns the design with more trials, if their noise may be much of the scatter.
func (e Estimate) withMoreTrials() design {
	d, noise := e.design(), stat.Mean(e.series.column(func(z size) float64 { return z.variance }), nil)
	if 3*noise > square(e.Scatter) && noise > 0 || d.trials == 1 && e.Scatter > 0.02 {
		d.trials *= 4
	}
	return d
}

// advise words a design. One that passes the largest size is moved down.
func (e Estimate) advise(d design) string {
	if limit := max(math.Log(maxSize), e.design().to); d.to > limit {
		d.from, d.to = min(d.from, limit*2/3), limit
	}
	return fmt.Sprintf("run %d sizes from 2^%.0f to 2^%.0f, with %s each", d.sizes, max(1, math.Round(d.from/math.Ln2)), math.Ceil(d.to/math.Ln2-negligible), count(d.trials, "trial"))
}

// firstRange advises a range in place of sizes that are too few or too close. It ends
// where they do, unless they are all small.
func (e Estimate) firstRange() string {
	if len(e.series.sizes) == 0 {
		return "measure some sizes"
	}
	d := e.design()
	d.to = max(d.to, 2*leastRange)
	d.from, d.trials = min(max(d.from, leastRange), d.to/2), max(d.trials, 2)
	return e.advise(d)
}

// from advises a range that starts at n.
func (e Estimate) from(n float64) string {
	d := e.design()
	start := math.Ceil(math.Log2(n)) * math.Ln2
	length := max(leastRange, min(d.to-d.from, start/2))
	if e.Model == Polylog {
		length = max(length, start)
	}
	d.from, d.to = start, max(d.to, start+length)
	return e.advise(d)
}

const outOfReach = "compare the counts with the bound itself, as no size up to 2^120 is likely to settle the slope"

// adviseLargerN advises sizes at which a slope is so many times less above a bound. Over a
// power of log n, an excess that is left at 2^40 fades as 1/log n, which may be too slow.
func (e Estimate) adviseLargerN(times float64) string {
	if d := e.design(); e.Model == Polylog && d.to > math.Log(maxSize)/3 && times*math.Sqrt(d.from*d.to) > math.Log(maxSize)/math.Sqrt2 {
		return outOfReach
	}
	return e.scaleRange(times)
}

// scaleRange advises sizes at which a log factor adds at least so many times less to a slope.
func (e Estimate) scaleRange(times float64) string {
	d := e.withMoreTrials()
	if d.to > math.Log(maxSize)*0.95 && d.from > d.to/3 {
		return outOfReach
	}
	times = 1.4 * min(times, 2)
	d.from, d.to = times*d.from, times*d.to
	if e.Model == Polylog { // a far larger n costs little more
		d.to = max(d.to, math.Log(maxSize))
		d.from = min(d.from, math.Log(maxSize)/2)
	}
	return e.advise(d)
}

// intervalTooWide is the verdict on an interval that must become so many times narrower.
// More sizes and trials help against scatter, but lower-order terms give way only to a
// longer range.
func (e Estimate) intervalTooWide(times float64, format string, args ...any) Verdict {
	d, cause := e.withMoreTrials(), Drifting
	if 3*e.margin > e.CI.halfWidth() && math.Abs(e.Drift.Change) < e.Drift.Margin {
		cause = Scattered
	}
	// The range is stretched along the axis on which the model is a line.
	along, back := func(logN float64) float64 { return logN }, func(x float64) float64 { return x }
	if e.Model == Polylog {
		along, back = func(logN float64) float64 { return math.Log(max(1, logN)) }, math.Exp
	}
	length := 1.3 * math.Pow(times, 0.7) * (along(d.to) - along(d.from))
	if e.Model == Power {
		length = max(length, leastRange)
	}
	// Smaller sizes are cheap, so they come first, for as long as their costs are well clear of both a few dozen and n.
	clear := func(n float64) bool { return e.Predict(n) > 4*fewDozen && e.Predict(n) < n/10 }
	for lower := d.from - math.Ln2; e.posterior.prior == Probes && lower > d.to/2 && clear(math.Exp(lower)); lower -= math.Ln2 {
		d.from = lower
	}
	d.to = max(d.to, back(along(d.from)+length))
	if d.to > math.Log(maxSize) && d.trials == e.design().trials && e.series.varies() {
		d.trials *= 4
	}
	return inconclusive(cause, e.advise(d), format, args...)
}
