// Package size reads, prints and spaces out numbers of vertices. It works in
// integers, so that every platform plans the same sizes.
package size

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/families"
)

// Max returns the largest size, 2^120.
func Max() *big.Int { return new(big.Int).Lsh(big.NewInt(1), families.MaxSizeBits) }

// Parse reads a size from 1 to [Max], exactly: 1048576, 1_048_576, 1e6, 2.5e6,
// 2^20 or 10^6. An error does not repeat the text.
func Parse(text string) (*big.Int, error) {
	n, err := ParseCount(text)
	if err == nil && n.Sign() == 0 {
		return nil, errors.New("must be at least 1")
	}
	return n, err
}

const (
	digits = `[0-9]+(?:_[0-9]+)*`
	// maxText and maxExponent keep the arithmetic small. Neither refuses a
	// sensible spelling of a number up to Max.
	maxText     = 100
	maxExponent = 200
)

var (
	decimalForm = regexp.MustCompile(`^(` + digits + `)(?:\.([0-9]+))?(?:[eE]\+?([0-9]+))?$`)
	powerForm   = regexp.MustCompile(`^(` + digits + `) *(?:\^|\*\*) *([0-9]+)$`)

	errForm     = errors.New("not a whole number; write it like 1048576, 1_048_576, 1e6 or 2^20")
	errTooLarge = fmt.Errorf("above the limit of 2^%d", families.MaxSizeBits)
)

// ParseCount is like [Parse], but allows 0.
func ParseCount(text string) (*big.Int, error) {
	n, err := evaluate(strings.TrimPrefix(strings.TrimSpace(text), "+"))
	if err == nil && n.Cmp(Max()) > 0 {
		return nil, errTooLarge
	}
	return n, err
}

func evaluate(text string) (*big.Int, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("longer than %d characters", maxText)
	}
	if strings.Contains(text, ",") {
		return nil, errors.New("a number takes no comma; group digits like 1_024, " +
			"and part the items of a list with a comma and a space")
	}
	if parts := powerForm.FindStringSubmatch(text); parts != nil {
		return raise(decimal(parts[1]), parts[2])
	}
	parts := decimalForm.FindStringSubmatch(text)
	if parts == nil {
		return nil, errForm
	}
	whole, fraction, exponent := parts[1], parts[2], parts[3]
	if exponent == "" && len(fraction) == 3 && len(whole) <= 3 {
		return nil, errors.New("the point may mark decimals or thousands; write a whole number without it")
	}
	n, err := raise(big.NewInt(10), exponent)
	if err != nil {
		return nil, err
	}
	n, rest := n.QuoRem(n.Mul(n, decimal(whole+fraction)), power(big.NewInt(10), len(fraction)), new(big.Int))
	if rest.Sign() != 0 {
		return nil, errForm
	}
	return n, nil
}

// decimal returns the value of some digits and underscores; none are 0.
func decimal(text string) *big.Int {
	n, _ := new(big.Int).SetString("0"+strings.ReplaceAll(text, "_", ""), 10)
	return n
}

func raise(base *big.Int, exponent string) (*big.Int, error) {
	e := decimal(exponent)
	if e.Cmp(big.NewInt(maxExponent)) > 0 {
		return nil, errTooLarge
	}
	return power(base, int(e.Int64())), nil
}

func power(base *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}

// Short prints a size for people: in full below 100000, and from there as a
// power of two if it is one (2^46), or else to two digits (1.2e9).
func Short(n *big.Int) string {
	if bits := n.TrailingZeroBits(); bits > 16 && n.BitLen() == int(bits)+1 {
		return fmt.Sprintf("2^%d", bits)
	}
	x, _ := n.Float64()
	return Rough(x)
}

// Rough prints a count that is an estimate, as [Short] does one that is no
// power of two.
func Rough(x float64) string {
	if x < 1e5 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	shorter := strings.NewReplacer(".0e+0", "e", ".0e+", "e", "e+0", "e", "e+", "e")
	return shorter.Replace(strconv.FormatFloat(x, 'e', 1, 64))
}
