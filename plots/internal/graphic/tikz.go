package graphic

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/typeset"
)

// A texReplacement is TeX that takes the place of some actions and labels.
type texReplacement struct {
	code     string
	from, to progress
}

// progress counts what has been drawn on a sheet.
type progress struct{ actions, labels int }

func (s *Sheet) progress() progress { return progress{len(s.record.Actions), len(s.Labels)} }

// InTeX draws something that [Sheet.TikZ] replaces by the given code.
func (s *Sheet) InTeX(code string, draw func()) {
	from := s.progress()
	draw()
	s.replacements = append(s.replacements, texReplacement{code, from, s.progress()})
}

// TikZ encodes the page as a tikzpicture of its size. All text is in the
// document's font at 9 points.
func (s *Sheet) TikZ() ([]byte, error) {
	var out strings.Builder
	page := s.Page()
	out.WriteString("% For \\input. Needs \\usepackage{pgfplots}.\n")
	fmt.Fprintf(&out, "\\begin{tikzpicture}[x=1bp, y=1bp, line join=round]\n%s\n", typeset.TeXFont)
	out.WriteString(s.TeXStyles)
	fmt.Fprintf(&out, "\\useasboundingbox %s rectangle %s;\n", TeXPoint(page.Min), TeXPoint(page.Max))
	rest := Sheet{Labels: slices.Clone(s.Labels)}
	rest.record.Actions = slices.Clone(s.record.Actions)
	for _, in := range slices.Backward(s.replacements) {
		rest.record.Actions = slices.Delete(rest.record.Actions, in.from.actions, in.to.actions)
		rest.Labels = slices.Delete(rest.Labels, in.from.labels, in.to.labels)
	}
	for _, in := range s.replacements {
		out.WriteString(in.code)
	}
	for _, shape := range rest.Shapes() {
		if shape.Pen.Width > 0 {
			fmt.Fprintf(&out, "\\draw[%s]%s;\n", TeXPen(shape.Pen), texPath(shape.Path))
		} else {
			fmt.Fprintf(&out, "\\fill[color=%s]%s;\n", TeXColor(shape.Pen.Color), texPath(shape.Path))
		}
	}
	for _, l := range rest.Labels {
		// The document's font has other widths, so a label keeps the point that it was placed by.
		options := [...]string{"anchor=base west", "anchor=base", "anchor=base east"}[int(2*l.align+0.5)]
		if l.angle != 0 {
			options += fmt.Sprintf(", rotate=%.4g", l.angle*180/math.Pi)
		}
		anchor := l.place(Pt(l.align*vg.Length(l.Width), 0))
		fmt.Fprintf(&out, "\\node[inner sep=0, %s] at %s {%s};\n", options, TeXPoint(anchor), l.LaTeX())
	}
	out.WriteString("\\end{tikzpicture}%\n")
	return []byte(out.String()), nil
}

// TeXPoint spells a point of the sheet.
func TeXPoint(p vg.Point) string { return fmt.Sprintf("(%.2fbp,%.2fbp)", p.X, p.Y) }

// TeXColor spells a colour for package xcolor.
func TeXColor(ink color.Color) string {
	r, g, b := channels(ink)
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", r, g, b)
}

// TeXPen spells a pen as options of TikZ.
func TeXPen(pen draw.LineStyle) string { return "draw=" + TeXColor(pen.Color) + ", " + TeXStroke(pen) }

// TeXStroke spells the width and the dashes of a pen, and leaves out its colour.
func TeXStroke(pen draw.LineStyle) string {
	options := fmt.Sprintf("line width=%.2gbp", pen.Width)
	for i, dash := range pen.Dashes {
		if i == 0 {
			options += ", dash pattern="
		}
		options += fmt.Sprintf("%s %.2gbp ", [...]string{"on", "off"}[i%2], dash)
	}
	return strings.TrimSpace(options)
}

func texPath(path vg.Path) (text string) {
	for _, step := range path {
		at := TeXPoint(step.Pos)
		switch step.Type {
		case vg.MoveComp:
			text += " " + at
		case vg.LineComp:
			text += " -- " + at
		case vg.CurveComp:
			text += " .. controls " + TeXPoint(step.Control[0]) + " and " + TeXPoint(step.Control[1]) + " .. " + at
		case vg.CloseComp:
			text += " -- cycle"
		}
	}
	return text
}
