package posterior

import (
	"math"
	"slices"
)

const sqrt2Pi = math.Sqrt2 * math.SqrtPi

// A Mixture is a likelihood along one exponent. Divided by its evidence, it is
// that exponent's distribution under a flat prior.
type Mixture struct {
	LogEvidence float64    // of the integral; it compares mixtures of one Posterior
	gaussians   []gaussian // with weights that add up to 1
}

// A gaussian is one component of a mixture.
type gaussian struct{ weight, mean, deviation float64 }

// A merger joins gaussians that nearly coincide, keeping their mean and variance. That
// leaves about a hundred of several thousand.
type merger struct {
	index map[uint64]int
	sums  []moments
}

// moments are the weighted sums of powers of the distance from a centre.
type moments struct{ centre, zeroth, first, second float64 }

func (m *merger) add(b gaussian) {
	// A cell spans a quarter of an octave of deviations, and half a deviation of means.
	const dropped = 50 // of a float's 52 bits of fraction
	width := math.Float64bits(b.deviation) >> dropped
	cell := width<<dropped ^ uint64(int64(math.Floor(2*b.mean/math.Float64frombits(width<<dropped))))
	i, seen := m.index[cell]
	if !seen {
		if m.index == nil {
			m.index = make(map[uint64]int, 256)
		}
		i = len(m.sums)
		m.index[cell] = i
		m.sums = append(m.sums, moments{centre: b.mean})
	}
	s := &m.sums[i]
	distance := b.mean - s.centre
	s.zeroth += b.weight
	s.first += b.weight * distance
	s.second += b.weight * (distance*distance + b.deviation*b.deviation)
}

func (m *merger) gaussians() []gaussian {
	gaussians := make([]gaussian, len(m.sums))
	for i, s := range m.sums {
		shift := s.first / s.zeroth
		gaussians[i] = gaussian{s.zeroth, s.centre + shift, math.Sqrt(s.second/s.zeroth - shift*shift)}
	}
	return gaussians
}

// newMixture scales weights that are in units of exp(logUnit), and drops those
// too slight to move a quantile.
func newMixture(gaussians []gaussian, logUnit float64) Mixture {
	total := 0.0
	for _, b := range gaussians {
		total += b.weight
	}
	for i := range gaussians {
		gaussians[i].weight /= total
	}
	const leastWeight = 1e-6
	kept := slices.DeleteFunc(gaussians, func(b gaussian) bool { return b.weight < leastWeight })
	return Mixture{logUnit + math.Log(total), kept}
}

// Blend returns the distribution that is each mixture with a chance in proportion
// to its weight.
func Blend(mixtures []Mixture, weights []float64) Mixture {
	var gaussians []gaussian
	for i, m := range mixtures {
		for _, b := range m.gaussians {
			gaussians = append(gaussians, gaussian{b.weight * weights[i], b.mean, b.deviation})
		}
	}
	return newMixture(gaussians, 0)
}

// Empty reports whether the points do not determine the exponent at all.
func (m Mixture) Empty() bool { return len(m.gaussians) == 0 || math.IsNaN(m.LogEvidence) }

// Blur adds an independent Gaussian error.
func (m Mixture) Blur(deviation float64) Mixture {
	m.gaussians = slices.Clone(m.gaussians)
	for i, b := range m.gaussians {
		m.gaussians[i].deviation = math.Sqrt(b.deviation*b.deviation + deviation*deviation)
	}
	return m
}

// maxDeviations is how many deviations from its mean a gaussian still counts.
const maxDeviations = 5

// Densities returns the density at each of the points, which are in order.
func (m Mixture) Densities(at []float64) []float64 {
	densities := make([]float64, len(at))
	for _, b := range m.gaussians {
		i, _ := slices.BinarySearch(at, b.mean-maxDeviations*b.deviation)
		for ; i < len(at) && at[i] < b.mean+maxDeviations*b.deviation; i++ {
			z := (at[i] - b.mean) / b.deviation
			densities[i] += b.weight * math.Exp(-z*z/2) / (b.deviation * sqrt2Pi)
		}
	}
	return densities
}

// Below returns the chance of a value under x.
func (m Mixture) Below(x float64) (chance float64) {
	for _, b := range m.gaussians {
		if z := (x - b.mean) / b.deviation; z > maxDeviations {
			chance += b.weight
		} else if z > -maxDeviations {
			chance += b.weight * math.Erfc(-z/math.Sqrt2) / 2
		}
	}
	return chance
}

// Quantile returns the value with the given chance under it, to within a millionth.
func (m Mixture) Quantile(chance float64) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, b := range m.gaussians {
		low = min(low, b.mean-maxDeviations*b.deviation)
		high = max(high, b.mean+maxDeviations*b.deviation)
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
