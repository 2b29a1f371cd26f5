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

// A standIn is TeX that takes the place of some actions and labels.
type standIn struct {
	code            string
	actions, labels [2]int // from and to
}

// InTeX draws something that [Sheet.TikZ] replaces by the given code.
func (s *Sheet) InTeX(code string, draw func()) {
	actions, labels := len(s.record.Actions), len(s.Labels)
	draw()
	s.standIns = append(s.standIns, standIn{code, [2]int{actions, len(s.record.Actions)}, [2]int{labels, len(s.Labels)}})
}

// TikZ encodes the page as a tikzpicture of its size. All text is in the
// document's font at 9 points.
func (s *Sheet) TikZ() ([]byte, error) {
	var out strings.Builder
	page := s.Page()
	fmt.Fprintf(&out, "%% For \\input. Needs \\usepackage{pgfplots}.\n\\begin{tikzpicture}[x=1bp, y=1bp, line join=round]\n%s\n", typeset.TeXFont)
	fmt.Fprintf(&out, "%s\\useasboundingbox %s rectangle %s;\n", s.TeXStyles, TeXPoint(page.Min), TeXPoint(page.Max))
	rest := Sheet{Labels: slices.Clone(s.Labels)}
	rest.record.Actions = slices.Clone(s.record.Actions)
	for _, in := range slices.Backward(s.standIns) {
		rest.record.Actions = slices.Delete(rest.record.Actions, in.actions[0], in.actions[1])
		rest.Labels = slices.Delete(rest.Labels, in.labels[0], in.labels[1])
	}
	for _, in := range s.standIns {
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
		fmt.Fprintf(&out, "\\node[inner sep=0, %s] at %s {%s};\n", options, TeXPoint(l.place(Pt(l.align*vg.Length(l.Width), 0))), l.LaTeX())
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
func TeXPen(pen draw.LineStyle) string {
	options := fmt.Sprintf("draw=%s, line width=%.2gbp", TeXColor(pen.Color), pen.Width)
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
		switch at := TeXPoint(step.Pos); step.Type {
		case vg.MoveComp:
			text += " " + at
		case vg.LineComp:
			text += " -- " + at
		case vg.CurveComp:
			text += fmt.Sprintf(" .. controls %s and %s .. %s", TeXPoint(step.Control[0]), TeXPoint(step.Control[1]), at)
		case vg.CloseComp:
			text += " -- cycle"
		}
	}
	return text
}
