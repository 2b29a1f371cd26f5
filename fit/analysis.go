package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/lcalab/lcalab/fit/internal/posterior"
)

// A Prior says what kind of cost a series is, and so what to expect of it before
// seeing it. Neither prior knows the exponent.
type Prior int

// The priors.
const (
	// General suits times and operation counts. Lower-order terms may outweigh
	// the leading one, and whole powers of n are far likelier than fractions.
	General Prior = iota
	// Probes suits the counts of lcalab's own experiments. Lower-order terms are
	// mostly small, and any simple fraction is a likely exponent.
	Probes
)

// The figures of both priors were chosen on simulated curves and on lcalab's own counts.
// The tests whose names start with TestRate measure them on others.
var priors = map[Prior]*classPrior{
	General: newClassPrior(posterior.Prior{
		Logs:     [...]float64{0.5, 0.08, 0.1, 0.12, 0.2},
		Powers:   [...]float64{0.37, 0.03, 0.08, 0.24, 0.28},
		Constant: 0.2,
	}, simplicity{denominatorPower: 2.5, perLog: 0.4}),
	Probes: newClassPrior(posterior.Prior{
		Logs:     [...]float64{0.42, 0.42, 0.12, 0.03, 0.01},
		Powers:   [...]float64{0.5, 0.35, 0.1, 0.035, 0.015},
		Constant: 0.05,
	}, simplicity{denominatorPower: 1, perLog: 0.3}),
}

// An Analysis weighs every growth curve against a series, allowing for
// lower-order terms, an additive constant and scatter between sizes. Its
// estimates are medians, and their intervals include those systematic errors.
// It holds up to a megabyte, which its estimates do not keep.
type Analysis struct {
	Naming Naming

	series    Series
	prior     Prior
	posterior *posterior.Posterior // nil if the sizes are too few
	forms     []formLikelihood
}

// Analyse weighs every growth curve against the series.
func (s Series) Analyse(prior Prior) Analysis {
	if priors[prior] == nil {
		prior = General
	}
	a := Analysis{series: s, prior: prior}
	var shifted *posterior.Shifted
	if _, spread := regress(s.column(size.logMean), s.column(size.logN), nil); spread && len(s.sizes) > 2 {
		points := s.posteriorPoints(prior)
		shifted = priors[prior].closestShifted(points)
		a.posterior = new(posterior.New(points, priors[prior].terms, shifted))
	}
	a.name(shifted)
	return a
}

// posteriorPoints returns the sizes with the variances of their means. A few trials say
// little of a variance, so each size pools its neighbours' too.
func (s Series) posteriorPoints(prior Prior) []posterior.Point {
	const reach = 3
	shift := make([]float64, len(s.sizes))
	if prior == General { // among probe counts, a rare costly trial is part of the mean
		shift = s.outlierShifts()
	}
	points := make([]posterior.Point, len(s.sizes))
	for i, z := range s.sizes {
		var squares, freedom float64
		for j := max(0, i-reach); j < min(len(s.sizes), i+reach+1); j++ {
			if other := s.sizes[j]; shift[j] == 0 {
				squares += other.variance * float64(other.Trials*(other.Trials-1))
				freedom += float64(other.Trials - 1)
			}
		}
		variance := squares/max(freedom, 1)/float64(z.Trials) + square(shift[i])
		points[i] = posterior.Point{LogN: z.logN(), LogLogN: z.logLogN(), LogCost: z.logMean(), Variance: variance}
	}
	return points
}

// Power estimates a in n^a · log^d n, with d = logPower.
func (a Analysis) Power(logPower float64) Estimate {
	return a.estimate(form{model: Power, logPower: logPower})
}

// Exponential estimates ln c in c^n.
func (a Analysis) Exponential() Estimate { return a.estimate(form{model: ExponentialModel}) }

// Polylog estimates k in log^k n.
func (a Analysis) Polylog() Estimate { return a.estimate(form{model: Polylog}) }

// LogFactor estimates d in n^a · log^d n, with a = power. The result is a
// [Polylog] estimate of the cost over n^a.
func (a Analysis) LogFactor(power float64) Estimate {
	return a.estimate(form{model: Polylog, power: power})
}

// For returns the estimate that a claim is judged by. It takes from the claim only
// its log factor: as it stands if the claim is tight, and otherwise as the most
// that the cost may have.
func (a Analysis) For(model Model, claim Claim) Estimate {
	switch {
	case model == ExponentialModel:
		return a.Exponential()
	case model == Polylog || claim.LogStar:
		return a.Polylog()
	case claim.Tight:
		return a.Power(claim.LogPower)
	}
	return a.estimate(form{model: Power, spareLogs: claim.LogPower})
}

// Auto estimates the exponent of the form that the data favour. Unless they name
// a class, the interval of a power of n allows for each log factor that remains
// possible.
func (a Analysis) Auto() Estimate {
	class := a.Naming.Class
	switch {
	case a.Naming.Trend == Exponential:
		return a.Exponential()
	case class != nil && class.Num == 0 && class.LogPower > 0:
		return a.Polylog()
	case class != nil:
		return a.Power(float64(class.LogPower))
	case len(a.forms) == 0 || a.Naming.Trend != "":
		return a.Power(0)
	case a.chance(form{model: Polylog}) > 0.5:
		return a.Polylog()
	}
	var parts blend
	for _, f := range a.forms {
		if f.model == Power {
			parts.add(f.mixture, f.chance, f.logPower)
		}
	}
	return a.summarise(form{model: Power}, parts)
}

// Shown returns the curve to draw and print, once e has been judged. That is e itself, unless
// it would put a power through an exponential curve, or an exponential through any other.
func (a Analysis) Shown(e Estimate) Estimate {
	switch {
	case a.Naming.Trend == Exponential:
		return a.Exponential()
	case e.Model == ExponentialModel:
		return a.Power(0)
	}
	return e
}

