package fit

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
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
		{"right", root, tight(0.5), Agrees, "", "holds 0.5"},
		{"claim too low", root, tight(0.45), Disagrees, "", "too high"},
		{"claim too high", root, tight(0.55), Disagrees, "", "too low"},
		{"near miss", root, tight(0.506), Inconclusive, Scattered, "inside the 99.9%"},
		{"tighter tolerance", root, Claim{Exponent: 0.5, Tight: true, Tolerance: 0.001}, Inconclusive, Scattered, "wider than ±0.001"},
		{"flat", flat.Power(0), tight(0), Agrees, "", ""},
		{"constant", flat.Polylog(), tight(0), Agrees, "", ""},
		{"flat polylog", flat.Polylog(), Claim{Exponent: 2}, Below, "", "under the upper bound"},
		{"reads all by right", linear, tight(1), Agrees, "", ""},
		{"a log factor too many", growth(0.4, 2).exact(wideRange).Power(0), tight(0.417), Inconclusive, Drifting, "does not bend"},

		{"under a bound", root, Claim{Exponent: 0.6}, Below, "", "under the upper bound"},
		{"at a bound", root, Claim{Exponent: 0.5}, Agrees, "", ""},
		{"within its log factor", rootLog.Power(0), Claim{Exponent: 0.5, LogPower: 1}, Agrees, "", "log^1 n allowed"},
		{"under a bound that nothing refutes", curve(func(n float64) float64 { return 70 * math.Pow(n, 2.0/3) }).sample(powersOfTwo(16, 33, 18), 8, logNormal(seeded(1), 0.1)).Power(0), Claim{Exponent: 2.0 / 3, LogPower: 3}, Inconclusive, ReadsMost, "no cost could have refuted"},
		{"a log over a bound", growth(1, 1).exact(powersOfTwo(40, 80, 21)).Power(0), Claim{Exponent: 1}, Disagrees, "", "grows as n log n"},
		{"past its log factor", rootLog.Power(0), Claim{Exponent: 0.4, LogPower: 1}, Disagrees, "", "too high"},
		{"log factor used once", rootLog.Power(1), Claim{Exponent: 0.46, LogPower: 1}, Disagrees, "", "too high"},
		{"steep by its log factor", growth(0.2, 4).exact(sizes).Power(0), Claim{Exponent: 0.2, LogPower: 4, MayReadAll: true}, Inconclusive, Steep, "more than 0.1 above"},
		{"straight, under a log factor", growth(0.3, 0).exact(sizes).Power(0), Claim{Exponent: 0.2, LogPower: 4}, Disagrees, "", "too high"},
		{"a power that outgrows a polylog", growth(0.2, 0).exact(sizes).Polylog(), Claim{Exponent: 4.5}, Disagrees, "", ""},
		{"a power that has yet to", growth(0.2, 0).exact(sizes).Polylog(), Claim{Exponent: 8}, Inconclusive, Steep, "shape of a power"},

		{"log* of a constant", flat.Polylog(), Claim{LogStar: true}, Inconclusive, Unobservable, "no fit can tell"},
		{"log* of itself", curve(func(n float64) float64 { return 100 * float64(LogStar(n)) }).exact(powersOfTwo(3, 120, 20)).Polylog(), Claim{LogStar: true}, Inconclusive, Unobservable, "from 3 to 5"},
		{"log* of a log", growth(0, 1).exact(powersOfTwo(10, 120, 12)).Polylog(), Claim{LogStar: true, MayReadAll: true}, Disagrees, "", ""},

		{"three sizes", growth(0.5, 0).exact(sizes[:3]).Power(0), tight(0.5), Inconclusive, FewSizes, "needs four sizes, and this has 3"},
		{"no data", Series{}.Power(0), tight(0.5), Inconclusive, FewSizes, "this has 0"},
		{"reads all", linear, Claim{Exponent: 0.5, LogPower: 1}, Disagrees, "", "too high"},
		{"as the bound lets it", linear, Claim{Exponent: 0.75, LogPower: 3}, Inconclusive, ReadsMost, "10 of 10"},
		{"reads all it can reach", fifth, Claim{Exponent: 0.75, LogPower: 3}, Inconclusive, ReadsMost, "10%"},
		{"a large sampling constant", fifth, Claim{Exponent: 0.5, LogPower: 1, Sampling: 1e6}, Inconclusive, ReadsMost, "10%"},
		{"a few dozen probes", growth(0.08, 0).exact(sizes).Power(0), tight(0.11), Inconclusive, SmallCosts, "refutes nothing"},
		{"and a claim of millions", flat.Power(0), tight(0.5), Disagrees, "", "too low"},
		{"a fifth of a tight family", fifth, Claim{Exponent: 0.75, LogPower: 3, Tight: true}, Disagrees, "", "too high"},
		{"not a count of vertices", linear, Claim{Exponent: 0.25, MayReadAll: true}, Disagrees, "", "too high"},
		{"reads all at first", saturatedUpTo(0x1p30), Claim{Exponent: 0.5, LogPower: 2, Tight: true}, Inconclusive, ReadsMost, "4 of 10"},
		{"and a wrong claim", saturatedUpTo(0x1p20), Claim{Exponent: 0.4, LogPower: 2, Tight: true}, Disagrees, "", ""},
		{"floor meets the claim", root, Claim{Exponent: 0.6, Tight: true, Floor: 0.6}, Inconclusive, UnderFloor, "slope 0.600"},
		{"floor passes the claim", root, Claim{Exponent: 0.5, Tight: true, Floor: 0.6}, Inconclusive, UnderFloor, "cannot last"},
		{"floor passes a bound", root, Claim{Exponent: 0.55, Floor: 0.6}, Inconclusive, UnderFloor, "cannot last"},
		{"floor under the claim", root, Claim{Exponent: 0.7, Tight: true, Floor: 0.6}, Disagrees, "", "too low"},
		{"floor under a bound", root, Claim{Exponent: 0.7, Floor: 0.6}, Below, "", ""},
		{"too high even so", root, Claim{Exponent: 0.4, Tight: true, Floor: 0.6}, Disagrees, "", "too high"},
		{"on the floor", root, Claim{Exponent: 0.5, Tight: true, Floor: 0.51}, Agrees, "", ""},
		{"noisy", growth(0.5, 0).sample(powersOfTwo(20, 23, 4), 4, logNormal(seeded(1), 0.3)).Power(0), tight(0.5), Inconclusive, Scattered, "wider"},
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

