package plots

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestLandscapeNamesEveryClassWithItsFit(t *testing.T) {
	l := landscape(12)
	s := drawn(t, l)
	for i, f := range fractions(12) {
		name, value := findOne(t, s, "n^("+string(f.text())+")"), findOne(t, s, fmt.Sprintf("%.3f", l.Powers[i].Fitted))
		if !near(name.X, value.X) || name.Y-value.Y > 10 {
			t.Errorf("n^(%s) is at %v, but its fit at %v", f.text(), name, value)
		}
	}
	if width := s.Page().Size().X; width > 6.5*vg.Inch {
		t.Errorf("46 powers take %v points, more than a page's width", width)
	}
}

func TestLandscapeMarkersAreToScale(t *testing.T) {
	s := drawn(t, Landscape{Powers: []Class{{"a", 0.2, 0.2, false}, {"b", 0.6, 0.4, false}, {"c", 1, 1, false}}})
	fits := filled(s, blue)
	a, c := fits[0], fits[2]
	if want := between(a, c, 0.25).X; !near(fits[1].X, want) || !near(findOne(t, s, "b").X, between(a, c, 0.5).X) {
		t.Errorf("the fit 0.4 is at %v, want %v, with its claim 0.6 half way", fits[1].X, want)
	}
}

func TestLandscapeOwnsUpToMisses(t *testing.T) {
	s := drawn(t, Landscape{Polylogs: []Class{{"a", 2, math.NaN(), true}}})
	findOne(t, s, "no fit")
	findOne(t, s, "fitted, claim not confirmed")
	if len(find(s, "fitted exponent")) > 0 {
		t.Error("the legend lists a confirmed fit, but there is none")
	}
}

func TestSpread(t *testing.T) {
	got := spaceOut([]vg.Length{0, 1, 50, 50, 50, 80, 100, 100}, 10, 0, 100)
	if want := []vg.Length{0, 10, 40, 50, 60, 80, 90, 100}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
