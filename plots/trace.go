package plots

import (
	"fmt"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A Trace is a drawing of what one query probed. Each walk is a card, on which it
// runs left to right as one stroke, whatever its length. What it branches into
// lies below, and a stack of cards stands for many branches that look alike.
type Trace struct {
	Title Text
	Walk  Walk
	// Width, if set, is the exact width in points, 72 to the inch. Cards that have no room
	// side by side then stand one under another.
	Width float64
}

// A Walk is a row of vertices, at the positions 0 to Length − 1. With no Length,
// only its text is shown.
type Walk struct {
	Heading, Name Text
	Length        int
	Marks         []Mark
	Branches      []Branch
}

// A Mark is something that happened at some vertices of a walk.
type Mark struct {
	Text Text
	Kind string // marks of one kind look alike on every card
	At   []int
}

// A Branch is edges that leave a walk, one for each position in At.
type Branch struct {
	Name Text
	At   []int
	Walk *Walk // where the first of them leads; nil if each ends in one vertex
}

// Write draws the trace to w.
func (t Trace) Write(w io.Writer, format Format) error { return write(w, format, t.draw) }

const (
	traceWidth  vg.Length = 540
	cardWidth   vg.Length = 215 // the least beside another, with its gap
	laneWidth   vg.Length = 4   // for an arrow that passes the cards above its own
	cardGap     vg.Length = 14  // between cards side by side
	cardDrop    vg.Length = 29  // from a card to those below
	cardMargin  vg.Length = 7
	stackOffset vg.Length = 2.2
)

var (
	cardColour    = color.Gray{Y: 0xf7}
	branchColours = []color.Color{blue, vermilion, green, purple}
)

func (t Trace) draw() (*graphic.Sheet, error) {
	if err := t.Walk.validate(); err != nil {
		return nil, err
	}
	return drawAt(t.Width, func(s *graphic.Sheet, l layout) {
		width := l.width
		if t.Width == 0 {
			width = max(traceWidth, cardWidth*t.Walk.breadth())
		}
		painter := &cardPainter{Sheet: s}
		painter.draw(t.Walk, 0, width, 0, false)
		l.drawTitleAndLegend(s, t.Title, nil)
	})
}

func (w Walk) validate() error {
	var positions []int
	for _, m := range w.Marks {
		positions = append(positions, m.At...)
	}
	for _, b := range w.Branches {
		positions = append(positions, b.At...)
		if len(b.At) == 0 {
			return fmt.Errorf("the branch %q leaves from no position", b.Name)
		}
		if b.Walk != nil {
			if err := b.Walk.validate(); err != nil {
				return err
			}
		}
	}
	for _, at := range positions {
		if at < 0 || at >= w.Length {
			return fmt.Errorf("the walk %q of length %d has no position %d", w.Name, w.Length, at)
		}
	}
	return nil
}

// breadth returns the number of cards side by side that the walk needs.
func (w Walk) breadth() (cards vg.Length) {
	for _, b := range w.Branches {
		if b.Walk != nil {
			cards += b.Walk.breadth()
		}
	}
	return max(cards, 1)
}

type cardPainter struct {
	*graphic.Sheet
	kinds []string // of the marks so far
}

// draw draws a walk's card, and all that lies below it. It returns where that ends.
func (p *cardPainter) draw(w Walk, left, width, top vg.Length, stacked bool) vg.Length {
	inside := width - 2*cardMargin
	lines, textHeight := p.flowText(w, inside)
	line := newWalkLine(w, left+cardMargin+6, inside-12, top-textHeight-roomAboveLine-3)
	bottom := top - textHeight - 7
	if w.Length > 0 {
		bottom = line.y - roomBelowLine
	}
	for layer := 2; layer >= 0; layer-- {
		if stacked || layer == 0 {
			shift := vg.Length(layer) * stackOffset
			card := graphic.Box(left+shift, bottom-shift, left+width+shift, top-shift).Path()
			p.Fill(cardColour, card)
			p.Stroke(pen(lightGrey, 0.6), card)
		}
	}
	for _, l := range lines {
		l.draw(p.Sheet, l.at.Add(graphic.Pt(left+cardMargin, top-3)))
	}

	bottom = p.drawBranches(w, line, graphic.Pt(left, bottom), width)
	line.draw(p.Sheet)
	line.drawMarks(w.Marks, p.mark)
	return bottom
}

// drawBranches draws what leaves a walk, below the bottom left corner of its card, and
// returns where that ends. The cards of the branches stand side by side if they have
// room. Otherwise they form a column, and the arrows run down lanes on its left.
func (p *cardPainter) drawBranches(w Walk, line walkLine, corner vg.Point, width vg.Length) vg.Length {
	cards := 0
	for _, b := range w.Branches {
		if b.Walk != nil {
			cards++
		}
	}
	inColumn := cards > 1 && width+cardGap < cardWidth*w.breadth()
	left, bottom := corner.X, corner.Y
	opened := 0
	for _, b := range w.Branches {
		if b.Walk == nil {
			line.drawStubs(p.Sheet, b.At, lightGrey, 0)
			continue
		}
		colour := branchColours[opened%len(branchColours)]
		line.drawStubs(p.Sheet, b.At, colour, opened+1)
		share := (width + cardGap) / w.breadth() * b.Walk.breadth()
		top := corner.Y - cardDrop
		if inColumn {
			// The lanes of all later cards pass on the left of this one.
			indent := laneWidth * vg.Length(cards-1-opened)
			left = corner.X + indent
			share = width + cardGap - indent
			top = bottom - cardDrop
		}
		from := graphic.Pt(line.x(b.At[0]), line.y)
		to := graphic.Pt(left+cardMargin+6, top)
		if inColumn && opened > 0 {
			to.X = left + laneWidth/4
		}
		// Each branch crosses the gap under the card at a height of its own.
		level := corner.Y - 7 - 2.5*vg.Length(opened%3)
		p.connect(b.Name, colour, from, to, level)
		bottom = min(bottom, p.draw(*b.Walk, left, share-cardGap, top, len(b.At) > 1))
		left += share
		opened++
	}
	return bottom
}

// connect draws the arrow from a vertex to the card of its branch. It runs down to a
// level, along that, and down again.
func (p *cardPainter) connect(name Text, colour color.Color, from, to vg.Point, level vg.Length) {
	route := []vg.Point{from, to}
	sideways := abs(from.X - to.X)
	if sideways > 1 {
		bend := min(8, sideways/2)
		first, second := graphic.Pt(from.X, level), graphic.Pt(to.X, level) // the corners
		route = slices.Concat(
			[]vg.Point{from},
			parabola(graphic.Pt(from.X, level+4), first, towards(first, second, bend), 4),
			parabola(towards(second, first, bend), second, graphic.Pt(to.X, level-4), 4),
			[]vg.Point{to})
	}
	edgeStyle{pen: pen(colour, 1.1), head: colour}.draw(p.Sheet, route, 1)
	label := graphic.Font{Size: labelFont.Size, Color: colour}.Set(string(name))
	p.Text(label, to.Add(graphic.Pt(6, 7.5)), graphic.Left)
}

// A cardLine is a piece of a card's text, and its place from the top left.
type cardLine struct {
	at   vg.Point
	draw func(s *graphic.Sheet, at vg.Point)
}

// flowText lets the heading, the marks and the stubs flow in lines of that width.
func (p *cardPainter) flowText(w Walk, width vg.Length) (lines []cardLine, height vg.Length) {
	const gap = 11
	var x, top vg.Length
	add := func(font graphic.Font, text Text, sample func(at vg.Point)) {
		indent := vg.Length(0)
		if sample != nil {
			indent = 9
		}
		block := font.Wrap(string(text), width-indent)
		if x > 0 && x+indent+block.Width > width {
			x, top = 0, height
		}
		lines = append(lines, cardLine{graphic.Pt(x, -top), func(s *graphic.Sheet, at vg.Point) {
			s.Text(block, at.Add(graphic.Pt(indent, 0)), graphic.Anchor{Y: 1})
			if sample != nil {
				sample(at.Add(graphic.Pt(3, -5.7)))
			}
		}})
		x = x + indent + block.Width + gap
		height = max(height, top+block.Height)
	}
	add(titleFont, w.Heading, nil)
	top += 1.4 // This aligns the name with the larger heading.
	if w.Name != "" {
		add(graphic.Font{Size: labelFont.Size, Color: darkGrey}, w.Name, nil)
	}
	x = width
	for _, m := range w.Marks {
		add(labelFont, m.Text, func(at vg.Point) { p.mark(m, at) })
	}
	for _, b := range w.Branches {
		if b.Walk == nil {
			add(labelFont, b.Name, func(at vg.Point) {
				drawStub(p.Sheet, lightGrey, at.Add(graphic.Pt(0, 4)), graphic.Pt(0, -6))
			})
		}
	}
	return lines, height
}

func (p *cardPainter) mark(m Mark, at vg.Point) {
	if len(m.At) == 0 {
		return
	}
	if !slices.Contains(p.kinds, m.Kind) {
		p.kinds = append(p.kinds, m.Kind)
	}
	colours := []color.Color{black, orange, purple, green, skyBlue}
	i := slices.Index(p.kinds, m.Kind)
	drawMarker(p.Sheet, markers[1+i%(len(markers)-1)], colours[i%len(colours)], fullMarkerRadius, at)
}
