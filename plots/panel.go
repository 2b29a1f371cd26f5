package plots

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A panelLayout is a panel with its axes and its frame. It holds only the points
// that the axes can show.
type panelLayout struct {
	Panel
	x, y      axisLayout
	noteFont  graphic.Font
	endLabels endLabels
	omitted   int // the points and rules that were left out
	frame     vg.Rectangle
}

func newPanelLayout(panel Panel, l layout, x, y *Axis) *panelLayout {
	p := &panelLayout{Panel: panel, noteFont: l.note}
	p.x = axisLayout{Axis: x, font: l.tick, wrapWidth: min(130, l.width/2)}
	p.y = axisLayout{Axis: y, font: l.tick, wrapWidth: max(p.x.wrapWidth, 0.55*l.width), vertical: true}
	p.Series = slices.Clone(panel.Series)
	for i, s := range p.Series {
		p.Series[i].Points = slices.DeleteFunc(slices.Clone(s.Points), func(point Point) bool {
			if s.Style == Band {
				return !x.shows(point.X) || !point.hasEnds()
			}
			return !x.shows(point.X) || !y.shows(point.Y)
		})
		p.omitted += len(s.Points) - len(p.Series[i].Points)
	}
	p.Rules = slices.DeleteFunc(slices.Clone(panel.Rules), func(r Rule) bool {
		if r.Vertical {
			return !x.shows(r.At)
		}
		return !y.shows(r.At)
	})
	p.omitted += len(panel.Rules) - len(p.Rules)
	return p
}

func (p Point) hasEnds() bool { return !math.IsNaN(p.Low) && !math.IsNaN(p.High) }

// hasRange reports whether the point's range is drawn in the given style.
func (p Point) hasRange(style Style) bool {
	return style == Band || style.hasMarkers() && p.Low != p.High && p.hasEnds()
}

func (s Series) sideways() bool { return s.Sideways && s.Style.hasMarkers() }

// values returns all that each axis must cover.
func (p *panelLayout) values() (xs, ys []float64) {
	for _, s := range p.Series {
		for _, point := range s.Points {
			xs = append(xs, point.X)
			if s.Style != Band {
				ys = append(ys, point.Y)
			}
			if point.hasRange(s.Style) && s.sideways() {
				xs = append(xs, point.Low, point.High)
			} else if point.hasRange(s.Style) {
				ys = append(ys, point.Low, point.High)
			}
		}
	}
	for _, r := range p.Rules {
		if r.Vertical {
			xs = append(xs, r.At)
		} else {
			ys = append(ys, r.At)
		}
	}
	return xs, ys
}

// heading returns the title and the note. The note also counts the omitted values.
func (p *panelLayout) heading(font graphic.Font, width vg.Length) (title, note graphic.Block) {
	text := string(p.Note)
	if p.omitted > 0 {
		if text != "" {
			text += "\n"
		}
		text += fmt.Sprintf("%d off the scale, not shown", p.omitted)
	}
	return font.Wrap(string(p.Title), width), p.noteFont.Wrap(text, width)
}

// places returns the points of the i-th series, in coordinates from 0 to 1.
func (p *panelLayout) places(i int) []Point {
	s := p.Series[i]
	dx := p.categoryOffset(&p.x, i)
	dy := p.categoryOffset(&p.y, i)
	places := make([]Point, len(s.Points))
	for j, point := range s.Points {
		at := Point{X: p.x.Place(point.X) + dx, Y: p.y.clamp(point.Y) + dy}
		rangeAxis := &p.y
		at.Low = at.Y
		if s.sideways() {
			rangeAxis = &p.x
			at.Low = at.X
		}
		at.High = at.Low
		if point.hasRange(s.Style) {
			at.Low = rangeAxis.clamp(min(point.Low, point.High))
			at.High = rangeAxis.clamp(max(point.Low, point.High))
		}
		places[j] = at
	}
	return places
}

