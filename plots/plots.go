// Package plots turns data into figures for a paper, as PNG, SVG, PDF or pgfplots.
//
// There are five kinds of [Figure]: a [Chart] of one or more panels, the
// complexity [Landscape], a drawing of a small [Graph] or of a [Pair] of them, and
// the [Trace] of a query. Each is a plain
// value that says what to show; the package chooses sizes, ticks and colours.
// One value always gives the same bytes, and may be written concurrently.
//
// Charts are about 6.5 inches wide, unless they are given a Width. PNG has 300
// dots an inch, and fewer only when that would pass 24 million pixels. No
// picture depends on the reader's fonts: PDF embeds its own, and SVG draws text
// as outlines. SVG also carries it as invisible text,
// spelt as in 2^20 and n^(2/5), to be found and copied. It has no script, style
// sheet or outside reference, and its ids differ from those of any other figure,
// so it can be pasted into an HTML page.
package plots

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/lcalab/lcalab/plots/internal/graphic"
	"github.com/lcalab/lcalab/plots/internal/typeset"
)

// A Figure is a Chart, a Landscape, a Graph, a Pair or a Trace.
type Figure interface {
	// Write draws the figure to w. It writes nothing if the figure is invalid.
	Write(w io.Writer, format Format) error
}

// A Format is a kind of picture file, named by its extension.
type Format string

// The formats that every Figure can write.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// TeX is a tikzpicture in the document's font, in which each panel is an axis of
// pgfplots. Its text has 9 points, so give the figure a Width. It is no picture
// file, and [FormatOf] never returns it.
const TeX Format = "tex"

var encoders = map[Format]func(*graphic.Sheet) ([]byte, error){
	PNG: (*graphic.Sheet).PNG,
	SVG: (*graphic.Sheet).SVG,
	PDF: (*graphic.Sheet).PDF,
	TeX: (*graphic.Sheet).TikZ,
}

// FormatOf returns the format that a file name asks for, in any letter case.
func FormatOf(name string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(name), ".")))
	if encoders[format] == nil || format == TeX {
		return "", fmt.Errorf("cannot tell the picture format of %q: end the name in .png, .svg or .pdf", name)
	}
	return format, nil
}

func write(w io.Writer, format Format, draw func() (*graphic.Sheet, error)) error {
	encode := encoders[format]
	if encode == nil {
		return fmt.Errorf("unknown picture format %q: use png, svg or pdf", format)
	}
	s, err := draw()
	if err != nil {
		return err
	}
	data, err := encode(s)
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}

// Text is a label in a small markup: ^{…} is a superscript, _{…} a subscript,
// a newline breaks the line, and a backslash makes the next character plain.
// Everything else stands for itself, so any string is valid. Long text is
// wrapped. A character that the font lacks is shown by its code, as [U+4E2D].
type Text string

// Literal returns the Text that shows s as it is. Use it for every string
// that comes from a config or a data file.
func Literal(s string) Text { return Text(typeset.Escape(s)) }

// Plain spells t as one would type it: 2^20, n^(2/5).
func (t Text) Plain() string { return typeset.Plain(string(t)) }

// LaTeX spells t on one line, in ASCII that needs no package. Words such as n,
// log^{2} and −0.5 are set as mathematics.
func (t Text) LaTeX() string { return typeset.LaTeX(string(t)) }

// TeXFont selects the type of the format [TeX], for text that should match it: the
// document's font at 9 points, with no script under 7.
const TeXFont = typeset.TeXFont
