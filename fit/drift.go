package fit

import "math"

// Drift is the finite-size error of a slope: how much it still changes with n.
//
// It comes from a parabola through every size and not from the last local
// slope, which rounding in the shape of an instance can throw far off.
type Drift struct {
	// Change is the parabola's slope at the largest size, less its slope in the
	// middle of the range. It is 0 with fewer than four sizes.
	Change float64

	// Margin is half the width of Change's 95% interval. Scatter between sizes
	// can explain a Change that is smaller than this.
	Margin float64
}

// A LocalSlope is the exponent between two neighbouring sizes.
type LocalSlope struct {
	From, To float64
	Slope    float64
}

// A Holdout is a model fitted to the smaller two thirds of the sizes and tested
// on the rest.
type Holdout struct {
	UpTo     float64 // the largest size fitted
	Exponent float64 // of that fit

	// Error is the worst miss at a larger size, as measured/predicted − 1.
	Error float64
}

func drift(x, y []float64) Drift {
	if len(x) < minSizes {
		return Drift{}
	}
	// With this scaling the slope of the bend is 0 in the middle and 1 at the end.
	first, last := x[0], x[len(x)-1]
	bend := make([]float64, len(x))
	for i := range x {
		bend[i] = square(x[i]-(first+last)/2) / (last - first)
	}
	c, ok := regress(y, bend, x)
	if !ok {
		return Drift{}
	}
	return Drift{Change: c.value, Margin: c.margin()}
}

// significant returns the part of the change that scatter cannot explain.
func (d Drift) significant() float64 {
	return math.Copysign(max(0, math.Abs(d.Change)-d.Margin), d.Change)
}

func (s Series) localSlopes(x, y []float64) []LocalSlope {
	var slopes []LocalSlope
	for i := 1; i < len(x); i++ {
		if run := x[i] - x[i-1]; run > 0 {
			slopes = append(slopes, LocalSlope{From: s.sizes[i-1].N, To: s.sizes[i].N, Slope: (y[i] - y[i-1]) / run})
		}
	}
	return slopes
}

func (s Series) holdout(f form) *Holdout {
	if len(s.sizes) < minSizes {
		return nil
	}
	split := len(s.sizes) - len(s.sizes)/3
	e, _, _ := Series{sizes: s.sizes[:split]}.curve(f)
	if !e.Determined {
		return nil
	}
	worst := 0.0
	for _, z := range s.sizes[split:] {
		if miss := z.logMean() - e.logPredict(z.N); math.Abs(miss) > math.Abs(worst) {
			worst = miss
		}
	}
	return &Holdout{UpTo: s.sizes[split-1].N, Exponent: e.Exponent, Error: min(math.Expm1(worst), math.MaxFloat64)}
}
