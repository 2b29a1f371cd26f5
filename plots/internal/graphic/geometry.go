package graphic

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// Pt returns the point (x, y).
func Pt(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

// Box returns the rectangle with the given sides.
func Box(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: Pt(left, bottom), Max: Pt(right, top)}
}

// Rotate turns p anticlockwise about the origin, by an angle in radians.
func Rotate(p vg.Point, angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return Pt(p.X*vg.Length(cos)-p.Y*vg.Length(sin), p.X*vg.Length(sin)+p.Y*vg.Length(cos))
}

// Polyline returns the open path through the points.
func Polyline(points ...vg.Point) vg.Path {
	path := make(vg.Path, len(points))
	for i, p := range points {
		path[i] = vg.PathComp{Type: vg.LineComp, Pos: p}
	}
	if len(path) > 0 {
		path[0].Type = vg.MoveComp
	}
	return path
}

// Polygon returns the closed path through the points.
func Polygon(points ...vg.Point) vg.Path {
	path := Polyline(points...)
	path.Close()
	return path
}

// Pill returns a circle whose halves are each pulled sideways by stretch. It
// is made of curves, since the encoders know no arcs.
func Pill(centre vg.Point, radius, stretch vg.Length) vg.Path {
	const handle = 0.5523 // of the cubic curve nearest to a quarter of the unit circle
	var path vg.Path
	path.Move(centre.Add(Pt(stretch+radius, 0)))
	for quarter, side := range []vg.Length{1, -1, -1, 1} {
		at := func(x, y vg.Length) vg.Point {
			return Rotate(Pt(x, y), float64(quarter)*math.Pi/2).Scale(radius).Add(centre).Add(Pt(side*stretch, 0))
		}
		if stretch > 0 && quarter%2 == 1 {
			path.Line(at(1, 0))
		}
		path.CubeTo(at(1, handle), at(handle, 1), at(0, 1))
	}
	path.Close()
	return path
}

// emptyBox is the rectangle around no points.
var emptyBox = Box(math.MaxFloat64, math.MaxFloat64, -math.MaxFloat64, -math.MaxFloat64)

func extend(box vg.Rectangle, points ...vg.Point) vg.Rectangle {
	for _, p := range points {
		box = Box(min(box.Min.X, p.X), min(box.Min.Y, p.Y), max(box.Max.X, p.X), max(box.Max.Y, p.Y))
	}
	return box
}
