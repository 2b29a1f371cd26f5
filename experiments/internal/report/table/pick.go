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

// notesKey names the last column.
const notesKey = "notes"

// Keys returns the header of the table in CSV.
func (t Table) Keys() (keys []string) {
	for _, column := range t.Columns {
		keys = append(keys, column.Keys...)
	}
	if t.unnoted {
		return keys
	}
	return append(keys, notesKey)
}

// OfValues returns a table for CSV alone.
func OfValues(keys []string, rows [][]string) Table {
	t := Table{Columns: []Column{{Keys: keys}}, unnoted: true}
	for _, values := range rows {
		t.Rows = append(t.Rows, Row{Cells: []Cell{{Values: values}}})
	}
	return t
}

// Values returns what each row has under one of the [Table.Keys].
func (t Table) Values(key string) (values []string) {
	for _, row := range t.Rows {
		values = append(values, t.fields(row)[slices.Index(t.Keys(), key)])
	}
	return values
}

// Pick returns the table with the named columns alone, in that order and none
// of them spare. A name is a key or a header, or ci for ci_low with ci_high.
func (t Table) Pick(names []string) (Table, error) {
	picked := t
	picked.Columns, picked.Rows, picked.unnoted = nil, make([]Row, len(t.Rows)), !slices.Contains(names, notesKey)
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
		column.Spare, column.Naming, column.Header, column.picked = 0, false, cmp.Or(column.Header, markup.Of(name)), true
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

// named returns a column, and the way to its cell in a row.
func (t Table) named(name string) (Column, func(Row) Cell, bool) {
	for i, column := range t.Columns {
		if k := slices.Index(column.Keys, name); k >= 0 {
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
	if c.isInterval() && len(ends) == 2 {
		part.Text = markup.Text(ends[k])
	} else if k == 0 && cell.Text != "" {
		part.Text = cell.Text
	} else if n, err := strconv.ParseFloat(cell.Values[k], 64); err == nil && n == math.Trunc(n) {
		part.Text = markup.Size(n)
	} else if err == nil {
		part.Text = markup.Exponent(n)
	}
	return part
}
