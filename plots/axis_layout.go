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

var (
	framePen = pen(darkGrey, 0.5)
	gridPen  = pen(gridGrey, 0.4)
)

// An axisLayout is an axis of one panel, with its range and ticks decided.
type axisLayout struct {
	*Axis
	axis.Range
	font      graphic.Font
	wrapWidth vg.Length // the width at which a tick's label wraps
	vertical  bool
	ticks     []placedTick
	angle     float64 // of the labels of crowded categories
}

// A placedTick is ready to draw.
type placedTick struct {
	place vg.Length // from 0 to 1
	label graphic.Block
}

func (a *Axis) shows(v float64) bool { return scales[a.Scale].Shows(v) }

// cover returns the range for the given data.
func (a *Axis) cover(values []float64) axis.Range {
	values = append(values, a.Include...)
	if a.Scale == Category {
		const margin = 0.3 // for the series that stand side by side in a category
		for _, t := range a.Ticks {
			values = append(values, t.At-margin, t.At+margin)
		}
	}
	return scales[a.Scale].Cover(values)
}

// chooseTicks sets the ticks for an axis of the given length.
func (a *axisLayout) chooseTicks(length vg.Length) {
	var ticks []axis.Tick
	for _, t := range a.Ticks {
		if a.Contains(t.At) {
			ticks = append(ticks, axis.Tick{At: t.At, Label: string(t.Label)})
		}
	}
	room := func(gap vg.Length) axis.Room {
		return func(label string) float64 {
			block := a.font.Wrap(label, a.wrapWidth)
			if a.vertical {
				return float64((block.Height + gap/2) / length)
			}
			return float64((block.Width + gap) / length)
		}
	}
	const autoGap, givenGap = 8, 5 // the least distance between two labels
	width := a.wrapWidth
	switch {
	case len(ticks) == 0:
		ticks = a.AutoTicks(room(autoGap))
	case a.Scale != Category:
		ticks = a.Thin(ticks, room(givenGap))
	case !a.vertical:
		width, a.angle = a.categoryFit(ticks, length*a.slot())
	}
	a.ticks = nil
	for _, t := range ticks {
		a.ticks = append(a.ticks, placedTick{vg.Length(a.Place(t.At)), a.font.Wrap(t.Label, width)})
	}
}

// clamp returns the place of v, or the end of the axis that v lies beyond.
func (a *axisLayout) clamp(v float64) float64 {
	switch {
	case a.shows(v):
		return a.Place(v)
	case v > 1:
		return 1
	}
	return 0
}

// slot returns the share of the axis between one category and the next.
func (a *axisLayout) slot() vg.Length { return vg.Length(a.Place(1) - a.Place(0)) }

// categoryFit returns the width and the angle at which labels fit in slots.
func (a *axisLayout) categoryFit(ticks []axis.Tick, slot vg.Length) (width vg.Length, angle float64) {
	const gap = 4           // between two level labels
	const wrappingSlot = 64 // is wide enough for a label to wrap and stay level
	var widest, tallest vg.Length
	for _, t := range ticks {
		block := a.font.Wrap(t.Label, a.wrapWidth)
		widest = max(widest, block.Width)
		tallest = max(tallest, block.Height)
	}
	switch {
	case widest <= slot-gap || slot >= wrappingSlot:
		return slot - gap, 0
	case tallest*math.Sqrt2 <= slot:
		return a.wrapWidth, math.Pi / 4
	}
	return a.wrapWidth, math.Pi / 2
}

// minLength returns the length at which every category has room for its label.
func (a *axisLayout) minLength() vg.Length {
	if a.Scale != Category || len(a.Ticks) == 0 {
		return 0
	}
	var tallest vg.Length
	for _, t := range a.Ticks {
		tallest = max(tallest, a.font.Wrap(string(t.Label), a.wrapWidth).Height)
	}
	return min((tallest+1)/a.slot(), 10*figureWidth)
}

// depth returns how far the ticks' labels reach from the frame.
func (a *axisLayout) depth() vg.Length {
	var depth vg.Length
	for _, t := range a.ticks {
		if a.vertical {
			depth = max(depth, t.label.Width)
		} else {
			depth = max(depth, graphic.Rotate(graphic.Pt(t.label.Width, t.label.Height), a.angle).Y)
		}
	}
	return tickGap + depth
}

// at returns the point at a place along the axis, and some way out from the frame.
func (a *axisLayout) at(frame vg.Rectangle, place, out vg.Length) vg.Point {
	if a.vertical {
		return frame.Min.Add(graphic.Pt(-out, place*frame.Size().Y))
	}
	return frame.Min.Add(graphic.Pt(place*frame.Size().X, -out))
}

// drawGrid draws a faint line across the frame at each tick.
func (a *axisLayout) drawGrid(s *graphic.Sheet, frame vg.Rectangle) {
	across := frame.Size().Y
	if a.vertical {
		across = frame.Size().X
	}
	a.drawLines(s, frame, gridPen, -across)
}

// drawTicks draws the ticks and their labels.
func (a *axisLayout) drawTicks(s *graphic.Sheet, frame vg.Rectangle) {
	a.drawLines(s, frame, framePen, tickLength)
	anchor := graphic.Top
	if a.vertical || a.angle != 0 {
		anchor = graphic.Anchor{X: 1, Y: 0.5, Angle: a.angle}
	}
	for _, t := range a.ticks {
		s.Text(t.label, a.at(frame, t.place, tickGap), anchor)
	}
}

func (a *axisLayout) drawLines(s *graphic.Sheet, frame vg.Rectangle, style draw.LineStyle, out vg.Length) {
	var path vg.Path
	for _, t := range a.ticks {
		path = append(path, graphic.Polyline(a.at(frame, t.place, 0), a.at(frame, t.place, out))...)
	}
	if len(path) > 0 {
		s.Stroke(style, path)
	}
}

// drawBreak cuts the frame with two slashes, if the axis has a place for zero.
func (a *axisLayout) drawBreak(s *graphic.Sheet, frame vg.Rectangle) {
	if !a.HasZero {
		return
	}
	at := a.at(frame, axis.BreakAt, 0)
	slash := graphic.Pt(1.2, 2.6)
	apart := graphic.Pt(1.1, 0)
	if a.vertical {
		slash = graphic.Pt(2.6, 1.2)
		apart = graphic.Pt(0, 1.1)
	}
	s.Line(pen(color.White, 1.5), at.Sub(apart), at.Add(apart))
	for _, centre := range []vg.Point{at.Sub(apart), at.Add(apart)} {
		s.Line(framePen, centre.Sub(slash), centre.Add(slash))
	}
}
