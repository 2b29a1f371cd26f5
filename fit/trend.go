package fit

import (
	"fmt"
	"math"

	"github.com/lcalab/lcalab/fit/internal/posterior"
)

// A Trend is a course that no growth class has.
type Trend string

// The trends.
const (
	Falls       Trend = "falls"
	Exponential Trend = "exponential"
)

// trend reports a curve that falls or looks exponential, and words it. The closest
// curve with an additive constant is given, if there is one.
func (s Series) trend(shifted *posterior.Shifted) (Trend, string) {
	if len(s.sizes) < minSizes {
		return "", ""
	}
	y := s.column(size.logMean)
	power, ok := regress(y, s.column(size.logN), nil)
	if !ok {
		return "", ""
	}
	// A cost that falls only at first may be a constant with an overhead.
	larger := Series{sizes: s.sizes[(len(y)-1)/2:]}
	late, _ := regress(larger.column(size.logMean), larger.column(size.logN), nil)
	if power.value+power.margin() < 0 && late.value < min(-Power.Tolerance(), power.value/3) {
		return Falls, fmt.Sprintf("the cost falls as n grows, with a slope of %.3f", power.value)
	}

	top := s.sizes[len(y)-1].N
	rate, _ := regress(y, s.column(func(z size) float64 { return z.N / top }), nil)
	closest := power.scatter()
	if shifted != nil {
		closest = min(closest, shifted.Scatter)
	}
	// Over a slight rise, a straight line and an exponential are the same curve.
	if y[len(y)-1]-y[0] > math.Log(10) && rate.value > 0 && 2*rate.scatter() < closest {
		return Exponential, fmt.Sprintf("the cost looks exponential: it doubles each time n grows by %.3g", math.Ln2/rate.value*top)
	}
	return "", ""
}
