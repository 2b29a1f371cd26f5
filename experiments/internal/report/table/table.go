// Package table writes a table with footnotes for a terminal, and as Markdown,
// LaTeX and CSV.
package table

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// A Table is shown rounded to a reader, and written in full as CSV.
type Table struct {
	Name    string // for its file and its label: lower-case letters and hyphens
	Title   markup.Text
	Setting markup.Text // what all rows have in common
	Caption markup.Text // how to read it
	Columns []Column
	Rows    []Row
	// Leads says that the table answers the experiment's question. A terminal prints only
	// such tables, and the page folds the others.
	Leads bool

	// AfterNotes is the number of keys, at the end, that CSV has after its column of notes.
	AfterNotes int

	withoutNotes bool // CSV has no column of notes
}

// Heading returns the title and the setting.
func (t Table) Heading() markup.Text { return markup.Join(": ", t.Title, t.Setting) }

// A Column is one column for a reader, and any number in CSV. It is not shown if
// it has no Header or all its cells are empty.
type Column struct {
	Header markup.Text
	Keys   []string // the headers in CSV
	// Meaning is a sentence for the legend, which is left out where the column is.
	Meaning markup.Text
	Number  bool // aligned to the right
	Naming  bool // it is one of those that say what a row is about, which a paper may join
	// Spare columns are left out of a terminal or a paper that they would
	// overflow, the highest first.
	Spare int

	picked bool // by name, so it is shown even if empty
}

// SpareInPaper is the Spare of a column that a terminal always shows, and that a
// paper gives up last, from the right.
const SpareInPaper = -1

// A Row has a cell for each column.
type Row struct {
	Cells []Cell
	Notes []markup.Text
	// Kind is equal in rows that say much the same. If it is set, a terminal may show only the ends
	// of a long run of them.
	Kind markup.Text
}

// A Cell has a value for each key of its column, or none if they are all empty.
type Cell struct {
	Text   markup.Text
	Values []string
}

// A View is a table as a reader sees it. If there are notes, a last column
// holds their numbers.
type View struct {
	Columns []Column
	Rows    [][]markup.Text
	Notes   []markup.Text // numbered from 1
}

// NotesHeader heads the column of a [View] that holds the numbers of the notes.
const NotesHeader markup.Text = "notes"

// View returns what a reader sees of the table.
func (t Table) View() View {
	v := View{Rows: make([][]markup.Text, len(t.Rows))}
	for i, column := range t.Columns {
		hasText := func(r Row) bool { return r.Cells[i].Text != "" }
		if column.picked || column.Header != "" && slices.ContainsFunc(t.Rows, hasText) {
			v.Columns = append(v.Columns, column)
			for j, row := range t.Rows {
				v.Rows[j] = append(v.Rows[j], row.Cells[i].Text)
			}
		}
	}
	if !slices.ContainsFunc(t.Rows, func(r Row) bool { return len(r.Notes) > 0 }) {
		return v
	}
	v.Columns = append(v.Columns, Column{Header: NotesHeader})
	numbers := map[markup.Text]int{}
	for j, row := range t.Rows {
		var own []int
		for _, note := range row.Notes {
			if numbers[note] == 0 {
				v.Notes = append(v.Notes, note)
				numbers[note] = len(v.Notes)
			}
			own = append(own, numbers[note])
		}
		slices.Sort(own)
		var marks markup.Text
		for _, number := range own {
			marks = markup.Join(",", marks, markup.Sprintf("%d", number))
		}
		v.Rows[j] = append(v.Rows[j], marks)
	}
	return v
}

// within returns the view without the spare columns that do not fit a width.
func (v View) within(width float64, widths []float64) View {
	order := make([]int, len(widths))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return v.Columns[i].Spare - v.Columns[j].Spare })
	kept := make([]bool, len(order))
	used := 0.0
	for _, i := range order {
		kept[i] = v.Columns[i].Spare <= 0 || used+widths[i] <= width
		if kept[i] {
			used += widths[i]
		}
	}
	return v.only(kept)
}

// only returns the view with some of its columns.
func (v View) only(kept []bool) View {
	narrow := View{Columns: only(v.Columns, kept), Notes: v.Notes}
	for _, row := range v.Rows {
		narrow.Rows = append(narrow.Rows, only(row, kept))
	}
	return narrow
}

func only[T any](items []T, kept []bool) (some []T) {
	for i, item := range items {
		if kept[i] {
			some = append(some, item)
		}
	}
	return some
}

// spelt returns the header and then the rows, in one spelling.
func (v View) spelt(spell func(markup.Text) string) [][]string {
	lines := make([][]string, 1+len(v.Rows))
	for i, column := range v.Columns {
		lines[0] = append(lines[0], spell(column.Header))
		for j, row := range v.Rows {
			lines[1+j] = append(lines[1+j], spell(row[i]))
		}
	}
	return lines
}

// CSV returns every value of the table, with the notes in a column of their own.
func (t Table) CSV() []byte {
	records := [][]string{t.Keys()}
	for _, row := range t.Rows {
		fields := t.fields(row)
		for i, field := range fields {
			fields[i] = guardFormula(field)
		}
		records = append(records, fields)
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(records) // a Buffer cannot fail
	return out.Bytes()
}

func (t Table) fields(row Row) (fields []string) {
	for i, cell := range row.Cells {
		values := make([]string, len(t.Columns[i].Keys))
		copy(values, cell.Values)
		fields = append(fields, values...)
	}
	if t.withoutNotes {
		return fields
	}
	return slices.Insert(fields, len(fields)-t.AfterNotes, markup.Join(" | ", row.Notes...).Plain())
}

// guardFormula keeps a spreadsheet from taking a field for a formula, by an apostrophe before
// it. A spreadsheet that splits at semicolons starts a cell after each, so those parts are
// guarded too. Numbers are left alone, since a negative one must stay a number.
func guardFormula(field string) string {
	if _, err := strconv.ParseFloat(field, 64); err == nil {
		return field
	}
	parts := strings.Split(markup.Of(field).Plain(), ";")
	for i, part := range parts {
		if strings.IndexAny(strings.TrimLeft(part, ` "`), "=+-@") == 0 {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
