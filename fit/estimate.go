package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Model is the form of a growth curve.
type Model string

// The models, by the names that results files use.
const (
	Power   Model = "power"   // n^a · log^d n, whose exponent is a
	Polylog Model = "polylog" // log^k n, whose exponent is k
)

// minSizes is the fewest sizes that can tell a bend from scatter.
const minSizes = 4

// An Estimate is a model fitted by least squares to ln(mean cost) at each size.
type Estimate struct {
	Model Model

	// Determined is false when the sizes are too few or too close to fit the
	// model at all. The estimate is then a flat line through the data.
	Determined bool

	Exponent float64
	CI       Interval // by the bootstrap; it covers sampling noise and not Drift
	StdErr   float64  // of Exponent, from the residuals

	// LogPower is the power of log n in the curve: d as stated or fitted, or k.
	// Its interval is a single point where it was stated.
	LogPower   float64
	LogPowerCI Interval

	// Scatter is the residual standard deviation of ln(mean cost). Every model
	// has it on this one scale, so a smaller Scatter is a closer fit.
	Scatter float64

	Drift    Drift
	Local    []LocalSlope
	Holdout  *Holdout // nil when the sizes are too few
	Warnings []string

	series    Series
	intercept float64
	margin    float64 // half the textbook interval, which counts scatter between sizes
}

// Power fits n^a · log^d n with d = logPower held fixed. Power(0) is the plain
// slope of ln(mean cost) on ln n.
func (s Series) Power(logPower float64) Estimate {
	return s.estimate(form{model: Power, logPower: logPower})
}

// Polylog fits log^k n: the slope of ln(mean cost) on ln ln n.
func (s Series) Polylog() Estimate {
	return s.estimate(form{model: Polylog})
}

// Joint fits n^a · log^d n with both a and d free. That takes a wide range of
// sizes, and the estimate warns when the range is too short.
func (s Series) Joint() Estimate {
	return s.estimate(form{model: Power, freeLog: true})
}

// Auto fits the model that the data favour: that of their growth class if they
// single one out, and otherwise the closer of the plain and the polylog fit.
// The joint fit replaces the plain one only if it finds a real log factor.
func (s Series) Auto() Estimate {
	if class := s.Classify().Class; class != nil {
		if class.Num == 0 && class.LogPower > 0 {
			return s.Polylog()
		}
		return s.Power(float64(class.LogPower))
	}
	plain := s.Power(0)
	if len(s.sizes) < minSizes {
		return plain
	}
	if polylog := s.Polylog(); polylog.Determined && polylog.beats(plain) {
		return polylog
	}
	if joint := s.Joint(); joint.Determined && joint.separable() && joint.LogPowerCI.Low > 0.5 {
		return joint
	}
	return plain
}

// beats reports whether e, a polylog, is to be preferred to the plain fit. Over
// a short range a high power of log n is nearly a power of n, and scatter alone
// can make it the closer one, so it has to win clearly.
func (e Estimate) beats(plain Estimate) bool {
	const high = 5
	if e.Exponent > high {
		return 2*e.Scatter < plain.Scatter
	}
	return e.Scatter < plain.Scatter-negligible
}

// Predict returns the fitted cost at a positive size n.
func (e Estimate) Predict(n float64) float64 {
	return min(math.Exp(e.logPredict(n)), math.MaxFloat64)
}

func (e Estimate) logPredict(n float64) float64 {
	y := e.intercept + e.LogPower*logLog(n)
	if e.Model == Power {
		y += e.Exponent * math.Log(n)
	}
	return y
}

// A form is a model together with what is done about its log factor.
type form struct {
	model    Model
	logPower float64 // stated
	freeLog  bool    // the log power is fitted instead
}

func (f form) parameters() int {
	if f.freeLog {
		return 3
	}
	return 2
}

// axes returns the coordinates in which e's curve is a line of slope e.Exponent.
func (e Estimate) axes() (x, y []float64) {
	s := e.series
	y, logLogN := s.column(size.logMean), s.column(size.logLogN)
	if e.Model == Polylog {
		return logLogN, y
	}
	return s.column(size.logN), minus(y, e.LogPower, logLogN)
}

// estimate fits f and adds intervals and every diagnostic.
func (s Series) estimate(f form) Estimate {
	e, exponent, logPower := s.curve(f)
	e.LogPowerCI = Interval{e.LogPower, e.LogPower}
	if e.Determined {
		e.CI = s.interval(exponent)
		e.StdErr, e.Scatter, e.margin = exponent.stdErr(), exponent.scatter(), exponent.margin()
		if f.model == Polylog {
			e.LogPowerCI = e.CI
		} else if f.freeLog {
			e.LogPowerCI = s.interval(logPower)
		}
		x, y := e.axes()
		e.Drift, e.Local, e.Holdout = drift(x, y), s.localSlopes(x, y), s.holdout(f)
	}
	e.Warnings = append(slices.Clone(s.warnings), e.caveats(f)...)
	return e
}

// curve fits f. It returns just enough of an Estimate to predict, with the
// coefficients that were fitted.
func (s Series) curve(f form) (e Estimate, exponent, logPower coefficient) {
	e = Estimate{Model: f.model, LogPower: f.logPower, series: s}
	x, y := e.axes()
	if f.freeLog {
		exponent, logPower, e.Determined = regressBoth(y, x, s.column(size.logLogN))
		e.LogPower = logPower.value
	} else {
		exponent, e.Determined = regress(y, x, nil)
	}
	e.Exponent = exponent.value
	if f.model == Polylog {
		e.LogPower = e.Exponent
	}
	if len(s.sizes) > 0 {
		e.intercept = stat.Mean(s.column(func(z size) float64 { return z.logMean() - e.logPredict(z.N) }), nil)
	}
	return e, exponent, logPower
}
