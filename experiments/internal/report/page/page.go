// Package page writes a whole report as one HTML file that has no script and
// loads nothing.
package page

import (
	"bytes"
	_ "embed"
	"html/template"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// A Page is what the file shows.
type Page struct {
	Results           record.Results
	Title             rich.Text
	Series            study.Set
	Warnings          []string
	Findings, Details []table.Table
	Figures           []Figure
}

// A Figure is a picture by package plots, whose files lie beside the page.
type Figure struct {
	Name    string
	Caption rich.Text
	SVG     []byte
}

// Inline returns the svg element, without what comes before it in a file.
func (f Figure) Inline() template.HTML {
	return template.HTML(f.SVG[max(0, bytes.Index(f.SVG, []byte("<svg"))):])
}

//go:embed page.html
var source string

var layout = template.Must(template.New("page").Funcs(template.FuncMap{
	"text": func(t rich.Text) template.HTML { return template.HTML(t.HTML()) },
	"name": func(s *study.Series) rich.Text {
		return s.Describe(study.Problem, study.Param, study.Family, study.Solver)
	},
}).Parse(strings.ReplaceAll(source, "\r\n", "\n"))) // as a checkout on Windows may have it

// HTML returns the file.
func (p Page) HTML() ([]byte, error) {
	var out bytes.Buffer
	err := layout.Execute(&out, p)
	return out.Bytes(), err
}