// A blend holds the likelihood of an exponent under each of several powers of log n.
type blend struct {
	mixtures           []posterior.Mixture
	chances, logPowers []float64
}

func (b *blend) add(m posterior.Mixture, chance, logPower float64) {
	b.mixtures = append(b.mixtures, m)
	b.chances = append(b.chances, chance)
	b.logPowers = append(b.logPowers, logPower)
}

// maxLogSteps bounds how many powers of log n are tried, where an upper bound allows a range.
const maxLogSteps = 12

// estimate returns the estimate of one form.
func (a Analysis) estimate(f form) Estimate {
	var parts blend
	switch {
	case f.model == ExponentialModel:
		e := a.series.estimate(f)
		e.posterior = &posteriorSummary{prior: a.prior, form: f}
		return e
	case a.posterior == nil:
	case f.model == Polylog:
		parts.add(a.mixture(form{model: Polylog, power: f.power}), 1, 0)
	default:
		steps := min(math.Ceil(max(0, f.spareLogs)), maxLogSteps)
		for i := 0.0; i <= steps; i++ {
			logPower := f.logPower + i/max(steps, 1)*f.spareLogs
			m := a.mixture(form{model: Power, logPower: logPower})
			parts.add(m, m.LogEvidence, logPower)
		}
		// Two thirds of the prior are on no spare log factor, and the rest is spread evenly.
		parts.chances[0] += math.Log(max(1, 2*steps))
		parts.chances = normalised(parts.chances)
	}
	return a.summarise(f, parts)
}

// mixture returns the likelihood of a form's exponent.
func (a Analysis) mixture(f form) posterior.Mixture {
	if i := slices.IndexFunc(a.forms, func(known formLikelihood) bool { return known.form == f }); i >= 0 {
		return a.forms[i].mixture
	}
	// No exponent is known more closely than it is printed.
	blur := f.model.Tolerance() / 100
	if f.model == Polylog {
		return a.posterior.LogPower(f.power).Blur(blur)
	}
	return a.posterior.Power(f.logPower).Blur(blur)
}

// The chance that an interval leaves out on each side, at 95% and at 99.9%.
const (
	tail95  = (1 - confidence) / 2
	tail999 = 0.0005
)

// summarise makes one estimate of a blend.
func (a Analysis) summarise(f form, parts blend) Estimate {
	all := posterior.Blend(parts.mixtures, parts.chances)
	if all.Empty() {
		e := a.series.estimate(f)
		e.posterior = &posteriorSummary{prior: a.prior, form: f, failed: true}
		return e
	}
	exponent := math.Round(1e5*all.Quantile(0.5))/1e5 + 0 // adding 0 turns −0 into 0

	// The curve takes the power of log n that is likeliest at this exponent.
	fitted, best := f, -1.0
	for i, m := range parts.mixtures {
		density := parts.chances[i] * m.Densities([]float64{exponent})[0]
		if f.model == Power && density > best {
			fitted.logPower, best = parts.logPowers[i], density
		}
	}
	e := a.series.describe(fitted)
	e.Exponent = exponent
	e.CI = central(all, tail95)
	if f.model == Polylog {
		e.LogPower, e.LogPowerCI = exponent, e.CI
	} else {
		e.LogPowerCI.Low = stat.Quantile(tail95, stat.Empirical, parts.logPowers, parts.chances)
		e.LogPowerCI.High = stat.Quantile(1-tail95, stat.Empirical, parts.logPowers, parts.chances)
	}
	// The leading term alone is drawn, so it is laid through the sizes where it matters most.
	e.anchor(a.series.sizes[len(a.series.sizes)*2/3:])
	e.posterior = &posteriorSummary{
		prior:        a.prior,
		form:         f,
		ci999:        central(all, tail999),
		formRejected: a.chance(f) < 2*tail999,
		class:        a.Naming.Class,
		trend:        a.Naming.Trend,
	}
	if f == (form{model: Polylog}) {
		e.posterior.rivalPower = a.rivalPower()
		e.posterior.shortDepth = a.allowsShortDepth(e.CI)
	}
	if e.posterior.shortDepth {
		e.CI = a.series.withShortDepth(e.CI)
		e.LogPowerCI = e.CI
		e.posterior.ci999 = a.series.withShortDepth(e.posterior.ci999)
	}
	e.Warnings = append(slices.Clone(a.series.warnings), a.series.sizeCaveats(f)...)
	return e
}

// A posteriorSummary is what an estimate keeps of its Analysis, for the verdict.
type posteriorSummary struct {
	prior        Prior
	form         form
	ci999        Interval // the 99.9% interval of the exponent
	failed       bool     // the sizes are too few or too close, so the estimate is by least squares
	formRejected bool     // the form itself has a probability under 0.1%
	class        *Class
	trend        Trend
	rivalPower   float64 // for a power of log n, see [Analysis.rivalPower]
	shortDepth   bool    // the intervals were widened by [Series.withShortDepth]
}

// central returns the interval that leaves out a tail on each side, widened to the
// three decimals that are printed.
func central(m posterior.Mixture, tail float64) Interval {
	return Interval{math.Floor(1000*m.Quantile(tail)) / 1000, math.Ceil(1000*m.Quantile(1-tail))/1000 + 0}
}

// normalised turns logarithms of weights into chances.
func normalised(logs []float64) []float64 {
	top, total := slices.Max(logs), 0.0
	chances := make([]float64, len(logs))
	for i, l := range logs {
		chances[i] = math.Exp(l - top)
		total += chances[i]
	}
	for i := range chances {
		chances[i] /= total
	}
	return chances
}
