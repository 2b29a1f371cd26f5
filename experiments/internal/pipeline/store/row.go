package store

import (
	"encoding/csv"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// The first line of a trial log. Format 2 adds columns before the checksum.
const (
	firstColumns = "problem,param,family,solver,model,n,trial,probes,root_probes,lower_bound,status,seconds," +
		"family_options,solver_options,budget,queries,file,seed,key,calls,checked,correct,determined,detail,"
	addedColumns = "mean_probes,sd_probes,p99_probes,mean_bit,rounds,rounds_bound,found,found_n,found_query,"

	format1Header = firstColumns + "checksum"
	header        = firstColumns + addedColumns + "checksum"
)

var columns = strings.Split(header, ",")

// The columns that are read back. The others repeat what the key stands for.
const (
	colProbes      = 7
	colRootProbes  = 8
	colLowerBound  = 9
	colStatus      = 10
	colSeconds     = 11
	colKey         = 18
	colCalls       = 19
	colChecked     = 20
	colCorrect     = 21
	colDetermined  = 22
	colDetail      = 23
	colMean        = 24
	colDeviation   = 25
	colTail        = 26
	colMeanBit     = 27
	colRounds      = 28
	colRoundsBound = 29
	colFound       = 30 // and the next two
)

const (
	checksumDigits = 8
	maxDetail      = 1000 // characters
	maxBoundDigits = 100
)

// A rowWriter holds the cells that all rows of a series share.
type rowWriter struct {
	names, settings      string
	root, spread, rounds bool // which of the optional cells are filled
}

func newRowWriter(s record.SeriesSpec, seed uint64) rowWriter {
	return rowWriter{
		names: textCells(s.Problem, s.Param, s.Family.Name, s.Solver.Name, string(s.Model)),
		settings: textCells(s.Family.OptionText(), s.Solver.OptionText(), string(s.Budget), string(s.Queries),
			s.File.Path, strconv.FormatUint(seed, 10)),
		root: s.Queries.Uniform() == 0, spread: s.HasSpread(), rounds: s.Measure == record.Rounds,
	}
}

// row returns the trial as one line, without its end.
func (w rowWriter) row(t record.Trial) string {
	root, spread, rounds := "", ",,,", ""
	if w.root {
		root = strconv.FormatUint(t.RootProbes, 10)
	}
	if s := t.Spread; w.spread {
		spread = fmt.Sprintf("%.10g,%.6g,%d,%.10g", s.Mean, s.Deviation, s.Tail, s.MeanBit)
	}
	if w.rounds {
		rounds = strconv.FormatUint(t.Rounds, 10)
	}
	cells := fmt.Sprintf("%s,%v,%d,%d,%s,%s,%s,%.6f,%s,%v,%d,%d,%s,%s,%s,%s,%s,%s,%s,",
		w.names, t.N, t.Index, t.Probes, root, boundCell(t.LowerBound), t.Status, t.Seconds,
		w.settings, t.Key, t.Calls, t.Checked, t.Correct, t.Determined, textCells(shorten(t.Detail)),
		spread, rounds, boundCell(t.RoundsBound), textCells(t.Found.Family, t.Found.Vertices, t.Found.Query))
	return cells + checksum(cells)
}

func boundCell(bound *big.Int) string {
	if bound == nil {
		return ""
	}
	return bound.String()
}

// upgradeRow returns a row of format 1 with empty cells for the added columns.
func upgradeRow(line string) (string, error) {
	added := strings.Count(addedColumns, ",")
	if _, err := checkedCells(line, len(columns)-added); err != nil {
		return "", err
	}
	cells := line[:len(line)-checksumDigits] + strings.Repeat(",", added)
	return cells + checksum(cells), nil
}

func checksum(cells string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(cells))) }

func shorten(detail string) string {
	if letters := []rune(detail); len(letters) > maxDetail {
		return string(letters[:maxDetail-1]) + "…"
	}
	return detail
}

