package fit

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v ± %g", what, got, want, tolerance)
	}
}

func wantWarning(t *testing.T, e Estimate, text string) {
	t.Helper()
	if !strings.Contains(strings.Join(e.Warnings, "\n"), text) {
		t.Errorf("no warning with %q in %q", text, e.Warnings)
	}
}

func TestEachModelRecoversItsOwnCurve(t *testing.T) {
	sizes := powersOfTwo(10, 120, 12)
	for name, c := range map[string]struct {
		fit                       func(Series) Estimate
		power, logPower, exponent float64
	}{
		"stated":             {func(s Series) Estimate { return s.Power(2) }, 0.4, 2, 0.4},
		"joint":              {Series.Joint, 0.4, 1.5, 0.4},
		"polylog":            {Series.Polylog, 0, 3, 3},
		"auto, named":        {Series.Auto, 0.4, 2, 0.4},
		"auto, flat":         {Series.Auto, 0, 0, 0},
		"auto, odd power":    {Series.Auto, 0.95, 0, 0.95},
		"auto, odd polylog":  {Series.Auto, 0, 2.5, 2.5},
		"auto, odd with log": {Series.Auto, 0.95, 2, 0.95},
	} {
		t.Run(name, func(t *testing.T) {
			cost := growth(c.power, c.logPower)
			e := c.fit(curve(func(n float64) float64 { return 3 * cost(n) }).exact(sizes))
			wantNear(t, "exponent", e.Exponent, c.exponent, 1e-9)
			wantNear(t, "log power", e.LogPower, c.logPower, 1e-9)
			wantNear(t, "prediction over the curve", e.Predict(1e9)/cost(1e9), 3, 1e-9)
			wantNear(t, "drift", e.Drift.Change, 0, 1e-9)
			wantNear(t, "holdout error", e.Holdout.Error, 0, 1e-9)
			wantNear(t, "last local slope", e.Local[len(sizes)-2].Slope, c.exponent, 1e-9)
		})
	}
}

func TestPlainSlopeUsesTheLogOfTheMean(t *testing.T) {
	e := NewSeries([]Trial{{10, 1}, {10, 19}, {1000, 100}}).Power(0)
	wantNear(t, "slope", e.Exponent, 0.5, 1e-12)
}

func TestDriftIsTheChangeOfSlopeFromTheMiddleToTheEnd(t *testing.T) {
	// The slope is 0.5 + 0.01·log2(n), so it gains 0.1 from 2^20 to 2^30.
	cost := curve(func(n float64) float64 { return math.Pow(n, 0.5+0.005*math.Log2(n)) })
	e := cost.exact(powersOfTwo(10, 30, 6)).Power(0)
	wantNear(t, "drift", e.Drift.Change, 0.1, 1e-9)
	wantWarning(t, e, "drifts by +0.100")

	// The holdout fits 2^10..2^22, and at 2^30 misses by 0.005·(14² − 20) doublings.
	wantNear(t, "holdout size", e.Holdout.UpTo, 0x1p22, 1e-6)
	wantNear(t, "holdout exponent", e.Holdout.Exponent, 0.66, 1e-9)
	wantNear(t, "holdout error", e.Holdout.Error, math.Exp2(0.88)-1, 1e-9)
}

func TestJointFitWarnsOnlyOverAShortRange(t *testing.T) {
	cost := growth(1.0/3, 2)
	wantWarning(t, cost.exact(powersOfTwo(12, 25, 14)).Joint(), "cannot be told")
	if e := cost.sample(wideRange, 8, logNormal(seeded(1), 0.05)).Joint(); len(e.Warnings) > 0 {
		t.Errorf("over a wide range: %q", e.Warnings)
	}
}

func TestIntervalsThatMisleadAreFlagged(t *testing.T) {
	wantWarning(t, growth(0.5, 0).exact([]float64{10, 100}).Power(0), "no width")
	wantWarning(t, sawTooth(0.5).sample(powersOfTwo(20, 27, 8), 8, logNormal(seeded(1), 0.01)).Power(0), "scatter more than their trials")
}

func TestAutoDoesNotMistakeAJaggedPowerForAHighPolylog(t *testing.T) {
	random := seeded(1)
	for range 100 {
		if e := growth(6.0/7, 0).sample(powersOfTwo(22, 28, 7), 1, logNormal(random, 0.1)).Auto(); e.Model != Power {
			t.Fatalf("got log^%.1f n", e.Exponent)
		}
	}
}

func TestUnusableTrialsAreCounted(t *testing.T) {
	e := NewSeries([]Trial{{4, 2}, {16, 4}, {64, 0}, {-1, 3}, {9, math.NaN()}, {math.Inf(1), 1}}).Power(0)
	wantNear(t, "slope", e.Exponent, 0.5, 1e-12)
	wantWarning(t, e, "left out 4 trials")
}

// everything returns every result that the package derives from trials.
func everything(trials []Trial) []any {
	s := NewSeries(trials)
	results := []any{s.Points(), s.Classify()}
	for _, e := range []Estimate{s.Power(0), s.Power(2), s.Polylog(), s.Joint(), s.Auto()} {
		results = append(results, e, e.Predict(1e6), Judge(e, Claim{Exponent: 0.5, LogPower: 3}, Unfinished{}))
		if e.Holdout != nil {
			results = append(results, *e.Holdout)
		}
	}
	return results
}

func wantFinite(t *testing.T, trials []Trial) {
	t.Helper()
	if text := fmt.Sprintf("%+v", everything(trials)); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
		t.Fatalf("the trials %v give a result that is not finite", trials)
	}
}

func TestAnyTrialsGiveFiniteResultsInAnyOrder(t *testing.T) {
	random := seeded(1)
	extremes := []float64{0, 5e-324, 0.5, 1, 2, 3, 1e3, 0x1p120, math.Nextafter(0x1p120, 0), math.MaxFloat64}
	value := func() float64 {
		if random.IntN(2) == 0 {
			return extremes[random.IntN(len(extremes))]
		}
		return math.Pow(1e12, random.Float64())
	}
	for range 100 {
		trials := make([]Trial, random.IntN(13))
		for i := range trials {
			trials[i] = Trial{value(), value()}
		}
		wantFinite(t, trials)
		results := everything(trials)
		random.Shuffle(len(trials), func(i, j int) { trials[i], trials[j] = trials[j], trials[i] })
		if !reflect.DeepEqual(results, everything(trials)) {
			t.Fatalf("the results for %v depend on the order of the trials", trials)
		}
	}
}

func TestASteepRiseToTheLargestFloatGivesFiniteResults(t *testing.T) {
	wantFinite(t, []Trial{{5e-324, 0.5}, {1.11, 1.22}, {2, 2}, {17.3, 1.9}, {1000, 2.86e7}, {math.MaxFloat64, 0x1p120}})
}

func BenchmarkSeries(b *testing.B) {
	for _, count := range []int{1e5, 1e6} {
		noise := logNormal(seeded(1), 0.05)
		trials := make([]Trial, count)
		for i := range trials {
			n := wideRange[i%len(wideRange)]
			trials[i] = Trial{N: n, Y: math.Sqrt(n) * noise()}
		}
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				everything(trials)
			}
		})
	}
}
