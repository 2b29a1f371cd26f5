package measured

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/experiments/internal/input/datafile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/fit"
)

// A file with these columns and a status is lcalab's own. They tell its series
// apart, with the optional ones that it has.
var (
	trialsKeyColumns      = []string{"problem", "param", "family", "solver", "model"}
	trialsOptionalColumns = []string{"family_options", "solver_options", "queries", "budget", "file"}
)

// A Series is the rows of one series.
type Series struct {
	Columns, Key []string // what the series was split by, and its value in each
	Label        string   // enough of the key to tell it from the others
	Trials       []fit.Trial
	leftOut      map[record.Status]int
	mixed        []string // columns that suggest it is really several series
	rows         []datafile.Row
}

// ownKeyColumns returns the columns that identify a series, or nil if the table
// is not lcalab's own.
func ownKeyColumns(table *datafile.Table) []int {
	keys := columnsNamed(table, trialsKeyColumns)
	if len(keys) < len(trialsKeyColumns) || table.Column("status") < 0 {
		return nil
	}
	return append(keys, columnsNamed(table, trialsOptionalColumns)...)
}

func splitRows(table *datafile.Table, by []int) []*Series {
	var groups []*Series
	index := map[string]*Series{}
	for _, row := range table.Rows {
		key := cellsAt(row.Cells, by)
		id := strings.Join(key, "\x00")
		if index[id] == nil {
			index[id] = &Series{Columns: cellsAt(table.Header, by), Key: key}
			groups = append(groups, index[id])
		}
		index[id].rows = append(index[id].rows, row)
	}
	labelGroups(groups)
	return groups
}

// labelGroups names each series by its key, less the columns that tell apart no
// series that the earlier columns have not.
func labelGroups(groups []*Series) {
	labels, distinct := make([]string, len(groups)), 1
	for column := range groups[0].Key {
		longer, seen := make([]string, len(groups)), map[string]bool{}
		for i, g := range groups {
			longer[i] = labels[i] + " " + g.Key[column]
			seen[longer[i]] = true
		}
		if len(seen) > distinct {
			labels, distinct = longer, len(seen)
		}
	}
	for i, g := range groups {
		g.Label = strings.Join(strings.Fields(labels[i]), " ")
	}
}

func cellsAt(cells []string, columns []int) []string {
	picked := make([]string, len(columns))
	for i, column := range columns {
		picked[i] = cells[column]
	}
	return picked
}

func columnVaries(rows []datafile.Row, column int) bool {
	return slices.ContainsFunc(rows, func(r datafile.Row) bool { return r.Cells[column] != rows[0].Cells[column] })
}

func rowStatus(row datafile.Row, column int) record.Status {
	return record.Status(strings.ToLower(row.Cells[column]))
}

// keepFinished counts and removes the rows whose cost is no full measurement. As
// in a report, a solver that declined has still paid for the whole query.
func (g *Series) keepFinished(statusColumn int) {
	g.leftOut = map[record.Status]int{}
	g.rows = slices.DeleteFunc(g.rows, func(row datafile.Row) bool {
		if statusColumn < 0 || rowStatus(row, statusColumn) == record.OK || rowStatus(row, statusColumn) == record.Declined {
			return false
		}
		g.leftOut[rowStatus(row, statusColumn)]++
		return true
	})
}

// findMixing notes the columns that vary within the series and look like names
// of series: the keys of lcalab's own file, or in another a column of words.
func (g *Series) findMixing(table *datafile.Table, keys []int) {
	for column, heading := range table.Header {
		if (slices.Contains(keys, column) || keys == nil && holdsNames(g.rows, column)) && columnVaries(g.rows, column) {
			g.mixed = append(g.mixed, heading)
		}
	}
}

// holdsNames reports whether a column has words in it, and its cells repeat as
// the names of series would.
func holdsNames(rows []datafile.Row, column int) bool {
	if !slices.ContainsFunc(rows, func(r datafile.Row) bool { return strings.IndexFunc(r.Cells[column], unicode.IsLetter) == 0 }) {
		return false
	}
	names := map[string]bool{}
	for _, row := range rows {
		names[row.Cells[column]] = true
	}
	return 2*len(names) <= len(rows)
}

func (g *Series) Unfinished() fit.Unfinished {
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

func (g *Series) Warnings() []string {
	var warnings []string
	for _, status := range slices.Sorted(maps.Keys(g.leftOut)) {
		warnings = append(warnings, fmt.Sprintf("rows left out for the status %q: %d", status, g.leftOut[status]))
	}
	for _, column := range g.mixed {
		warnings = append(warnings, fmt.Sprintf("the rows differ in the column %q: if they are different series, add it to --by", column))
	}
	return warnings
}
