package typeset

import (
	"slices"
	"unicode"

	"gonum.org/v1/plot/vg"
)

// A Line is one line of set text. Its lengths are in ems.
type Line struct {
	Text   string // what a reader would search for; see Plain
	Glyphs []Glyph
	Runs   []Run // the same glyphs as text, but for the Ruled ones
	Width  float64
	chars  []char
}

// A Run is text that the font sets by its own widths, from a place in a line.
type Run struct {
	Text        string
	X, Y, Scale float64
	end         float64
}

// A Glyph is a shape at its place in a line.
type Glyph struct {
	*Shape
	X, Y, Scale float64
}

// maxLines bounds a label, so that no text can crowd out its figure.
const maxLines = 8

// Set breaks markup into lines no wider than width ems, at spaces where it
// can. Text beyond the eighth line is replaced by an ellipsis.
func Set(markup string, width float64) []Line {
	var lines []Line
	for rest := parse(markup); len(rest) > 0; {
		end, next := lineBreak(rest, width)
		chars := rest[:end]
		rest = rest[next:]
		if len(rest) > 0 && len(lines) == maxLines-1 {
			chars = append(slices.Clone(chars[:max(0, end-2)]), char{r: '…', scale: 1})
			rest = nil
		}
		lines = append(lines, setLine(chars))
	}
	return lines
}

// lineBreak returns where the first line ends and where the second starts.
func lineBreak(chars []char, width float64) (end, next int) {
	var used float64
	var lastSpace int
	for i, c := range chars {
		if c.r == '\n' {
			return i, i + 1
		}
		if c.r == ' ' && c.rise == 0 {
			lastSpace = i
		}
		for _, d := range drawable(c) {
			used += shapeOf(d.r).advance * d.scale
		}
		switch {
		case used <= width || i == 0:
		case lastSpace > 0:
			return lastSpace, lastSpace + 1
		default:
			return i, i
		}
	}
	return len(chars), len(chars)
}

func setLine(chars []char) Line {
	line := Line{Text: plain(chars), chars: chars}
	for _, c := range chars {
		for _, d := range drawable(c) {
			line.add(d)
		}
	}
	return line
}

func (l *Line) add(c char) {
	g := Glyph{Shape: shapeOf(c.r), X: l.Width, Y: c.rise, Scale: c.scale}
	if len(l.Glyphs) > 0 && unicode.Is(unicode.Mn, c.r) && g.ink.Min.Y > 0 {
		// The font places accents for small letters; Θ̃ needs its tilde higher.
		base := l.Glyphs[len(l.Glyphs)-1]
		g.X = base.X + c.scale*float64(base.ink.Min.X+base.ink.Max.X-g.ink.Min.X-g.ink.Max.X)/2
		g.Y += c.scale * float64(base.ink.Max.Y-g.ink.Min.Y+0.06)
	}
	l.Width += g.advance * c.scale
	if len(g.Outline) > 0 {
		l.Glyphs = append(l.Glyphs, g)
	}
	if g.isRuled() {
		return
	}
	if len(l.Runs) == 0 || !l.Runs[len(l.Runs)-1].leadsTo(g) {
		l.Runs = append(l.Runs, Run{X: g.X, Y: g.Y, Scale: g.Scale})
	}
	run := &l.Runs[len(l.Runs)-1]
	run.Text += string(c.r)
	run.end = g.X + g.advance*c.scale
}

// leadsTo reports whether the font would set the glyph where it is, after the run.
func (r Run) leadsTo(g Glyph) bool { return r.end == g.X && r.Y == g.Y && r.Scale == g.Scale }

func (g Glyph) isRuled() bool {
	_, ok := ruled[g.Rune]
	return ok
}

// Ruled returns the line with only those glyphs that the font lacks.
func (l Line) Ruled() Line {
	return Line{Glyphs: slices.DeleteFunc(slices.Clone(l.Glyphs), func(g Glyph) bool { return !g.isRuled() })}
}

// Outline returns the line as one path, with each point passed through place.
func (l Line) Outline(place func(vg.Point) vg.Point) vg.Path {
	var path vg.Path
	for _, g := range l.Glyphs {
		at := func(p vg.Point) vg.Point {
			return place(p.Scale(vg.Length(g.Scale)).Add(vg.Point{X: vg.Length(g.X), Y: vg.Length(g.Y)}))
		}
		for _, step := range g.Outline {
			step.Pos = at(step.Pos)
			if step.Type == vg.CurveComp {
				step.Control = []vg.Point{at(step.Control[0]), at(step.Control[1])}
			}
			path = append(path, step)
		}
	}
	return path
}