// categoryOffset returns how far the i-th series stands aside within its categories.
// Series that have no category in common need not make room for each other.
func (p *panelLayout) categoryOffset(a *axisLayout, i int) float64 {
	if a.Scale != Category || !p.Series[i].Style.hasMarkers() {
		return 0
	}
	sharesCategory := func(other Point) bool {
		return slices.ContainsFunc(p.Series[i].Points, func(own Point) bool {
			return a.vertical && other.Y == own.Y || !a.vertical && other.X == own.X
		})
	}
	var rank, count float64
	for j, other := range p.Series {
		if j == i {
			rank = count
			count++
		} else if other.Style.hasMarkers() && slices.ContainsFunc(other.Points, sharesCategory) {
			count++
		}
	}
	// These are shares of the distance between two categories.
	const maxStep, maxTotal = 0.18, 0.6
	return float64(a.slot()) * min(maxStep, maxTotal/count) * (rank - (count-1)/2)
}

func (p *panelLayout) markerCount() (count int) {
	for _, s := range p.Series {
		if s.Style.hasMarkers() {
			count += len(s.Points)
		}
	}
	return count
}

// markerRadius is smaller in a small frame, and among many markers. The numbers were
// chosen by eye.
func (p *panelLayout) markerRadius() vg.Length {
	side := max(p.frame.Size().X, p.frame.Size().Y)
	count := p.markerCount()
	switch {
	case count > 200:
		return 1.1
	case count > 50:
		return min(1.9, max(1.3, side/110))
	}
	return min(fullMarkerRadius, max(1.4, side/65))
}

// crowdedMarkers is the most markers whose ranges are drawn in full colour.
const crowdedMarkers = 40

// namedMarks are the marks of one series or rule.
type namedMarks struct {
	name  Text
	marks []mark
}

// layers describes all that is inside the frame, from back to front. Every format is
// drawn from it.
func (p *panelLayout) layers(colours palette) (layers [layerCount][]namedMarks) {
	radius := p.markerRadius()
	crowded := p.markerCount() > crowdedMarkers
	add := func(name Text, style seriesStyle, places []Point) {
		marks := style.marks(places, p.frame.Size(), radius)
		if len(marks) > 0 {
			layer := style.style.layer()
			layers[layer] = append(layers[layer], namedMarks{name, marks})
		}
	}
	for _, r := range p.Rules {
		add(r.Name, r.style(), p.ruleEnds(r))
	}
	for i, s := range p.Series {
		style := colours.styleOf(s)
		style.sideways = s.sideways()
		style.crowded = crowded
		add(s.Name, style, p.places(i))
	}
	return layers
}

// ruleEnds returns the places at which a rule meets the frame.
func (p *panelLayout) ruleEnds(r Rule) []Point {
	if r.Vertical {
		return []Point{{X: p.x.Place(r.At), Y: 0}, {X: p.x.Place(r.At), Y: 1}}
	}
	return []Point{{X: 0, Y: p.y.Place(r.At)}, {X: 1, Y: p.y.Place(r.At)}}
}

// draw draws the frame, its ticks and all that is inside it.
func (p *panelLayout) draw(s *graphic.Sheet, colours palette) {
	layers := p.layers(colours)
	drawLayer := func(layer int) {
		for _, series := range layers[layer] {
			drawMarks(s, p.frame, series.marks)
		}
	}
	s.InTeX(p.pgfplots(layers), func() {
		drawLayer(areaLayer)
		p.x.drawGrid(s, p.frame)
		p.y.drawGrid(s, p.frame)
		s.Stroke(framePen, p.frame.Path())
		p.x.drawTicks(s, p.frame)
		p.y.drawTicks(s, p.frame)
		drawLayer(lineLayer)
		drawLayer(markerLayer)
	})
	if !slices.ContainsFunc(p.Series, func(s Series) bool { return len(s.Points) > 0 }) {
		s.Text(p.noteFont.Set("no data"), p.frame.Min.Add(p.frame.Size().Scale(0.5)), graphic.Centre)
	}
	p.x.drawBreak(s, p.frame)
	p.y.drawBreak(s, p.frame)
	p.endLabels.draw(s, p.frame, colours)
}
