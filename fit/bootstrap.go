package fit

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	resamples     = 999
	bootstrapSeed = 1

	// maxDraws bounds the cost of a resample. With more draws than this, the
	// bootstrap distribution is replaced by the normal one that it tends to.
	maxDraws = 500
)

// An Interval is a 95% interval.
type Interval struct {
	Low, High float64
}

// A sampling is a model of the random error of a coefficient.
type sampling struct {
	draw    func(*rand.Rand) float64 // returns the error of one resample
	draws   int                      // random numbers that draw uses
	stdErr  float64
	freedom float64 // of stdErr
}

// interval returns the bootstrap interval of c, a coefficient fitted to s.
//
// A plain percentile interval is too narrow with few trials, because it takes
// their variance as known. This one is widened by Student's t over the normal
// quantile. A studentised bootstrap would do that too, but it divides by zero
// when most trials are equal, as counts often are.
func (s Series) interval(c coefficient) Interval {
	noise := residualSampling(c)
	if s.replicated() {
		noise = s.trialSampling(c)
	}
	t := studentQuantile(noise.freedom)
	if noise.draws > maxDraws {
		return Interval{c.value - t*noise.stdErr, c.value + t*noise.stdErr}
	}

	random := rand.New(rand.NewPCG(bootstrapSeed, 0))
	errors := make([]float64, resamples)
	for i := range errors {
		errors[i] = noise.draw(random)
	}
	slices.Sort(errors)
	const tail = (1 - confidence) / 2
	widen := t / distuv.UnitNormal.Quantile(1-tail)
	return Interval{
		Low:  c.value + widen*min(0, stat.Quantile(tail, stat.Empirical, errors, nil)),
		High: c.value + widen*max(0, stat.Quantile(1-tail, stat.Empirical, errors, nil)),
	}
}

// replicated reports whether the trials themselves show the sampling noise.
func (s Series) replicated() bool {
	return !s.hasSingleTrial() && s.varies()
}

func (s Series) hasSingleTrial() bool {
	return slices.ContainsFunc(s.sizes, func(z size) bool { return z.Trials == 1 })
}

func (s Series) varies() bool {
	return slices.ContainsFunc(s.sizes, func(z size) bool { return z.variance > 0 })
}

// trialSampling resamples the trials within each size. It draws r − 1 of r
// trials, which makes the variance of their mean unbiased.
func (s Series) trialSampling(c coefficient) sampling {
	var noise sampling
	var variance, uncertainty float64
	for i, z := range s.sizes {
		share := square(c.weights[i]) * z.variance
		variance += share
		uncertainty += square(share) / float64(z.Trials-1)
		noise.draws += z.Trials - 1
	}
	noise.stdErr = math.Sqrt(variance)
	if uncertainty > 0 {
		noise.freedom = square(variance) / uncertainty // Welch–Satterthwaite
	}
	noise.draw = func(random *rand.Rand) (shift float64) {
		for i, z := range s.sizes {
			sum := 0.0
			for range z.Trials - 1 {
				sum += z.costs[random.IntN(z.Trials)] / z.Mean
			}
			shift += c.weights[i] * math.Log(max(sum/float64(z.Trials-1), negligible))
		}
		return shift
	}
	return noise
}

// residualSampling resamples the residuals of the fit across sizes.
func residualSampling(c coefficient) sampling {
	points := len(c.residuals)
	inflate := 0.0 // undoes the shrinking of residuals by the fit
	if c.freedom > 0 {
		inflate = math.Sqrt(float64(points) / float64(c.freedom))
	}
	draw := func(random *rand.Rand) (shift float64) {
		for _, weight := range c.weights {
			shift += weight * inflate * c.residuals[random.IntN(points)]
		}
		return shift
	}
	return sampling{draw: draw, draws: points, stdErr: c.stdErr(), freedom: float64(c.freedom)}
}
