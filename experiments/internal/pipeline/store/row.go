package store

import (
	"encoding/csv"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

const checksumDigits = 8

func checksum(cells string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(cells))) }

// A rowWriter writes the rows of one series. It has an entry for each column.
type rowWriter []cellWriter

// A cellWriter gives a cell from the trial or, if write is nil, the same in every row.
type cellWriter struct {
	write func(*trial) string
	fixed string
}

func newRowWriter(series record.SeriesSpec, seed uint64) rowWriter {
	s := spec{series, seed}
	w := make(rowWriter, len(allColumns))
	for i, c := range allColumns {
		if c.ofSeries != nil {
			w[i].fixed = c.ofSeries(s)
		} else if c.filled == nil || c.filled(s) {
			w[i].write = c.write
		}
	}
	return w
}

// row returns the trial as one line, without its end.
func (w rowWriter) row(t record.Trial) string {
	const usualLength = 256
	var line strings.Builder
	line.Grow(usualLength)
	for _, cell := range w {
		if cell.write == nil {
			line.WriteString(cell.fixed)
		} else {
			line.WriteString(cell.write(&t))
		}
		line.WriteByte(',')
	}
	line.WriteString(checksum(line.String()))
	return line.String()
}

// errCutShort is the fault of a row whose writing may have been cut off.
var errCutShort = errors.New("the row is cut short")

// parseRow reads a line without its end. It leaves out N and Index, which the
// trial's place in a plan gives.
func parseRow(line string) (t record.Trial, err error) {
	cells, err := checkedCells(line, len(columns))
	if err != nil {
		return t, err
	}
	for i := range allColumns {
		c := &allColumns[i]
		leftEmpty := c.filled != nil && cells[i] == ""
		if c.read != nil && !leftEmpty && !c.read(cells[i], &t) {
			return t, fmt.Errorf("%s cannot be %.40q", c.name, cells[i])
		}
	}
	return t, nil
}

// upgradeRow returns a row of an earlier format with empty cells for the added columns.
func upgradeRow(line string, format int) (string, error) {
	added := 0
	for _, later := range addedColumns[format:] {
		added += len(later)
	}
	if _, err := checkedCells(line, len(columns)-added); err != nil {
		return "", err
	}
	cells := line[:len(line)-checksumDigits] + strings.Repeat(",", added)
	return cells + checksum(cells), nil
}

// checkedCells splits a row of that many cells, the last of them its checksum.
func checkedCells(line string, count int) (cells []string, err error) {
	quotes := strings.Count(line, `"`)
	switch {
	case quotes == 0:
		cells = strings.Split(line, ",")
	case quotes%2 == 1:
		return nil, errCutShort
	default:
		if cells, err = csv.NewReader(strings.NewReader(line)).Read(); err != nil {
			return nil, errors.New("the row has a stray quote")
		}
	}
	if len(cells) < count || len(cells[len(cells)-1]) < checksumDigits {
		return nil, errCutShort
	}
	if len(cells) != count || checksum(line[:len(line)-checksumDigits]) != cells[count-1] {
		return nil, errors.New("the row does not match its checksum")
	}
	return cells, nil
}

// difference words the first result in which two runs of a trial differ, if any.
func difference(a, b record.Trial) (inA, inB string) {
	for _, c := range allColumns {
		if c.read != nil && !c.volatile && c.write(&a) != c.write(&b) {
			return c.name + " " + c.write(&a), c.name + " " + c.write(&b)
		}
	}
	return "", ""
}
