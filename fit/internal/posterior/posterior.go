// Package posterior works out which growth curves n^a · log^d n could lie behind
// measured costs, when lower-order terms of unknown size may bend them.
//
// With L = ln n, the model is
//
//	ln(cost) = c + a·L + d·ln L + Σ bⱼ·uʲ + Σ b'ⱼ·eʲ + noise,  j = 1, 2, 3
//
// where u = L₀/L and e = (n₀/n)^w are 1 at the smallest size, and the series in u
// has a term u·ln L too. The coefficients are Gaussian about 0.
// Their scales, the rate w, and the scatter that the trials
// do not explain each range over a grid. Every point of that grid is a linear
// Gaussian model, so c and the coefficients integrate out exactly, and leave a
// quadratic form in a and d. A [Posterior] is the list of those forms.
//
// A large additive constant is no small correction. So the grid is laid a second
// time, about the closest curve that has one.
//
// Averaging least-squares fits by AIC, or freeing a single 1/L term, is simpler.
// The first gives intervals fifty times as wide, and the second misses the truth.
package posterior

import "math"

// A Point is the mean cost at one size.
type Point struct {
	LogN, LogLogN, LogCost float64
	Variance               float64 // of LogCost, from its trials
}

// A Curve is n^Power · log^LogPower n.
type Curve struct{ Power, LogPower float64 }

func (c Curve) at(p Point) float64 { return c.Power*p.LogN + c.LogPower*p.LogLogN }

// A Prior says how large lower-order terms are likely to be.
type Prior struct {
	// Logs and Powers give the chance of each of the scales, for the series in u
	// and for that in e.
	Logs, Powers [len(scales)]float64
	// Constant is the chance of a large additive constant.
	Constant float64
}

var (
	// scales are the sizes that a series' first term may have, as a share of the cost.
	scales = [...]float64{0, 0.03, 0.1, 0.35, 1.2}
	// rates are the values of w.
	rates = [...]float64{0.1, 0.22, 0.5, 1}
	// scatterDecays are the factors by which scatter may shrink across the sizes, as
	// that from rounding to whole lengths does.
	scatterDecays = [...]float64{1, 4, 32}
)

const (
	terms = 3 // of each series

	// The scatter in the middle of the range runs over a geometric grid.
	maxScatter, minScatter, scatterStep = 3, 1e-5, 2

	// negligibleLogWeight is the difference in log weight at which a model no longer counts.
	negligibleLogWeight = 13
)

// A Posterior holds the likelihood of every curve.
type Posterior struct{ models []model }

// A model is one point of the grid. The log likelihood of a curve is logWeight,
// less half a quadratic form in its distance (a, d, −1) from the origin.
type model struct {
	logWeight              float64
	origin                 *Curve
	aa, ad, dd, ay, dy, yy float64
}

// New returns the posterior of at least two points, in order of size. A curve
// with an additive constant takes part if one is given.
func New(points []Point, prior Prior, shifted *Shifted) Posterior {
	first, last := points[0], points[len(points)-1]
	chord := Shifted{Curve: Curve{Power: (last.LogCost - first.LogCost) / (last.LogN - first.LogN)}}
	chord.logFactor = first.LogCost - chord.at(first)

	p := Posterior{make([]model, 0, 4500)}
	p.addGrid(points, prior, newDesign(points, chord), math.Log(1-prior.Constant))
	if shifted != nil {
		p.addGrid(points, prior, newDesign(points, *shifted), math.Log(prior.Constant*shifted.chance(first)))
	}
	return p
}

// addGrid adds the models of one design, at every level of scatter.
func (p *Posterior) addGrid(points []Point, prior Prior, d *design, logPrior float64) {
	first, last := points[0].LogN, points[len(points)-1].LogN
	shape, weights := make([]float64, len(points)), make([]float64, len(points))
	for _, decay := range scatterDecays {
		noiseFloor := math.Inf(1) // a scatter under this is lost in the trials' noise
		for i, at := range points {
			shape[i] = math.Pow(decay, 1-2*(at.LogN-first)/(last-first))
			noiseFloor = min(noiseFloor, math.Sqrt(at.Variance/shape[i])/2)
		}
		best := math.Inf(-1)
		for scatter := min(maxScatter, 4*d.largestMiss+minScatter); scatter >= minScatter; scatter /= scatterStep {
			logWeight := logPrior
			for i, at := range points {
				weights[i] = 1 / (at.Variance + scatter*scatter*shape[i])
				logWeight += math.Log(weights[i]) / 2
			}
			if scatter < noiseFloor { // this level stands for all below it
				logWeight += math.Log(1 + math.Log(scatter/minScatter)/math.Log(scatterStep))
			}
			from := len(p.models)
			p.models = d.appendModels(p.models, weights, prior, logWeight)
			peak := highest(p.models[from:])
			best = max(best, peak)
			if scatter < noiseFloor || peak < best-negligibleLogWeight {
				break
			}
		}
	}
}

// highest returns the greatest log likelihood that any curve has in the models.
func highest(models []model) float64 {
	peak := math.Inf(-1)
	for i := range models {
		m := &models[i]
		misfit := m.yy - m.ay*m.ay/m.aa
		if bend := m.dd - m.ad*m.ad/m.aa; bend > 1e-9*m.dd {
			gradient := m.dy - m.ad*m.ay/m.aa
			misfit -= gradient * gradient / bend
		}
		peak = max(peak, m.logWeight-misfit/2)
	}
	return peak
}

// Power returns the likelihood of a, for one value of d.
func (p Posterior) Power(logPower float64) Mixture {
	return p.along(func(m *model) (origin, precision, gradient, misfit float64) {
		d := logPower - m.origin.LogPower
		return m.origin.Power, m.aa, m.ay - d*m.ad, m.yy - 2*d*m.dy + d*d*m.dd
	})
}

// LogPower returns the likelihood of d, for one value of a.
func (p Posterior) LogPower(power float64) Mixture {
	return p.along(func(m *model) (origin, precision, gradient, misfit float64) {
		a := power - m.origin.Power
		return m.origin.LogPower, m.dd, m.dy - a*m.ad, m.yy - 2*a*m.ay + a*a*m.aa
	})
}

// along cuts every model along a line, on which its misfit at origin + x is
// misfit − 2·gradient·x + precision·x².
func (p Posterior) along(cut func(*model) (origin, precision, gradient, misfit float64)) Mixture {
	gaussianOf := func(m *model) (logHeight, mean, precision float64) {
		origin, precision, gradient, misfit := cut(m)
		shift := gradient / precision
		return m.logWeight - (misfit-gradient*shift)/2, origin + shift, precision
	}
	best := math.Inf(-1)
	for i := range p.models {
		if logHeight, _, precision := gaussianOf(&p.models[i]); precision > 0 && logHeight > best {
			best = logHeight
		}
	}
	var all merger
	for i := range p.models {
		logHeight, mean, precision := gaussianOf(&p.models[i])
		if precision > 0 && logHeight > best-negligibleLogWeight {
			deviation := 1 / math.Sqrt(precision)
			all.add(gaussian{math.Exp(logHeight-best) * deviation * sqrt2Pi, mean, deviation})
		}
	}
	return newMixture(all.gaussians(), best)
}
