package datafile

import "strings"

// A MarkFinder is shown the cells that should hold numbers, and finds the decimal
// mark under which they all do.
type MarkFinder struct {
	table              *Table
	notPoint, notComma *cell // the first that only the other mark can read
	ambiguous          *cell // the first that the two marks read differently
	columns            []grouping
}

// A cell is a place in the table, with its text.
type cell struct {
	at, column int
	text       string
}

// A grouping is the evidence that the points of a column separate thousands.
type grouping struct {
	first    *cell // such as 1.000
	hundreds bool  // a cell such as 500
	refuted  bool  // a cell such as 0.5 or 2500
}

// NewMarkFinder returns a finder that has seen no cell.
func (t *Table) NewMarkFinder() *MarkFinder {
	return &MarkFinder{table: t, columns: make([]grouping, len(t.Header))}
}

// See takes note of a cell. One that neither mark can read says nothing.
func (f *MarkFinder) See(row Row, column int) {
	text, g := row.Cells[column], &f.columns[column]
	if !strings.ContainsAny(text, ".,") {
		v, _ := whole(text)
		g.hundreds, g.refuted = g.hundreds || v >= 100, g.refuted || v >= 1000
		return
	}
	if g.refuted && f.notComma != nil && !strings.Contains(text, ",") {
		return // nothing new, and the common case
	}
	point, isPoint := Point.Parse(text)
	comma, isComma := Comma.Parse(text)
	keep := func(first **cell) {
		if *first == nil {
			*first = &cell{row.At, column, text}
		}
	}
	switch {
	case isPoint && !isComma:
		keep(&f.notComma)
		g.refuted = true
	case isComma && !isPoint:
		keep(&f.notPoint)
	case point == comma:
	case f.table.delimiter == "," && !strings.Contains(text, ","):
		keep(&g.first)
	default:
		keep(&f.ambiguous)
		keep(&g.first)
	}
}

// Mark returns the mark under which all the cells are numbers. If both qualify
// and they disagree, as for 1.234, that is an error. A comma-separated file is
// taken to use the point, unless a column runs as 500, 1.000, 2.000 does, or the
// one that should hold whole numbers has three digits after every point.
func (f *MarkFinder) Mark(wholeColumn int) (Mark, error) {
	switch {
	case f.notPoint != nil && f.notComma != nil:
		return "", f.table.Errorf(f.notPoint.at, "%.40q needs a decimal comma, but %.40q on line %d a decimal point: "+
			"use one mark throughout",
			f.notPoint.text, f.notComma.text, f.table.Line(f.notComma.at))
	case f.notPoint != nil:
		return Comma, nil
	case f.notComma == nil && f.ambiguous != nil:
		return "", f.ask(f.ambiguous)
	}
	for column, g := range f.columns {
		suspect := f.notComma == nil && (g.hundreds || column == wholeColumn) || g.hundreds && column == wholeColumn
		if suspect && g.first != nil && !g.refuted && !strings.Contains(g.first.text, ",") {
			return "", f.ask(g.first)
		}
	}
	return Point, nil
}

func (f *MarkFinder) ask(c *cell) error {
	point, _ := Point.Parse(c.text)
	comma, _ := Comma.Parse(c.text)
	return f.table.Errorf(c.at, "%s is %.40q, which may mean %v or %v: "+
		"say which with --decimal point or --decimal comma",
		f.table.Header[c.column], c.text, point.Value, comma.Value)
}
