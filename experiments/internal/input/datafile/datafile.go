// Package datafile reads a table as people and spreadsheets save it: with commas,
// semicolons, tabs or bars, a title above the header, blank rows, headers in
// any letter case, and either decimal mark.
//
// It guesses only where one reading is possible. Anything else is an error that
// names the line.
package datafile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// A Table is the header of a table and the rows below it.
type Table struct {
	Header []string
	Rows   []Row

	name      string
	delimiter rune
}

// A Row has one cell for each column of the header, without surrounding space.
type Row struct {
	Line  int
	Cells []string
}

// Parse reads decoded text, whose lines end in \n. Its header is the first row
// that has every required column. The name is used in errors.
func Parse(name, text string, required ...string) (*Table, error) {
	start, err := findHeader(name, text, required)
	if err != nil {
		return nil, err
	}
	s := &Table{Header: start.cells, name: name, delimiter: start.delimiter}
	for _, column := range required {
		if matches := s.matches(column); len(matches) > 1 {
			return nil, s.Errorf(start.line, "columns %d and %d are both named %q: rename one", matches[0]+1, matches[1]+1, column)
		}
	}
	if err := s.readRows(text[start.offset:], start.line-1); err != nil {
		return nil, err
	}
	if len(s.Rows) == 0 {
		return nil, s.Errorf(start.line, "there are no rows below the header")
	}
	if label, ok := s.totalRow(); ok {
		return nil, s.Errorf(s.Rows[len(s.Rows)-1].Line, "the row %q sums up the others and is no measurement: remove it", label)
	}
	return s, nil
}

var totalLabel = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|average|mean):?$`)

// totalRow reports whether the last row has a label such as "Total" that the
// other rows lack. Its numbers would pass for data.
func (s *Table) totalRow() (label string, ok bool) {
	others, last := s.Rows[:len(s.Rows)-1], s.Rows[len(s.Rows)-1]
	for i, label := range last.Cells {
		if totalLabel.MatchString(label) && !slices.ContainsFunc(others, func(r Row) bool { return r.Cells[i] == label }) {
			return label, true
		}
	}
	return "", false
}

// Column returns the position of the named column, or -1 if there is none.
// Letter case matters only between columns that differ in nothing else.
func (s *Table) Column(name string) int {
	if matches := s.matches(name); len(matches) > 0 {
		return matches[0]
	}
	return -1
}

// Errorf returns an error at a line of the file.
func (s *Table) Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", s.name, line, fmt.Sprintf(format, args...))
}

func (s *Table) matches(name string) []int {
	var exact, loose []int
	for i, heading := range s.Header {
		if heading == name {
			exact = append(exact, i)
		} else if sameName(heading, name) {
			loose = append(loose, i)
		}
	}
	if len(exact) > 0 {
		return exact
	}
	return loose
}

// readRows reads text, which starts at the header, after `above` other lines.
func (s *Table) readRows(text string, above int) error {
	reader := newReader(text, s.delimiter)
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return nil
		}
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			return s.Errorf(above+parse.StartLine, `a quote is out of place: put the whole cell in quotes, and write "" for a quote inside it`)
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		cells = trimmed(cells)
		switch {
		case len(cells) == 0, len(cells) == 1 && strings.HasPrefix(cells[0], "#"):
		case slices.EqualFunc(cells, s.Header, sameName): // also where files were joined
		case len(cells) > len(s.Header):
			return s.Errorf(above+line, "the row has %d cells and the header %d: put quotes around a cell that contains %q",
				len(cells), len(s.Header), s.delimiter)
		default:
			cells = append(cells, make([]string, len(s.Header)-len(cells))...)
			s.Rows = append(s.Rows, Row{Line: above + line, Cells: cells})
		}
	}
}

func newReader(text string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

// trimmed removes the space around each cell, and empty cells at the end.
func trimmed(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
