package record

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/number"
)

// An Expect is a conjectured growth.
type Expect struct {
	Scale    Scale
	Exponent *big.Rat
	LogPower int  // of a factor beside a power of n
	Upper    bool // it is only an upper bound
}

// A Scale says what an exponent is the power of.
type Scale int

// maxExponent is the largest exponent that a claim may have.
const maxExponent = 100

// The scales.
const (
	OwnScale Scale = iota // a bare number, on the scale of the problem's theory
	PowerOfN
	PowerOfLog // with the exponent 0, a constant
	LogStar
)

// The parts of a growth, without spaces. An exponent has three groups, one for each
// way to bracket it.
const (
	exponent = `(?:\^\(([^()]+)\)|\^\{([^{}]+)\}|\^([-+0-9./]+(?:e-?[0-9]+)?))?`
	logWord  = `(?:log|ln|lg)`
	logPower = `(?:` + logWord + exponent + `(?:n|\(n\))?|(?:` + logWord + `\(n\)|\(` + logWord + `n\))` + exponent + `)`
)

var (
	boundSign   = regexp.MustCompile(`^(?:<=|≤) *`)
	bigO        = regexp.MustCompile(`^(o|θ|theta)\((.*)\)$`)
	logStarForm = regexp.MustCompile(`^` + logWord + `\^?\*(?:n|\(n\))?$`)
	growthForm  = regexp.MustCompile(`^(n` + exponent + `)?(?:[*·×]?(` + logPower + `))?$`)
	squareRoot  = strings.NewReplacer("sqrt(n)", "n^(1/2)", "sqrtn", "n^(1/2)", "√n", "n^(1/2)")
)

// ParseExpect reads a growth such as n^(1/2) log n, log^2 n, log* n or constant, or
// a bare exponent. After <= or ≤, or inside O(), it is an upper bound. An error does
// not repeat the text.
func ParseExpect(text string) (e Expect, err error) {
	text = strings.TrimSpace(text)
	e.Upper, text = boundSign.MatchString(text), boundSign.ReplaceAllString(text, "")
	growth := squareRoot.Replace(strings.ToLower(strings.Join(strings.Fields(text), "")))
	wrapped := bigO.FindStringSubmatch(growth)
	if wrapped != nil && !strings.HasPrefix(text, "o") { // a little o claims something else
		e.Upper, growth = e.Upper || wrapped[1] == "o", wrapped[2]
	}
	parts := growthForm.FindStringSubmatch(growth)
	switch {
	case growth == "constant" || growth == "1" && (e.Upper || wrapped != nil):
		e.Scale, e.Exponent = PowerOfLog, new(big.Rat)
	case logStarForm.MatchString(growth):
		e.Scale, e.Exponent = LogStar, new(big.Rat)
	case parts == nil || growth == "":
		e.Exponent, err = parseExponent(text)
	case parts[1] == "":
		e.Scale = PowerOfLog
		e.Exponent, err = parseExponent(cmp.Or(append(parts[6:], "1")...))
	default:
		e.Scale = PowerOfN
		if e.Exponent, err = parseExponent(cmp.Or(parts[2], parts[3], parts[4], "1")); err == nil && parts[5] != "" {
			e.LogPower, err = parseLogFactor(cmp.Or(append(parts[6:], "1")...))
		}
	}
	return e, err
}

func parseExponent(text string) (*big.Rat, error) {
	x, err := number.ParseFraction(text)
	switch {
	case err != nil:
		return nil, errors.New("write an exponent like 1/2, or a growth like n^(2/3), n log n, log^2 n, log* n or constant, with <= before an upper bound")
	case x.Sign() < 0 || x.Cmp(big.NewRat(maxExponent, 1)) > 0:
		return nil, fmt.Errorf("the exponent must be from 0 to %d", maxExponent)
	}
	return x, nil
}

func parseLogFactor(text string) (int, error) {
	x, err := parseExponent(text)
	if err != nil {
		return 0, err
	}
	if !x.IsInt() {
		return 0, errors.New("beside a power of n, the power of log n must be a whole number")
	}
	return int(x.Num().Int64()), nil
}

// IsBareOne reports whether the text was 1, which may mean a constant or an exponent.
func (e Expect) IsBareOne() bool {
	return e.Scale == OwnScale && e.Exponent.Cmp(big.NewRat(1, 1)) == 0
}

// OneAsConstant reads a bare 1 as a constant cost, and not as an exponent.
func (e Expect) OneAsConstant() Expect {
	if e.IsBareOne() {
		e.Scale, e.Exponent = PowerOfLog, new(big.Rat)
	}
	return e
}

// Claim returns the theory's claim with this one in its place. A tight power of n
// that states no log factor keeps the one that the solver is known to have.
func (e Expect) Claim(c Claim) Claim {
	c.Exponent, c.Expected, c.Tight, c.LogStar = e.Exponent, true, !e.Upper, e.Scale == LogStar
	if e.Scale != OwnScale {
		c.Polylog = e.Scale != PowerOfN
	}
	switch {
	case c.Polylog || e.Upper:
		c.SolverLogPower, c.BoundLogPower = 0, e.LogPower
	case e.LogPower > 0:
		c.SolverLogPower, c.BoundLogPower = e.LogPower, e.LogPower
	}
	return c
}
