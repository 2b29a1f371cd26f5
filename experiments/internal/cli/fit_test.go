package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// fitted is a part of what fit --json prints for a series.
type fitted struct {
	Exponent float64
	CI       [2]float64
	LogPower float64 `json:"log_power"`
	Class    *struct {
		Power    string
		LogPower float64 `json:"log_power"`
	}
	Warnings []string
	Verdict  struct{ Outcome string }
}

func fitCurve(t *testing.T, sizes []float64, cost func(n float64) float64, flags ...string) fitted {
	t.Helper()
	table := "n,time\n"
	for _, n := range sizes {
		table += fmt.Sprintf("%g,%g\n", n, cost(n))
	}
	var stdout, stderr strings.Builder
	Run(t.Context(), append([]string{"fit", "-", "--y", "time", "--json"}, flags...), strings.NewReader(table), &stdout, &stderr)
	var all []fitted
	if err := json.Unmarshal([]byte(stdout.String()), &all); err != nil {
		t.Fatalf("%v: %s", err, &stderr)
	}
	return all[0]
}

// grid returns so many sizes, each the one before times a factor plus a step.
func grid(first, factor, step float64, count int) (sizes []float64) {
	for n := first; len(sizes) < count; n = n*factor + step {
		sizes = append(sizes, n)
	}
	return sizes
}

func mergesortComparisons(n float64) float64 {
	levels := math.Ceil(math.Log2(n))
	return n*levels - math.Exp2(levels) + 1
}

func quicksortComparisons(n float64) float64 {
	harmonic := 0.0
	for i := 1.0; i <= n; i++ {
		harmonic += 1 / i
	}
	return math.Round(2*(n+1)*harmonic - 4*n)
}

func TestFitNamesTextbookCurvesRightlyOrNotAtAll(t *testing.T) {
	for _, c := range []struct {
		claim, power       string
		exponent, logPower float64
		named              bool // the sizes are enough to demand it
		sizes              []float64
		cost               func(float64) float64
	}{
		{"n log n", "1", 1, 1, false, grid(1000, 1, 1000, 10), mergesortComparisons},
		{"n log n", "1", 1, 1, false, grid(100, 1, 100, 5), quicksortComparisons},
		{"n^(1/4)", "1/4", 0.25, 0, false, grid(2, 2, 0, 5), func(n float64) float64 { return 200 + 10*math.Pow(n, 0.25) }},
		{"n", "1", 1, 0, true, grid(4, 2, 0, 11), func(n float64) float64 { return 30*n - 90 }},
		{"n", "1", 1, 0, true, grid(4, 4, 0, 12), func(n float64) float64 { return 3000 + n }},
	} {
		f := fitCurve(t, c.sizes, c.cost)
		if f.Class == nil && c.named || f.Class != nil && (f.Class.Power != c.power || f.Class.LogPower != c.logPower) {
			t.Errorf("%s from %g is named %v", c.claim, c.sizes[0], f.Class)
		}
		f = fitCurve(t, c.sizes, c.cost, "--expect", c.claim)
		if f.CI[0] > c.exponent || f.CI[1] < c.exponent || f.LogPower != c.logPower || f.Verdict.Outcome == "disagrees" || c.named && f.Verdict.Outcome != "agrees" {
			t.Errorf("%s from %g is judged %+v", c.claim, c.sizes[0], f)
		}
		if f = fitCurve(t, c.sizes, c.cost, "--expect", "n^2"); f.Verdict.Outcome != "disagrees" {
			t.Errorf("%s from %g is judged against n^2 as %+v", c.claim, c.sizes[0], f)
		}
	}
}

func TestFitSaysWhatIsNoPowerOfN(t *testing.T) {
	for want, f := range map[string]fitted{
		"looks exponential": fitCurve(t, grid(10, 1, 1, 11), math.Exp2),
		"falls":             fitCurve(t, grid(1, 2, 0, 7), func(n float64) float64 { return 1024 / n }),
	} {
		if f.Class != nil || !strings.Contains(strings.Join(f.Warnings, "\n"), want) {
			t.Errorf("%s: got %+v", want, f)
		}
	}
}

func TestFitNamesTheLineOfAColdRun(t *testing.T) {
	var sizes []float64
	for _, n := range grid(100, 2, 0, 6) {
		sizes = append(sizes, grid(n, 1, 0, 10)...)
	}
	for _, cold := range []int{0, 2, 37} { // no line is 0
		line, noise := 1, rand.New(rand.NewPCG(1, 2))
		f := fitCurve(t, sizes, func(n float64) float64 {
			if line++; line == cold {
				n *= 100
			}
			return n * (1 + 0.01*noise.NormFloat64())
		})
		notes := strings.Join(f.Warnings, "\n")
		if strings.Count(notes, "outlier") != min(cold, 1) || cold > 0 && !strings.Contains(notes, fmt.Sprintf("line %d is", cold)) || math.Abs(f.Exponent-1) > 0.05 {
			t.Errorf("with a cold run on line %d: got %+v", cold, f)
		}
	}
}
