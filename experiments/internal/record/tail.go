package record

import (
	"fmt"
	"strings"
)

// A Level is one point of a tail: a share of 2^−Bits of all queries cost at least Cost.
type Level struct {
	Cost uint64
	Bits float64
}

// FormatLevels writes levels as one cell of a trial's row, as in "4:1.02 9:2.1".
func FormatLevels(levels []Level) string {
	var pairs []string
	for _, level := range levels {
		pairs = append(pairs, fmt.Sprintf("%d:%.2f", level.Cost, level.Bits))
	}
	return strings.Join(pairs, " ")
}

// Curve returns the levels of the tail.
func (t Tail) Curve() (levels []Level) {
	for pair := range strings.FieldsSeq(t.Levels) {
		var level Level
		if _, err := fmt.Sscanf(pair, "%d:%f", &level.Cost, &level.Bits); err == nil {
			levels = append(levels, level)
		}
	}
	return levels
}
