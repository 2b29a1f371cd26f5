package plots

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A cell is a panel with its axes, holding only the points that they can show.
type cell struct {
	Panel
	x, y    ruler
	note    graphic.Font
	ends    ends
	omitted int
	area    vg.Rectangle // inside the frame
}

func newCell(panel Panel, l layout, x, y *Axis) *cell {
	c := &cell{Panel: panel, note: l.note, x: ruler{Axis: x, font: l.tick, maxName: min(130, l.width/2)}}
	c.y = ruler{Axis: y, font: l.tick, maxName: max(c.x.maxName, 0.55*l.width), vertical: true}
	c.Series, c.Rules = slices.Clone(c.Series), slices.Clone(c.Rules)
	for i, s := range c.Series {
		c.Series[i].Points = slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool {
			if s.Style == Band {
				return !x.shows(p.X) || !p.hasEnds()
			}
			return !x.shows(p.X) || !y.shows(p.Y)
		})
		c.omitted += len(s.Points) - len(c.Series[i].Points)
	}
	c.Rules = slices.DeleteFunc(c.Rules, func(r Rule) bool {
		return r.Vertical && !x.shows(r.At) || !r.Vertical && !y.shows(r.At)
	})
	c.omitted += len(panel.Rules) - len(c.Rules)
	return c
}

func (p Point) hasEnds() bool { return !math.IsNaN(p.Low) && !math.IsNaN(p.High) }

// hasRange reports whether the point's range is drawn in the given style.
func (p Point) hasRange(style Style) bool {
	return style == Band || style.hasMarkers() && p.Low != p.High && p.hasEnds()
}

func (s Series) sideways() bool { return s.Sideways && s.Style.hasMarkers() }

// values returns all that each axis must cover.
func (c *cell) values() (xs, ys []float64) {
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs = append(xs, p.X)
			if s.Style != Band {
				ys = append(ys, p.Y)
			}
			if p.hasRange(s.Style) && s.sideways() {
				xs = append(xs, p.Low, p.High)
			} else if p.hasRange(s.Style) {
				ys = append(ys, p.Low, p.High)
			}
		}
	}
	for _, r := range c.Rules {
		if r.Vertical {
			xs = append(xs, r.At)
		} else {
			ys = append(ys, r.At)
		}
	}
	return xs, ys
}

// heading returns the title and the note, which owns up to omitted values.
func (c *cell) heading(font graphic.Font, width vg.Length) (title, note graphic.Block) {
	text := string(c.Note)
	if c.omitted > 0 {
		if text != "" {
			text += "\n"
		}
		text += fmt.Sprintf("%d off the scale, not shown", c.omitted)
	}
	return font.Wrap(string(c.Title), width), c.note.Wrap(text, width)
}

// places returns the points of the i-th series, in coordinates from 0 to 1.
func (c *cell) places(i int) []Point {
	s := c.Series[i]
	dx, dy := c.dodge(&c.x, i), c.dodge(&c.y, i)
	places := make([]Point, len(s.Points))
	for j, p := range s.Points {
		at := Point{X: c.x.Place(p.X) + dx, Y: c.y.end(p.Y) + dy}
		along, middle := &c.y, at.Y
		if s.sideways() {
			along, middle = &c.x, at.X
		}
		if at.Low, at.High = middle, middle; p.hasRange(s.Style) {
			at.Low, at.High = along.end(min(p.Low, p.High)), along.end(max(p.Low, p.High))
		}
		places[j] = at
	}
	return places
}

// dodge returns how far the i-th series stands aside within its categories.
// Series that have no category in common need not make room for each other.
func (c *cell) dodge(r *ruler, i int) float64 {
	if r.Scale != Category || !c.Series[i].Style.hasMarkers() {
		return 0
	}
	meets := func(p Point) bool {
		return slices.ContainsFunc(c.Series[i].Points, func(q Point) bool {
			return r.vertical && p.Y == q.Y || !r.vertical && p.X == q.X
		})
	}
	var rank, count float64
	for j, other := range c.Series {
		if j == i {
			rank = count
			count++
		} else if other.Style.hasMarkers() && slices.ContainsFunc(other.Points, meets) {
			count++
		}
	}
	return float64(r.slot()) * min(0.18, 0.6/count) * (rank - (count-1)/2)
}

func (c *cell) markers() (count int) {
	for _, s := range c.Series {
		if s.Style.hasMarkers() {
			count += len(s.Points)
		}
	}
	return count
}

// radius returns the size of the markers, which is less among many.
func (c *cell) radius() vg.Length {
	side := max(c.area.Size().X, c.area.Size().Y)
	if count := c.markers(); count > 200 {
		return 1.1
	} else if count > 50 {
		return min(1.9, max(1.3, side/110))
	}
	return min(2.4, max(1.4, side/65))
}

// look returns that of the i-th series. In a crowd, its ranges stand back.
func (c *cell) look(i int, colours palette) look {
	l := colours.look(c.Series[i])
	l.sideways, l.crowded = c.Series[i].sideways(), c.markers() > 40
	return l
}

// across returns the places of a rule's ends.
func (c *cell) across(r Rule) []Point {
	if r.Vertical {
		return []Point{{X: c.x.Place(r.At), Y: 0}, {X: c.x.Place(r.At), Y: 1}}
	}
	return []Point{{X: 0, Y: c.y.Place(r.At)}, {X: 1, Y: c.y.Place(r.At)}}
}

// draw draws the frame, its ticks and all that is inside it.
func (c *cell) draw(s *graphic.Sheet, colours palette) {
	var layers [3][]plot.Plotter
	for _, r := range c.Rules {
		layers[1] = append(layers[1], r.look().plotters(c.across(r), 0)...)
	}
	empty := true
	for i, series := range c.Series {
		layer := series.Style.layer()
		layers[layer] = append(layers[layer], c.look(i, colours).plotters(c.places(i), c.radius())...)
		empty = empty && len(series.Points) == 0
	}
	plotInto(s, c.area, layers[0])
	c.x.drawGrid(s, c.area)
	c.y.drawGrid(s, c.area)
	s.Stroke(framePen, c.area.Path())
	c.x.drawTicks(s, c.area)
	c.y.drawTicks(s, c.area)
	plotInto(s, c.area, slices.Concat(layers[1], layers[2]))
	if empty {
		s.Text(c.note.Set("no data"), c.area.Min.Add(c.area.Size().Scale(0.5)), graphic.Centre)
	}
}
