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

	// Over a slight rise, a straight line and an exponential are the same curve.
	if y[len(y)-1]-y[0] < math.Log(10) || late.value < power.value {
		return "", ""
	}
	closest := power.scatter()
	if shifted != nil {
		closest = min(closest, shifted.Scatter)
	}
	if rate, scatter := s.exponential(); 2*scatter < closest {
		return Exponential, fmt.Sprintf("the cost looks exponential: it doubles each time n grows by %.3g",
			math.Ln2/rate)
	}
	return "", ""
}

// exponential fits exp(rate · n), with an additive constant if that is closer.
func (s Series) exponential() (rate, scatter float64) {
	top := s.sizes[len(s.sizes)-1].N
	line, ok := regress(s.column(size.logMean), s.column(func(z size) float64 { return z.N / top }), nil)
	if !ok || line.value <= 0 {
		return 0, math.Inf(1)
	}
	// An exponential in n is a power of e^n. A constant only lowers its apparent rate.
	points := make([]posterior.Point, len(s.sizes))
	for i, z := range s.sizes {
		points[i] = posterior.Point{LogN: z.N / top, LogCost: z.logMean()}
	}
	rate, scatter = line.value, line.scatter()
	for try := line.value; try < 8*line.value; try *= 1.02 {
		if shifted, ok := posterior.Shift(points, posterior.Curve{Power: try}); ok && shifted.Scatter < scatter {
			rate, scatter = try, shifted.Scatter
		}
	}
	return rate / top, scatter
}