// What an upper bound says that it would have caught, it does catch.
func TestAnUpperBoundCatchesWhatItSays(t *testing.T) {
	claim := Claim{Exponent: 0.25, LogPower: 2}
	judge := func(power float64) (Verdict, float64) {
		s := growth(power, 1).sample(powersOfTwo(30, 50, 10), 4, logNormal(seeded(1), 0.1))
		e := s.Analyse(Probes).For(Power, claim)
		return Judge(e, claim, Unfinished{}), claim.Catches(e) - s.Power(0).Exponent
	}
	v, tilt := judge(0.25)
	under, _ := judge(0.25 + tilt - 0.01)
	over, _ := judge(0.25 + tilt + 0.01)
	if v.Outcome != Agrees || under.Outcome == Disagrees || over.Outcome != Disagrees {
		t.Errorf("got %+v; just under that %s, and just over it %s", v, under.Outcome, over.Outcome)
	}
}

// graded returns the cost C(d + k, k), where d is the depth that n vertices allow a tree with
// a tree of one level less at each node. It grows as log^k n, but its slope stays well above k.
func graded(k int) curve {
	var vertices [9][130]float64 // by level, and depth from 1
	for level := 1; level <= k; level++ {
		for d := 1; d < len(vertices[level]); d++ {
			vertices[level][d] = 1 + vertices[level-1][d] + 2*vertices[level][d-1]
		}
	}
	return func(n float64) float64 {
		depth := slices.IndexFunc(vertices[k][:], func(v float64) bool { return v > n }) - 1
		return 2 * combin.GeneralizedBinomial(float64(depth+k), float64(k))
	}
}

