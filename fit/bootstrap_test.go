package fit

import "testing"

func TestRateOfCoverage(t *testing.T) {
	const runs = 1000
	random := seeded(*rateSeed)
	small := logNormal(random, 0.05)
	plain := func(s Series) Estimate { return s.Power(0) }
	for _, c := range []struct {
		name          string
		cost          curve
		fit           func(Series) Estimate
		truth         float64
		sizes, trials int
		noise         func() float64
	}{
		{"plain", growth(0.5, 0), plain, 0.5, 8, 8, small},
		{"log power divided out", growth(0.4, 2), func(s Series) Estimate { return s.Power(2) }, 0.4, 5, 8, small},
		{"joint", growth(0.4, 2), Series.Joint, 0.4, 5, 8, small},
		{"polylog", growth(0, 3), Series.Polylog, 3, 5, 8, small},
		{"exponential noise", growth(0.5, 0), plain, 0.5, 5, 8, random.ExpFloat64},
		{"three trials", growth(0.5, 0), plain, 0.5, 5, 3, small},
		{"one trial", growth(0.5, 0), plain, 0.5, 8, 1, small},
		{"normal limit", growth(0.5, 0), plain, 0.5, 8, 70, small},
	} {
		covered := 0
		for range runs {
			if c.fit(c.cost.sample(powersOfTwo(10, 40, c.sizes), c.trials, c.noise)).CI.has(c.truth) {
				covered++
			}
		}
		t.Logf("%s: %.1f%%", c.name, 100*float64(covered)/runs)
		if covered < 920 || covered > 980 {
			t.Errorf("%s: want a coverage of 92%% to 98%%", c.name)
		}
	}
}

func TestRepeatedEqualTrialsDoNotNarrowTheInterval(t *testing.T) {
	cost, sizes := growth(0.5, 1), powersOfTwo(10, 20, 6)
	once := cost.exact(sizes).Power(0)
	repeated := cost.sample(sizes, 8, func() float64 { return 1 }).Power(0)
	if once.CI != repeated.CI || once.CI.High-once.CI.Low < once.StdErr {
		t.Errorf("one trial gives %v and eight equal ones %v, with standard error %g", once.CI, repeated.CI, once.StdErr)
	}
	wantWarning(t, repeated, "no variance")
}
