package plots

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// onePanel returns a chart of blue points, which have no legend entry.
func onePanel(x, y Scale, points ...Point) Chart {
	return Chart{X: Axis{Scale: x}, Y: Axis{Scale: y}, Panels: []Panel{{Series: []Series{{Group: "a", Points: points}}}}}
}

func frames(s *graphic.Sheet) (areas []vg.Rectangle) {
	for _, shape := range s.Shapes() {
		if reflect.DeepEqual(shape.Pen, framePen) && shape.Path[len(shape.Path)-1].Type == vg.CloseComp {
			areas = append(areas, shape.Bounds())
		}
	}
	return areas
}

func TestPointsStandAtTheirTicks(t *testing.T) {
	for name, c := range map[string]struct {
		chart Chart
		ticks [][2]string // of each point
	}{
		"linear":    {onePanel(Linear, Linear, Point{X: -1, Y: 10}, Point{X: 3, Y: 70}), [][2]string{{"−1.0", "10"}, {"3.0", "70"}}},
		"log":       {onePanel(Log2, Log10, Point{X: 0x1p20, Y: 1e3}, Point{X: 0x1p120, Y: 1e9}), [][2]string{{"2^20", "10^3"}, {"2^120", "10^9"}}},
		"log log":   {onePanel(LogLog, Log2, Point{X: 0x1p8, Y: 0.25}, Point{X: 0x1p64, Y: 8}), [][2]string{{"2^8", "1/4"}, {"2^64", "8"}}},
		"one point": {onePanel(Log2, Log10, Point{X: 0x1p60, Y: 1000}), [][2]string{{"2^60", "1000"}}},
		"flat":      {onePanel(Log10, Linear, Point{10, 7, 7, 7}, Point{1e5, 7, 7, 7}), [][2]string{{"10^1", "7.0"}, {"10^5", "7.0"}}},
		"zero on log": {
			onePanel(Linear, Log10, Point{X: 1, Y: 0.1}, Point{X: 5, Y: 1e-4}, Point{X: 8}),
			[][2]string{{"1", "10^(−1)"}, {"5", "10^(−4)"}, {"8", "0"}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := drawn(t, c.chart)
			points := filled(s, blue)
			if len(points) != len(c.ticks) {
				t.Fatalf("got %d markers, want %d", len(points), len(c.ticks))
			}
			for i, ticks := range c.ticks {
				if x, y := findOne(t, s, ticks[0]).X, findOne(t, s, ticks[1]).Y; !near(points[i].X, x) || !near(points[i].Y, y) {
					t.Errorf("point %d is at %v, but the ticks %q are at (%v, %v)", i, points[i], ticks, x, y)
				}
			}
		})
	}
}

func TestPolylogIsStraightOnLogLog(t *testing.T) {
	cubed := curve(10, 120, 0, func(n float64) float64 { return math.Pow(math.Log2(n), 3) })
	points := filled(drawn(t, onePanel(LogLog, Log10, cubed...)), blue)
	first, last := points[0], points[7]
	for _, p := range points {
		if want := between(first, last, (p.X-first.X)/(last.X-first.X)); !near(p.Y, want.Y) {
			t.Errorf("the marker at %v is off the line, which passes %v", p, want)
		}
	}
}

func TestRangeReachesItsEnds(t *testing.T) {
	s := drawn(t, onePanel(Log2, Log10, Point{1024, 1e3, 1e2, 1e6}))
	shapes := s.Shapes()
	bar := shapes[slices.IndexFunc(shapes, func(s graphic.Shape) bool { return s.Pen.Color == blue && s.Pen.Width > 0 })].Bounds()
	if !near(bar.Min.Y, findOne(t, s, "10^2").Y) || !near(bar.Max.Y, findOne(t, s, "10^6").Y) {
		t.Errorf("the bar %v does not run from 10^2 to 10^6", bar)
	}
}

