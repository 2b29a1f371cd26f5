package typeset

import (
	"fmt"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/vg"
)

// A Shape is the outline of one character, in ems, starting on the baseline.
type Shape struct {
	Rune    rune
	Outline vg.Path
	advance float64
	ink     vg.Rectangle
}

// FontFile is the TrueType font of every label.
var FontFile = liberationsansregular.TTF

var face = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(FontFile)
	if err != nil {
		panic("typeset: the built-in font is damaged: " + err.Error())
	}
	return f
})

var shapes sync.Map // from rune to *Shape

// shapeOf returns the shape of r, or nil if there is none.
func shapeOf(r rune) *Shape {
	cached, ok := shapes.Load(r)
	if !ok {
		cached, _ = shapes.LoadOrStore(r, load(r))
	}
	return cached.(*Shape)
}

// ruled holds symbols that the font lacks and that consist of two bars, each
// given as left, bottom, right and top.
var ruled = map[rune][2][4]vg.Length{
	'⊥': {{0.06, 0, 0.68, 0.07}, {0.335, 0, 0.405, 0.69}},
	'⊤': {{0.06, 0.62, 0.68, 0.69}, {0.335, 0, 0.405, 0.69}},
	'⌈': {{0.08, -0.2, 0.15, 0.73}, {0.08, 0.66, 0.32, 0.73}},
	'⌉': {{0.19, -0.2, 0.26, 0.73}, {0.02, 0.66, 0.26, 0.73}},
	'⌊': {{0.08, -0.2, 0.15, 0.73}, {0.08, -0.2, 0.32, -0.13}},
	'⌋': {{0.19, -0.2, 0.26, 0.73}, {0.02, -0.2, 0.26, -0.13}},
}

func load(r rune) *Shape {
	bars, ok := ruled[r]
	if !ok {
		return loadFromFont(r)
	}
	s := &Shape{Rune: r}
	for _, b := range bars {
		bar := vg.Rectangle{Min: vg.Point{X: b[0], Y: b[1]}, Max: vg.Point{X: b[2], Y: b[3]}}
		s.Outline = append(s.Outline, bar.Path()...)
		s.advance = max(s.advance, float64(b[2])+0.06)
	}
	return s
}

const unitsPerEm = 2048

func loadFromFont(r rune) *Shape {
	index, err := face().GlyphIndex(nil, r)
	if err != nil || index == 0 {
		return nil
	}
	segments, err := face().LoadGlyph(nil, index, unitsPerEm, nil)
	if err != nil {
		return nil
	}
	bounds, advance, err := face().GlyphBounds(nil, index, unitsPerEm, font.HintingNone)
	if err != nil {
		return nil
	}
	s := &Shape{Rune: r, advance: float64(advance) / unitsPerEm}
	s.ink = vg.Rectangle{Min: inEms(bounds.Min), Max: inEms(bounds.Max)}
	s.ink.Min.Y, s.ink.Max.Y = s.ink.Max.Y, s.ink.Min.Y
	for _, segment := range segments {
		a := segment.Args
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			s.Outline.Move(inEms(a[0]))
		case sfnt.SegmentOpLineTo:
			s.Outline.Line(inEms(a[0]))
		case sfnt.SegmentOpQuadTo:
			// The encoders know only cubic curves.
			from := s.Outline[len(s.Outline)-1].Pos
			control, to := inEms(a[0]), inEms(a[1])
			s.Outline.CubeTo(from.Add(control.Scale(2)).Scale(1.0/3), to.Add(control.Scale(2)).Scale(1.0/3), to)
		}
	}
	return s
}

func inEms(p fixed.Point26_6) vg.Point {
	return vg.Point{X: vg.Length(p.X) / unitsPerEm, Y: -vg.Length(p.Y) / unitsPerEm}
}

var lookalikes = strings.NewReplacer(
	"⋯", "···", "⋅", "·", "∗", "*", "⋆", "*", "∼", "~", "≪", "<<", "≫", ">>",
	"⟂", "⊥", "∈", "ϵ", "⇒", "→", "⟨", "‹", "⟩", "›", "\u2010", "-", "\u2011", "-", "\uFFFD", "?",
)

// drawable returns characters that all have a shape and together show c.
func drawable(c char) []char {
	text := string(c.r)
	switch {
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ", c.r):
		c = c.script(superRise)
		text = norm.NFKC.String(text)
	case shapeOf(c.r) == nil:
		text = norm.NFKC.String(lookalikes.Replace(text))
		if strings.ContainsFunc(text, func(r rune) bool { return shapeOf(r) == nil }) {
			text = fmt.Sprintf("[%U]", c.r)
		}
	}
	var chars []char
	for _, c.r = range text {
		chars = append(chars, c)
	}
	return chars
}
