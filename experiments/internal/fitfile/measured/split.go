package measured

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
)

// maxGroups bounds the memory that the keys take.
const maxGroups = 250_000

// A group is the rows that have one value in each column that splits the table.
type group struct {
	key  string // the values, each ended by a zero byte, which no text has
	rows []byte // the distance of each from the one before, as varints
	last int
}

// split sorts the rows into groups, in order of appearance. It fails at the first
// row that has no measurement, unless such rows are to be skipped.
func (d *Data) split() error {
	var key []byte
	var skipped error
	var strays skips
	last := -1 // the last row with a measurement
	index := map[string]int{}
	for row := range d.table.Rows() {
		for _, y := range d.ys {
			if !d.finished(row) || d.unmeasured(row, y) {
				continue
			}
			column := d.read(row, y).invalid
			switch {
			case column < 0:
				last = row.At
			case !d.o.SkipInvalid:
				return cmp.Or(d.total(row.At), d.invalid(row, column))
			case skipped == nil:
				skipped = d.invalid(row, column)
			}
		}
		if row.Short || d.sizeInName != nil && !strings.ContainsAny(row.Cells[d.x], digits) { // of no series
			strays.add(row)
			continue
		}
		key = key[:0]
		for _, column := range d.by {
			key = append(append(key, d.name(row, column)...), 0)
		}
		i, known := index[string(key)]
		if !known {
			i = len(d.groups)
			if i == maxGroups {
				return d.table.Errorf(row.At, "there are more than %d series: "+
					"name fewer columns in --by, or split the file", maxGroups)
			}
			d.groups = append(d.groups, group{key: string(key)})
			index[d.groups[i].key] = i
		}
		g := &d.groups[i]
		g.rows = binary.AppendUvarint(g.rows, uint64(row.At-g.last))
		g.last = row.At
	}
	if last < 0 {
		return skipped
	}
	d.notes = append(d.notes, strays.notes(d.table, "size")...)
	return d.total(last)
}

// skips counts the rows that are left out.
type skips struct{ count, firstAt int }

func (s *skips) add(row datafile.Row) {
	s.count++
	if s.count == 1 {
		s.firstAt = row.At
	}
}

func (s skips) notes(table *datafile.Table, lacking string) []string {
	if s.count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("rows left out for having no %s: %d, from line %d",
		lacking, s.count, table.Line(s.firstAt))}
}

// total returns an error if the row at an offset sums up the others.
func (d *Data) total(at int) error {
	if label, ok := d.table.Total(at); ok {
		return d.table.Errorf(at, "the row %q sums up the others and is no measurement: remove it", label)
	}
	return nil
}

// name returns a cell, without the size if it holds one.
func (d *Data) name(row datafile.Row, column int) string {
	cell := row.Cells[column]
	if column == d.x && d.sizeInName != nil {
		_, cell = d.sizeInName.cut(cell)
	} else if t := d.templates[column]; t != nil {
		cell = t.stem(cell)
	}
	return plainSpaces(cell)
}

// plainSpaces makes names that look the same equal. Every kind of space becomes an ordinary
// one, and the characters that have no width are dropped.
func plainSpaces(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case unicode.Is(unicode.Zs, r):
			return ' '
		case r == '\u200b', r == '\u2060', r == '\ufeff', r == '\u00ad': // the last is a soft hyphen
			return -1
		}
		return r
	}, name)
}

func (g *group) values() []string {
	values := strings.Split(g.key, "\x00")
	return values[:len(values)-1]
}

// rowsOf yields the rows of a group. The cells are overwritten by the next row's.
func (d *Data) rowsOf(g *group) iter.Seq[datafile.Row] {
	return func(yield func(datafile.Row) bool) {
		var row datafile.Row
		for at, rest := 0, g.rows; len(rest) > 0; {
			distance, size := binary.Uvarint(rest)
			at, rest = at+int(distance), rest[size:]
			d.table.Read(at, &row) // survey has read it without an error
			if !yield(row) {
				return
			}
		}
	}
}

// tellingPlaces returns the places in the keys that tell apart some groups that
// the earlier places have not.
func (d *Data) tellingPlaces() (places []int) {
	type pair struct {
		class int
		value string
	}
	classes, distinct := make([]int, len(d.groups)), 1
	for place := range d.by {
		finer := map[pair]int{}
		for i := range d.groups {
			p := pair{classes[i], d.groups[i].values()[place]}
			if _, known := finer[p]; !known {
				finer[p] = len(finer)
			}
			classes[i] = finer[p]
		}
		if len(finer) > distinct {
			places, distinct = append(places, place), len(finer)
		}
	}
	return places
}
