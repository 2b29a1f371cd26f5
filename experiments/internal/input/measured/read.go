// Package measured reads a table of sizes and costs, and splits it into series.
package measured

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/input/datafile"
	"github.com/lcalab/lcalab/experiments/internal/input/textfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/fit"
)

const maxBytes = 256 << 20

// Options name the columns to read.
type Options struct {
	X, Y string
	By   []string
	Mark datafile.Mark
}

// Read reads a table and splits it into series, in order of appearance.
func (o Options) Read(path string, stdin io.Reader) ([]*Series, error) {
	table, err := o.readSheet(path, stdin)
	if err != nil {
		return nil, err
	}
	keys := ownKeyColumns(table)
	by := keys
	if len(o.By) > 0 {
		by = columnsNamed(table, o.By)
	}
	groups := splitRows(table, by)

	status := table.Column("status")
	if status >= 0 && keys == nil && !slices.ContainsFunc(table.Rows, func(r datafile.Row) bool { return rowStatus(r, status) == record.OK }) {
		status = -1 // the column means something else
	}
	table.Rows = nil
	for _, g := range groups {
		g.keepFinished(status)
		g.findMixing(table, keys)
		table.Rows = append(table.Rows, g.rows...)
	}
	trials, err := o.readTrials(table)
	if err != nil {
		return nil, err
	}
	for _, g := range groups {
		g.Trials, trials = trials[:len(g.rows)], trials[len(g.rows):]
	}
	return groups, nil
}

func (o Options) readSheet(path string, stdin io.Reader) (*datafile.Table, error) {
	var text []byte
	var err error
	if path == "-" {
		path = "standard input"
		if text, err = textfile.Read(stdin, maxBytes); err != nil {
			err = fmt.Errorf("%s: %w", path, err)
		}
	} else {
		text, err = textfile.ReadFile(path, maxBytes)
	}
	if err != nil {
		return nil, err
	}
	table, err := datafile.Parse(path, string(text), append([]string{o.X, o.Y}, o.By...)...)
	if _, ok := errors.AsType[*datafile.MissingColumn](err); ok {
		err = fmt.Errorf("%w: choose from these with --x, --y and --by", err)
	}
	return table, err
}

// readTrials returns one trial for each row.
func (o Options) readTrials(table *datafile.Table) ([]fit.Trial, error) {
	columns := columnsNamed(table, []string{o.X, o.Y})
	values, err := table.Numbers(o.Mark, columns...)
	if err != nil {
		return nil, err
	}
	trials := make([]fit.Trial, len(table.Rows))
	for r, row := range table.Rows {
		for i, column := range columns {
			if values[i][r] <= 0 {
				return nil, table.Errorf(row.Line, "%s is %s, which has no logarithm: write a positive number, or remove the row",
					table.Header[column], row.Cells[column])
			}
		}
		trials[r] = fit.Trial{N: values[0][r], Y: values[1][r]}
	}
	return trials, nil
}

// columnsNamed returns the positions of those of the names that table has.
func columnsNamed(table *datafile.Table, names []string) []int {
	var columns []int
	for _, name := range names {
		if column := table.Column(name); column >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}
