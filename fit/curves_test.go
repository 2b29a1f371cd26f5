package fit

import (
	"math"
	"math/rand/v2"
)

// A curve gives the noise-free cost at size n.
type curve func(n float64) float64

func growth(power, logPower float64) curve {
	return func(n float64) float64 { return math.Pow(n, power) * math.Pow(math.Log(n), logPower) }
}

func (c Class) curve() curve {
	return growth(float64(c.Num)/float64(c.Den), float64(c.LogPower))
}

// sawTooth is n^power, but 15% above or below it in alternate doublings of n.
func sawTooth(power float64) curve {
	return func(n float64) float64 { return math.Pow(n, power) * (1 + 0.15*math.Cos(math.Pi*math.Log2(n))) }
}

// powersOfTwo returns sizes from 2^from to 2^to, evenly spaced in the exponent.
func powersOfTwo(from, to float64, points int) []float64 {
	sizes := make([]float64, points)
	for i := range sizes {
		sizes[i] = math.Exp2(from + (to-from)*float64(i)/float64(points-1))
	}
	return sizes
}

// exact returns one noise-free trial a size.
func (c curve) exact(sizes []float64) Series {
	return c.sample(sizes, 1, func() float64 { return 1 })
}

// sample returns trials whose costs are each multiplied by a draw of noise.
func (c curve) sample(sizes []float64, trials int, noise func() float64) Series {
	var all []Trial
	for _, n := range sizes {
		for range trials {
			all = append(all, Trial{N: n, Y: c(n) * noise()})
		}
	}
	return NewSeries(all)
}

func logNormal(random *rand.Rand, sigma float64) func() float64 {
	return func() float64 { return math.Exp(sigma * random.NormFloat64()) }
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// ptlRoot returns the exact cost of PTL's root query, for depths 5 to 12.
func ptlRoot(k int) Series {
	var trials []Trial
	for q := 5.0; q <= 12; q++ {
		var t Trial
		for range k {
			t = Trial{N: (math.Exp2(q) - 1) * (1 + t.N), Y: 2*q - 1 + q*t.Y}
		}
		trials = append(trials, t, t, t)
	}
	return NewSeries(trials)
}
