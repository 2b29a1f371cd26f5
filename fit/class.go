package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"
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

// A Naming is what the data say about their growth class.
type Naming struct {
	Class      *Class  // nil unless the data single one out
	Candidates []Class // the classes that remain, the closest first
	Reason     string  // why Class is nil
}

const (
	// significance is the chance that noise alone rules out the true class.
	significance = 0.001

	// maxMisfit is how far, in ln(cost), lower-order terms may hold a series from
	// its class.
	maxMisfit = 0.03

	// Fractions with a denominator above coarseDen lie so close together that a
	// lower-order term easily lands on one. They must fit within fineMisfit.
	coarseDen  = 9
	fineMisfit = 0.005

	// rivalRatio is how many times further off than the closest class a rival
	// must be. Unlike noise, a lower-order term does not average out over sizes.
	rivalRatio = 3
)

// Classify names the growth class of the series, if the data single one out.
//
// The classes are log^k n for k up to 8, and n^a · log^d n for d up to 3, where
// a has a denominator up to 12 if it is below 1, and up to 4 from there to 6.
func (s Series) Classify() Naming {
	if len(s.sizes) <= minSizes {
		return Naming{Reason: fmt.Sprintf("it takes %d sizes to name a class, not %d", minSizes+1, len(s.sizes))}
	}
	ranked, noise := s.rank()
	if ranked == nil {
		return Naming{Reason: "the sizes are too close together to name a class"}
	}
	closest := ranked[0]
	naming := Naming{Candidates: remaining(ranked, noise)}
	switch {
	case len(naming.Candidates) == 0:
		naming.Reason = fmt.Sprintf("no class fits; the closest is %v", closest.Class)
	case len(naming.Candidates) > 1:
		naming.Reason = fmt.Sprintf("%d classes fit these sizes; a wider range may tell them apart", len(naming.Candidates))
	case closest.Den > coarseDen && closest.misfit > fineMisfit:
		naming.Reason = fmt.Sprintf("%v fits, but so could a simpler class with a lower-order term", closest.Class)
	case s.largerHalfRejects(closest.Class):
		naming.Reason = fmt.Sprintf("%v fits the whole range, but not its larger half", closest.Class)
	default:
		naming.Class = &closest.Class
	}
	return naming
}

// remaining returns the ranked classes that the data do not rule out.
func remaining(ranked []rival, noise float64) []Class {
	closest := ranked[0].misfit
	if closest > math.Hypot(noise, maxMisfit) {
		return nil
	}
	var candidates []Class
	for _, r := range ranked {
		if r.misfit <= max(math.Hypot(noise, closest), rivalRatio*closest) {
			candidates = append(candidates, r.Class)
		}
	}
	return candidates
}

// largerHalfRejects reports whether another class fits the larger sizes, where
// lower-order terms matter least, better than c by more than noise explains.
func (s Series) largerHalfRejects(c Class) bool {
	larger := Series{sizes: s.sizes[len(s.sizes)/2:]}
	if len(larger.sizes) <= minSizes {
		return false
	}
	ranked, noise := larger.rank()
	i := slices.IndexFunc(ranked, func(r rival) bool { return r.Class == c })
	return i > 0 && ranked[i].misfit > math.Hypot(noise, ranked[0].misfit)
}

// A rival is a class with its distance from the data.
type rival struct {
	Class
	misfit float64 // root mean square, in ln(cost), from the joint fit
}

// rank returns every class, the closest first, and the misfit that noise can
// explain. It returns no class if the sizes do not determine a joint fit.
func (s Series) rank() (ranked []rival, noise float64) {
	y, logN, logLogN := s.column(size.logMean), s.column(size.logN), s.column(size.logLogN)
	a, d, ok := regressBoth(y, logN, logLogN)
	if !ok {
		return nil, 0
	}

	// The distance splits into a tilt along ln n and a bend across it.
	_, tiltPerLog := stat.LinearRegression(logN, logLogN, nil, false)
	spread, bend := rms(centred(logN)), rms(detrended(logLogN, logN))
	for _, c := range classes() {
		logGap := float64(c.LogPower) - d.value
		tilt := float64(c.Num)/float64(c.Den) - a.value + logGap*tiltPerLog
		ranked = append(ranked, rival{c, math.Hypot(tilt*spread, logGap*bend)})
	}
	slices.SortStableFunc(ranked, func(p, q rival) int { return cmp.Compare(p.misfit, q.misfit) })

	// An F test of two restrictions, whose critical value has a closed form.
	sampled := stat.Mean(s.column(func(z size) float64 { return z.variance }), nil)
	variance := max(square(a.scatter()), sampled, square(negligible))
	freedom := float64(a.freedom)
	critical := freedom * (math.Pow(significance, -2/freedom) - 1)
	return ranked, math.Sqrt(critical * variance / float64(len(y)))
}

// classes lists the classes that Classify chooses from.
func classes() []Class {
	var all []Class
	for k := 0; k <= 8; k++ {
		all = append(all, Class{Den: 1, LogPower: k})
	}
	for den := 1; den <= 12; den++ {
		limit := den
		if den <= 4 {
			limit = 6 * den
		}
		for num := 1; num <= limit; num++ {
			for d := 0; d <= 3 && gcd(num, den) == 1; d++ {
				all = append(all, Class{Num: num, Den: den, LogPower: d})
			}
		}
	}
	return all
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
