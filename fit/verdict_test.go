package fit

import (
	"math"
	"strings"
	"testing"
)

func TestJudge(t *testing.T) {
	sizes := powersOfTwo(20, 46, 10)
	measure := func(cost curve) Series { return cost.sample(sizes, 8, logNormal(seeded(1), 0.02)) }
	root := measure(growth(0.5, 0)).Power(0)
	rootLog := measure(growth(0.5, 1))
	flat := growth(0, 0).exact(sizes)
	linear := growth(1, 0).exact(sizes).Power(0)
	fifth := curve(func(n float64) float64 { return n / 5 }).exact(sizes).Power(0)
	saturatedUpTo := func(n0 float64) Estimate {
		return curve(func(n float64) float64 { return min(n, math.Sqrt(n*n0)) }).exact(sizes).Power(0)
	}
	tight := func(exponent float64) Claim { return Claim{Exponent: exponent, Tight: true} }

	for _, c := range []struct {
		name     string
		estimate Estimate
		claim    Claim
		want     Outcome
		cause    Cause
		says     string
	}{
		{"right", root, tight(0.5), Agrees, "", "within 0.02 of 0.5"},
		{"claim too low", root, tight(0.45), Disagrees, "", "too high"},
		{"claim too high", root, tight(0.55), Disagrees, "", "too low"},
		{"near miss", root, tight(0.515), Agrees, "", ""},
		{"tighter tolerance", root, Claim{Exponent: 0.515, Tight: true, Tolerance: 0.01}, Disagrees, "", "0.01"},
		{"wider tolerance", root, Claim{Exponent: 0.55, Tight: true, Tolerance: 0.1}, Disagrees, "", "0.02"},
		{"flat", flat.Power(0), tight(0), Agrees, "", ""},
		{"flat polylog", flat.Polylog(), Claim{Exponent: 2}, Below, "", "0.15"},
		{"reads all by right", linear, tight(1), Agrees, "", ""},

		{"under a bound", root, Claim{Exponent: 0.6}, Below, "", "under the upper bound"},
		{"at a bound", root, Claim{Exponent: 0.5}, Agrees, "", ""},
		{"within its log factor", rootLog.Power(0), Claim{Exponent: 0.5, LogPower: 1}, Agrees, "", "log factor"},
		{"past its log factor", rootLog.Power(0), Claim{Exponent: 0.4, LogPower: 1}, Disagrees, "", "too high"},
		{"log factor used once", rootLog.Power(1), Claim{Exponent: 0.46, LogPower: 1}, Disagrees, "", "too high"},

		{"three sizes", growth(0.5, 0).exact(sizes[:3]).Power(0), tight(0.5), Inconclusive, FewSizes, "3 sizes"},
		{"no data", Series{}.Power(0), tight(0.5), Inconclusive, FewSizes, "0 sizes"},
		{"reads all", linear, tight(0.25), Inconclusive, ReadsMost, "10 of 10"},
		{"reads all it can reach", fifth, Claim{Exponent: 0.5, LogPower: 1}, Inconclusive, ReadsMost, "a tenth"},
		{"a fifth of a tight family", fifth, tight(0.5), Disagrees, "", "too high"},
		{"not a count of vertices", linear, Claim{Exponent: 0.25, MayReadAll: true}, Disagrees, "", "too high"},
		{"reads all at first", saturatedUpTo(0x1p30), tight(0.5), Inconclusive, ReadsMost, "the others give 0.500"},
		{"reads all at one size", saturatedUpTo(0x1p20), tight(0.5), Agrees, "", ""},
		{"and a wrong claim", saturatedUpTo(0x1p20), tight(0.4), Disagrees, "", ""},
		{"drifts to the claim", growth(0.2, 2).exact(wideRange[5:]).Power(0), tight(0.22), Inconclusive, Drifting, "drifts"},
		{"drifts through it", growth(0.2, 2).exact(wideRange[5:]).Power(0), tight(0.31), Inconclusive, Drifting, "drifts"},
		{"drifts far from it", growth(0.2, 2).exact(wideRange[5:]).Power(0), tight(0.5), Disagrees, "", "too low"},
		{"floor meets the claim", root, Claim{Exponent: 0.6, Tight: true, Floor: 0.6}, Inconclusive, UnderFloor, "slope 0.600"},
		{"floor passes the claim", root, Claim{Exponent: 0.5, Tight: true, Floor: 0.6}, Inconclusive, UnderFloor, "cannot last"},
		{"floor passes a bound", root, Claim{Exponent: 0.55, Floor: 0.6}, Inconclusive, UnderFloor, "cannot last"},
		{"floor under the claim", root, Claim{Exponent: 0.7, Tight: true, Floor: 0.6}, Disagrees, "", "too low"},
		{"floor under a bound", root, Claim{Exponent: 0.7, Floor: 0.6}, Below, "", ""},
		{"too high even so", root, Claim{Exponent: 0.4, Tight: true, Floor: 0.6}, Disagrees, "", "too high"},
		{"on the floor", root, Claim{Exponent: 0.5, Tight: true, Floor: 0.51}, Agrees, "", ""},
		{"noisy", growth(0.5, 0).sample(powersOfTwo(20, 23, 4), 4, logNormal(seeded(1), 0.3)).Power(0), tight(0.5), Inconclusive, Scattered, "uncertain"},
	} {
		v := Judge(c.estimate, c.claim, Unfinished{})
		if v.Outcome != c.want || v.Cause != c.cause || !strings.Contains(v.Reason, c.says) || (v.Advice != "") != (c.cause != "") {
			t.Errorf("%s: got %+v, want %s (%s) with %q", c.name, v, c.want, c.cause, c.says)
		}
	}

	for says, unfinished := range map[string]Unfinished{"2 trials hit the cap": {Capped: 2}, "1 trial failed": {Failed: 1}} {
		if v := Judge(root, tight(0.5), unfinished); v.Cause != UnfinishedTrials || !strings.Contains(v.Reason, says) {
			t.Errorf("%+v: got %+v", unfinished, v)
		}
	}
}

