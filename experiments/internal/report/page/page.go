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
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// A Page is what the file shows.
type Page struct {
	Results           record.Results
	Title             markup.Text
	Series            analysis.Set
	Warnings          []string
	Findings, Details []table.Table
	Fits              []byte // fits.csv
	Pictures          []Figure
}

// A Figure is one that has been drawn.
type Figure struct {
	figures.Figure
	SVG, PDF []byte
	Narrow   []byte // an SVG for a phone, if there is one
}

// Figures returns those that answer the question.
func (p Page) Figures() []Figure {
	return slices.DeleteFunc(slices.Clone(p.Pictures), func(f Figure) bool { return f.Detail })
}

// DetailFigures returns the others.
func (p Page) DetailFigures() []Figure {
	return slices.DeleteFunc(slices.Clone(p.Pictures), func(f Figure) bool { return !f.Detail })
}

// class returns the classes of a cell. A phone hides the spare columns, and keeps
// the verdict in view while the others scroll.
func class(column table.Column, cell markup.Text, spare []markup.Text) string {
	var names []string
	if column.Number {
		names = append(names, "number")
	} else if column.Spare == 0 {
		names = append(names, "text")
	}
	if slices.Contains(spare, column.Header) {
		names = append(names, "spare")
	}
	if slices.Contains(column.Keys, "verdict") {
		names = append(names, "verdict")
		if outcome := fit.Outcome(cell); outcome == fit.Disagrees || outcome == fit.Inconclusive {
			names = append(names, string(outcome))
		}
	}
	return strings.Join(names, " ")
}

//go:embed page.html
var source string

var layout = template.Must(template.New("page").Funcs(template.FuncMap{
	"text":  func(t markup.Text) template.HTML { return template.HTML(t.HTML()) },
	"prose": func(s string) template.HTML { return template.HTML(markup.Powers(s).HTML()) },
	"svg":   func(picture []byte) template.HTML { return template.HTML(picture) },
	// A phone has a little less room than a paper's column.
	"spare": func(t table.Table) []markup.Text { return t.Tabular(0.9 * table.ColumnWidth).LeftOut },
	"class": class,
	// A link holds its file, so that it works when the page is sent alone.
	"data": func(kind string, file []byte) template.URL {
		return template.URL("data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(file))
	},
	"name": func(s *analysis.SeriesResult) markup.Text {
		return s.Describe(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver)
	},
}).Parse(strings.ReplaceAll(source, "\r\n", "\n"))) // as a checkout on Windows may have it

// HTML returns the file.
func (p Page) HTML() ([]byte, error) {
	var out bytes.Buffer
	err := layout.Execute(&out, p)
	return out.Bytes(), err
}
