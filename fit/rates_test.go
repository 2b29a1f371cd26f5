package fit

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

var (
	rateSeed = flag.Uint64("seed", 1, "the seed of the tests that measure a rate")
	rateRuns = flag.Int("runs", 120, "the curves behind each rate")
)

var wideRange = powersOfTwo(10, 40, 31)

// A score counts how often the analysis is right about curves of a known class.
type score struct{ runs, holds, autoHolds, right, wrong, agrees, disagrees int }

func (s *score) add(series Series, prior Prior, truth Class) {
	a := series.Analyse(prior)
	model, claim := Power, Claim{Exponent: truth.exponent(), LogPower: float64(truth.LogPower), Tight: true, MayReadAll: true}
	if truth.Num == 0 {
		model, claim.Exponent, claim.LogPower = Polylog, claim.LogPower, 0
	}
	e := a.For(model, claim)
	outcome := Judge(e, claim, Unfinished{}).Outcome
	bound := claim
	if bound.Tight = false; Judge(a.For(model, bound), bound, Unfinished{}).Outcome == Disagrees {
		outcome = Disagrees // the claim is true as an upper bound too
	}
	named, auto := a.Naming.Class, a.Auto()
	autoHolds := auto.Model == model && auto.CI.has(claim.Exponent) || model == Polylog && auto.Model == Power && auto.CI.has(0)
	for count, hit := range map[*int]bool{
		&s.runs: true, &s.holds: e.CI.has(claim.Exponent), &s.agrees: outcome == Agrees, &s.disagrees: outcome == Disagrees,
		&s.autoHolds: autoHolds, &s.right: named != nil && *named == truth, &s.wrong: named != nil && *named != truth,
	} {
		if hit {
			*count++
		}
	}
}

func (s score) percent(count int) float64 { return 100 * float64(count) / float64(s.runs) }

// beyond reports whether a count is more than a rate of so many percent can explain.
func (s score) beyond(count int, percent float64) bool {
	expected := percent / 100 * float64(s.runs)
	return float64(count) > expected+math.Sqrt(expected)
}

func (s score) String() string {
	return fmt.Sprintf("of %d: the interval holds %.1f%%, or %.1f%% with no form stated; named right %.1f%%, wrongly %.1f%%; the true claim agrees %.1f%%, disagrees %.1f%%",
		s.runs, s.percent(s.holds), s.percent(s.autoHolds), s.percent(s.right), s.percent(s.wrong), s.percent(s.agrees), s.percent(s.disagrees))
}

// randomClass draws a fraction with a denominator up to 9 and a log power up to
// 2, or, one time in five, log^1..5 n.
func randomClass(random *rand.Rand) Class {
	if random.IntN(5) == 0 {
		return Class{0, 1, 1 + random.IntN(5)}
	}
	den := 1 + random.IntN(9)
	num := 1 + random.IntN(den)
	return Class{num / gcd(num, den), den / gcd(num, den), random.IntN(3)}
}

// lowerOrder draws a term that is a smaller power of n, has one log factor fewer, is
// a constant, or is a sawtooth. All but the last start at 10% to 300% of the leading one.
func lowerOrder(random *rand.Rand, leading curve) curve {
	var term curve
	switch random.IntN(4) {
	case 0:
		smaller := growth(-0.1-0.4*random.Float64(), 0)
		term = func(n float64) float64 { return leading(n) * smaller(n) }
	case 1:
		term = func(n float64) float64 { return leading(n) / math.Log(n) }
	case 2:
		term = growth(0, 0)
	default:
		return func(n float64) float64 { return leading(n) * 0.15 * (2*random.Float64() - 1) }
	}
	weight := 0.1 * math.Pow(30, random.Float64()) * leading(wideRange[0]) / term(wideRange[0])
	return func(n float64) float64 { return weight * term(n) }
}

// scoreCurves scores random classes with an extra term, at 8 trials a size and 5% noise.
func scoreCurves(t *testing.T, extra func(*rand.Rand, curve) curve) (s score) {
	random := seeded(*rateSeed)
	for range *rateRuns {
		class := randomClass(random)
		term := extra(random, class.curve())
		var trials []Trial
		for _, n := range wideRange {
			cost := class.curve()(n) + term(n)
			for range 8 {
				trials = append(trials, Trial{n, cost * logNormal(random, 0.05)()})
			}
		}
		s.add(NewSeries(trials), General, class)
	}
	t.Log(s)
	return s
}

func TestRateOfCleanCurves(t *testing.T) {
	s := scoreCurves(t, func(*rand.Rand, curve) curve { return func(float64) float64 { return 0 } })
	if s.beyond(s.runs-s.right, 2) || s.wrong > 0 || s.beyond(s.runs-s.agrees, 5) {
		t.Error("want 98% named right and none wrongly, and 95% to agree")
	}
}

func TestRateWithLowerOrderTerms(t *testing.T) {
	s := scoreCurves(t, lowerOrder)
	if s.beyond(s.runs-min(s.holds, s.autoHolds), 10) || s.beyond(s.wrong, 1.5) || s.beyond(s.disagrees, 1) {
		t.Error("want 90% held, at most 1.5% named wrongly, and at most 1% to disagree")
	}
}

