package analysis

import (
	"math"
	"testing"
)

// Each end of the exact interval is the chance at which the outcome, or a more
// extreme one, has probability 2.5%.
func TestBinomialInterval(t *testing.T) {
	atMost := func(hits, trials int, p float64) (sum float64) {
		term := math.Pow(1-p, float64(trials))
		for i := 0; i <= hits; i++ {
			sum += term
			term *= float64(trials-i) / float64(i+1) * p / (1 - p)
		}
		return sum
	}
	for _, r := range []Rate{{0, 60}, {1, 10}, {50, 100}, {20, 20}} {
		low, high := r.Interval()
		if r.Hits == 0 && low != 0 || r.Hits > 0 && math.Abs(atMost(r.Hits-1, r.Trials, low)-0.975) > 1e-9 {
			t.Errorf("%v: the low end is %g", r, low)
		}
		if r.Hits == r.Trials && high != 1 || r.Hits < r.Trials && math.Abs(atMost(r.Hits, r.Trials, high)-0.025) > 1e-9 {
			t.Errorf("%v: the high end is %g", r, high)
		}
	}
}
