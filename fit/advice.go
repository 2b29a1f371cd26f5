package fit

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// maxSize is the largest size that advice names, unless the series has a larger one.
const maxSize = 0x1p120

// A design is a choice of sizes, by the logarithms of the first and the last.
type design struct {
	from, to      float64
	sizes, trials int
}

func (e Estimate) design() design {
	sizes := e.series.sizes
	d := design{from: sizes[0].logN(), to: sizes[len(sizes)-1].logN(), sizes: max(len(sizes), min(2*len(sizes), 32), 16)}
	for _, z := range sizes {
		d.trials = max(d.trials, z.Trials)
	}
	return d
}

// advise words a design. One that passes the largest size is moved down.
func (e Estimate) advise(d design) string {
	if limit := max(math.Log(maxSize), e.design().to); d.to > limit {
		d.from, d.to = min(d.from, limit*2/3), limit
	}
	return fmt.Sprintf("run %d sizes from 2^%.0f to 2^%.0f, with %s each", d.sizes, max(1, d.from/math.Ln2), math.Ceil(d.to/math.Ln2-negligible), count(d.trials, "trial"))
}

// from advises a range that starts at n.
func (e Estimate) from(n float64) string {
	d := e.design()
	start := math.Ceil(math.Log2(n)) * math.Ln2
	length := min(d.to-d.from, start/2)
	if e.Model == Polylog {
		length = start
	}
	d.from, d.to = start, max(d.to, start+length)
	return e.advise(d)
}

// further advises sizes at which a log factor adds at least so many times less to a slope.
func (e Estimate) further(times float64) string {
	d := e.design()
	times = 1.4 * min(times, 2)
	d.from, d.to = times*d.from, times*d.to
	return e.advise(d)
}

// unsettled is the verdict on an interval that must become so many times narrower.
// More sizes help in any case, and more trials if their noise is most of the
// scatter. Lower-order terms give way only to a longer range.
func (e Estimate) unsettled(times float64, format string, args ...any) Verdict {
	d, cause := e.design(), Drifting
	if 3*e.margin > e.CI.halfWidth() && math.Abs(e.Drift.Change) < e.Drift.Margin {
		cause = Scattered
	}
	if noise := stat.Mean(e.series.column(func(z size) float64 { return z.variance }), nil); 3*noise > square(e.Scatter) && noise > 0 {
		d.trials *= 4
	}
	stretch := 1.2 * math.Pow(times, 0.7)
	if e.Model == Polylog {
		d.to = math.Exp(math.Log(max(1, d.from)) + stretch*math.Log(max(1, d.to)/max(1, d.from)))
	} else {
		d.to = d.from + stretch*(d.to-d.from)
	}
	return inconclusive(cause, e.advise(d), format, args...)
}
