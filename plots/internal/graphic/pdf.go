package graphic

import (
	"bytes"
	"image/color"
	"math"
	"slices"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/typeset"
)

// maxPDFSide is the most that PDF readers promise to show, and within TeX's limit.
const maxPDFSide = 200 * vg.Inch

// PDF encodes the page as vector graphics, with its text in an embedded subset
// of the font. It does without vgpdf, which garbles all text but ASCII.
func (s *Sheet) PDF() ([]byte, error) {
	page := s.Page()
	size := page.Size()
	e := pdfEncoder{page: page, scale: min(1, maxPDFSide/max(size.X, size.Y))}
	paper := fpdf.SizeType{Wd: e.length(size.X), Ht: e.length(size.Y)}
	e.Fpdf = fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: paper})
	e.SetCreationDate(time.Unix(0, 0).UTC()) // these three make the bytes repeatable
	e.SetModificationDate(time.Unix(0, 0).UTC())
	e.SetCatalogSort(true)
	e.AddUTF8FontFromBytes(pdfFont, "", slices.Clone(typeset.FontFile)) // fpdf may write to it
	e.AddPage()
	e.SetLineJoinStyle("round")
	for _, shape := range s.Shapes() {
		e.shape(shape)
	}
	for _, label := range s.Labels {
		e.label(label)
	}
	var out bytes.Buffer
	err := e.Output(&out)
	return out.Bytes(), err
}

const pdfFont = "LiberationSans"

type pdfEncoder struct {
	*fpdf.Fpdf
	page  vg.Rectangle
	scale vg.Length
}

func (e pdfEncoder) length(l vg.Length) float64 { return float64(l * e.scale) }

// at converts a point to fpdf's coordinates, in which Y grows downwards.
func (e pdfEncoder) at(p vg.Point) (x, y float64) {
	return e.length(p.X - e.page.Min.X), e.length(e.page.Max.Y - p.Y)
}

func channels(ink color.Color) (r, g, b int) {
	c := color.RGBAModel.Convert(ink).(color.RGBA)
	return int(c.R), int(c.G), int(c.B)
}

func (e pdfEncoder) shape(s Shape) {
	if len(s.Path) < 2 {
		return
	}
	paint := "F"
	if s.Pen.Width > 0 {
		var dashes []float64
		for _, dash := range s.Pen.Dashes {
			dashes = append(dashes, e.length(dash))
		}
		paint = "D"
		e.SetDrawColor(channels(s.Pen.Color))
		e.SetLineWidth(e.length(s.Pen.Width))
		e.SetDashPattern(dashes, 0)
	} else {
		e.SetFillColor(channels(s.Pen.Color))
	}
	for _, step := range s.Path {
		x, y := e.at(step.Pos)
		switch step.Type {
		case vg.MoveComp:
			e.MoveTo(x, y)
		case vg.LineComp:
			e.LineTo(x, y)
		case vg.CurveComp:
			x0, y0 := e.at(step.Control[0])
			x1, y1 := e.at(step.Control[1])
			e.CurveBezierCubicTo(x0, y0, x1, y1, x, y)
		case vg.CloseComp:
			e.ClosePath()
		}
	}
	e.DrawPath(paint)
}

func (e pdfEncoder) label(l Label) {
	e.SetFillColor(channels(l.Color))
	e.SetTextColor(channels(l.Color))
	for _, run := range l.Runs {
		x, y := e.at(l.place(Pt(vg.Length(run.X), vg.Length(run.Y))))
		e.SetFont(pdfFont, "", e.length(l.Size)*run.Scale)
		if l.angle == 0 {
			e.Text(x, y, run.Text)
			continue
		}
		e.TransformBegin()
		e.TransformRotate(l.angle*180/math.Pi, x, y)
		e.Text(x, y, run.Text)
		e.TransformEnd()
	}
	ruled := Shape{Path: l.Ruled().Outline(l.place)}
	ruled.Pen.Color = l.Color
	e.shape(ruled)
}
