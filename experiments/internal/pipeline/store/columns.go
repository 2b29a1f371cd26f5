package store

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// Format is the version of a folder's layout. Each format added columns to the trial log.
const Format = len(addedColumns)

// addedColumns lists the columns of a trial log, by the format that added them. The
// checksum comes after them all.
var addedColumns = [...][]column{{
	seriesColumn("problem", func(s spec) string { return s.Problem }),
	seriesColumn("param", func(s spec) string { return s.Param }),
	seriesColumn("family", func(s spec) string { return s.Family.Name }),
	seriesColumn("solver", func(s spec) string { return s.Solver.Name }),
	seriesColumn("model", func(s spec) string { return string(s.Model) }),
	{name: "n", write: func(t *trial) string { return t.N.String() }},
	{name: "trial", write: func(t *trial) string { return strconv.Itoa(t.Index) }},
	countColumn("probes", func(t *trial) *uint64 { return &t.Probes }),
	countColumn("root_probes", func(t *trial) *uint64 { return &t.RootProbes }).where(asksRoot),
	boundColumn("lower_bound", func(t *trial) **big.Int { return &t.LowerBound }),
	choiceColumn("status", record.Statuses, func(t *trial) *record.Status { return &t.Status }),
	secondsColumn,
	seriesColumn("family_options", func(s spec) string { return s.Family.OptionText() }),
	seriesColumn("solver_options", func(s spec) string { return s.Solver.OptionText() }),
	seriesColumn("budget", func(s spec) string { return string(s.Budget) }),
	seriesColumn("queries", func(s spec) string { return string(s.Queries) }),
	seriesColumn("file", func(s spec) string { return s.File.Path }),
	seriesColumn("seed", func(s spec) string { return strconv.FormatUint(s.seed, 10) }),
	keyColumn,
	countColumn("calls", func(t *trial) *uint64 { return &t.Calls }),
	checkedColumn,
	choiceColumn("correct", answers, func(t *trial) *record.Answer { return &t.Correct }),
	choiceColumn("determined", answers, func(t *trial) *record.Answer { return &t.Determined }),
	// A panic can print an address, which differs from run to run.
	textColumn("detail", func(t *trial) *string { return &t.Detail }).mayDiffer(),
}, {
	meanColumn("mean_probes", func(t *trial) *float64 { return &t.Spread.Mean }).where(hasSpread),
	errorColumn("sd_probes", func(t *trial) *float64 { return &t.Spread.Deviation }).where(hasSpread),
	countColumn("p99_probes", func(t *trial) *uint64 { return &t.Spread.Tail }).where(hasSpread),
	meanColumn("mean_bit", func(t *trial) *float64 { return &t.Spread.MeanBit }).where(hasSpread),
	countColumn("rounds", func(t *trial) *uint64 { return &t.Rounds }).where(measures(record.Distance)),
	boundColumn("rounds_bound", func(t *trial) **big.Int { return &t.RoundsBound }),
	textColumn("found", func(t *trial) *string { return &t.Found.Family }),
	textColumn("found_n", func(t *trial) *string { return &t.Found.Vertices }),
	textColumn("found_query", func(t *trial) *string { return &t.Found.Query }),
}, {
	countColumn("count", func(t *trial) *uint64 { return &t.Count.Most }).where(measures(record.Counter)),
	meanColumn("mean_count", func(t *trial) *float64 { return &t.Count.Mean }).where(hasMeanCount),
	errorColumn("sd_count", func(t *trial) *float64 { return &t.Count.Deviation }).where(hasMeanCount),
	errorColumn("tail_error", func(t *trial) *float64 { return &t.Tail.StdErr }).where(hasTail),
	textColumn("tail_stuck", func(t *trial) *string { return &t.Tail.Stuck }),
	// The last digit of a logarithm may differ between processors.
	textColumn("tail_levels", func(t *trial) *string { return &t.Tail.Levels }).mayDiffer(),
}}

var answers = []record.Answer{"", record.Yes, record.No}

func asksRoot(s spec) bool     { return s.Queries.Uniform() == 0 && !hasTail(s) }
func hasTail(s spec) bool      { return s.Queries == record.TailQuery }
func hasSpread(s spec) bool    { return s.HasSpread() }
func hasMeanCount(s spec) bool { return s.HasSpread() && s.Measure.Quantity() == record.Counter }

func measures(q record.Quantity) func(spec) bool {
	return func(s spec) bool { return s.Measure.Quantity() == q }
}

var (
	allColumns = slices.Concat(addedColumns[:]...)
	header     = headerOf(Format)
	columns    = strings.Split(header, ",") // the names, with the checksum's
)

// headerOf returns the first line of a trial log in one format.
func headerOf(format int) string {
	var names []string
	for _, c := range slices.Concat(addedColumns[:format]...) {
		names = append(names, c.name)
	}
	return strings.Join(append(names, "checksum"), ",")
}

// formatOf returns the latest format whose header passes a test, or 0 if none does.
func formatOf(isHeader func(header string) bool) int {
	for format := Format; format > 0; format-- {
		if isHeader(headerOf(format)) {
			return format
		}
	}
	return 0
}
