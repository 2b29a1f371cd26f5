// Package datafile reads a table as people, spreadsheets and programs save it:
// split by commas, semicolons, tabs, bars or spaces, drawn as in Markdown, with a
// title above the header, headers in any letter case, either decimal mark, and
// units.
//
// It guesses only where one reading is possible. Anything else is an error that
// names the line.
//
// A [Table] keeps only its text, and splits a row each time it is asked for.
// Cells held apart would take many times the size of the file.
package datafile

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// A Table is a header and the text of the rows below it.
type Table struct {
	Header []string
	// Unread is the first line after a drawn table's end that is drawn as well,
	// and so belongs to another table. It is 0 if there is none.
	Unread int

	name, text string
	delimiter  string
	at, body   int   // the offsets of the header and of what follows it
	lines      []int // ended before each block of the text
}

// A Row has one cell for each column of the header, without surrounding space.
type Row struct {
	At    int // its offset in the text
	Cells []string
	// Short is set for a row of aligned columns with too few cells. There is no
	// telling which are missing, so all are left empty.
	Short bool
}

// Parse finds the table in decoded text, whose lines end in \n. Its header is the
// first row that has every required column. A table without one has the columns
// 1, 2, 3 and so on. The name is used in errors.
func Parse(name, text string, required ...string) (*Table, error) {
	t := &Table{name: name, text: text, lines: []int{0}}
	for ; len(text) >= block; text = text[block:] {
		t.lines = append(t.lines, t.lines[len(t.lines)-1]+strings.Count(text[:block], "\n"))
	}
	if err := t.findHeader(required); err != nil {
		return nil, err
	}
	for _, column := range required {
		if matches := t.Columns(column); len(matches) > 1 && !strings.Contains(column, "*") {
			return nil, t.Errorf(t.at, "columns %d and %d are both named %q: rename one",
				matches[0]+1, matches[1]+1, column)
		}
	}
	if _, ok := t.firstRow(); !ok {
		return nil, t.Errorf(t.at, "there are no rows below the header")
	}
	t.endDrawnTable()
	return t, nil
}

// block is how many bytes are scanned, at most, to find the line of an offset.
const block = 4096

// Line returns the number of the line that holds an offset.
func (t *Table) Line(at int) int {
	return 1 + t.lines[at/block] + strings.Count(t.text[at-at%block:at], "\n")
}

// Errorf returns an error at the line that holds an offset.
func (t *Table) Errorf(at int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", t.name, t.Line(at), fmt.Errorf(format, args...))
}

// endDrawnTable cuts off the prose that follows a table in a document.
func (t *Table) endDrawnTable() {
	if !isBar(t.delimiter) || !isRule(firstLine(t.text[t.body:])) {
		return
	}
	at, end := t.body, len(t.text)
	for line := range strings.Lines(t.text[t.body:]) {
		if drawn := strings.Contains(line, t.delimiter); drawn && end < at {
			t.Unread = t.Line(at)
			break
		} else if !drawn && !isRule(line) {
			end = min(end, at)
		}
		at += len(line)
	}
	t.text = t.text[:end]
}

// Rows yields each row, and ends with an error at one that is malformed. The
// cells are overwritten by those of the next row.
func (t *Table) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		var row Row
		for at := t.body; at < len(t.text); {
			next, err := t.Read(at, &row)
			if (err != nil || !t.isFiller(row)) && (!yield(row, err) || err != nil) {
				return
			}
			at = next
		}
	}
}

// firstRow returns the first row, even if it is malformed.
func (t *Table) firstRow() (Row, bool) {
	for row := range t.Rows() {
		return row, true
	}
	return Row{}, false
}

// Read sets row to the one at an offset, and returns the offset after it. A
// blank line, a rule or a comment has no cells.
func (t *Table) Read(at int, row *Row) (next int, err error) {
	text, width := t.text[at:], len(t.Header)
	cells, size, ok := split(text, t.delimiter, width, row.Cells[:0])
	if t.delimiter == "\t" && len(cells) > width { // tabs may only pad
		cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
	}
	*row = Row{At: at, Cells: cells}
	line := strings.TrimLeft(firstLine(text), " \t")
	// A first cell may start with #, so a line is a comment only if it cannot well be a row.
	unlikeRow := len(cells) <= 1 || t.delimiter == aligned || strings.HasPrefix(line, "# ") && len(cells) != width
	switch {
	case strings.HasPrefix(line, "#") && unlikeRow, isRule(line), ok && len(cells) == 0:
		row.Cells = cells[:0]
		return at + len(firstLine(text)), nil
	case !ok:
		return 0, t.Errorf(at, `a quote is out of place: `+
			`put the whole cell in quotes, and write "" for a quote inside it`)
	case len(cells) > width:
		return 0, t.Errorf(at, "the row has %d cells and the header %d: "+
			"put quotes around a cell that contains %q", len(cells), width, t.delimiter)
	case len(cells) < width && t.delimiter == aligned:
		row.Cells, row.Short = cells[:0], true
	}
	for len(row.Cells) < width {
		row.Cells = append(row.Cells, "")
	}
	return at + size, nil
}

// isFiller reports whether a row is no row, or repeats the header, as where files
// were joined.
func (t *Table) isFiller(row Row) bool {
	return len(row.Cells) == 0 || !StartsNumber(row.Cells[0]) && !StartsNumber(row.Cells[len(row.Cells)-1]) &&
		slices.EqualFunc(row.Cells, t.Header, func(cell, heading string) bool {
			return sameName(cell, heading) || sameName(uncommented(cell), heading)
		})
}

var totalLabel = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|average|mean):?$`)

// Total reports whether the row at an offset, which should be the last, has a
// label such as "Total" that the other rows lack. Its numbers would pass for data.
func (t *Table) Total(at int) (label string, ok bool) {
	var last Row
	t.Read(at, &last)
	column := slices.IndexFunc(last.Cells, totalLabel.MatchString)
	if column < 0 {
		return "", false
	}
	for row, err := range t.Rows() {
		if err != nil || row.At != at && row.Cells[column] == last.Cells[column] {
			return "", false
		}
	}
	return last.Cells[column], true
}
