package graphic

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/typeset"
)

// A line of text is leading ems high. Its baseline is ascent ems below its
// top, which leaves room for a superscript and centres digits and capitals.
const (
	leading = 1.22
	ascent  = 0.96
)

// A Font says how text looks.
type Font struct {
	Size  vg.Length
	Color color.Color
}

// A Block is text that has been broken into lines and measured.
type Block struct {
	Width, Height vg.Length
	font          Font
	lines         []typeset.Line
}

// Set measures markup without wrapping it.
func (f Font) Set(markup string) Block { return f.Wrap(markup, math.MaxFloat32) }

// Wrap breaks markup into lines no wider than width.
func (f Font) Wrap(markup string, width vg.Length) Block {
	b := Block{font: f, lines: typeset.Set(markup, float64(width/f.Size))}
	for _, line := range b.lines {
		b.Width = max(b.Width, vg.Length(line.Width)*f.Size)
		b.Height += leading * f.Size
	}
	return b
}

// LaTeX spells each line of the block.
func (b Block) LaTeX() (lines []string) {
	for _, line := range b.lines {
		lines = append(lines, line.LaTeX())
	}
	return lines
}

// An Anchor names a point of a block, from (0, 0) at its bottom left to (1, 1)
// at its top right, and an angle by which the block is turned about it.
type Anchor struct {
	X, Y  vg.Length
	Angle float64
}

// The common anchors.
var (
	Centre = Anchor{X: 0.5, Y: 0.5}
	Left   = Anchor{X: 0, Y: 0.5}
	Top    = Anchor{X: 0.5, Y: 1}
	Bottom = Anchor{X: 0.5, Y: 0}
)

// Text draws a block with its anchor at a point.
func (s *Sheet) Text(b Block, at vg.Point, anchor Anchor) {
	for i, line := range b.lines {
		start := Pt(-anchor.X*vg.Length(line.Width)*b.font.Size,
			(1-anchor.Y)*b.Height-(vg.Length(i)*leading+ascent)*b.font.Size)
		if len(line.Glyphs) > 0 {
			origin := at.Add(Rotate(start, anchor.Angle))
			s.Labels = append(s.Labels, Label{line, b.font, origin, anchor.Angle, anchor.X})
		}
	}
}

// A Label is one line of text on a sheet.
type Label struct {
	typeset.Line
	Font
	origin vg.Point // where the baseline starts
	angle  float64
	align  vg.Length // the share of its width that lies before its anchor
}

// place takes a point of the line, in ems, to the sheet.
func (l Label) place(p vg.Point) vg.Point {
	if l.angle != 0 {
		p = Rotate(p, l.angle)
	}
	return p.Scale(l.Size).Add(l.origin)
}

// Corners returns the corners of the label's box, in order around it.
func (l Label) Corners() [4]vg.Point {
	width := vg.Length(l.Width)
	return [4]vg.Point{
		l.place(Pt(0, ascent-leading)), l.place(Pt(width, ascent-leading)),
		l.place(Pt(width, ascent)), l.place(Pt(0, ascent)),
	}
}
