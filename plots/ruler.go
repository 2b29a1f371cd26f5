package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/axis"
	"github.com/lcalab/lcalab/plots/internal/graphic"
)

var scales = map[Scale]axis.Scale{
	Linear: axis.Linear, Log2: axis.Log2, Log10: axis.Log10, LogLog: axis.LogLog, Category: axis.Linear,
}

const (
	tickLength vg.Length = 2.5
	tickGap    vg.Length = 4.5 // from the frame to a tick's label
)

var framePen = pen(darkGrey, 0.5)

// A ruler is an axis of one panel, with its range and ticks decided.
type ruler struct {
	*Axis
	axis.Range
	font     graphic.Font
	maxName  vg.Length // the width at which a tick's label wraps
	vertical bool
	marks    []mark
	angle    float64 // of the labels of crowded categories
}

// A mark is a tick, ready to draw.
type mark struct {
	place vg.Length // from 0 to 1
	label graphic.Block
}

func (a *Axis) shows(v float64) bool { return scales[a.Scale].Shows(v) }

// cover returns the range for the given data.
func (a *Axis) cover(values []float64) axis.Range {
	values = append(values, a.Include...)
	if a.Scale == Category {
		for _, t := range a.Ticks {
			values = append(values, t.At-0.3, t.At+0.3)
		}
	}
	return scales[a.Scale].Cover(values)
}

// chooseTicks sets the marks for an axis of the given length.
func (r *ruler) chooseTicks(length vg.Length) {
	var ticks []axis.Tick
	for _, t := range r.Ticks {
		if r.Contains(t.At) {
			ticks = append(ticks, axis.Tick{At: t.At, Label: string(t.Label)})
		}
	}
	room := func(gap vg.Length) axis.Room {
		return func(label string) float64 {
			block := r.font.Wrap(label, r.maxName)
			if r.vertical {
				return float64((block.Height + gap/2) / length)
			}
			return float64((block.Width + gap) / length)
		}
	}
	width := r.maxName
	switch {
	case len(ticks) == 0:
		ticks = r.AutoTicks(room(8))
	case r.Scale != Category:
		ticks = r.Thin(ticks, room(5))
	case !r.vertical:
		width, r.angle = r.categoryFit(ticks, length*r.slot())
	}
	r.marks = nil
	for _, t := range ticks {
		r.marks = append(r.marks, mark{vg.Length(r.Place(t.At)), r.font.Wrap(t.Label, width)})
	}
}

// end returns the place of v, or the end of the axis that v lies beyond.
func (r *ruler) end(v float64) float64 {
	switch {
	case r.shows(v):
		return r.Place(v)
	case v > 1:
		return 1
	}
	return 0
}

// slot returns the share of the axis between one category and the next.
func (r *ruler) slot() vg.Length { return vg.Length(r.Place(1) - r.Place(0)) }

// categoryFit returns the width and the angle at which labels fit in slots.
func (r *ruler) categoryFit(ticks []axis.Tick, slot vg.Length) (width vg.Length, angle float64) {
	var widest, tallest vg.Length
	for _, t := range ticks {
		block := r.font.Wrap(t.Label, r.maxName)
		widest, tallest = max(widest, block.Width), max(tallest, block.Height)
	}
	switch {
	case widest <= slot-4 || slot >= 64:
		return slot - 4, 0
	case tallest*math.Sqrt2 <= slot:
		return r.maxName, math.Pi / 4
	}
	return r.maxName, math.Pi / 2
}

// minLength returns the length at which every category has room for its label.
func (r *ruler) minLength() vg.Length {
	if r.Scale != Category || len(r.Ticks) == 0 {
		return 0
	}
	var tallest vg.Length
	for _, t := range r.Ticks {
		tallest = max(tallest, r.font.Wrap(string(t.Label), r.maxName).Height)
	}
	return min((tallest+1)/r.slot(), 10*figureWidth)
}

// depth returns how far the ticks' labels reach from the frame.
func (r *ruler) depth() vg.Length {
	var depth vg.Length
	for _, m := range r.marks {
		if r.vertical {
			depth = max(depth, m.label.Width)
		} else {
			depth = max(depth, graphic.Rotate(graphic.Pt(m.label.Width, m.label.Height), r.angle).Y)
		}
	}
	return tickGap + depth
}

// at returns the point at a place along the axis, and some way out from the frame.
func (r *ruler) at(area vg.Rectangle, place, out vg.Length) vg.Point {
	if r.vertical {
		return area.Min.Add(graphic.Pt(-out, place*area.Size().Y))
	}
	return area.Min.Add(graphic.Pt(place*area.Size().X, -out))
}

// drawGrid draws a faint line across the area at each tick.
func (r *ruler) drawGrid(s *graphic.Sheet, area vg.Rectangle) {
	across := area.Size().Y
	if r.vertical {
		across = area.Size().X
	}
	r.drawLines(s, area, pen(gridGrey, 0.4), -across)
}

// drawTicks draws the ticks and their labels.
func (r *ruler) drawTicks(s *graphic.Sheet, area vg.Rectangle) {
	r.drawLines(s, area, framePen, tickLength)
	anchor := graphic.Top
	if r.vertical || r.angle != 0 {
		anchor = graphic.Anchor{X: 1, Y: 0.5, Angle: r.angle}
	}
	for _, m := range r.marks {
		s.Text(m.label, r.at(area, m.place, tickGap), anchor)
	}
}

func (r *ruler) drawLines(s *graphic.Sheet, area vg.Rectangle, style draw.LineStyle, out vg.Length) {
	var path vg.Path
	for _, m := range r.marks {
		path = append(path, graphic.Polyline(r.at(area, m.place, 0), r.at(area, m.place, out))...)
	}
	if len(path) > 0 {
		s.Stroke(style, path)
	}
}

// drawBreak cuts the frame with two slashes, if the axis has a place for zero.
func (r *ruler) drawBreak(s *graphic.Sheet, area vg.Rectangle) {
	if !r.HasZero {
		return
	}
	at := r.at(area, axis.BreakAt, 0)
	slash, apart := graphic.Pt(1.2, 2.6), graphic.Pt(1.1, 0)
	if r.vertical {
		slash, apart = graphic.Pt(2.6, 1.2), graphic.Pt(0, 1.1)
	}
	s.Line(pen(color.White, 1.5), at.Sub(apart), at.Add(apart))
	for _, centre := range []vg.Point{at.Sub(apart), at.Add(apart)} {
		s.Line(framePen, centre.Sub(slash), centre.Add(slash))
	}
}