func TestASlowlyReachedPolylogIsInItsInterval(t *testing.T) {
	for k := 2; k <= 8; k++ {
		for _, sizes := range [][]float64{powersOfTwo(60, 120, 24), powersOfTwo(33, 66, 48), powersOfTwo(22, 44, 8)} {
			e := graded(k).exact(sizes).Analyse(Probes).Polylog()
			v := Judge(e, Claim{Exponent: float64(k), Tight: true}, Unfinished{})
			if !e.CI.has(float64(k)) || v.Outcome == Disagrees {
				t.Errorf("k = %d from %g: %v, and %s", k, sizes[0], e.CI, v.Reason)
			}
		}
	}
}

func TestAPolylogBoundDoesNotAgreeWhereAPowerFitsAsWell(t *testing.T) {
	claim := Claim{Exponent: 8}
	judge := func(cost curve, sizes []float64) Verdict {
		return Judge(cost.sample(sizes, 4, logNormal(seeded(1), 0.1)).Analyse(Probes).Polylog(), claim, Unfinished{})
	}
	if v := judge(growth(1.0/12, 0), powersOfTwo(90, 120, 8)); v.Cause != ShapeUnclear {
		t.Errorf("a power: %+v", v)
	}
	if v := judge(growth(0, 5), powersOfTwo(22, 120, 24)); v.Outcome != Below {
		t.Errorf("a power of log n, over the advised range: %+v", v)
	}
}

func TestAStartUpCostDoesNotLowerAnExponentialsBase(t *testing.T) {
	cost := curve(func(n float64) float64 { return 1000 + math.Exp2(n) })
	e := cost.exact([]float64{2, 4, 6, 8, 10, 12, 14, 16}).Analyse(General).Auto()
	if e.Model != ExponentialModel || math.Abs(e.Exponent-math.Ln2) > 0.005 || !e.CI.has(math.Ln2) {
		t.Errorf("got the %s model, with %.3f in %v", e.Model, e.Exponent, e.CI)
	}
}

func TestExponentialClaims(t *testing.T) {
	sizes := []float64{3, 4, 5, 6, 7, 8, 10, 12}
	for name, c := range map[string]struct {
		cost curve
		want Outcome
	}{
		"2^n":             {math.Exp2, Agrees},
		"with a constant": {func(n float64) float64 { return 100 + math.Exp2(n) }, Agrees},
		"over n":          {func(n float64) float64 { return math.Exp(n) / n }, Agrees},
		"n^3":             {growth(3, 0), Disagrees},
		"2^(n^2)":         {func(n float64) float64 { return math.Exp2(n * n) }, Disagrees},
		"a constant":      {growth(0, 0), Inconclusive},
	} {
		e := c.cost.sample(sizes, 4, logNormal(seeded(1), 0.03)).Analyse(General).Exponential()
		if v := Judge(e, Claim{Tight: true}, Unfinished{}); v.Outcome != c.want {
			t.Errorf("%s: %+v, want %s", name, v, c.want)
		}
	}
}

func TestJudgeTellsEachDepthOfPTLFromItsNeighbours(t *testing.T) {
	for k := 1; k <= 6; k++ {
		e := ptlRoot(k).Analyse(Probes).Polylog()
		for claim, want := range map[int]Outcome{k - 1: Disagrees, k: Agrees, k + 1: Disagrees} {
			if v := Judge(e, Claim{Exponent: float64(claim), Tight: true, MayReadAll: true}, Unfinished{}); v.Outcome != want {
				t.Errorf("k = %d against %d: got %+v, want %s", k, claim, v, want)
			}
		}
	}
}
