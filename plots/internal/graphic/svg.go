package graphic

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"html"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/typeset"
)

// Coordinates are whole numbers of these units, which keeps files short.
const (
	unitsPerPoint = 20
	unitsPerEm    = 500
)

// fontFamily names fonts with the widths of ours, so that selected text covers its outlines.
const fontFamily = "Liberation Sans,Arial,sans-serif"

// idPrefix holds the place of a hash of the picture, which keeps the ids of
// different pictures in one HTML page apart. No label can contain it.
const idPrefix = "\x00"

// SVG encodes the page. Unlike vgsvg, which names or embeds whole fonts, it
// stores the outline of each glyph once and each distinct label once.
func (s *Sheet) SVG() ([]byte, error) {
	e := svgEncoder{ids: map[string]string{}}
	e.shapes(s.Shapes())
	e.labels(s.Labels)

	var out bytes.Buffer
	page := s.Page()
	x, y := units(Pt(page.Min.X, page.Max.Y), unitsPerPoint)
	size := page.Size()
	width, height := units(Pt(size.X, -size.Y), unitsPerPoint)
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.6gpt" height="%.6gpt"`, size.X, size.Y)
	fmt.Fprintf(&out, ` viewBox="%d %d %d %d" stroke-linejoin="round">`+"\n", x, y, width, height)
	if s.Title != "" {
		fmt.Fprintf(&out, "<title>%s</title>\n", html.EscapeString(typeset.Plain(s.Title)))
	}
	fmt.Fprintf(&out, `<rect x="%d" y="%d" width="%d" height="%d" fill="#fff"/>`+"\n", x, y, width, height)
	fmt.Fprintf(&out, "<defs>\n%s</defs>\n%s</svg>\n", &e.defs, &e.body)
	hash := sha256.Sum256(out.Bytes())
	return bytes.ReplaceAll(out.Bytes(), []byte(idPrefix), fmt.Appendf(nil, "f%x", hash[:3])), nil
}

type svgEncoder struct {
	defs, body strings.Builder
	ids        map[string]string // by the content of the definition
}

// define stores an element once, given all that follows its id, and returns the id.
func (e *svgEncoder) define(tag, rest string) string {
	id, ok := e.ids[rest]
	if !ok {
		id = idPrefix + strconv.FormatInt(int64(len(e.ids)), 36)
		e.ids[rest] = id
		fmt.Fprintf(&e.defs, "<%s id=\"%s\"%s\n", tag, id, rest)
	}
	return id
}

// shapes writes each run of shapes with one pen as a group.
func (e *svgEncoder) shapes(shapes []Shape) {
	for i := 0; i < len(shapes); {
		paint := paintAttributes(shapes[i].Pen)
		fmt.Fprintf(&e.body, "<g %s>", paint)
		for ; i < len(shapes) && paintAttributes(shapes[i].Pen) == paint; i++ {
			e.shape(shapes[i].Path)
		}
		e.body.WriteString("</g>\n")
	}
}

// shape writes a path. Closed curves, the markers and nodes, recur often
// enough to be worth a definition.
func (e *svgEncoder) shape(path vg.Path) {
	if len(path) < 2 {
		return
	}
	if path[1].Type != vg.CurveComp || path[len(path)-1].Type != vg.CloseComp {
		fmt.Fprintf(&e.body, `<path d="%s"/>`, pathData(path, vg.Point{}, unitsPerPoint))
		return
	}
	x, y := units(path[0].Pos, unitsPerPoint)
	id := e.define("path", fmt.Sprintf(` d="%s"/>`, pathData(path, path[0].Pos, unitsPerPoint)))
	fmt.Fprintf(&e.body, `<use href="#%s" x="%d" y="%d"/>`, id, x, y)
}

