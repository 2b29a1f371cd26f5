// Package measured reads a table of sizes and costs, and splits it into series.
//
// It holds the text, and about a byte for each row. The numbers of a series are
// read when it is asked for, so only one series is in memory at a time.
package measured

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
)

// maxBytes is the size of the largest file that is read.
const maxBytes = 256 << 20

// Options say how to read a table. They are the flags of lcalab fit.
type Options struct {
	X           string
	Y           []string // each a column, a pattern with *, or several with commas between
	By          []string
	Per         string // a column that divides the cost, or ""
	SkipInvalid bool
	Mark        datafile.Mark
	Encoding    string // of a file that is not Unicode, or "" to guess
}

// Data is a table that has been checked and split.
type Data struct {
	// Own is set for lcalab's own trials.
	Own bool

	o     Options
	table *datafile.Table
	notes []string // about the whole file

	x, per, status int // columns; the last two may be -1
	ys, by         []int
	unitOf         map[int]int // the column that holds the unit of a cost

	sizeInName *sizeFinder       // nil if the sizes are numbers
	templates  map[int]*template // for each column of names that repeat the size

	groups   []group
	suspects []suspect
}

// Read checks every row of the file at path, or of stdin if that is "-", and finds
// its series. It passes the data to use, and meanwhile has the garbage collector
// keep the process within four times the size of a large file.
func Read(path string, stdin io.Reader, o Options, use func(*Data) error) error {
	file, err := textfile.Load(path, stdin, maxBytes, o.Encoding)
	if err != nil {
		return err
	}
	if file.Bytes > 16<<20 {
		before := debug.SetMemoryLimit(-1)
		debug.SetMemoryLimit(min(before, max(4*file.Bytes, 128<<20)))
		defer debug.SetMemoryLimit(before)
	}
	d, err := parse(file, o)
	if err != nil {
		return err
	}
	return use(d)
}

func parse(file textfile.Whole, o Options) (*Data, error) {
	d := &Data{o: o}
	if file.Guessed {
		d.notes = append(d.notes, "the file is not UTF-8, so it was read as Windows-1252: "+
			"if names look wrong, give its --encoding, such as windows-1251")
	}
	if err := d.findColumns(file); err != nil {
		if _, ok := errors.AsType[*datafile.MissingColumn](err); ok {
			err = fmt.Errorf("%w: %s", err, strings.Join(append([]string{chooseColumns}, d.notes...), "; "))
		}
		return nil, err
	}
	if line := d.table.Unread; line > 0 {
		d.notes = append(d.notes, fmt.Sprintf("only one table is read, and another starts on line %d", line))
	}
	if err := d.survey(); err != nil {
		return nil, err
	}
	d.suspects = d.findSuspects()
	return d, d.split()
}

const chooseColumns = "name the size with --x and the cost with --y, or several costs with --y a,b"

func (d *Data) findColumns(file textfile.Whole) (err error) {
	find := func(ys []string) (*datafile.Table, error) {
		required := slices.Concat([]string{d.o.X}, ys, d.o.By)
		if d.o.Per != "" {
			required = append(required, d.o.Per)
		}
		return datafile.Parse(file.Name, file.Text, required...)
	}
	ys := d.o.Y
	if d.table, err = find(ys); err != nil && !slices.Equal(ys, splitLists(ys)) { // a name may have a comma of its own
		ys = splitLists(ys)
		d.table, err = find(ys)
	}
	if err != nil {
		return err
	}
	d.x = d.table.Column(d.o.X)
	d.status = d.table.Column("status")
	d.by = d.columnsNamed(d.o.By)
	d.per = -1
	if d.o.Per != "" {
		d.per = d.table.Column(d.o.Per)
	}
	d.Own = len(d.columnsNamed(ownColumns)) == len(ownColumns) && d.status >= 0
	if d.Own && len(d.by) == 0 {
		d.by = d.ownKeys()
	}
	for _, name := range ys {
		columns := d.table.Columns(name)
		for _, y := range columns {
			// A pattern does not match the columns that have another use.
			inUse := y == d.x || y == d.per || slices.Contains(d.by, y)
			if !slices.Contains(d.ys, y) && !(inUse && len(columns) > 1) {
				d.ys = append(d.ys, y)
			}
		}
	}
	if d.ys == nil {
		return fmt.Errorf("%s: --y %s names no column of costs", file.Name, strings.Join(ys, ","))
	}
	return nil
}

// splitLists splits each list at the commas that are outside quotes.
func splitLists(lists []string) (names []string) {
	for _, list := range lists {
		parts, err := csv.NewReader(strings.NewReader(list)).Read()
		if err != nil {
			parts = []string{list}
		}
		names = append(names, parts...)
	}
	return names
}

// columnsNamed returns the positions of those of the names that the table has.
func (d *Data) columnsNamed(names []string) (columns []int) {
	for _, name := range names {
		if column := d.table.Column(name); column >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

// survey learns what no single row shows: the decimal mark, where names hold the
// size, and whether the status column is about trials.
func (d *Data) survey() error {
	marks := d.table.NewMarkFinder()
	first := true
	anyOK := d.Own
	numeric := slices.Clone(d.ys)
	if d.per >= 0 {
		numeric = append(numeric, d.per)
	}
	for row, err := range d.table.Rows() {
		if err != nil {
			return err
		}
		if row.Short {
			continue
		}
		if first {
			d.start(row)
			first = false
		}
		if d.sizeInName != nil {
			d.sizeInName.see(row.Cells[d.x])
		} else {
			marks.See(row, d.x)
		}
		for _, column := range numeric {
			marks.See(row, column)
		}
		if len(d.templates) > 0 {
			maps.DeleteFunc(d.templates, func(column int, t *template) bool {
				return !t.see(row.Cells[column], row.Cells[d.x])
			})
		}
		anyOK = anyOK || d.statusOf(row) == record.OK
	}
	if !anyOK {
		d.status = -1 // the column means something else
	}
	maps.DeleteFunc(d.templates, func(_ int, t *template) bool { return !t.sizesDiffer })
	if d.sizeInName != nil {
		d.notes = append(d.notes, d.sizeInName.choose())
	}
	var err error
	if d.o.Mark == datafile.Detect {
		d.o.Mark, err = marks.Mark(d.x)
	}
	return err
}

// start takes from the first row which columns hold names and units.
func (d *Data) start(row datafile.Row) {
	d.unitOf, d.templates = map[int]int{}, map[int]*template{}
	if isNameWithNumber(row.Cells[d.x]) {
		d.sizeInName = newSizeFinder(row.Cells[d.x])
		if !slices.Contains(d.by, d.x) {
			d.by = append(d.by, d.x)
		}
	}
	for column, cell := range row.Cells {
		if d.sizeInName == nil && !d.Own && isNameWithNumber(cell) {
			d.templates[column] = newTemplate(row.Cells[d.x])
		}
		of, isUnit := strings.CutSuffix(strings.TrimSuffix(strings.ToLower(d.table.Header[column]), "s"), "unit")
		for _, y := range d.ys {
			named := of != "" && strings.Contains(strings.ToLower(d.table.Header[y]), strings.Trim(of, " _-"))
			if isUnit && datafile.IsUnit(cell) && (named || of == "" && y == column-1) {
				d.unitOf[y] = column
			}
		}
	}
}
