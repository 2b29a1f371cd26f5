package plots

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A mark is one thing that is drawn inside a frame: a line, an area, some bars or
// some markers. [seriesStyle.marks] decides which marks a series has. The two methods
// only encode that decision, so a picture and its TeX show the same things.
type mark interface {
	// plotter draws the mark for PNG, SVG and PDF.
	plotter() plot.Plotter
	// texPlots spells the mark for pgfplots.
	texPlots() []texPlot
}

// A place is a point of a frame, from (0, 0) at its bottom left to (1, 1) at its top right.
type place = plotter.XY

// A texPlot is one plot command of TikZ or pgfplots.
type texPlot struct {
	options string
	places  []place
	closed  bool
}

// marks returns the marks of a series, from back to front. The coordinates of the
// points are places in a frame of the given size, and radius is that of a marker.
func (s seriesStyle) marks(points []Point, frame vg.Point, radius vg.Length) []mark {
	if len(points) == 0 {
		return nil
	}
	var centres []place
	for _, p := range points {
		centres = append(centres, place{X: p.X, Y: p.Y})
	}
	switch {
	case s.style == Band && len(points) == 1:
		return []mark{barsMark{bars: rangeBars(points, frame, 0, false), pen: s.pen()}}
	case s.style == Band:
		return []mark{areaMark{s, bandOutline(points)}}
	case s.style.hasMarkers():
		var marks []mark
		if s.style == MarkedLine {
			marks = append(marks, lineMark{s, centres})
		}
		capSize := 0.8 * radius
		bars := barsMark{rangeBars(points, frame, capSize/2, s.sideways), s.barPen(), capSize, s.sideways}
		return append(marks, bars, markersMark{s, centres, radius})
	case len(points) == 1:
		// A line through one point would be invisible, so it becomes a short level one.
		const reach = 0.04
		only := centres[0]
		centres = []place{{X: only.X - reach, Y: only.Y}, {X: only.X + reach, Y: only.Y}}
	}
	return []mark{lineMark{s, centres}}
}

// unitSquare tells the plotters of gonum/plot that their coordinates are places.
var unitSquare = &plot.Plot{
	X: plot.Axis{Min: 0, Max: 1, Scale: plot.LinearScale{}},
	Y: plot.Axis{Min: 0, Max: 1, Scale: plot.LinearScale{}},
}

// drawMarks draws marks in the frame that their places refer to.
func drawMarks(s *graphic.Sheet, frame vg.Rectangle, marks []mark) {
	for _, m := range marks {
		m.plotter().Plot(s.Canvas(frame), unitSquare)
	}
}

// A lineMark joins places by straight segments.
type lineMark struct {
	style  seriesStyle
	places []place
}

func (m lineMark) plotter() plot.Plotter {
	return &plotter.Line{XYs: m.places, LineStyle: m.style.pen()}
}

func (m lineMark) texPlots() []texPlot {
	options := m.style.texName() + ", mark=none, " + graphic.TeXStroke(m.style.pen())
	if m.style.style == Faint { // It is paler than its series.
		options = graphic.TeXPen(m.style.pen())
	}
	return []texPlot{{options: options, places: m.places}}
}

// An areaMark fills an outline.
type areaMark struct {
	style   seriesStyle
	outline []place
}

// bandOutline runs along the low ends of the points, and back along their high ends.
func bandOutline(points []Point) (outline []place) {
	for _, p := range points {
		outline = append(outline, place{X: p.X, Y: p.Low})
	}
	for _, p := range slices.Backward(points) {
		outline = append(outline, place{X: p.X, Y: p.High})
	}
	return outline
}

func (m areaMark) plotter() plot.Plotter {
	return &plotter.Polygon{XYs: []plotter.XYs{m.outline}, Color: m.style.pen().Color}
}

func (m areaMark) texPlots() []texPlot {
	options := "draw=none, fill=" + graphic.TeXColor(m.style.pen().Color)
	return []texPlot{{options: options, places: m.outline, closed: true}}
}

// A markersMark puts the marker of a series at each place.
type markersMark struct {
	style  seriesStyle
	places []place
	radius vg.Length
}

func (m markersMark) plotter() plot.Plotter {
	glyph := draw.GlyphStyle{Color: m.style.colour(), Radius: m.radius, Shape: m.style.marker()}
	return &plotter.Scatter{XYs: m.places, GlyphStyle: glyph}
}

func (m markersMark) texPlots() []texPlot {
	options := fmt.Sprintf("%s, only marks, line width=%gbp, mark size=%.2gbp",
		m.style.texName(), m.style.marker().outlineWidth(), m.radius)
	return []texPlot{{options: options, places: m.places}}
}

// A barsMark shows the ranges of some points. Unlike plotter.YErrorBars, it allows a
// range that misses its point. Unlike the error bars of pgfplots, which are
// differences, it keeps a lower end that is near 0.
type barsMark struct {
	bars     []bar
	pen      draw.LineStyle
	capSize  vg.Length // half the width of the stroke across an end
	sideways bool
}

// A bar is the range of one point.
type bar struct {
	low, high place
	caps      []place // the ends that have a cap; one that runs off the axis stays open
}

// rangeBars returns the bars that reach further than hidden from their points. A
// shorter one would lie under its marker.
func rangeBars(points []Point, frame vg.Point, hidden vg.Length, sideways bool) (bars []bar) {
	for _, p := range points {
		middle, axisLength := p.Y, frame.Y
		at := func(end float64) place { return place{X: p.X, Y: end} }
		if sideways {
			middle, axisLength = p.X, frame.X
			at = func(end float64) place { return place{X: end, Y: p.Y} }
		}
		reach := vg.Length(max(p.High-middle, middle-p.Low)) * axisLength
		if reach <= hidden {
			continue
		}
		b := bar{low: at(p.Low), high: at(p.High)}
		for _, end := range []float64{p.Low, p.High} {
			if 0 < end && end < 1 {
				b.caps = append(b.caps, at(end))
			}
		}
		bars = append(bars, b)
	}
	return bars
}

func (m barsMark) plotter() plot.Plotter { return m }

// Plot makes the bars a plotter of gonum/plot.
func (m barsMark) Plot(c draw.Canvas, _ *plot.Plot) {
	at := func(p place) vg.Point { return graphic.Pt(c.X(p.X), c.Y(p.Y)) }
	across := graphic.Pt(m.capSize, 0)
	if m.sideways {
		across = graphic.Pt(0, m.capSize)
	}
	var path vg.Path
	for _, b := range m.bars {
		path = append(path, graphic.Polyline(at(b.low), at(b.high))...)
		for _, end := range b.caps {
			path = append(path, graphic.Polyline(at(end).Sub(across), at(end).Add(across))...)
		}
	}
	if len(path) > 0 {
		c.SetLineStyle(m.pen)
		c.Stroke(path)
	}
}

func (m barsMark) texPlots() (plots []texPlot) {
	var caps []place
	for _, b := range m.bars {
		plots = append(plots, texPlot{options: graphic.TeXPen(m.pen), places: []place{b.low, b.high}})
		caps = append(caps, b.caps...)
	}
	if len(caps) == 0 || m.capSize == 0 {
		return plots
	}
	shape := "-"
	if m.sideways {
		shape = "|"
	}
	options := fmt.Sprintf("%s, only marks, mark=%s, mark size=%.2gbp", graphic.TeXPen(m.pen), shape, m.capSize)
	return append(plots, texPlot{options: options, places: caps})
}
