package plots

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A look is all that decides how a series is drawn.
type look struct {
	style             Style
	group             int // its rank in the palette, from 1, or 0 for grey
	stroke            int // among strokes
	sideways, crowded bool
}

func (l look) ink() color.Color {
	if l.group == 0 {
		return darkGrey
	}
	return seriesInks[(l.group-1)%len(seriesInks)]
}

func (l look) marker() marker { return markers[max(0, l.group-1)%len(markers)] }

// pen returns the pen of the line, or the ink of a band.
func (l look) pen() draw.LineStyle {
	switch l.style {
	case Line:
		return pen(l.ink(), 0.9, strokes[l.stroke]...)
	case Dashed:
		return pen(l.ink(), 0.8, dashes...)
	case Dotted:
		return pen(l.ink(), 1, dots...)
	case Band:
		return pen(tint(l.ink(), 0.16), 6)
	case Faint:
		return pen(tint(l.ink(), 0.4), 0.4)
	}
	return pen(l.ink(), 0.7)
}

func (l look) barPen() draw.LineStyle {
	if l.crowded {
		return pen(tint(l.ink(), 0.45), 0.5)
	}
	return pen(l.ink(), 0.6)
}

// A palette lists a chart's groups in order of first appearance.
type palette struct {
	groups []string
	bare   []string // those with a solid line and no markers, which grey would make alike
}

func (s Series) group() string {
	if s.Neutral {
		return ""
	}
	return cmp.Or(s.Group, string(s.Name))
}

func newPalette(panels []Panel) palette {
	var p palette
	lined, marked := map[string]bool{}, map[string]bool{}
	for _, panel := range panels {
		for _, s := range panel.Series {
			g := s.group()
			if g != "" && !slices.Contains(p.groups, g) {
				p.groups = append(p.groups, g)
			}
			lined[g], marked[g] = lined[g] || s.Style == Line && len(s.Points) > 0, marked[g] || s.Style.hasMarkers()
		}
	}
	p.bare = slices.DeleteFunc(slices.Clone(p.groups), func(g string) bool { return marked[g] || !lined[g] })
	return p
}

func (p palette) look(s Series) look {
	return look{style: s.Style, group: 1 + slices.Index(p.groups, s.group()), stroke: max(0, slices.Index(p.bare, s.group())) % len(strokes)}
}

func (r Rule) look() look {
	if r.Vertical {
		return look{style: Dotted}
	}
	return look{style: Dashed}
}

func (s Style) hasMarkers() bool { return s == Markers || s == MarkedLine }

// layer orders the styles from back to front, so that nothing hides a marker.
func (s Style) layer() int {
	switch {
	case s == Band:
		return 0
	case s.hasMarkers():
		return 2
	}
	return 1
}

// plotters returns what draws the points, whose coordinates are places from 0 to 1.
func (l look) plotters(points []Point, radius vg.Length) []plot.Plotter {
	if len(points) == 0 {
		return nil
	}
	centres := xys(points)
	line := &plotter.Line{XYs: centres, LineStyle: l.pen()}
	marks := []plot.Plotter{
		rangeBars{points, l.barPen(), radius * 0.8, l.sideways},
		&plotter.Scatter{XYs: centres, GlyphStyle: draw.GlyphStyle{Color: l.ink(), Radius: radius, Shape: l.marker()}},
	}
	switch {
	case l.style == Markers:
		return marks
	case l.style == MarkedLine:
		return append([]plot.Plotter{line}, marks...)
	case l.style == Band && len(points) == 1:
		return []plot.Plotter{rangeBars{points: points, pen: l.pen()}}
	case l.style == Band:
		return []plot.Plotter{&plotter.Polygon{XYs: []plotter.XYs{xys(ring(points))}, Color: l.pen().Color}}
	case len(points) == 1: // a line through one point would be invisible
		line.XYs = plotter.XYs{{X: points[0].X - 0.04, Y: points[0].Y}, {X: points[0].X + 0.04, Y: points[0].Y}}
	}
	return []plot.Plotter{line}
}

func xys(points []Point) plotter.XYs {
	all := make(plotter.XYs, len(points))
	for i, p := range points {
		all[i] = plotter.XY{X: p.X, Y: p.Y}
	}
	return all
}

// ring returns the outline of a band.
func ring(points []Point) []Point {
	outline := make([]Point, 2*len(points))
	for i, p := range points {
		outline[i], outline[len(outline)-1-i] = Point{X: p.X, Y: p.Low}, Point{X: p.X, Y: p.High}
	}
	return outline
}

// rangeBars draws each point's range. Unlike plotter.YErrorBars it allows a
// range that misses its point, and leaves out those that the marker would hide.
type rangeBars struct {
	points   []Point
	pen      draw.LineStyle
	cap      vg.Length // half the width of a bar's ends
	sideways bool
}

func (b rangeBars) Plot(c draw.Canvas, _ *plot.Plot) {
	var path vg.Path
	for _, p := range b.points {
		middle, aside := p.Y, graphic.Pt(b.cap, 0)
		at := func(v float64) vg.Point { return graphic.Pt(c.X(p.X), c.Y(v)) }
		if b.sideways {
			middle, aside = p.X, graphic.Pt(0, b.cap)
			at = func(v float64) vg.Point { return graphic.Pt(c.X(v), c.Y(p.Y)) }
		}
		if reach := at(max(p.High-middle, middle-p.Low)).Sub(at(0)); reach.X+reach.Y <= b.cap/2 {
			continue
		}
		path = append(path, graphic.Polyline(at(p.Low), at(p.High))...)
		for _, end := range []float64{p.Low, p.High} {
			if 0 < end && end < 1 { // a range that runs off the axis stays open
				path = append(path, graphic.Polyline(at(end).Sub(aside), at(end).Add(aside))...)
			}
		}
	}
	if len(path) > 0 {
		c.SetLineStyle(b.pen)
		c.Stroke(path)
	}
}

// plotInto runs plotters on an area whose sides are the places 0 and 1.
func plotInto(s *graphic.Sheet, area vg.Rectangle, plotters []plot.Plotter) {
	unit := plot.New()
	unit.X.Min, unit.X.Max, unit.Y.Min, unit.Y.Max = 0, 1, 0, 1
	for _, p := range plotters {
		p.Plot(s.Canvas(area), unit)
	}
}

// sample draws the look in a legend.
func (l look) sample(s *graphic.Sheet, centre vg.Point) {
	half := graphic.Pt(sampleWidth/2, 4)
	var plotters []plot.Plotter
	if l.style != Markers {
		stroke := l
		if l.style == MarkedLine {
			stroke.style = Line
		}
		plotters = stroke.plotters([]Point{{0, 0.5, 0, 1}, {1, 0.5, 0, 1}}, 0)
	}
	if l.style.hasMarkers() {
		l.style = Markers
		plotters = append(plotters, l.plotters([]Point{{0.5, 0.5, 0.5, 0.5}}, 2.4)...)
	}
	plotInto(s, vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}, plotters)
}
