package axis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func tenth(string) float64 { return 0.1 }

func labels(ticks []Tick) string {
	var all []string
	for _, t := range ticks {
		all = append(all, t.Label)
	}
	return strings.Join(all, " ")
}

func Example() {
	fmt.Println(labels(Log2.Cover([]float64{0x1p20, 0x1p120}).AutoTicks(tenth)))
	// Output: 2^{20} 2^{40} 2^{60} 2^{80} 2^{100} 2^{120}
}

// read returns the number that a reader would take a label for.
func read(label string) float64 {
	if a, b, ok := strings.Cut(label, "×"); ok {
		return read(a) * read(b)
	}
	if a, b, ok := strings.Cut(label, "^"); ok {
		return math.Pow(read(a), read(strings.Trim(b, "{}")))
	}
	if a, b, ok := strings.Cut(label, "/"); ok {
		return read(a) / read(b)
	}
	v, err := strconv.ParseFloat(strings.ReplaceAll(label, "−", "-"), 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

func TestTicksAreEnoughAndTrue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		low := math.Exp2(60*random.Float64() - 20)
		high := low * math.Exp2(math.Exp2(16*random.Float64()-10))
		for name, r := range map[string]Range{
			"linear": Linear.Cover([]float64{low, high}), "signed": Linear.Cover([]float64{-low, high}), "flat": Linear.Cover([]float64{low}),
			"log2": Log2.Cover([]float64{low, high}), "log10": Log10.Cover([]float64{0, low, high}), "log log": LogLog.Cover([]float64{2 + low, 2 + high}),
		} {
			ticks := r.AutoTicks(tenth)
			if len(ticks) < 2 {
				t.Fatalf("%s from %g to %g: the ticks are %v", name, low, high, ticks)
			}
			for _, tick := range ticks {
				if place := r.Place(tick.At); !(math.Abs(read(tick.Label)-tick.At) <= 1e-12*math.Abs(tick.At)) || place < 0 || place > 1 {
					t.Fatalf("%s from %g to %g: the tick %v is at %g", name, low, high, tick, place)
				}
			}
		}
	}
}

func TestSimpleFractionsOutlastOthers(t *testing.T) {
	ticks := []Tick{{5.0 / 11, "5/11"}, {4.0 / 9, "4/9"}, {0.5, "1/2"}, {0.9, "9/10"}, {7, "7"}}
	if got, want := labels(Linear.Cover([]float64{0, 1}).Thin(ticks, tenth)), "1/2 9/10"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRangeLostInRoundingStillEnds(t *testing.T) {
	if ticks := LogLog.Cover([]float64{1 + 1e-15}).AutoTicks(tenth); len(ticks) > maxTicks {
		t.Errorf("got %d ticks", len(ticks))
	}
}
