// Package graphic records a drawing and encodes it as PNG, SVG, PDF or TikZ.
//
// A sheet has no edges. The page is cut to fit what was drawn, so nothing can
// fall off it. Lengths are in points, and Y grows upwards.
package graphic

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// A Sheet is a drawing: shapes in the order drawn, and labels above them all.
type Sheet struct {
	Title     string // names the picture to a screen reader
	Labels    []Label
	Width     vg.Length // if set, the page has this width and hardly any margin
	TeXStyles string    // definitions for the code given to InTeX

	record       recorder.Canvas
	replacements []texReplacement
}

// Canvas returns a gonum/plot canvas that draws in an area of the sheet. It
// serves for fills and strokes; text goes through [Sheet.Text].
func (s *Sheet) Canvas(area vg.Rectangle) draw.Canvas {
	return draw.Canvas{Canvas: &s.record, Rectangle: area}
}

// Fill paints the inside of a path.
func (s *Sheet) Fill(ink color.Color, path vg.Path) {
	s.record.SetColor(ink)
	s.record.Fill(path)
}

// Stroke paints along a path.
func (s *Sheet) Stroke(pen draw.LineStyle, path vg.Path) {
	c := s.Canvas(vg.Rectangle{})
	c.SetLineStyle(pen)
	c.Stroke(path)
}

// Line paints straight segments through the points.
func (s *Sheet) Line(pen draw.LineStyle, points ...vg.Point) { s.Stroke(pen, Polyline(points...)) }

// A Shape is a painted path. It is filled if its pen has no width.
type Shape struct {
	Pen  draw.LineStyle
	Path vg.Path
}

// Shapes returns what has been painted, in order.
func (s *Sheet) Shapes() []Shape {
	var shapes []Shape
	var pen draw.LineStyle
	for _, action := range s.record.Actions {
		switch a := action.(type) {
		case *recorder.SetColor:
			pen.Color = a.Color
		case *recorder.SetLineWidth:
			pen.Width = a.Width
		case *recorder.SetLineDash:
			pen.Dashes = a.Dashes
		case *recorder.Stroke:
			if pen.Width > 0 {
				shapes = append(shapes, Shape{pen, a.Path})
			}
		case *recorder.Fill:
			shapes = append(shapes, Shape{draw.LineStyle{Color: pen.Color}, a.Path})
		}
	}
	return shapes
}

// Bounds returns a rectangle around the shape's path.
func (s Shape) Bounds() vg.Rectangle {
	box := emptyBox
	for _, step := range s.Path {
		if step.Type != vg.CloseComp {
			box = extend(extend(box, step.Pos), step.Control...)
		}
	}
	return box
}

// Bounds returns a rectangle around everything drawn so far.
func (s *Sheet) Bounds() vg.Rectangle {
	box := emptyBox
	for _, shape := range s.Shapes() {
		b := shape.Bounds()
		if b != emptyBox {
			box = extend(box, b.Min, b.Max)
		}
	}
	for _, label := range s.Labels {
		corners := label.Corners()
		box = extend(box, corners[:]...)
	}
	if box == emptyBox {
		return vg.Rectangle{}
	}
	return box
}

// Page returns the part of the sheet that is encoded: the bounds and a margin,
// in whole points unless the sheet has a Width.
func (s *Sheet) Page() vg.Rectangle {
	const margin = 5
	b := s.Bounds()
	if s.Width > 0 {
		left := (b.Min.X + b.Max.X - s.Width) / 2
		return Box(left, b.Min.Y-1, left+s.Width, b.Max.Y+1)
	}
	floor := func(l vg.Length) vg.Length { return vg.Length(math.Floor(float64(l))) }
	return Box(floor(b.Min.X)-margin, floor(b.Min.Y)-margin, floor(b.Max.X)+margin+1, floor(b.Max.Y)+margin+1)
}

// paint draws the page on one of gonum/plot's own canvases.
func (s *Sheet) paint(c vg.Canvas, page vg.Rectangle) {
	c.Push()
	defer c.Pop()
	c.Translate(page.Min.Scale(-1))
	target := draw.Canvas{Canvas: c}
	for _, shape := range s.Shapes() {
		if shape.Pen.Width > 0 {
			target.SetLineStyle(shape.Pen)
			for _, piece := range shortPieces(shape.Path) {
				c.Stroke(piece)
			}
		} else {
			c.SetColor(shape.Pen.Color)
			c.Fill(shape.Path)
		}
	}
	for _, label := range s.Labels {
		c.SetColor(label.Color)
		c.Fill(label.Outline(label.place))
	}
}

// shortPieces splits a long path of straight segments. The rasterizer keeps a linked list
// for each row of pixels, so its time grows with the square of one path's length. Two
// pieces share a segment, which keeps the corner between them whole.
func shortPieces(path vg.Path) (pieces []vg.Path) {
	const maxSteps = 64
	isStraight := func(step vg.PathComp) bool { return step.Type == vg.MoveComp || step.Type == vg.LineComp }
	if slices.ContainsFunc(path, func(step vg.PathComp) bool { return !isStraight(step) }) {
		return []vg.Path{path}
	}
	for start := 0; start == 0 || start+2 < len(path); start += maxSteps - 2 {
		piece := slices.Clone(path[start:min(start+maxSteps, len(path))])
		if len(piece) > 0 {
			piece[0].Type = vg.MoveComp
		}
		pieces = append(pieces, piece)
	}
	return pieces
}