// labels writes each label twice: as outlines to see, and as text to find.
func (e *svgEncoder) labels(labels []Label) {
	var fonts []Font
	text := map[Font][]string{}
	for _, l := range labels {
		x, y := units(l.origin, unitsPerPoint)
		at := fmt.Sprintf(`x="%d" y="%d"`, x, y)
		if l.angle != 0 {
			at += fmt.Sprintf(` transform="rotate(%.4g %d %d)"`, -l.angle*180/math.Pi, x, y)
		}
		if text[l.Font] == nil {
			fonts = append(fonts, l.Font)
		}
		text[l.Font] = append(text[l.Font], fmt.Sprintf("<text %s>%s</text>", at, html.EscapeString(l.Text)))
		fmt.Fprintf(&e.body, `<use href="#%s" %s/>`, e.outlines(l), at)
	}
	for _, f := range fonts {
		fmt.Fprintf(&e.body, "\n"+`<g fill-opacity="0" font-family="%s" font-size="%.4g">%s</g>`,
			fontFamily, f.Size*unitsPerPoint, strings.Join(text[f], ""))
	}
}

// outlines defines the glyphs of a label, and returns its id.
func (e *svgEncoder) outlines(l Label) string {
	var b strings.Builder
	scale := l.Size * unitsPerPoint / unitsPerEm
	fmt.Fprintf(&b, ` %s transform="scale(%.4g)">`, colorAttributes("fill", l.Color), scale)
	for _, g := range l.Glyphs {
		id := e.define("path", fmt.Sprintf(` d="%s"/>`, pathData(g.Outline, vg.Point{}, unitsPerEm)))
		x, y := units(Pt(vg.Length(g.X), vg.Length(g.Y)), unitsPerEm)
		if g.Scale == 1 && y == 0 {
			fmt.Fprintf(&b, `<use href="#%s" x="%d"/>`, id, x)
		} else {
			fmt.Fprintf(&b, `<use href="#%s" transform="matrix(%.2g 0 0 %.2[2]g %d %d)"/>`, id, g.Scale, x, y)
		}
	}
	return e.define("g", b.String()+"</g>")
}

func paintAttributes(pen draw.LineStyle) string {
	if pen.Width == 0 {
		return colorAttributes("fill", pen.Color)
	}
	attributes := fmt.Sprintf(`fill="none" %s stroke-width="%.4g"`,
		colorAttributes("stroke", pen.Color), pen.Width*unitsPerPoint)
	if len(pen.Dashes) == 0 {
		return attributes
	}
	var dashes []string
	for _, dash := range pen.Dashes {
		dashes = append(dashes, fmt.Sprintf("%.4g", dash*unitsPerPoint))
	}
	return fmt.Sprintf(`%s stroke-dasharray="%s"`, attributes, strings.Join(dashes, " "))
}

// colorAttributes names an opaque colour. Figures use no transparency, which
// some publishers refuse.
func colorAttributes(name string, ink color.Color) string {
	r, g, b := channels(ink)
	return fmt.Sprintf(`%s="#%02x%02x%02x"`, name, r, g, b)
}

// units converts a point to SVG's coordinates, in which Y grows downwards.
func units(p vg.Point, scale float64) (x, y int) {
	return int(math.Round(float64(p.X) * scale)), int(math.Round(-float64(p.Y) * scale))
}

// pathData spells a path, as seen from origin, in relative steps.
func pathData(path vg.Path, origin vg.Point, scale float64) []byte {
	var data []byte
	var x, y, startX, startY int
	offset := func(p vg.Point) (int, int) {
		px, py := units(p.Sub(origin), scale)
		for _, d := range [2]int{px - x, py - y} {
			if d >= 0 && data[len(data)-1] <= '9' {
				data = append(data, ' ')
			}
			data = strconv.AppendInt(data, int64(d), 10)
		}
		return px, py
	}
	letters := [...]byte{vg.MoveComp: 'm', vg.LineComp: 'l', vg.CurveComp: 'c', vg.CloseComp: 'z'}
	for _, step := range path {
		data = append(data, letters[step.Type])
		if step.Type == vg.CloseComp {
			x, y = startX, startY
			continue
		}
		for _, control := range step.Control {
			offset(control)
		}
		x, y = offset(step.Pos)
		if step.Type == vg.MoveComp {
			startX, startY = x, y
		}
	}
	return data
}
