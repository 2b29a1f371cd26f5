package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// figureWidth fills the text width of a one-column paper, margins included.
const figureWidth vg.Length = 456

var (
	black     = color.Gray{Y: 0x1a}
	darkGrey  = color.Gray{Y: 0x55}
	lightGrey = color.Gray{Y: 0xa8}
	gridGrey  = color.Gray{Y: 0xe8}

	// Okabe and Ito's colours, without the yellow that vanishes on white.
	blue          = rgb(0x0072b2)
	vermilion     = rgb(0xd55e00)
	green         = rgb(0x009e73)
	purple        = rgb(0xcc79a7)
	orange        = rgb(0xe69f00)
	skyBlue       = rgb(0x56b4e9)
	seriesColours = []color.Color{blue, vermilion, green, purple, orange, skyBlue, black}
)

var (
	titleFont = graphic.Font{Size: 10.5, Color: black}
	labelFont = graphic.Font{Size: 9, Color: black}
	smallFont = graphic.Font{Size: 8, Color: black}
	tickFont  = graphic.Font{Size: 7.5, Color: black}
	noteFont  = graphic.Font{Size: 7, Color: darkGrey}
)

var (
	dashes   = []vg.Length{4, 2.2}
	dashDots = []vg.Length{6, 1.8, 1.2, 1.8}
	dots     = []vg.Length{1, 1.6}
	// linePatterns tell solid lines apart without colour. None is the dashes or the dots.
	linePatterns = [][]vg.Length{
		nil, {8, 2}, {5, 1.5, 1, 1.5}, {2, 1}, {5, 1.5, 1, 1.5, 1, 1.5}, {10, 1.5, 3, 1.5}, {2, 3.5},
	}
)

func rgb(hex uint32) color.Color {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// tint returns ink thinned with white to the given strength, from 0 to 1.
func tint(ink color.Color, strength float64) color.Color {
	r, g, b, _ := ink.RGBA()
	thin := func(c uint32) uint8 { return uint8(255 - strength*float64(255-c>>8)) }
	return color.RGBA{R: thin(r), G: thin(g), B: thin(b), A: 0xff}
}

func pen(ink color.Color, width vg.Length, pattern ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width, Dashes: pattern}
}

// A marker is a regular polygon, or a circle if it has no corners.
type marker struct {
	corners int
	turn    float64   // the direction of the first corner, in half turns
	size    vg.Length // evens out the ink of the different shapes
	hollow  bool
}

// The first 18 groups differ in their markers, and so in grey too. That number is
// coprime to the length of seriesColours, so 126 differ in shape or colour.
var markers = []marker{
	{0, 0, 1, false}, {4, 0.25, 1.25, false}, {3, 0.5, 1.35, false}, {4, 0, 1.3, false},
	{3, -0.5, 1.35, true}, {0, 0, 1, true}, {4, 0.25, 1.25, true}, {4, 0, 1.3, true},
	{3, -0.5, 1.35, false}, {3, 0.5, 1.35, true}, {3, 0, 1.35, false}, {3, 1, 1.35, true}, {5, 0.5, 1.15, false},
	{3, 0, 1.35, true}, {3, 1, 1.35, false}, {5, 0.5, 1.15, true}, {5, -0.5, 1.15, false}, {5, -0.5, 1.15, true},
}

// fullMarkerRadius is that of a marker in a legend, or in a large panel with few points.
const fullMarkerRadius vg.Length = 2.4

// outlineWidth is 0 for a solid marker, which is only filled.
func (m marker) outlineWidth() vg.Length {
	if m.hollow {
		return 0.8
	}
	return 0
}

// DrawGlyph makes a marker a gonum/plot glyph.
func (m marker) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	path := graphic.Pill(at, style.Radius, 0)
	if m.corners > 0 {
		corners := make([]vg.Point, m.corners)
		for i := range corners {
			angle := math.Pi * (m.turn + 2*float64(i)/float64(m.corners))
			corners[i] = at.Add(graphic.Rotate(graphic.Pt(style.Radius*m.size, 0), angle))
		}
		path = graphic.Polygon(corners...)
	}
	if !m.hollow {
		c.SetColor(style.Color)
		c.Fill(path)
		return
	}
	c.SetColor(color.White)
	c.Fill(path)
	c.SetLineStyle(pen(style.Color, m.outlineWidth()))
	c.Stroke(path)
}

// drawMarker draws one marker outside any panel.
func drawMarker(s *graphic.Sheet, m marker, ink color.Color, radius vg.Length, at vg.Point) {
	c := s.Canvas(vg.Rectangle{})
	m.DrawGlyph(&c, draw.GlyphStyle{Color: ink, Radius: radius}, at)
}

// drawCross draws an × that reaches size to each side of a point.
func drawCross(s *graphic.Sheet, style draw.LineStyle, at vg.Point, size vg.Length) {
	for _, arm := range []vg.Point{graphic.Pt(size, size), graphic.Pt(size, -size)} {
		s.Line(style, at.Sub(arm), at.Add(arm))
	}
}
