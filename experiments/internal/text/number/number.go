// Package number reads decimals and fractions exactly.
package number

import (
	"cmp"
	"errors"
	"math/big"
	"regexp"

	"github.com/lcalab/lcalab/experiments/internal/text/size"
)

const decimal = `(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[eE][-+]?[0-9]{1,2})?`

var fractionForm = regexp.MustCompile(`^([-+]?` + decimal + `)(?: */ *(` + decimal + `))?$`)

// ParseFraction reads a number such as 2, 0.25, 1e-3, 2^10 or 1/3. It reads each side
// of a fraction by itself, because big.Rat takes the 010 of "1/010" for octal.
func ParseFraction(text string) (*big.Rat, error) {
	if count, err := size.ParseCount(text); err == nil {
		return new(big.Rat).SetInt(count), nil
	}
	parts := fractionForm.FindStringSubmatch(text)
	if parts == nil {
		return nil, errors.New("not a number; write it like 2, 0.25, 1e-3 or 1/3")
	}
	x, _ := new(big.Rat).SetString(parts[1])
	divisor, _ := new(big.Rat).SetString(cmp.Or(parts[2], "1"))
	if divisor.Sign() == 0 {
		return nil, errors.New("the fraction divides by zero")
	}
	return x.Quo(x, divisor), nil
}
