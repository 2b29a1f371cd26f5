package cli

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/sheet"
	"github.com/lcalab/lcalab/experiments/internal/textfile"
	"github.com/lcalab/lcalab/fit"
)

const maxFitBytes = 256 << 20

// A file with these columns and a status is lcalab's own. They tell its series
// apart, with the optional ones that it has.
var (
	trialsKeyColumns      = []string{"problem", "param", "family", "solver", "model"}
	trialsOptionalColumns = []string{"family_options", "solver_options", "queries", "budget", "file"}
)

// A fitGroup is the rows of one series.
type fitGroup struct {
	columns, key []string // what the series was split by, and its value in each
	label        string   // the part of the key that differs between series
	trials       []fit.Trial
	leftOut      map[record.Status]int
	mixed        []string // columns that suggest it is really several series
	rows         []sheet.Row
}

// readGroups reads a table and splits it into series, in order of appearance.
func (o *fitOptions) readGroups(path string, stdin io.Reader) ([]*fitGroup, error) {
	table, err := o.readSheet(path, stdin)
	if err != nil {
		return nil, err
	}
	keys := ownKeyColumns(table)
	by := keys
	if len(o.by) > 0 {
		by = columnsNamed(table, o.by)
	}
	groups := splitRows(table, by)

	status := table.Column("status")
	if status >= 0 && keys == nil && !slices.ContainsFunc(table.Rows, func(r sheet.Row) bool { return rowStatus(r, status) == record.OK }) {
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
		g.trials, trials = trials[:len(g.rows)], trials[len(g.rows):]
	}
	return groups, nil
}

func (o *fitOptions) readSheet(path string, stdin io.Reader) (*sheet.Sheet, error) {
	var text []byte
	var err error
	if path == "-" {
		path = "standard input"
		if text, err = textfile.Read(stdin, maxFitBytes); err != nil {
			err = fmt.Errorf("%s: %w", path, err)
		}
	} else {
		text, err = textfile.ReadFile(path, maxFitBytes)
	}
	if err != nil {
		return nil, err
	}
	table, err := sheet.Parse(path, string(text), append([]string{o.x, o.y}, o.by...)...)
	if _, ok := errors.AsType[*sheet.MissingColumn](err); ok {
		err = fmt.Errorf("%w: choose from these with --x, --y and --by", err)
	}
	return table, err
}

// readTrials returns one trial for each row.
func (o *fitOptions) readTrials(table *sheet.Sheet) ([]fit.Trial, error) {
	columns := columnsNamed(table, []string{o.x, o.y})
	values, err := table.Numbers(sheet.Mark(o.decimal), columns...)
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
func columnsNamed(table *sheet.Sheet, names []string) []int {
	var columns []int
	for _, name := range names {
		if column := table.Column(name); column >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

// ownKeyColumns returns the columns that identify a series, or nil if the table
// is not lcalab's own.
func ownKeyColumns(table *sheet.Sheet) []int {
	keys := columnsNamed(table, trialsKeyColumns)
	if len(keys) < len(trialsKeyColumns) || table.Column("status") < 0 {
		return nil
	}
	return append(keys, columnsNamed(table, trialsOptionalColumns)...)
}

func splitRows(table *sheet.Sheet, by []int) []*fitGroup {
	var groups []*fitGroup
	index := map[string]*fitGroup{}
	differing := slices.DeleteFunc(slices.Clone(by), func(column int) bool { return !columnVaries(table.Rows, column) })
	for _, row := range table.Rows {
		label := cellsAt(row.Cells, differing)
		id := strings.Join(label, "\x00")
		if index[id] == nil {
			index[id] = &fitGroup{
				columns: cellsAt(table.Header, by),
				key:     cellsAt(row.Cells, by),
				label:   strings.Join(strings.Fields(strings.Join(label, " ")), " "),
			}
			groups = append(groups, index[id])
		}
		index[id].rows = append(index[id].rows, row)
	}
	return groups
}

func cellsAt(cells []string, columns []int) []string {
	picked := make([]string, len(columns))
	for i, column := range columns {
		picked[i] = cells[column]
	}
	return picked
}

func columnVaries(rows []sheet.Row, column int) bool {
	return slices.ContainsFunc(rows, func(r sheet.Row) bool { return r.Cells[column] != rows[0].Cells[column] })
}

func rowStatus(row sheet.Row, column int) record.Status {
	return record.Status(strings.ToLower(row.Cells[column]))
}

// keepFinished counts and removes the rows whose cost is no full measurement. As
// in a report, a solver that declined has still paid for the whole query.
func (g *fitGroup) keepFinished(statusColumn int) {
	g.leftOut = map[record.Status]int{}
	g.rows = slices.DeleteFunc(g.rows, func(row sheet.Row) bool {
		if statusColumn < 0 || rowStatus(row, statusColumn) == record.OK || rowStatus(row, statusColumn) == record.Declined {
			return false
		}
		g.leftOut[rowStatus(row, statusColumn)]++
		return true
	})
}

// findMixing notes the columns that vary within the series and look like names
// of series: the keys of lcalab's own file, or in another a column of words.
func (g *fitGroup) findMixing(table *sheet.Sheet, keys []int) {
	for column, heading := range table.Header {
		if (slices.Contains(keys, column) || keys == nil && holdsNames(g.rows, column)) && columnVaries(g.rows, column) {
			g.mixed = append(g.mixed, heading)
		}
	}
}

// holdsNames reports whether a column has words in it, and its cells repeat as
// the names of series would.
func holdsNames(rows []sheet.Row, column int) bool {
	if !slices.ContainsFunc(rows, func(r sheet.Row) bool { return strings.IndexFunc(r.Cells[column], unicode.IsLetter) == 0 }) {
		return false
	}
	names := map[string]bool{}
	for _, row := range rows {
		names[row.Cells[column]] = true
	}
	return 2*len(names) <= len(rows)
}

func (g *fitGroup) unfinished() fit.Unfinished {
	var u fit.Unfinished
	for status, count := range g.leftOut {
		if status == record.Capped || status == record.OverBudget {
			u.Capped += count
		} else {
			u.Failed += count
		}
	}
	return u
}

func (g *fitGroup) warnings() []string {
	var warnings []string
	for _, status := range slices.Sorted(maps.Keys(g.leftOut)) {
		warnings = append(warnings, fmt.Sprintf("rows left out for the status %q: %d", status, g.leftOut[status]))
	}
	for _, column := range g.mixed {
		warnings = append(warnings, fmt.Sprintf("the rows differ in the column %q: if they are different series, add it to --by", column))
	}
	return warnings
}
