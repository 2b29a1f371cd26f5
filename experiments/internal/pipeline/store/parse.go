package store

import (
	"encoding/csv"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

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
		Key:        r.key(),
		Probes:     r.count(colProbes, 64),
		RootProbes: r.optionalCount(colRootProbes),
		Calls:      r.count(colCalls, 64),
		LowerBound: r.bound(colLowerBound),
		Checked:    int(r.count(colChecked, 31)),
		Correct:    oneOf(&r, colCorrect, answers),
		Determined: oneOf(&r, colDetermined, answers),
		Status:     oneOf(&r, colStatus, record.Statuses),
		Detail:     r.text(colDetail),
		Seconds:    r.amount(colSeconds, math.MaxInt32),
		Spread: record.Spread{
			Mean:      r.optionalAmount(colMean, math.MaxUint64),
			Deviation: r.optionalAmount(colDeviation, math.MaxUint64),
			Tail:      r.optionalCount(colPercentile),
			MeanBit:   r.optionalAmount(colMeanBit, 1),
		},
		Rounds:      r.optionalCount(colRounds),
		RoundsBound: r.bound(colRoundsBound),
		Found:       record.Found{Family: r.text(colFound), Vertices: r.text(colFoundN), Query: r.text(colFoundQuery)},
		Count: record.CountStats{
			Most:      r.optionalCount(colCount),
			Mean:      r.optionalAmount(colMeanCount, math.MaxUint64),
			Deviation: r.optionalAmount(colCountDeviation, math.MaxUint64),
		},
		Tail: record.Tail{
			StdErr: r.optionalAmount(colTailError, math.MaxUint64),
			Stuck:  r.text(colTailStuck),
			Levels: r.text(colTailLevels),
		},
	}
	return t, r.err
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

func (r *rowReader) optionalAmount(column int, most float64) float64 {
	if r.cells[column] == "" {
		return 0
	}
	return r.amount(column, most)
}

func (r *rowReader) text(column int) string {
	return strings.Clone(phrase.UnguardCell(r.cells[column])) // a part would keep the line alive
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
