package measured

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A reading is the size and one cost of a row.
type reading struct {
	size, cost datafile.Quantity
	invalid    int // the first column without a positive number, or -1
}

func (d *Data) read(row datafile.Row, y int) (r reading) {
	var ok bool
	if d.sizeInName != nil {
		size, _ := d.sizeInName.cut(row.Cells[d.x])
		r.size, ok = datafile.Point.Parse(size)
	} else {
		r.size, ok = d.o.Mark.Parse(row.Cells[d.x])
	}
	if !ok || !positive(r.size.Value) {
		return reading{invalid: d.x}
	}
	r.cost, ok = d.o.Mark.Parse(row.Cells[y])
	if unit, has := d.unitOf[y]; has {
		r.cost = r.cost.In(row.Cells[unit])
	}
	if d.per >= 0 && ok && positive(r.cost.Value) {
		per, ok := d.o.Mark.Parse(row.Cells[d.per])
		r.cost.Value /= per.Value
		if !ok || !positive(r.cost.Value) {
			return reading{invalid: d.per}
		}
	}
	r.invalid = -1
	if !ok || !positive(r.cost.Value) {
		r.invalid = y
	}
	return r
}

func positive(v float64) bool { return v > 0 && !math.IsInf(v, 1) }

// invalid returns the error for a cell without a positive number.
func (d *Data) invalid(row datafile.Row, column int) error {
	name, text := d.table.Header[column], row.Cells[column]
	_, isPoint := datafile.Point.Parse(text)
	_, isComma := datafile.Comma.Parse(text)
	_, isNumber := d.o.Mark.Parse(text)
	cause := fmt.Sprintf("%s is %.40q, which is not a number", name, text)
	switch {
	case row.Short:
		cause = fmt.Sprintf("the row has fewer cells than the header's %d", len(d.table.Header))
	case text == "":
		cause = name + " is empty"
	case column == d.x && d.sizeInName != nil:
		cause = fmt.Sprintf("%s is %.40q, which holds no positive size", name, text)
	case isNumber:
		cause = fmt.Sprintf("%s is %.40s, which has no logarithm", name, text)
	case isPoint || isComma:
		cause += " with a decimal " + string(d.o.Mark)
	}
	if d.o.SkipInvalid {
		return d.table.Errorf(row.At, "%s, and no other row has a positive size and cost", cause)
	}
	return d.table.Errorf(row.At, "%s: correct it, or leave out such rows with --skip-invalid", cause)
}

// A file with these columns and a status is lcalab's own. They tell its series
// apart, with the optional ones that it has.
var (
	ownColumns         = []string{"problem", "param", "family", "solver", "model"}
	ownOptionalColumns = []string{"family_options", "solver_options", "queries", "budget", "file"}
)

func (d *Data) ownKeys() []int { return d.columnsNamed(slices.Concat(ownColumns, ownOptionalColumns)) }

func (d *Data) statusOf(row datafile.Row) record.Status {
	if d.status < 0 || row.Short {
		return record.OK
	}
	return record.Status(strings.ToLower(row.Cells[d.status]))
}

// finished reports whether a row's cost is a full measurement. As in a report, a
// solver that declined has still paid for the whole query.
func (d *Data) finished(row datafile.Row) bool {
	status := d.statusOf(row)
	return status == record.OK || status == record.Declined
}

// unmeasured reports whether a row of lcalab's own leaves a cost empty, as those
// of a series with another measure do.
func (d *Data) unmeasured(row datafile.Row, y int) bool { return d.Own && row.Cells[y] == "" }