func TestALargeUncertainDriftPreventsARefutation(t *testing.T) {
	e := growth(0.6, 0).exact(wideRange).Power(0)
	for change, want := range map[float64]Outcome{-0.03: Disagrees, -0.15: Inconclusive, 0.15: Disagrees} {
		e.Drift = Drift{Change: change, Margin: 0.2}
		if v := Judge(e, Claim{Exponent: 0.5, Tight: true}, Unfinished{}); v.Outcome != want {
			t.Errorf("drift %g: got %+v, want %s", change, v, want)
		}
	}
}

func TestJudgeTellsEachDepthOfPTLFromItsNeighbours(t *testing.T) {
	for k := 1; k <= 6; k++ {
		e := ptlRoot(k).Polylog()
		for claim, want := range map[int]Outcome{k - 1: Disagrees, k: Agrees, k + 1: Disagrees} {
			if v := Judge(e, Claim{Exponent: float64(claim), Tight: true}, Unfinished{}); v.Outcome != want {
				t.Errorf("k = %d against %d: got %+v, want %s", k, claim, v, want)
			}
		}
	}
}

// Whole path lengths move each size of HC off the curve, by up to 15% at 6/7.
func TestRateOfVerdictsUnderASawTooth(t *testing.T) {
	const runs = 500
	random := seeded(*rateSeed)
	jagged := curve(func(n float64) float64 { return math.Pow(n, 6.0/7) * (0.85 + 0.3*random.Float64()) })
	outcomes, refuted := map[Outcome]int{}, 0
	for range runs {
		e := jagged.sample(powersOfTwo(12, 27, 10), 1, logNormal(random, 0.02)).Power(0)
		outcomes[Judge(e, Claim{Exponent: 6.0 / 7, Tight: true}, Unfinished{}).Outcome]++
		if Judge(e, Claim{Exponent: 0.75, Tight: true}, Unfinished{}).Outcome == Disagrees {
			refuted++
		}
	}
	t.Logf("of %d runs: %v; the claim 3/4 is refuted in %d", runs, outcomes, refuted)
	if refuted < runs*90/100 {
		t.Error("want at least 90% to refute a wrong claim")
	}
	if outcomes[Agrees] < runs*95/100 || outcomes[Disagrees] > 0 {
		t.Error("want at least 95% to agree, and none to disagree")
	}
}