// textCells joins texts as CSV cells on one line. An apostrophe goes before any
// that a spreadsheet would take for a formula.
func textCells(texts ...string) string {
	for i, text := range texts {
		text = strings.TrimSpace(strings.Map(spaceForControl, text))
		if text != "" && strings.Contains("=+-@'", text[:1]) {
			text = "'" + text
		}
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

// errCutShort is the fault of a row whose writing may have been cut off.
var errCutShort = errors.New("the row is cut short")

// parseRow reads a line without its end. It leaves out N and Index, which the
// trial's place in a plan gives.
func parseRow(line string) (record.Trial, error) {
	cells, err := checkedCells(line, len(columns))
	if err != nil {
		return record.Trial{}, err
	}
	r := rowReader{cells: cells}
	t := record.Trial{
		Key:    r.key(),
		Probes: r.count(colProbes, 64), RootProbes: r.optionalCount(colRootProbes), Calls: r.count(colCalls, 64),
		LowerBound: r.bound(colLowerBound), Checked: int(r.count(colChecked, 31)),
		Correct: oneOf(&r, colCorrect, answers), Determined: oneOf(&r, colDetermined, answers),
		Status: oneOf(&r, colStatus, record.Statuses), Seconds: r.amount(colSeconds, math.MaxInt32),
		Rounds: r.optionalCount(colRounds), RoundsBound: r.bound(colRoundsBound),
		Detail: r.text(colDetail), Found: record.Found{Family: r.text(colFound), Vertices: r.text(colFound + 1), Query: r.text(colFound + 2)},
	}
	if cells[colMean] != "" {
		t.Spread = record.Spread{
			Mean: r.amount(colMean, math.MaxUint64), Deviation: r.amount(colDeviation, math.MaxUint64),
			Tail: r.count(colTail, 64), MeanBit: r.amount(colMeanBit, 1),
		}
	}
	return t, r.err
}

// checkedCells splits a row of that many cells, the last of them its checksum.
func checkedCells(line string, count int) (cells []string, err error) {
	switch quotes := strings.Count(line, `"`); {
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

var answers = []record.Answer{"", record.Yes, record.No}

// A rowReader converts cells, and remembers a fault among them.
type rowReader struct {
	cells []string
	err   error
}

func (r *rowReader) require(ok bool, column int) {
	if !ok {
		r.err = fmt.Errorf("%s cannot be %.40q", columns[column], r.cells[column])
	}
}

func (r *rowReader) count(column, bits int) uint64 {
	n, err := strconv.ParseUint(r.cells[column], 10, bits)
	r.require(err == nil, column)
	return n
}

func (r *rowReader) optionalCount(column int) uint64 {
	if r.cells[column] == "" {
		return 0
	}
	return r.count(column, 64)
}

func (r *rowReader) amount(column int, most float64) float64 {
	x, err := strconv.ParseFloat(r.cells[column], 64)
	r.require(err == nil && 0 <= x && x <= most, column)
	return x
}

func (r *rowReader) text(column int) string {
	return strings.Clone(strings.TrimPrefix(r.cells[column], "'")) // a part would keep the line alive
}

func (r *rowReader) key() (key record.Key) {
	raw, err := hex.DecodeString(r.cells[colKey])
	r.require(err == nil && len(raw) == len(key), colKey)
	copy(key[:], raw)
	return key
}

func (r *rowReader) bound(column int) (bound *big.Int) {
	if text := r.cells[column]; text != "" {
		if len(text) <= maxBoundDigits {
			bound, _ = new(big.Int).SetString(text, 10)
		}
		r.require(bound != nil, column)
	}
	return bound
}

func oneOf[T ~string](r *rowReader, column int, values []T) T {
	i := slices.Index(values, T(r.cells[column]))
	r.require(i >= 0, column)
	return values[max(i, 0)]
}
