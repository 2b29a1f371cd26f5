package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var wideRange = powersOfTwo(10, 40, 31)

func TestClassifyNamesNoiseFreeCurves(t *testing.T) {
	for name, class := range map[string]Class{
		"n^(2/5)":         {2, 5, 0},
		"n^(3/7)":         {3, 7, 0},
		"n^(1/3) log^2 n": {1, 3, 2},
		"n^(2/5) log^2 n": {2, 5, 2},
		"log^3 n":         {0, 1, 3},
		"1":               {0, 1, 0},
		"n log n":         {1, 1, 1},
		"n^2":             {2, 1, 0},
	} {
		naming := class.curve().exact(wideRange).Classify()
		if naming.Class == nil || naming.Class.String() != name {
			t.Errorf("%s: got %+v", name, naming)
		}
	}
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

// namingRates classifies 1,000 random classes at 8 trials a size and 5% noise.
// extra gives a lower-order term, as a share of the leading one.
func namingRates(t *testing.T, extra func(*rand.Rand) curve) (right, wrong float64) {
	const runs = 1000
	random := seeded(*rateSeed)
	for range runs {
		class, share := randomClass(random), extra(random)
		cost := curve(func(n float64) float64 { return class.curve()(n) * (1 + share(n)) })
		switch named := cost.sample(wideRange, 8, logNormal(random, 0.05)).Classify().Class; {
		case named == nil:
		case *named == class:
			right++
		default:
			wrong++
		}
	}
	t.Logf("right %.1f%%, wrong %.1f%%", 100*right/runs, 100*wrong/runs)
	return right / runs, wrong / runs
}

func TestRateOfRandomClasses(t *testing.T) {
	right, wrong := namingRates(t, func(*rand.Rand) curve { return func(float64) float64 { return 0 } })
	if right < 0.9 || wrong > 0.01 {
		t.Error("want at least 90% right and at most 1% wrong")
	}
}

func TestRateWithLowerOrderTerm(t *testing.T) {
	// At the smallest size, the term is between 10% and 300% of the leading one.
	term := func(random *rand.Rand, decay curve) curve {
		weight := 0.1 * math.Pow(30, random.Float64()) / decay(wideRange[0])
		return func(n float64) float64 { return weight * decay(n) }
	}
	for name, extra := range map[string]func(*rand.Rand) curve{
		"a smaller power of n": func(r *rand.Rand) curve { return term(r, growth(-0.1-0.4*r.Float64(), 0)) },
		"one log factor fewer": func(r *rand.Rand) curve { return term(r, growth(0, -1)) },
		"3/n^(1/4) throughout": func(*rand.Rand) curve { return func(n float64) float64 { return 3 * math.Pow(n, -0.25) } },
	} {
		t.Run(name, func(t *testing.T) {
			if _, wrong := namingRates(t, extra); wrong > 0.05 {
				t.Error("want at most 5% wrong")
			}
		})
	}
}

func TestClassifyKeepsCandidatesOverAShortRange(t *testing.T) {
	naming := growth(0.5, 0).sample(powersOfTwo(20, 26, 7), 8, logNormal(seeded(1), 0.05)).Classify()
	if naming.Class != nil || naming.Reason == "" || len(naming.Candidates) < 2 || !slices.Contains(naming.Candidates, Class{1, 2, 0}) {
		t.Errorf("got %+v, want no class, and n^(1/2) among several candidates", naming)
	}
}

func TestClassifyRefusesCurvesOutsideItsList(t *testing.T) {
	for name, cost := range map[string]curve{
		"n^0.95":       growth(0.95, 0),
		"n^0.52":       growth(0.52, 0),
		"log^2.5 n":    growth(0, 2.5),
		"1/n":          growth(-1, 0),
		"n^log n":      func(n float64) float64 { return math.Pow(n, math.Log(n)/10) },
		"n, then flat": func(n float64) float64 { return min(n, 0x1p25) },
	} {
		if naming := cost.exact(wideRange).Classify(); naming.Class != nil || naming.Reason == "" {
			t.Errorf("%s: got %+v, want no class and a reason", name, naming)
		}
	}
}