// textbook lists exact operation counts, with their classes.
var textbook = []struct {
	name  string
	class Class
	count curve
}{
	{"mergesort, worst", Class{1, 1, 1}, func(n float64) float64 { k := math.Ceil(math.Log2(n)); return n*k - math.Exp2(k) + 1 }},
	{"quicksort, mean", Class{1, 1, 1}, func(n float64) float64 { return 2*(n+1)*harmonic(n) - 4*n }},
	{"heapsort", Class{1, 1, 1}, func(n float64) float64 { return 2*n*math.Log2(n) - 3*n }},
	{"sorting's lower bound", Class{1, 1, 1}, func(n float64) float64 { l, _ := math.Lgamma(n + 1); return math.Ceil(l / math.Ln2) }},
	{"FFT", Class{1, 1, 1}, func(n float64) float64 { return 4*n*math.Log2(n) - 6*n + 8 }},
	{"bitonic sort", Class{1, 1, 2}, func(n float64) float64 { return n * math.Log2(n) * (math.Log2(n) + 1) / 4 }},
	{"insertion sort, mean", Class{2, 1, 0}, func(n float64) float64 { return n*(n-1)/4 + n - harmonic(n) }},
	{"selection sort", Class{2, 1, 0}, func(n float64) float64 { return n * (n - 1) / 2 }},
	{"radix sort", Class{1, 1, 0}, func(n float64) float64 { return 4 * (2*n + 256) }},
	{"linear search, mean", Class{1, 1, 0}, func(n float64) float64 { return (n + 1) / 2 }},
	{"quickselect, mean", Class{1, 1, 0}, func(n float64) float64 { return 3*n - 8*harmonic(n) + 13 }},
	{"building a heap", Class{1, 1, 0}, func(n float64) float64 { return 2*n - 2*math.Log2(n+1) }},
	{"binary search, worst", Class{0, 1, 1}, func(n float64) float64 { return math.Floor(math.Log2(n)) + 1 }},
	{"search tree, mean", Class{0, 1, 1}, func(n float64) float64 { return 2*(1+1/n)*harmonic(n) - 3 }},
	{"jump search", Class{1, 2, 0}, func(n float64) float64 { return 2*math.Ceil(math.Sqrt(n)) - 1 }},
	{"Gaussian elimination", Class{3, 1, 0}, func(n float64) float64 { return 2*n*n*n/3 + 1.5*n*n - 7*n/6 }},
	{"back substitution", Class{2, 1, 0}, func(n float64) float64 { return n*n + n }},
	{"matrix product", Class{3, 1, 0}, func(n float64) float64 { return 2*n*n*n - n*n }},
}

func harmonic(n float64) float64 { return math.Log(n) + 0.5772156649 + 1/(2*n) - 1/(12*n*n) }

func TestRateOfTextbookCounts(t *testing.T) {
	var thousands []float64
	for n := 1000.0; n <= 10000; n += 1000 {
		thousands = append(thousands, n)
	}
	random := seeded(*rateSeed)
	var all score
	for _, noise := range []float64{0, 0.02} {
		var s score
		for _, algorithm := range textbook {
			for _, sizes := range [][]float64{thousands, powersOfTwo(4, 14, 11), powersOfTwo(10, 20, 11)} {
				for _, startUp := range []float64{0, 2 * algorithm.count(sizes[0])} {
					series := curve(func(n float64) float64 { return startUp + algorithm.count(n) }).sample(sizes, 1, logNormal(random, noise))
					wrong := s.wrong
					if s.add(series, General, algorithm.class); s.wrong > wrong {
						t.Logf("%s from n = %v, with a start-up cost of %.0f, is named %v", algorithm.name, sizes[0], startUp, series.Classify().Class)
					}
				}
			}
		}
		t.Logf("noise %g: %v", noise, s)
		all.runs, all.right, all.wrong = all.runs+s.runs, all.right+s.right, all.wrong+s.wrong
	}
	if all.percent(all.right) < 50 || all.percent(all.wrong) > 1 {
		t.Error("want half named right, and at most 1% wrongly")
	}
}

// Each curve is judged on too few, close or noisy sizes, and then again as advised.
func TestRateOfAdviceThatWorks(t *testing.T) {
	random := seeded(*rateSeed)
	var advised, settled int
	for range *rateRuns {
		class, prior := randomClass(random), Prior(random.IntN(2))
		model, claim := Power, Claim{Exponent: class.exponent(), LogPower: float64(class.LogPower), Tight: random.IntN(4) > 0, MayReadAll: true}
		if class.Num == 0 {
			model, claim.Exponent, claim.LogPower = Polylog, claim.LogPower, 0
		}
		weight, sigma := 3*random.Float64(), 0.2*random.Float64()
		cost := curve(func(n float64) float64 { return class.curve()(n) * (1 + weight*math.Pow(n, -0.25)) })
		judge := func(from, to, sizes, trials int) Verdict {
			s := cost.sample(powersOfTwo(float64(from), float64(to), sizes), trials, logNormal(random, sigma))
			return Judge(s.Analyse(prior).For(model, claim), claim, Unfinished{})
		}
		from, to, sizes, trials := 10+random.IntN(10), 24+random.IntN(6), 5+random.IntN(6), 1+random.IntN(4)
		if v := judge(from, to, sizes, trials); v.Outcome == Inconclusive {
			advised++
			if _, err := fmt.Sscanf(v.Advice, "run %d sizes from 2^%d to 2^%d, with %d trial", &sizes, &from, &to, &trials); err != nil {
				continue // advice that names no sizes has settled nothing
			}
			if again := judge(from, to, sizes, trials); again.Outcome == Agrees {
				settled++
			}
		}
	}
	t.Logf("of %d inconclusive verdicts on true claims, the advice makes %d agree", advised, settled)
	if advised == 0 || settled < advised*85/100 {
		t.Error("want 85% to agree")
	}
}
