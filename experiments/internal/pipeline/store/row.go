package store

import (
	"fmt"
	"hash/crc32"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// The columns of a trial log, by the format that added them. The checksum comes last.
var addedColumns = [Format]string{
	"problem,param,family,solver,model,n,trial,probes,root_probes,lower_bound,status,seconds," +
		"family_options,solver_options,budget,queries,file,seed,key,calls,checked,correct,determined,detail,",
	"mean_probes,sd_probes,p99_probes,mean_bit,rounds,rounds_bound,found,found_n,found_query,",
	"count,mean_count,sd_count,tail_error,tail_stuck,tail_levels,",
}

// headerOf returns the first line of a trial log in one format.
func headerOf(format int) string { return strings.Join(addedColumns[:format], "") + "checksum" }

// formatOf returns the format that has a header, or 0 if none has.
func formatOf(isHeader func(header string) bool) int {
	for format := Format; format > 0; format-- {
		if isHeader(headerOf(format)) {
			return format
		}
	}
	return 0
}

var (
	header  = headerOf(Format)
	columns = strings.Split(header, ",")
)

func columnOf(name string) int { return slices.Index(columns, name) }

// The columns that are read back. The others repeat what the key stands for.
var (
	colProbes         = columnOf("probes")
	colRootProbes     = columnOf("root_probes")
	colLowerBound     = columnOf("lower_bound")
	colStatus         = columnOf("status")
	colSeconds        = columnOf("seconds")
	colKey            = columnOf("key")
	colCalls          = columnOf("calls")
	colChecked        = columnOf("checked")
	colCorrect        = columnOf("correct")
	colDetermined     = columnOf("determined")
	colDetail         = columnOf("detail")
	colMean           = columnOf("mean_probes")
	colDeviation      = columnOf("sd_probes")
	colPercentile     = columnOf("p99_probes")
	colMeanBit        = columnOf("mean_bit")
	colRounds         = columnOf("rounds")
	colRoundsBound    = columnOf("rounds_bound")
	colFound          = columnOf("found")
	colFoundN         = columnOf("found_n")
	colFoundQuery     = columnOf("found_query")
	colCount          = columnOf("count")
	colMeanCount      = columnOf("mean_count")
	colCountDeviation = columnOf("sd_count")
	colTailError      = columnOf("tail_error")
	colTailStuck      = columnOf("tail_stuck")
	colTailLevels     = columnOf("tail_levels")
)

const (
	checksumDigits = 8
	maxDetail      = 1000 // characters
	maxBoundDigits = 100
)

// A rowWriter writes the rows of one series.
type rowWriter struct {
	series          record.SeriesSpec
	names, settings string // the cells that all its rows share
}

func newRowWriter(s record.SeriesSpec, seed uint64) rowWriter {
	return rowWriter{
		series: s,
		names:  textCells(s.Problem, s.Param, s.Family.Name, s.Solver.Name, string(s.Model)),
		settings: textCells(s.Family.OptionText(), s.Solver.OptionText(), string(s.Budget), string(s.Queries),
			s.File.Path, strconv.FormatUint(seed, 10)),
	}
}

// row returns the trial as one line, without its end. A cell is empty where the series
// does not measure such a thing.
func (w rowWriter) row(t record.Trial) string {
	s := w.series
	isTail := s.Queries == record.TailQuery
	counts := s.Measure.Quantity() == record.Counter
	cells := strings.Join([]string{
		w.names, t.N.String(), strconv.Itoa(t.Index), countCell(t.Probes, true),
		countCell(t.RootProbes, s.Queries.Uniform() == 0 && !isTail), boundCell(t.LowerBound),
		string(t.Status), strconv.FormatFloat(t.Seconds, 'f', 6, 64),
		w.settings, t.Key.String(), countCell(t.Calls, true), strconv.Itoa(t.Checked),
		string(t.Correct), string(t.Determined), textCells(phrase.Clip(t.Detail, maxDetail)),

		amountCell(t.Spread.Mean, meanDigits, s.HasSpread()),
		amountCell(t.Spread.Deviation, deviationDigits, s.HasSpread()),
		countCell(t.Spread.Tail, s.HasSpread()),
		amountCell(t.Spread.MeanBit, meanDigits, s.HasSpread()),
		countCell(t.Rounds, s.Measure.Quantity() == record.Distance), boundCell(t.RoundsBound),
		textCells(t.Found.Family, t.Found.Vertices, t.Found.Query),

		countCell(t.Count.Most, counts),
		amountCell(t.Count.Mean, meanDigits, counts && s.HasSpread()),
		amountCell(t.Count.Deviation, deviationDigits, counts && s.HasSpread()),
		amountCell(t.Tail.StdErr, errorDigits, isTail), textCells(t.Tail.Stuck, t.Tail.Levels),
	}, ",") + ","
	return cells + checksum(cells)
}

// The significant digits that are stored.
const (
	meanDigits      = 10
	deviationDigits = 6
	errorDigits     = 3
)

func countCell(count uint64, filled bool) string {
	if !filled {
		return ""
	}
	return strconv.FormatUint(count, 10)
}

func amountCell(amount float64, digits int, filled bool) string {
	if !filled {
		return ""
	}
	return strconv.FormatFloat(amount, 'g', digits, 64)
}

func boundCell(bound *big.Int) string {
	if bound == nil {
		return ""
	}
	return bound.String()
}

// upgradeRow returns a row of an earlier format with empty cells for the added columns.
func upgradeRow(line string, format int) (string, error) {
	added := strings.Count(strings.Join(addedColumns[format:], ""), ",")
	if _, err := checkedCells(line, len(columns)-added); err != nil {
		return "", err
	}
	cells := line[:len(line)-checksumDigits] + strings.Repeat(",", added)
	return cells + checksum(cells), nil
}

func checksum(cells string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(cells))) }

// textCells joins texts as CSV cells on one line. An apostrophe goes before any
// that a spreadsheet would take for a formula.
func textCells(texts ...string) string {
	for i, text := range texts {
		text = phrase.GuardCell(strings.TrimSpace(strings.Map(spaceForControl, text)))
		if strings.ContainsAny(text, `,;"`) {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		texts[i] = text
	}
	return strings.Join(texts, ",")
}

func spaceForControl(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}
