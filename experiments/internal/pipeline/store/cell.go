package store

import (
	"encoding/hex"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// A spec is what all the rows of one series share.
type spec struct {
	record.SeriesSpec
	seed uint64
}

// The table of columns names this type in nearly every line.
type trial = record.Trial

// A column says how one cell of a row is written and read.
type column struct {
	name string
	// Exactly one of ofSeries and write is set.
	ofSeries func(spec) string
	write    func(*trial) string
	// read stores a cell in the trial, and reports whether it was sound. It is nil where
	// the cell only repeats what the key stands for.
	read func(cell string, t *trial) bool

	filled   func(spec) bool // nil if every series fills the cell
	volatile bool            // two runs of one trial may differ in it
}

// where leaves the cell empty for the series that do not pass a test.
func (c column) where(filled func(spec) bool) column {
	c.filled = filled
	return c
}

func (c column) mayDiffer() column {
	c.volatile = true
	return c
}

func seriesColumn(name string, text func(spec) string) column {
	return column{name: name, ofSeries: func(s spec) string { return textCell(text(s)) }}
}

func countColumn(name string, field func(*trial) *uint64) column {
	return column{
		name:  name,
		write: func(t *trial) string { return strconv.FormatUint(*field(t), 10) },
		read: func(cell string, t *trial) bool {
			count, err := strconv.ParseUint(cell, 10, 64)
			*field(t) = count
			return err == nil
		},
	}
}

// meanColumn keeps ten significant digits, which all processors agree on.
func meanColumn(name string, field func(*trial) *float64) column {
	return amountColumn(name, 'g', 10, field)
}

// errorColumn is for a deviation or a standard error, whose last digit may differ
// between processors.
func errorColumn(name string, field func(*trial) *float64) column {
	return amountColumn(name, 'g', 6, field).mayDiffer()
}

var secondsColumn = amountColumn("seconds", 'f', secondsDecimals, func(t *trial) *float64 { return &t.Seconds }).
	mayDiffer()

const secondsDecimals = 6

func amountColumn(name string, format byte, digits int, field func(*trial) *float64) column {
	return column{
		name:  name,
		write: func(t *trial) string { return strconv.FormatFloat(*field(t), format, digits, 64) },
		read: func(cell string, t *trial) bool {
			amount, err := strconv.ParseFloat(cell, 64)
			*field(t) = amount
			return err == nil && 0 <= amount && amount <= math.MaxUint64
		},
	}
}

// maxBoundDigits is far above the 37 of the largest size, and keeps parsing quick.
const maxBoundDigits = 100

// boundColumn is for a number of any size, and is empty where there is none.
func boundColumn(name string, field func(*trial) **big.Int) column {
	return column{
		name: name,
		write: func(t *trial) string {
			if *field(t) == nil {
				return ""
			}
			return (*field(t)).String()
		},
		read: func(cell string, t *trial) bool {
			if cell != "" && len(cell) <= maxBoundDigits {
				*field(t), _ = new(big.Int).SetString(cell, 10)
			}
			return cell == "" || *field(t) != nil
		},
	}
}

func choiceColumn[T ~string](name string, choices []T, field func(*trial) *T) column {
	return column{
		name:  name,
		write: func(t *trial) string { return string(*field(t)) },
		read: func(cell string, t *trial) bool {
			i := slices.Index(choices, T(cell))
			*field(t) = choices[max(i, 0)] // and not the cell, which would keep its line alive
			return i >= 0
		},
	}
}

// maxTextLetters bounds the message of a panic. The levels of a tail take about half.
const maxTextLetters = 2000

func textColumn(name string, field func(*trial) *string) column {
	return column{
		name:  name,
		write: func(t *trial) string { return textCell(phrase.Clip(*field(t), maxTextLetters)) },
		read: func(cell string, t *trial) bool {
			*field(t) = strings.Clone(phrase.UnguardCell(cell)) // a part would keep its line alive
			return true
		},
	}
}

var keyColumn = column{
	name:  "key",
	write: func(t *trial) string { return t.Key.String() },
	read: func(cell string, t *trial) bool {
		raw, err := hex.DecodeString(cell)
		copy(t.Key[:], raw)
		return err == nil && len(raw) == len(t.Key)
	},
}

var checkedColumn = column{
	name:  "checked",
	write: func(t *trial) string { return strconv.Itoa(t.Checked) },
	read: func(cell string, t *trial) bool {
		count, err := strconv.ParseUint(cell, 10, 31)
		t.Checked = int(count)
		return err == nil
	},
}

// textCell returns a text as a CSV cell on one line, which no spreadsheet takes for a formula.
func textCell(text string) string {
	text = phrase.GuardCell(strings.TrimSpace(strings.Map(spaceForControl, text)))
	if strings.ContainsAny(text, `,;"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func spaceForControl(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}