func TestOmittedValuesAreCounted(t *testing.T) {
	s := drawn(t, onePanel(LogLog, Log10, Point{X: 1, Y: 1}, Point{X: 8, Y: -1}, Point{X: 8, Y: math.NaN()}, Point{X: math.Inf(1), Y: 1}))
	findOne(t, s, "4 off the scale, not shown")
	findOne(t, s, "no data")
}

func TestLegendIsBelowEveryPanel(t *testing.T) {
	for _, count := range []int{1, 3, 18, 40, 53} {
		s := drawn(t, probePanels(count))
		areas, legend := frames(s), findOne(t, s, "lower bound")
		if len(areas) != count || s.Page().Size().X > 6.6*vg.Inch {
			t.Errorf("got %d panels, %v wide; want %d within the width of a page", len(areas), s.Page().Size().X, count)
		}
		for _, area := range areas {
			if legend.Y > area.Min.Y-20 {
				t.Errorf("%d panels: the legend at %v is not below the panel %v", count, legend, area)
			}
		}
	}
}

func TestFortySeriesLookDifferent(t *testing.T) {
	chart := manySeries(40)
	s, colours, seen := drawn(t, chart), newPalette(chart.Panels), map[seriesStyle]bool{}
	for _, series := range chart.Panels[0].Series {
		seen[colours.styleOf(series)] = true
		if findOne(t, s, string(series.Name)).Y > frames(s)[0].Min.Y {
			t.Errorf("the legend entry %q is not below the panel", series.Name)
		}
	}
	if len(seen) != 40 {
		t.Errorf("40 series have %d styles", len(seen))
	}
}

func TestSharedAxis(t *testing.T) {
	chart := onePanel(Linear, Linear, Point{Y: 1}, Point{Y: 2})
	chart.Panels = append(chart.Panels, onePanel(Linear, Linear, Point{Y: 2}, Point{Y: 9}).Panels...)
	for _, chart.Y.Shared = range []bool{false, true} {
		if points := filled(drawn(t, chart), blue); near(points[1].Y, points[2].Y) != chart.Y.Shared {
			t.Errorf("shared %v: the value 2 is at heights %v and %v", chart.Y.Shared, points[1].Y, points[2].Y)
		}
	}
}

func TestCategoriesAreAllNamedAndSeriesStandApart(t *testing.T) {
	for _, sideways := range []bool{false, true} {
		s := drawn(t, categoryChart(sideways))
		for _, f := range fractions(7) {
			findOne(t, s, "(((. o) (. o)) o) at "+string(f.text()))
		}
		if a, b := filled(s, blue)[0], filled(s, vermilion)[0]; near(a.X, b.X) || near(a.Y, b.Y) {
			t.Errorf("two series stand in line, at %v and %v", a, b)
		}
	}
}

func TestAnyNumbersGiveAFigure(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []float64{
		0, 1, -1, 2, 0.3, 0.1 + 0.2, 1 + 1e-15, 1 + 1e-8, 1000, 1001, 0x1p120, 1e300, -1e300, 1e-300,
		math.MaxFloat64, math.SmallestNonzeroFloat64, math.NaN(), math.Inf(1), math.Inf(-1),
	}
	value := func() float64 { return values[random.IntN(len(values))] }
	words := func() Text { return Text(strings.Repeat("some x^{2} ", random.IntN(3)*random.IntN(9))) }
	for range 200 {
		chart := Chart{Title: words(), X: Axis{Label: words(), Scale: Scale(random.IntN(5))}, Y: Axis{Label: words(), Scale: Scale(random.IntN(5))}}
		for range 1 + random.IntN(5) {
			series := Series{Name: words(), Style: Style(random.IntN(6))}
			for range random.IntN(4) {
				series.Points = append(series.Points, Point{value(), value(), value(), value()})
			}
			chart.Panels = append(chart.Panels, Panel{Title: words(), Note: words(), Series: []Series{series}, Rules: []Rule{{At: value()}}})
		}
		s := drawn(t, chart)
		if size := s.Page().Size(); !(size.X < 600 && size.Y < 1500) {
			t.Fatalf("the page is %v for %+v", size, chart)
		}
		checkLabelsApart(t, s)
	}
}
