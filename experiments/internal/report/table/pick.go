package table

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

// notesKey names the column of notes.
const notesKey = "notes"

// Keys returns the header of the table in CSV.
func (t Table) Keys() (keys []string) {
	for _, column := range t.Columns {
		keys = append(keys, column.Keys...)
	}
	if t.withoutNotes {
		return keys
	}
	return slices.Insert(keys, len(keys)-t.AfterNotes, notesKey)
}

// OfValues returns a table for CSV alone.
func OfValues(keys []string, rows [][]string) Table {
	t := Table{Columns: []Column{{Keys: keys}}, withoutNotes: true}
	for _, values := range rows {
		t.Rows = append(t.Rows, Row{Cells: []Cell{{Values: values}}})
	}
	return t
}

// Values returns what each row has under one of the [Table.Keys].
func (t Table) Values(key string) (values []string) {
	index := slices.Index(t.Keys(), key)
	for _, row := range t.Rows {
		values = append(values, t.fields(row)[index])
	}
	return values
}

// Pick returns the table with the named columns alone, in that order and none
// of them spare. A name is a key or a header, or ci for ci_low with ci_high.
func (t Table) Pick(names []string) (Table, error) {
	picked := t
	picked.Columns = nil
	picked.AfterNotes = 0
	picked.Rows = make([]Row, len(t.Rows))
	picked.withoutNotes = !slices.Contains(names, notesKey)
	for _, name := range names {
		if name == notesKey {
			for j, row := range t.Rows {
				picked.Rows[j].Notes = row.Notes
			}
			continue
		}
		column, cell, ok := t.named(name)
		if !ok {
			return Table{}, suggest.Unknown("column", name, t.Keys())
		}
		column.Header = cmp.Or(column.Header, markup.Of(name))
		column.Spare = 0
		column.Naming = false
		column.picked = true
		picked.Columns = append(picked.Columns, column)
		for j, row := range t.Rows {
			picked.Rows[j].Cells = append(picked.Rows[j].Cells, cell(row))
		}
	}
	if len(picked.Columns) == 0 {
		return Table{}, errors.New("choose a column besides the notes")
	}
	return picked, nil
}

// named returns the column of a name, and a function that finds its cell in a row.
func (t Table) named(name string) (Column, func(Row) Cell, bool) {
	for i, column := range t.Columns {
		k := slices.Index(column.Keys, name)
		if k >= 0 {
			one := Column{Keys: []string{name}, Number: column.Number}
			if k == 0 && !column.isInterval() {
				one.Header = column.Header
			}
			return one, func(r Row) Cell { return column.part(r.Cells[i], k) }, true
		}
	}
	i := slices.IndexFunc(t.Columns, func(c Column) bool {
		return name != "" && c.Header.Plain() == name || c.isInterval() && c.Keys[0] == name+"_low"
	})
	if i < 0 {
		return Column{}, nil, false
	}
	return t.Columns[i], func(r Row) Cell { return r.Cells[i] }, true
}

func (c Column) isInterval() bool { return len(c.Keys) == 2 && strings.HasSuffix(c.Keys[0], "_low") }

// part returns what a cell of the column holds for its k-th key.
func (c Column) part(cell Cell, k int) Cell {
	if k >= len(cell.Values) {
		return Cell{}
	}
	part := Cell{Text: markup.Of(cell.Values[k]), Values: cell.Values[k : k+1]}
	ends := strings.Split(string(cell.Text), " to ")
	number, err := strconv.ParseFloat(cell.Values[k], 64)
	switch {
	case c.isInterval() && len(ends) == 2:
		part.Text = markup.Text(ends[k])
	case k == 0 && cell.Text != "":
		part.Text = cell.Text
	case err == nil && number == math.Trunc(number):
		part.Text = markup.Size(number)
	case err == nil:
		part.Text = markup.Exponent(number)
	}
	return part
}
