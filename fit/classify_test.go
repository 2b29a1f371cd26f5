package fit

import (
	"math"
	"slices"
	"testing"
)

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

func TestClassifyKeepsCandidatesOverAShortRange(t *testing.T) {
	naming := growth(0.5, 0).sample(powersOfTwo(20, 24, 5), 2, logNormal(seeded(1), 0.1)).Classify()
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

func TestClassifyAllowsForAnAdditiveConstant(t *testing.T) {
	for want, series := range map[Class]Series{
		{1, 4, 0}: curve(func(n float64) float64 { return 200 + 10*math.Pow(n, 0.25) }).exact(powersOfTwo(1, 5, 5)),
		{1, 1, 0}: curve(func(n float64) float64 { return 30*n - 90 }).exact(powersOfTwo(2, 12, 11)),
		{1, 1, 1}: curve(func(n float64) float64 { return 3000 + n*math.Log(n) }).exact(powersOfTwo(2, 24, 12)),
		{0, 1, 1}: curve(func(n float64) float64 { return 500 + 3*math.Log(n) }).exact(powersOfTwo(4, 20, 9)),
	} {
		if naming := series.Classify(); naming.Class == nil || *naming.Class != want {
			t.Errorf("%v: got %+v", want, naming)
		}
	}
}

func TestTrends(t *testing.T) {
	var small []float64
	for n := 10.0; n <= 20; n++ {
		small = append(small, n)
	}
	for _, c := range []struct {
		name string
		cost curve
		want Trend
	}{
		{"2^n", math.Exp2, Exponential},
		{"n!", func(n float64) float64 { return math.Gamma(n + 1) }, Exponential},
		{"a start-up cost and 2^n", func(n float64) float64 { return 3e4 + math.Exp2(n) }, Exponential},
		{"n^6", growth(6, 0), ""},
		{"a start-up cost and n^6", func(n float64) float64 { return 3e6 + math.Pow(n, 6) }, ""},
		{"1/n", growth(-1, 0), Falls},
		{"1", growth(0, 0), ""},
	} {
		naming := c.cost.sample(small, 3, logNormal(seeded(1), 0.02)).Classify()
		if naming.Trend != c.want || c.want != "" && (naming.Class != nil || naming.Reason == "") {
			t.Errorf("%s: got %+v, want the trend %q", c.name, naming, c.want)
		}
	}
}

func TestAnOutlierIsNamedAndCountsForLess(t *testing.T) {
	for _, c := range []struct{ trials, at int }{{10, 0}, {3, 10}, {1, 0}, {1, 4}} {
		var trials []Trial
		noise := logNormal(seeded(1), 0.01)
		for i := range 8 * c.trials {
			n := float64(int(100) << (i / c.trials))
			trials = append(trials, Trial{n, n * noise()})
		}
		if got := NewSeries(trials).Outliers(); got != nil {
			t.Errorf("%+v: clean trials have the outliers %v", c, got)
		}
		trials[c.at].Y *= 30
		s := NewSeries(trials)
		if got, e := s.Outliers(), s.Analyse(General).Power(0); !slices.Equal(got, trials[c.at:c.at+1]) || math.Abs(e.Exponent-1) > 0.02 {
			t.Errorf("%+v: got the outliers %v and the exponent %.3f", c, got, e.Exponent)
		}
	}
}

func TestLogFactorGivenThePower(t *testing.T) {
	e := growth(1.0/3, 2).sample(powersOfTwo(20, 40, 12), 4, logNormal(seeded(1), 0.05)).Analyse(Probes).LogFactor(1.0 / 3)
	if miss := e.Predict(0x1p36) / growth(1.0/3, 2)(0x1p36); !e.CI.has(2) || e.CI.halfWidth() > 0.25 || math.Abs(miss-1) > 0.05 {
		t.Errorf("got %.3f in %v, which predicts %.2f times the cost", e.Exponent, e.CI, miss)
	}
}

func BenchmarkAnalyse(b *testing.B) {
	s := growth(0.5, 0).sample(powersOfTwo(20, 40, 10), 4, logNormal(seeded(1), 0.02))
	for b.Loop() {
		s.Analyse(Probes).Power(0)
	}
}
