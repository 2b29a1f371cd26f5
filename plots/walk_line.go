package plots

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

const (
	roomAboveLine  vg.Length = 15 // for the marks
	roomBelowLine  vg.Length = 13 // for the stubs of branches
	vertexPitch    vg.Length = 9  // the least distance between two vertices that are drawn
	maxVertexPitch vg.Length = 60
)

// A walkLine is a walk laid along a line. Its stops are the vertices that are drawn.
// The stretch between two is folded, and takes room by the logarithm of its length.
type walkLine struct {
	stops []int
	xs    []vg.Length
	y     vg.Length
}

func newWalkLine(w Walk, left, width, y vg.Length) walkLine {
	s := walkLine{y: y, stops: stopsOf(w, int(width/vertexPitch)/2)}
	var total vg.Length
	for i, stop := range s.stops {
		if i > 0 {
			total += vg.Length(1 + 1.5*math.Log2(float64(stop-s.stops[i-1])))
		}
		s.xs = append(s.xs, total)
	}
	for i := range s.xs {
		s.xs[i] = left + s.xs[i]*min(width/max(total, 1), maxVertexPitch)
	}
	return s
}

// stopsOf returns every position of a short walk. Of a long one it returns the
// ends, and where each mark and branch begins.
func stopsOf(w Walk, room int) (stops []int) {
	if w.Length <= room {
		for position := range w.Length {
			stops = append(stops, position)
		}
		return stops
	}
	stops = []int{0, w.Length - 1}
	for _, m := range w.Marks {
		stops = append(stops, m.At[:min(len(m.At), 1)]...)
	}
	for _, b := range w.Branches {
		if b.Walk != nil {
			stops = append(stops, b.At[0])
		}
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

func (s walkLine) x(position int) vg.Length {
	i, isStop := slices.BinarySearch(s.stops, position)
	if isStop {
		return s.xs[i]
	}
	return s.xs[i-1] + (s.xs[i]-s.xs[i-1])*vg.Length(position-s.stops[i-1])/vg.Length(s.stops[i]-s.stops[i-1])
}

// spaced returns the places of as many of the positions as can be told apart.
func (s walkLine) spaced(positions []int) (xs []vg.Length) {
	for _, position := range slices.Sorted(slices.Values(positions)) {
		x := s.x(position)
		if xs == nil || x-xs[len(xs)-1] >= vertexPitch*0.75 {
			xs = append(xs, x)
		}
	}
	return xs
}

func (s walkLine) draw(sheet *graphic.Sheet) {
	for i := 1; i < len(s.stops); i++ {
		from, to := graphic.Pt(s.xs[i-1], s.y), graphic.Pt(s.xs[i], s.y)
		steps := s.stops[i] - s.stops[i-1]
		if steps == 1 {
			sheet.Line(pen(black, 0.9), from, to)
			continue
		}
		sheet.Line(pen(black, 2.6), from, to)
		label := smallFont.Set(withCommas(steps) + " steps")
		if label.Width+22 > to.X-from.X {
			label = smallFont.Set(withCommas(steps))
		}
		if label.Width+14 > to.X-from.X { // The count would cover the vertices at the ends.
			continue
		}
		pill := graphic.Pill(between(from, to, 0.5), 5.2, max(label.Width/2-2, 0))
		sheet.Fill(color.White, pill)
		sheet.Stroke(pen(black, 0.6), pill)
		sheet.Text(label, between(from, to, 0.5), graphic.Centre)
	}
	for _, x := range s.xs {
		dot := graphic.Pill(graphic.Pt(x, s.y), 3.2, 0)
		sheet.Fill(probedColour, dot)
		sheet.Stroke(pen(black, 0.7), dot)
	}
}

// stubSlants has the direction in which the edges of each branch leave the line.
var stubSlants = []vg.Point{{X: -4, Y: -6}, {Y: -9.5}, {X: 3.6, Y: -8.5}, {X: -2.6, Y: -9.5}}

// drawStubs draws the start of each edge of a branch. Each lane has its own slant.
func (s walkLine) drawStubs(sheet *graphic.Sheet, positions []int, ink color.Color, lane int) {
	for _, x := range s.spaced(positions) {
		if lane == 0 || len(positions) > 1 {
			drawStub(sheet, ink, graphic.Pt(x, s.y), stubSlants[lane%len(stubSlants)])
		}
	}
}

func drawStub(sheet *graphic.Sheet, ink color.Color, from, reach vg.Point) {
	sheet.Line(pen(ink, 0.7), from, from.Add(reach))
	sheet.Fill(ink, graphic.Pill(from.Add(reach), 1.4, 0))
}

// drawMarks sets each mark above its first vertex, or just right of earlier marks
// there, and then above its other vertices where there is room.
func (s walkLine) drawMarks(marks []Mark, draw func(Mark, vg.Point)) {
	const width = 6.4
	var taken []vg.Length
	place := func(m Mark, x vg.Length) bool {
		if slices.ContainsFunc(taken, func(other vg.Length) bool { return abs(x-other) < width-0.1 }) {
			return false
		}
		draw(m, graphic.Pt(x, s.y+9.5))
		taken = append(taken, x)
		return true
	}
	marks = slices.DeleteFunc(slices.Clone(marks), func(m Mark) bool { return len(m.At) == 0 })
	slices.SortStableFunc(marks, func(a, b Mark) int { return a.At[0] - b.At[0] })
	for _, m := range marks {
		for x := s.x(m.At[0]); !place(m, x); {
			x += width
		}
	}
	for _, m := range marks {
		for _, x := range s.spaced(m.At) {
			place(m, x)
		}
	}
}

func withCommas(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}
