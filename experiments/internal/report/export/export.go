// Package export makes one figure or table of a report for a paper or a talk:
// with chosen series and columns, and laid out for a width.
package export

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/plots"
)

// A Request says what to make of a set of series.
type Request struct {
	Name    string
	File    string  // its extension is the format
	Width   float64 // in points, 72 to the inch
	Title   *string // if not nil, it replaces the report's
	Columns []string
}

// A File is what was made, with remarks for the one who asked.
type File struct {
	Data  []byte
	Notes []string
}

func (f *File) notef(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

// These estimate what a page of a paper holds. The lengths are in points.
const (
	pageHeight = 600
	panelArea  = 125 * 125 // the least that a panel takes, with its ticks and its title
	pageRows   = 50
)

// An Unknown error says that the series have no figure or table of a name.
type Unknown struct{ Kind, Name string }

func (u Unknown) Error() string { return fmt.Sprintf("there is no %s %q", u.Kind, u.Name) }

// format returns the file's extension, if it is among those that a kind has.
func (r Request) format(kind string, known ...string) (string, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(r.File), "."))
	if !slices.Contains(known, format) {
		return "", fmt.Errorf("a %s needs --out FILE, where FILE ends in .%s", kind, strings.Join(known, " or ."))
	}
	return format, nil
}

// Figure makes a figure.
func Figure(set analysis.Set, r Request) (File, error) {
	all := figures.Of(set)
	i := slices.IndexFunc(all, func(f figures.Figure) bool { return f.Name == r.Name })
	if i < 0 {
		return File{}, Unknown{"figure", r.Name}
	}
	format, err := r.format("figure", "pdf", "svg", "png", "tex", "csv")
	if err != nil {
		return File{}, err
	}
	if format == "csv" {
		return File{Data: all[i].Points().CSV()}, nil
	}
	figure := all[i].At(r.Width)
	if r.Title != nil {
		figure = figure.Titled(markup.Powers(*r.Title))
	}
	var out bytes.Buffer
	err = figure.Write(&out, plots.Format(format))
	file := File{Data: out.Bytes()}
	if float64(figure.Panels())*panelArea > r.Width*pageHeight {
		file.notef("%d panels may be higher than a page; --where chooses fewer series", figure.Panels())
	}
	return file, err
}

// fitsName is the name of fits.csv among the tables.
const fitsName = "fits"

func tablesOf(set analysis.Set) []table.Table {
	fits := tables.Fits(set)
	fits.Name = fitsName
	fits.Title = "All series"
	fits.Caption = "Every column of fits.csv."
	return append(tables.All(set), fits)
}

// Table makes a table.
func Table(set analysis.Set, r Request) (file File, err error) {
	all := tablesOf(set)
	i := slices.IndexFunc(all, func(t table.Table) bool { return t.Name == r.Name })
	if i < 0 {
		return File{}, Unknown{"table", r.Name}
	}
	format, err := r.format("table", "tex", "md", "csv")
	if err != nil {
		return File{}, err
	}
	t := all[i]
	if r.Title != nil {
		t.Title = markup.Powers(*r.Title)
	}
	if r.Columns == nil && t.Name == fitsName && format != "csv" {
		return File{}, errors.New("no page has room for all of fits.csv:" +
			" choose some with --columns, such as problem,theory,exponent,ci")
	}
	if r.Columns != nil {
		if t, err = t.Pick(r.Columns); err != nil {
			return File{}, err
		}
	}
	switch format {
	case "csv":
		return File{Data: t.CSV()}, nil
	case "md":
		text, err := t.Markdown()
		return File{Data: []byte(text)}, err
	}
	return tabular(t, r.Width), nil
}

func tabular(t table.Table, width float64) File {
	set := t.Tabular(width)
	preamble := "% " + t.Heading().LaTeX() + "\n% For \\input. Needs \\usepackage{booktabs}.\n"
	file := File{Data: []byte(preamble + set.LaTeX())}
	if len(set.LeftOut) > 0 {
		file.notef("%.3gin has no room for: %s; --columns chooses others, and --width gives more room",
			width/inch, markup.Join(", ", set.LeftOut...).Plain())
	}
	if set.Width > width {
		const roundUp = 0.05 // to the one decimal that is shown
		file.notef("the table needs %.1fin, not %.3gin; put it in a table*, or choose less with --columns or --where",
			set.Width/inch+roundUp, width/inch)
	}
	if len(set.Rows) > pageRows {
		file.notef("%d rows may be higher than a page; --where chooses fewer series", len(set.Rows))
	}
	return file
}

// Contents lists the figures and the tables of a set, with each table's columns.
func Contents(set analysis.Set) string {
	var out strings.Builder
	entry := func(name string, text markup.Text) {
		const indent = "                     "
		wrapped := table.Wrap(strings.Repeat("x", len(indent)-1)+" "+text.Plain(), indent)
		fmt.Fprintf(&out, "  %-*s%s", len(indent)-3, name, wrapped[len(indent)-1:])
	}
	out.WriteString("Figures:\n")
	for _, f := range figures.Of(set) {
		entry(f.Name, f.Gist())
	}
	out.WriteString("Tables, with their columns:\n")
	for _, t := range tablesOf(set) {
		entry(t.Name, t.Title+": "+markup.Of(strings.Join(t.Keys(), " ")))
	}
	return out.String()
}
