package fit

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Class is the growth class n^(Num/Den) · log^LogPower n, in lowest terms.
// A polylog has Num 0 and Den 1.
type Class struct {
	Num, Den int
	LogPower int
}

// Power returns the power of n as a fraction or an integer: "2/5", "1", "0".
func (c Class) Power() string {
	if c.Den == 1 {
		return strconv.Itoa(c.Num)
	}
	return fmt.Sprintf("%d/%d", c.Num, c.Den)
}

// String returns the class as in "n^(2/5) log^2 n", "n log n" or "1".
func (c Class) String() string {
	var factors []string
	switch {
	case c.Den > 1:
		factors = append(factors, "n^("+c.Power()+")")
	case c.Num > 1:
		factors = append(factors, "n^"+c.Power())
	case c.Num == 1:
		factors = append(factors, "n")
	}
	switch {
	case c.LogPower > 1:
		factors = append(factors, fmt.Sprintf("log^%d n", c.LogPower))
	case c.LogPower == 1:
		factors = append(factors, "log n")
	}
	return cmp.Or(strings.Join(factors, " "), "1")
}

func (c Class) exponent() float64 { return float64(c.Num) / float64(c.Den) }

// The highest powers of log n in a class: alone, and beside a power of n.
const maxPolylog, maxLogFactor = 8, 3

// classes lists the classes that a series may be named, in order of growth.
func classes() []Class {
	var all []Class
	for k := 0; k <= maxPolylog; k++ {
		all = append(all, Class{Den: 1, LogPower: k})
	}
	for den := 1; den <= 12; den++ {
		limit := den
		if den <= 4 {
			limit = 6 * den
		}
		for num := 1; num <= limit; num++ {
			for d := 0; d <= maxLogFactor && gcd(num, den) == 1; d++ {
				all = append(all, Class{Num: num, Den: den, LogPower: d})
			}
		}
	}
	slices.SortStableFunc(all, func(c, d Class) int { return cmp.Compare(c.exponent(), d.exponent()) })
	return all
}

// Fractions returns the classes of the estimate's form whose exponents lie in its
// interval: the fractions with a denominator up to 12, or the whole powers of log n.
func (e Estimate) Fractions() (within []Class) {
	for _, f := range priors[General].forms[:2] {
		for i, exponent := range f.exponents {
			if e.Determined && f.model == e.Model && e.CI.has(exponent) {
				within = append(within, f.classes[i])
			}
		}
	}
	return within
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
