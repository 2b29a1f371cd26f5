package fit

import (
	"cmp"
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

	ExponentialModel Model = "exponential" // c^n, whose exponent is ln c
)

// minSizes is the fewest sizes that can tell a bend from scatter.
const minSizes = 4

// An Estimate is a model fitted to ln(mean cost) at each size: by an [Analysis],
// or by least squares if a [Series] made it.
type Estimate struct {
	Model Model

	// Determined is false when the sizes are too few or too close to fit the
	// model at all. The estimate is then a flat line through the data.
	Determined bool

	Exponent float64

	// CI covers systematic errors too if an Analysis made it. That of least
	// squares is by the bootstrap, and covers sampling noise and not Drift.
	CI Interval

	// StdErr, like Scatter, Drift and Holdout, is always that of least squares.
	StdErr float64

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

	series     Series
	intercept  float64
	margin     float64 // half the textbook interval, which counts scatter between sizes
	form       form
	shownTimes float64           // what [Estimate.PerOption] multiplied the exponent by, or 0
	posterior  *posteriorSummary // nil for least squares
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

// Auto fits by least squares the model that the data favour.
//
// Deprecated: [Analysis.Auto] gives an interval that allows for lower-order terms.
func (s Series) Auto() Estimate { return s.estimate(s.Analyse(General).Auto().form) }

// Predict returns the fitted cost at a positive size n, or at a value of the series' option.
func (e Estimate) Predict(n float64) float64 {
	return min(math.Exp(e.logPredict(e.series.axis.size(n))), math.MaxFloat64)
}

func (e Estimate) logPredict(n float64) float64 {
	y := e.intercept + e.form.power*math.Log(n) + e.LogPower*logLog(n)
	exponent := e.Exponent / cmp.Or(e.shownTimes, 1)
	switch e.Model {
	case Power:
		y += exponent * math.Log(n)
	case ExponentialModel:
		y += exponent * n
	}
	return y
}

// A form is a model together with what is done about its log factor.
type form struct {
	model     Model
	logPower  float64 // stated
	freeLog   bool    // the log power is fitted instead
	spareLogs float64 // the log power may be this much higher than stated
	power     float64 // of n, divided out of a polylog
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
	switch e.Model {
	case Polylog:
		return logLogN, minus(y, e.form.power, s.column(size.logN))
	case ExponentialModel:
		return s.column(func(z size) float64 { return z.N }), y
	}
	return s.column(size.logN), minus(y, e.LogPower, logLogN)
}

// estimate fits f by least squares, and adds intervals and every diagnostic.
func (s Series) estimate(f form) Estimate {
	if f.model == ExponentialModel {
		e := s.exponential()
		e.Warnings = append(slices.Clone(s.warnings), s.sizeCaveats(f)...)
		return e
	}
	e, exponent, logPower := s.curve(f)
	if e.Determined {
		e.diagnose(exponent)
		e.CI = s.interval(exponent)
		if f.model == Polylog {
			e.LogPowerCI = e.CI
		} else if f.freeLog {
			e.LogPowerCI = s.interval(logPower)
		}
	}
	e.Warnings = append(slices.Clone(s.warnings), e.caveats(f)...)
	return e
}

// describe is estimate without the intervals and warnings.
func (s Series) describe(f form) Estimate {
	e, exponent, _ := s.curve(f)
	if e.Determined {
		e.diagnose(exponent)
	}
	return e
}

func (e *Estimate) diagnose(exponent coefficient) {
	x, y := e.axes()
	e.StdErr = exponent.stdErr()
	e.Scatter = exponent.scatter()
	e.margin = exponent.margin()
	e.Drift = drift(x, y)
	e.Local = e.series.localSlopes(x, y)
	e.Holdout = e.series.holdout(e.form)
}

// curve fits f. It returns just enough of an Estimate to predict, with the
// coefficients that were fitted.
func (s Series) curve(f form) (e Estimate, exponent, logPower coefficient) {
	e = Estimate{Model: f.model, LogPower: f.logPower, series: s, form: f}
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
	e.LogPowerCI = Interval{e.LogPower, e.LogPower}
	e.anchor(s.sizes)
	return e, exponent, logPower
}

// anchor moves the curve up or down, so that it misses the sizes by 0 on average.
func (e *Estimate) anchor(sizes []size) {
	if len(sizes) > 0 {
		misses := Series{sizes: sizes}.column(func(z size) float64 { return z.logMean() - e.logPredict(z.N) })
		e.intercept += stat.Mean(misses, nil)
	}
}
