package plots

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

func atWidth(f sample, width float64) sample {
	switch f := f.(type) {
	case Chart:
		f.Width = width
		return f
	case Landscape:
		f.Width = width
		return f
	case Graph:
		f.Width = width
		return f
	case Pair:
		f.Width = width
		return f
	case Trace:
		f.Width = width
		return f
	}
	return f
}

func TestAWidthIsExactAndNoTextIsUnderSevenPoints(t *testing.T) {
	for _, name := range []string{"panels-1", "panels-3", "fan", "polylog", "failures", "fractions", "categories-y", "awkward", "landscape-46"} {
		for _, width := range []float64{237.6, 396, 504} {
			s := drawn(t, atWidth(samples()[name], width))
			page, ink := s.Page(), s.Bounds()
			if !near(page.Size().X, vg.Length(width)) || ink.Min.X < page.Min.X || ink.Max.X > page.Max.X || ink.Size().X < vg.Length(0.9*width) {
				t.Errorf("%s at %v: the page is %v, and the drawing %v", name, width, page, ink)
			}
			checkLabelsApart(t, s)
			checkNoSmallText(t, s)
		}
	}
}

func checkNoSmallText(t *testing.T, s *graphic.Sheet) {
	t.Helper()
	for _, label := range s.Labels {
		for _, g := range label.Glyphs {
			if size := float64(label.Size) * g.Scale; size < 7 {
				t.Fatalf("%q has a glyph of %v points", label.Text, size)
			}
		}
	}
}

func TestAWidthThatCannotBeKeptIsRefused(t *testing.T) {
	for want, figure := range map[string]sample{
		"1in is not between": atWidth(probePanels(1), 72), "NaNin is not": atWidth(probePanels(1), math.NaN()),
		"does not fit a width of 2in": atWidth(categoryChart(false), 144),
	} {
		if _, err := figure.draw(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestNamesStandAtTheirEndsOrElseInTheLegend(t *testing.T) {
	s := drawn(t, fanChart(18))
	frame := frames(s)[0]
	steep, steeper, flat := findOne(t, s, "n^(1/2)"), findOne(t, s, "n^(2/3)"), findOne(t, s, "n^(1/7)")
	if steep.Y < frame.Max.Y || steeper.X >= steep.X || flat.X < frame.Max.X || flat.Y < frame.Min.Y {
		t.Errorf("the names are at %v, %v and %v, by the frame %v", steep, steeper, flat, frame)
	}
	if s = drawn(t, atWidth(fanChart(40), 237.6)); findOne(t, s, "n^(6/11)").Y > frames(s)[0].Min.Y {
		t.Error("40 names crowd a narrow panel")
	}
}

func TestSeriesDifferWithoutColour(t *testing.T) {
	chart := manySeries(18)
	colours, shapes := newPalette(chart.Panels), map[marker]bool{}
	for i, series := range chart.Panels[0].Series {
		shapes[colours.styleOf(series).marker()] = true
		chart.Panels[0].Series[i].Style = Line
	}
	colours, patterns := newPalette(chart.Panels), map[int]bool{}
	for _, series := range chart.Panels[0].Series[:7] {
		patterns[colours.styleOf(series).pattern] = true
	}
	if len(shapes) != 18 || len(patterns) != 7 {
		t.Errorf("18 series have %d markers, and 7 lines %d patterns", len(shapes), len(patterns))
	}
}

func TestSidewaysRange(t *testing.T) {
	chart := onePanel(Log10, Linear, Point{1e3, 1, 1e2, 1e6})
	chart.Panels[0].Series[0].Sideways = true
	s := drawn(t, chart)
	for _, shape := range s.Shapes() {
		if bar := shape.Bounds(); shape.Pen.Color == blue && near(bar.Min.X, findOne(t, s, "10^2").X) && near(bar.Max.X, findOne(t, s, "10^6").X) {
			return
		}
	}
	t.Error("no bar runs from 10^2 to 10^6")
}

func TestNamesStayLevelAndEachAppearsOnce(t *testing.T) {
	chart := fanChart(18)
	s := drawn(t, atWidth(chart, columnWidth))
	onTop := 0
	for _, series := range chart.Panels[0].Series {
		if findOne(t, s, series.Name.Plain()).Y > frames(s)[0].Max.Y {
			onTop++
		}
	}
	if onTop < 5 || onTop > 10 {
		t.Errorf("%d names stand above a column's panel", onTop)
	}
	for _, label := range s.Labels {
		if corners := label.Corners(); label.Text != "probes" && !near(corners[0].Y, corners[1].Y) {
			t.Errorf("%q is turned", label.Text)
		}
	}
}

func TestOneLongNameDoesNotStretchTheLegend(t *testing.T) {
	chart := manySeries(9)
	chart.Panels[0].Series[4].Name = "a name that takes most of a row by itself"
	s := drawn(t, atWidth(chart, columnWidth))
	rows := map[int]bool{}
	for _, series := range chart.Panels[0].Series {
		rows[int(findOne(t, s, string(series.Name)).Y)] = true
	}
	if len(rows) > 4 {
		t.Errorf("9 names take %d rows", len(rows))
	}
}
