package posterior

import (
	"math"
	"slices"
)

const sqrt2Pi = math.Sqrt2 * math.SqrtPi

// A Mixture is a likelihood along one exponent. Divided by its evidence, it is
// that exponent's distribution under a flat prior.
type Mixture struct {
	LogEvidence float64 // of the integral; it compares mixtures of one Posterior
	bells       []bell  // with weights that add up to 1
}

type bell struct{ weight, mean, deviation float64 }

// A merger joins bells that nearly coincide, keeping their mean and variance. That
// leaves about a hundred of several thousand.
type merger struct {
	index map[uint64]int
	sums  []moments
}

// moments are the weighted sums of powers of the distance from a centre.
type moments struct{ centre, zeroth, first, second float64 }

func (m *merger) add(b bell) {
	// A cell spans a quarter of an octave of deviations, and half a deviation of means.
	const dropped = 50 // of a float's 52 bits of fraction
	width := math.Float64bits(b.deviation) >> dropped
	cell := width<<dropped ^ uint64(int64(math.Floor(2*b.mean/math.Float64frombits(width<<dropped))))
	i, seen := m.index[cell]
	if !seen {
		if m.index == nil {
			m.index = make(map[uint64]int, 256)
		}
		i, m.index[cell], m.sums = len(m.sums), len(m.sums), append(m.sums, moments{centre: b.mean})
	}
	s := &m.sums[i]
	distance := b.mean - s.centre
	s.zeroth += b.weight
	s.first += b.weight * distance
	s.second += b.weight * (distance*distance + b.deviation*b.deviation)
}

func (m *merger) bells() []bell {
	bells := make([]bell, len(m.sums))
	for i, s := range m.sums {
		shift := s.first / s.zeroth
		bells[i] = bell{s.zeroth, s.centre + shift, math.Sqrt(s.second/s.zeroth - shift*shift)}
	}
	return bells
}

// newMixture scales weights that are in units of exp(logUnit), and drops those
// too slight to move a quantile.
func newMixture(bells []bell, logUnit float64) Mixture {
	total := 0.0
	for _, b := range bells {
		total += b.weight
	}
	for i := range bells {
		bells[i].weight /= total
	}
	return Mixture{logUnit + math.Log(total), slices.DeleteFunc(bells, func(b bell) bool { return b.weight < 1e-6 })}
}

// Blend returns the distribution that is each mixture with a chance in proportion
// to its weight.
func Blend(mixtures []Mixture, weights []float64) Mixture {
	var bells []bell
	for i, m := range mixtures {
		for _, b := range m.bells {
			bells = append(bells, bell{b.weight * weights[i], b.mean, b.deviation})
		}
	}
	return newMixture(bells, 0)
}

// Empty reports whether the points do not determine the exponent at all.
func (m Mixture) Empty() bool { return len(m.bells) == 0 || math.IsNaN(m.LogEvidence) }

// Blur adds an independent Gaussian error.
func (m Mixture) Blur(deviation float64) Mixture {
	m.bells = slices.Clone(m.bells)
	for i, b := range m.bells {
		m.bells[i].deviation = math.Sqrt(b.deviation*b.deviation + deviation*deviation)
	}
	return m
}

// reach is how many deviations from its mean a bell still counts.
const reach = 5

// Densities returns the density at each of the points, which are in order.
func (m Mixture) Densities(at []float64) []float64 {
	densities := make([]float64, len(at))
	for _, b := range m.bells {
		i, _ := slices.BinarySearch(at, b.mean-reach*b.deviation)
		for ; i < len(at) && at[i] < b.mean+reach*b.deviation; i++ {
			z := (at[i] - b.mean) / b.deviation
			densities[i] += b.weight * math.Exp(-z*z/2) / (b.deviation * sqrt2Pi)
		}
	}
	return densities
}

// Below returns the chance of a value under x.
func (m Mixture) Below(x float64) (chance float64) {
	for _, b := range m.bells {
		if z := (x - b.mean) / b.deviation; z > reach {
			chance += b.weight
		} else if z > -reach {
			chance += b.weight * math.Erfc(-z/math.Sqrt2) / 2
		}
	}
	return chance
}

// Quantile returns the value with the given chance under it, to within a millionth.
func (m Mixture) Quantile(chance float64) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, b := range m.bells {
		low, high = min(low, b.mean-reach*b.deviation), max(high, b.mean+reach*b.deviation)
	}
	for step := 0; step < 60 && high-low > 1e-6; step++ {
		if middle := (low + high) / 2; m.Below(middle) < chance {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}
