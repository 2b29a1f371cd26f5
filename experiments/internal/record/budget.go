package record

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strings"
)

// A Budget stops each query after some probes, and has it guess. It is a count
// ("1000"), a multiple of the lower bound ("0.5x"), or a multiple with an offset
// ("1x-1"). The empty Budget stops nothing.
type Budget string

var budgetForm = regexp.MustCompile(`^(?:([0-9]{1,19})|((?:[0-9]{0,9}\.)?[0-9]{1,9})x([-+][0-9]{1,19})?)$`)

// ParseBudget returns the budget in its one stored spelling.
func ParseBudget(text string) (Budget, error) {
	text = strings.NewReplacer(" ", "", "X", "x", "×", "x", "−", "-").Replace(text)
	if !budgetForm.MatchString(text) {
		return "", errors.New("write a count such as 1000, or a multiple of the lower bound such as 0.5x or 1x-1")
	}
	times, plus := Budget(text).terms()
	if !Budget(text).Relative() {
		return Budget(plus.String()), nil
	}
	digits, _ := times.FloatPrec()
	text = times.FloatString(digits) + "x"
	if plus.Sign() > 0 {
		text += "+"
	}
	if plus.Sign() != 0 {
		text += plus.String()
	}
	return Budget(text), nil
}

// Relative reports whether the budget needs a lower bound.
func (b Budget) Relative() bool { return strings.Contains(string(b), "x") }

// Probes returns the number of probes that the budget allows, rounded down.
// Only a relative budget reads the lower bound.
func (b Budget) Probes(lowerBound *big.Int) uint64 {
	if b == "" {
		return math.MaxUint64
	}
	times, probes := b.terms()
	if b.Relative() {
		share := new(big.Int).Mul(lowerBound, times.Num())
		probes.Add(probes, share.Quo(share, times.Denom()))
	}
	switch {
	case probes.Sign() < 0:
		return 0
	case !probes.IsUint64():
		return math.MaxUint64
	}
	return probes.Uint64()
}

// terms returns the multiple and the offset. Whatever b lacks is 0.
func (b Budget) terms() (times *big.Rat, plus *big.Int) {
	times, plus = new(big.Rat), new(big.Int)
	if parts := budgetForm.FindStringSubmatch(string(b)); parts != nil {
		if parts[2] != "" {
			times.SetString(parts[2])
		}
		if offset := parts[1] + parts[3]; offset != "" {
			plus.SetString(offset, 10)
		}
	}
	return times, plus
}
