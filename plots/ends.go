package plots

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// ends are the names of a panel's series, in a row above its frame and a column
// right of it. Each stands by the side that its series ends nearer to.
type ends struct {
	top, right []end
	pitch      vg.Point  // along the row, and along the column
	angle      float64   // of the names in the row
	rise       vg.Length // from the frame to the row
	room       vg.Point  // that the column and the row take
}

// An end is a name, and the place of the point that it leads to.
type end struct {
	name   graphic.Block
	at     Point
	series Series
}

const leaderRoom vg.Length = 8

func (s Series) namedAtEnd() bool { return s.Name != "" && !s.Neutral && len(s.Points) > 0 }

func (e ends) shown() bool { return e.room != vg.Point{} }

// planEnds returns the ends for a frame of this size, or none if they do not fit.
func (c *cell) planEnds(size vg.Point) (e ends) {
	var widest vg.Length
	for i, s := range c.Series {
		if !c.NameEnds || !s.namedAtEnd() || slices.ContainsFunc(slices.Concat(e.top, e.right), func(n end) bool { return n.series.Name == s.Name }) {
			continue
		}
		last := end{c.x.font.Set(string(s.Name)), c.places(i)[len(s.Points)-1], s}
		if max(last.at.X, last.at.Y) < 0.6 { // its leader would cross the panel
			return ends{}
		}
		if e.pitch.Y = max(e.pitch.Y, last.name.Height); last.at.Y > last.at.X && last.at.X < 0.9 {
			e.top, widest = append(e.top, last), max(widest, last.name.Width)
		} else {
			e.right, e.room.X = append(e.right, last), max(e.room.X, leaderRoom+last.name.Width)
		}
	}
	slices.SortStableFunc(e.top, func(a, b end) int { return cmp.Compare(a.at.X, b.at.X) })
	slices.SortStableFunc(e.right, func(a, b end) int { return cmp.Compare(a.at.Y, b.at.Y) })
	row, length := vg.Length(len(e.top)), size.X-e.room.X
	if row > 0 {
		e.pitch.X, e.room.Y = widest+3, e.pitch.Y
	}
	if row*e.pitch.X > length {
		e.pitch.X, e.room.Y, e.angle = e.pitch.Y, widest, math.Pi/2
	}
	if row*e.pitch.X > length || vg.Length(len(e.right))*e.pitch.Y > size.Y || max(e.room.X, e.room.Y) > min(size.X/3, 70) {
		return ends{}
	}
	for i, x := range e.row(length) { // a leader that runs far sideways needs height to be followed
		e.rise = max(e.rise, leaderRoom, min(28, 0.4*max(x-vg.Length(e.top[i].at.X)*length, vg.Length(e.top[i].at.X)*length-x)))
	}
	e.room.Y += e.rise
	return e
}

// row returns where the names stand along a top side of some length.
func (e ends) row(length vg.Length) []vg.Length {
	var wanted []vg.Length
	for _, n := range e.top {
		wanted = append(wanted, vg.Length(n.at.X)*length)
	}
	return spread(wanted, e.pitch.X, e.pitch.X/2, length-e.pitch.X/2)
}

func (e ends) draw(s *graphic.Sheet, area vg.Rectangle, colours palette) {
	leader := func(n end) draw.LineStyle { return pen(colours.look(n.series).ink(), 0.35) }
	point := func(n end) vg.Point {
		return area.Min.Add(graphic.Pt(vg.Length(n.at.X)*area.Size().X, vg.Length(n.at.Y)*area.Size().Y))
	}
	var ys []vg.Length
	for _, n := range e.right {
		ys = append(ys, point(n).Y)
	}
	anchor := graphic.Bottom
	if e.angle != 0 {
		anchor = graphic.Anchor{Y: 0.5, Angle: e.angle}
	}
	for i, x := range e.row(area.Size().X) {
		from, at := point(e.top[i]), graphic.Pt(area.Min.X+x, area.Max.Y+e.rise)
		s.Line(leader(e.top[i]), from.Add(graphic.Pt(0, 2.5)), graphic.Pt(from.X, area.Max.Y), at)
		s.Text(e.top[i].name, at, anchor)
	}
	for i, y := range spread(ys, e.pitch.Y, area.Min.Y+e.pitch.Y/2, area.Max.Y-e.pitch.Y/2) {
		at := graphic.Pt(area.Max.X+leaderRoom, y)
		s.Line(leader(e.right[i]), point(e.right[i]).Add(graphic.Pt(3, 0)), at.Sub(graphic.Pt(1.5, 0)))
		s.Text(e.right[i].name, at, graphic.Left)
	}
}
