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
	style  Style
	ink    color.Color
	marker marker
}

// A palette lists a chart's groups in order of first appearance.
type palette []string

func (s Series) group() string {
	if s.Neutral {
		return ""
	}
	return cmp.Or(s.Group, string(s.Name))
}

func newPalette(panels []Panel) palette {
	var groups palette
	for _, panel := range panels {
		for _, s := range panel.Series {
			if g := s.group(); g != "" && !slices.Contains(groups, g) {
				groups = append(groups, g)
			}
		}
	}
	return groups
}

func (p palette) look(s Series) look {
	i := slices.Index(p, s.group())
	if i < 0 {
		return look{s.Style, darkGrey, markers[0]}
	}
	return look{s.Style, seriesInks[i%len(seriesInks)], markers[i%len(markers)]}
}

func (r Rule) look() look {
	if r.Vertical {
		return look{style: Dotted, ink: darkGrey}
	}
	return look{style: Dashed, ink: darkGrey}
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
	centres := make(plotter.XYs, len(points))
	for i, p := range points {
		centres[i] = plotter.XY{X: p.X, Y: p.Y}
	}
	line := func(width vg.Length, pattern ...vg.Length) plot.Plotter {
		xys := centres
		if len(xys) == 1 && l.style != MarkedLine { // a line through one point would be invisible
			xys = plotter.XYs{{X: xys[0].X - 0.04, Y: xys[0].Y}, {X: xys[0].X + 0.04, Y: xys[0].Y}}
		}
		return &plotter.Line{XYs: xys, LineStyle: pen(l.ink, width, pattern...)}
	}
	marks := []plot.Plotter{
		rangeBars{points, pen(l.ink, 0.6), radius * 0.8},
		&plotter.Scatter{XYs: centres, GlyphStyle: draw.GlyphStyle{Color: l.ink, Radius: radius, Shape: l.marker}},
	}
	switch l.style {
	case Markers:
		return marks
	case MarkedLine:
		return append([]plot.Plotter{line(0.7)}, marks...)
	case Line:
		return []plot.Plotter{line(0.9)}
	case Dashed:
		return []plot.Plotter{line(0.8, dashes...)}
	case Dotted:
		return []plot.Plotter{line(1, dots...)}
	}
	return []plot.Plotter{band(points, tint(l.ink, 0.16))}
}

func band(points []Point, ink color.Color) plot.Plotter {
	if len(points) == 1 {
		return rangeBars{points, pen(ink, 6), 0}
	}
	ring := make(plotter.XYs, 2*len(points))
	for i, p := range points {
		ring[i], ring[len(ring)-1-i] = plotter.XY{X: p.X, Y: p.Low}, plotter.XY{X: p.X, Y: p.High}
	}
	return &plotter.Polygon{XYs: []plotter.XYs{ring}, Color: ink}
}

// rangeBars draws each point's range. Unlike plotter.YErrorBars it allows a
// range that misses its point, and leaves out those that the marker would hide.
type rangeBars struct {
	points []Point
	pen    draw.LineStyle
	cap    vg.Length // half the width of a bar's ends
}

func (b rangeBars) Plot(c draw.Canvas, _ *plot.Plot) {
	var path vg.Path
	for _, p := range b.points {
		x, y, low, high := c.X(p.X), c.Y(p.Y), c.Y(p.Low), c.Y(p.High)
		if max(high-y, y-low) <= b.cap/2 {
			continue
		}
		path = append(path, graphic.Polyline(graphic.Pt(x, low), graphic.Pt(x, high))...)
		for _, end := range []float64{p.Low, p.High} {
			if 0 < end && end < 1 { // a range that runs off the axis stays open
				path = append(path, graphic.Polyline(graphic.Pt(x-b.cap, c.Y(end)), graphic.Pt(x+b.cap, c.Y(end)))...)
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

// keys returns a legend entry for each name. A name used in several colours,
// as "fit" may be, is shown in grey; one used in several styles shows them all.
func (p palette) keys(panels []Panel) []key {
	var names []Text
	looks := map[Text][]look{}
	add := func(name Text, l look) {
		if looks[name] == nil && name != "" {
			names = append(names, name)
		}
		i := slices.IndexFunc(looks[name], func(other look) bool { return other.style == l.style })
		if i < 0 {
			looks[name] = append(looks[name], l)
		} else if looks[name][i] != l {
			looks[name][i] = look{l.style, darkGrey, markers[0]}
		}
	}
	for _, panel := range panels {
		for _, s := range panel.Series {
			add(s.Name, p.look(s))
		}
	}
	for _, panel := range panels {
		for _, r := range panel.Rules {
			add(r.Name, r.look())
		}
	}
	keys := make([]key, len(names))
	for i, name := range names {
		slices.SortStableFunc(looks[name], func(a, b look) int { return a.style.layer() - b.style.layer() })
		keys[i] = key{name, func(s *graphic.Sheet, centre vg.Point) {
			for _, l := range looks[name] {
				l.sample(s, centre)
			}
		}}
	}
	return keys
}
