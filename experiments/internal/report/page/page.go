// Package page writes a whole report as one HTML file that has no script and
// loads nothing.
package page

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/findings"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// A Page is what the file shows.
type Page struct {
	Results  record.Results
	Title    markup.Text
	Findings findings.Findings
	Names    []markup.Text // what each solver and family is
	Warnings []string
	Tables   []table.Table
	Fits     []byte   // fits.csv
	Pictures []Figure // the one that best answers the question first
}

// A Figure is one that has been drawn.
type Figure struct {
	figures.Figure
	SVG, PDF []byte
	Narrow   []byte // an SVG for a phone, if there is one
}

// LeadingTables returns those that answer the question, which are shown unfolded.
func (p Page) LeadingTables() []table.Table {
	return slices.DeleteFunc(slices.Clone(p.Tables), func(t table.Table) bool { return !t.Leads })
}

// OtherTables returns the rest.
func (p Page) OtherTables() []table.Table {
	return slices.DeleteFunc(slices.Clone(p.Tables), func(t table.Table) bool { return t.Leads })
}

// wideLetters is how many letters of a table fit a window of 1,280 pixels in DejaVu Sans, the
// widest of the usual system fonts, whose digits take 9 pixels.
const wideLetters = 145

// view returns a table without the spare columns that a wide window has no room for.
func view(t table.Table) table.View { return t.View().Narrowed(wideLetters) }

// class returns the classes of a cell, which tell the style sheet how to align and colour it, and
// where to put it on a phone.
func class(column table.Column, cell markup.Text) string {
	var names []string
	if column.Number {
		names = append(names, "number")
	}
	if column.Naming {
		names = append(names, "name")
	}
	isVerdict := column.Header == "verdict"
	if column.Spare > 0 && !isVerdict && !column.Naming {
		names = append(names, "spare")
	}
	if isVerdict {
		names = append(names, "verdict")
		outcome := fit.Outcome(cell)
		if outcome == fit.Disagrees || outcome == fit.Inconclusive {
			names = append(names, string(outcome))
		}
	}
	if column.Header == table.NotesHeader {
		names = append(names, "marks")
	}
	return strings.Join(names, " ")
}

// dataURL holds a file in a link, so that it works when the page is sent alone.
func dataURL(kind string, file []byte) template.URL {
	return template.URL("data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(file))
}

//go:embed page.html
var source string

var layout = template.Must(template.New("page").Funcs(template.FuncMap{
	"text":  func(t markup.Text) template.HTML { return template.HTML(t.HTML()) },
	"prose": func(s string) template.HTML { return template.HTML(markup.Powers(s).HTML()) },
	"svg":   func(picture []byte) template.HTML { return template.HTML(picture) },
	"view":  view,
	"class": class,
	"data":  dataURL,
	// A drawing comes from the stored folder, so it is shown as an image, which can hold no markup.
	"drawing": func(svg string) template.URL { return dataURL("image/svg+xml", []byte(svg)) },
}).Parse(strings.ReplaceAll(source, "\r\n", "\n"))) // as a checkout on Windows may have it

// HTML returns the file.
func (p Page) HTML() ([]byte, error) {
	var out bytes.Buffer
	err := layout.Execute(&out, p)
	return out.Bytes(), err
}
