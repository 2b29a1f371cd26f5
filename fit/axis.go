package fit

import (
	"math"
	"slices"
	"strings"
)

// An axis says what the sizes of a series stand for. The zero axis is n.
type axis struct {
	option  string
	shrinks bool    // growth is as the option goes to 0, so a size is its reciprocal
	scale   float64 // multiplies every size; 0 stands for 1
}

// Against returns the series for trials whose N is the value of a named option, such as the
// degree, and not the size of the input. Warnings, reasons and advice then use that name.
//
// If the option shrinks, as an ε does, the cost is studied as it goes to 0. Every exponent,
// a claim's included, is then a power of 1/option, until [Estimate.PerOption] turns it round.
func (s Series) Against(option string, shrinks bool) Series {
	s.axis = axis{option: option, shrinks: shrinks}
	s.sizes = slices.Clone(s.sizes)
	if len(s.sizes) == 0 {
		return s
	}
	if shrinks {
		slices.Reverse(s.sizes)
	}
	// A logarithm is taken as 1 below e. Fractions are scaled to above that, which changes no power.
	smallest := s.axis.size(s.first().N)
	if smallest < 1 {
		s.axis.scale = math.E / smallest
	}
	for i := range s.sizes {
		s.sizes[i].N = s.axis.size(s.sizes[i].N)
	}
	return s
}

// PerOption returns an estimate whose exponent is the power of the option itself. For a power
// of an option that shrinks, that changes the sign. The result is for showing, and not for [Judge].
func (e Estimate) PerOption() Estimate {
	a := e.series.axis
	sign := 1.0
	if a.shrinks && e.Model == Power {
		sign = -1
		e.CI = Interval{-e.CI.High + 0, -e.CI.Low + 0}
	}
	if e.Model == ExponentialModel {
		sign = a.factor()
		e.CI = Interval{sign * e.CI.Low, sign * e.CI.High}
	}
	e.shownTimes = sign
	e.Exponent = sign*e.Exponent + 0
	e.Drift.Change *= sign
	e.Local = slices.Clone(e.Local)
	for i, local := range e.Local {
		e.Local[i] = LocalSlope{a.value(local.From), a.value(local.To), sign * local.Slope}
	}
	if e.Holdout != nil {
		e.Holdout = &Holdout{a.value(e.Holdout.UpTo), sign * e.Holdout.Exponent, e.Holdout.Error}
	}
	return e
}

func (a axis) isOption() bool { return a.option != "" }

func (a axis) factor() float64 {
	if a.scale == 0 {
		return 1
	}
	return a.scale
}

// size returns the size that stands for a value of the option.
func (a axis) size(value float64) float64 {
	if a.shrinks {
		return a.factor() / value
	}
	return a.factor() * value
}

// value undoes size.
func (a axis) value(size float64) float64 {
	if a.shrinks {
		return a.factor() / size
	}
	return size / a.factor()
}

// name returns what grows along the axis: n, degree or 1/eps.
func (a axis) name() string {
	switch {
	case a.shrinks:
		return "1/" + a.option
	case a.isOption():
		return a.option
	}
	return "n"
}

// base returns the name as it stands before an exponent.
func (a axis) base() string {
	if a.shrinks {
		return "(" + a.name() + ")"
	}
	return a.name()
}

// noun returns what one point of the axis is called.
func (a axis) noun() string {
	if a.isOption() {
		return "value"
	}
	return "size"
}

// classText is [Class.String] with the axis in place of n, the only letter n in it.
func (a axis) classText(c Class) string { return strings.ReplaceAll(c.String(), "n", a.base()) }
