package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Naming is what the data say about their growth class.
type Naming struct {
	Class      *Class  // nil unless the data single one out
	Candidates []Class // the classes that remain, the closest first
	Reason     string  // why Class is nil
}

const (
	// The chances that noise alone rules the true class out, and that it keeps
	// that class from being named. The second is the price of refusing most of
	// the classes that a lower-order term merely passes near.
	ruleOutLevel = 0.001
	namingLevel  = 0.03

	// maxMisfit is how far, in ln(cost), lower-order terms may hold a series from
	// its class. To be named, a class gets this much over its denominator: the
	// simpler it is, the less likely a near miss is a coincidence.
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
		naming.Reason = fmt.Sprintf("these sizes cannot tell %v from %s; a wider range may", closest.Class, rivals(naming.Candidates[1:]))
	case closest.misfit > closest.namingLimit(noise):
		naming.Reason = fmt.Sprintf("%v nearly fits, but so could another class with a lower-order term", closest.Class)
	case s.largerHalfRejects(closest.Class):
		naming.Reason = fmt.Sprintf("%v fits the whole range, but not its larger half", closest.Class)
	default:
		naming.Class = &closest.Class
	}
	return naming
}

// rivals names the first of the classes, and counts the rest.
func rivals(classes []Class) string {
	if len(classes) == 1 {
		return classes[0].String()
	}
	return fmt.Sprintf("%v and %s", classes[0], count(len(classes)-1, "other"))
}

// namingLimit returns the largest misfit at which c is named.
func (c Class) namingLimit(noise classNoise) float64 {
	if c.Den > coarseDen {
		return fineMisfit
	}
	return max(noise.misfit(namingLevel), maxMisfit/float64(c.Den))
}

// remaining returns the ranked classes that the data do not rule out.
func remaining(ranked []rival, noise classNoise) []Class {
	closest := ranked[0].misfit
	if noise.separates(maxMisfit, closest) {
		return nil
	}
	var candidates []Class
	for _, r := range ranked {
		if !noise.separates(closest, r.misfit) || r.misfit <= rivalRatio*closest {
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
	return i > 0 && noise.separates(ranked[0].misfit, ranked[i].misfit)
}

// A rival is a class with its distance from the data.
type rival struct {
	Class
	misfit float64 // root mean square, in ln(cost), from the joint fit
}

// rank returns every class, the closest first, and the noise in their
// misfits. It returns no class if the sizes do not determine a joint fit.
func (s Series) rank() (ranked []rival, noise classNoise) {
	y, logN, logLogN := s.column(size.logMean), s.column(size.logN), s.column(size.logLogN)
	a, d, ok := regressBoth(y, logN, logLogN)
	if !ok {
		return nil, classNoise{}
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

	sampled := stat.Mean(s.column(func(z size) float64 { return z.variance }), nil)
	variance := max(square(a.scatter()), sampled, square(negligible))
	return ranked, classNoise{variance: variance / float64(len(y)), freedom: float64(a.freedom)}
}

// classNoise is the random error of a joint fit, on the scale of a misfit.
type classNoise struct{ variance, freedom float64 }

// misfit returns the misfit that noise exceeds with the given chance. This is
// an F test of two restrictions, whose critical value has a closed form.
func (n classNoise) misfit(chance float64) float64 {
	return math.Sqrt(n.variance * n.freedom * (math.Pow(chance, -2/n.freedom) - 1))
}

// separates reports whether one misfit exceeds another by more than noise explains.
func (n classNoise) separates(nearer, further float64) bool {
	return further > math.Hypot(n.misfit(ruleOutLevel), nearer)
}
