package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lcalab/lcalab/fit/internal/posterior"
)

// A Naming is what the data say about their growth class.
type Naming struct {
	Class      *Class    // nil unless the data single one out
	Candidates []Class   // the classes that remain, the likeliest first
	Chances    []float64 // the probability of each candidate
	Trend      Trend     // set if the curve is outside every class
	Reason     string    // why Class is nil
}

const (
	namingChance    = 0.9  // a class is named at this probability,
	candidateChance = 0.01 // and remains a candidate at this one
	offList         = 0.02 // the prior chance of an exponent that no class has
)

// Classify names the growth class of the series, if the data single one out. It
// is short for s.Analyse(General).Naming.
//
// The classes are log^k n for k up to 8, and n^a · log^d n for d up to 3, where
// a has a denominator up to 12 if it is below 1, and up to 4 from there to 6.
func (s Series) Classify() Naming { return s.Analyse(General).Naming }

// A classPrior is a [Prior] in full: on the lower-order terms, and on each class.
type classPrior struct {
	terms posterior.Prior
	forms []listedForm
}

// A listedForm holds the classes that differ only in one exponent, in its order.
type listedForm struct {
	form
	classes           []Class
	exponents, priors []float64
	density           float64 // of the prior, at exponents off the list
}

// A simplicity says how much likelier simple classes are. A class's prior falls as a
// power of its denominator, and by a factor with each power of log n.
type simplicity struct{ denominatorPower, perLog float64 }

func (s simplicity) of(c Class) float64 {
	prior := math.Pow(float64(c.Den), -s.denominatorPower) * math.Pow(s.perLog, float64(c.LogPower))
	return prior / max(1, c.exponent())
}

func newClassPrior(terms posterior.Prior, simple simplicity) *classPrior {
	b := &classPrior{terms: terms, forms: []listedForm{{form: form{model: Polylog}}}}
	for d := range maxLogFactor + 1 {
		b.forms = append(b.forms, listedForm{form: form{model: Power, logPower: float64(d)}})
	}
	for _, c := range classes() {
		f, exponent := &b.forms[0], float64(c.LogPower)
		prior := 1 / float64(max(1, c.LogPower))
		if c.Num > 0 {
			f, exponent = &b.forms[1+c.LogPower], c.exponent()
			prior = simple.of(c)
		}
		f.classes = append(f.classes, c)
		f.exponents = append(f.exponents, exponent)
		f.priors = append(f.priors, prior)
	}
	for i := range b.forms {
		// Most of the weight is on powers up to 1, and on powers of log n up to 4.
		f, span := &b.forms[i], 2.0
		if f.model == Polylog {
			span = 8
		}
		for _, prior := range f.priors {
			f.density += prior * offList / (1 - offList) / span
		}
	}
	return b
}

// closestShifted returns the class that is likeliest with a constant added, if any
// rises clearly.
func (b *classPrior) closestShifted(points []posterior.Point) (closest *posterior.Shifted) {
	if len(points) < minSizes {
		return nil
	}
	best := math.Inf(-1)
	for _, f := range b.forms {
		for i, c := range f.classes {
			shifted, ok := posterior.Shift(points, posterior.Curve{Power: c.exponent(), LogPower: float64(c.LogPower)})
			score := math.Log(f.priors[i]) - float64(len(points)-2)*math.Log(shifted.Scatter+1e-6)
			if ok && score > best {
				closest, best = &shifted, score
			}
		}
	}
	return closest
}

// A formLikelihood is a form with the likelihood of its exponent.
type formLikelihood struct {
	form
	mixture posterior.Mixture
	chance  float64
}

// weigh gives each form its probability, and returns that of each class.
func (a *Analysis) weigh() map[Class]float64 {
	listed := priors[a.prior].forms
	var forms []formLikelihood
	var evidence []float64
	for _, f := range listed {
		m := a.mixture(f.form)
		if m.Empty() {
			return nil
		}
		forms = append(forms, formLikelihood{form: f.form, mixture: m})
		evidence = append(evidence, m.LogEvidence)
	}
	chances, total := map[Class]float64{}, 0.0
	for i, share := range normalised(evidence) {
		f, m := listed[i], forms[i].mixture
		forms[i].chance = share * f.density
		if f.model == Polylog { // a higher power of log n is mostly just a way to write a power of n
			forms[i].chance *= 0.02 + 0.98*m.Below(maxPolylog)
		} else if f.logPower > 0 { // and n^0 log^d n is counted among the powers of log n
			forms[i].chance *= 1 - m.Below(Power.Tolerance())
		}
		if share > 1e-9 {
			for j, density := range m.Densities(f.exponents) {
				if chance := share * density * f.priors[j]; chance > 0 {
					chances[f.classes[j]] = chance
					forms[i].chance += chance
				}
			}
		}
		total += forms[i].chance
	}
	if !(total > 0) {
		return nil
	}
	for c := range chances {
		chances[c] /= total
	}
	for i := range forms {
		forms[i].chance /= total
	}
	a.forms = forms
	return chances
}

// chance returns the probability of a form, or NaN if that was not weighed.
func (a Analysis) chance(f form) float64 {
	for _, known := range a.forms {
		if known.form == f {
			return known.chance
		}
	}
	return math.NaN()
}

func (a *Analysis) name(shifted *posterior.Shifted) {
	n := &a.Naming
	var chances map[Class]float64
	if a.posterior != nil {
		chances = a.weigh()
	}
	n.Trend, n.Reason = a.series.trend(shifted)
	if n.Trend != "" {
		return
	}
	noun, text := a.series.axis.noun(), a.series.axis.classText
	if len(a.series.sizes) <= minSizes {
		n.Reason = fmt.Sprintf("it takes %d %ss to name a class, not %d", minSizes+1, noun, len(a.series.sizes))
		return
	}
	for c, chance := range chances {
		if chance >= candidateChance {
			n.Candidates = append(n.Candidates, c)
		}
	}
	slices.SortFunc(n.Candidates, func(c, d Class) int {
		return cmp.Or(cmp.Compare(chances[d], chances[c]), cmp.Compare(c.String(), d.String()))
	})
	for _, c := range n.Candidates {
		n.Chances = append(n.Chances, chances[c])
	}
	switch {
	case chances == nil:
		n.Reason = "the " + noun + "s are too close together to name a class"
	case len(n.Candidates) == 0:
		n.Reason = "no class fits"
	case a.mayBeLowerPolylog(n.Candidates[0]):
		n.Reason = fmt.Sprintf("%s is likeliest, but a depth that falls short of log n "+
			"makes a lower power look the same",
			text(n.Candidates[0]))
	case n.Chances[0] >= namingChance:
		n.Class = new(n.Candidates[0])
	case len(n.Candidates) == 1:
		n.Reason = fmt.Sprintf("%s has a probability of only %.0f%%, against exponents near it",
			text(n.Candidates[0]), math.Floor(100*n.Chances[0]))
	default:
		rivals := text(n.Candidates[1])
		if len(n.Candidates) > 2 {
			rivals += " and " + count(len(n.Candidates)-2, "other")
		}
		n.Reason = fmt.Sprintf("these %ss cannot tell %s (%.0f%%) from %s; a wider range may",
			noun, text(n.Candidates[0]), math.Floor(100*n.Chances[0]), rivals)
	}
}
