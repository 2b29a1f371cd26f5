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
	Exponential // in an option
)

// The parts of a growth, without spaces. An exponent has three groups, one for each
// way to bracket it: ^(1/2), ^{1/2} and ^1/2.
const (
	exponent = `(?:\^\(([^()]+)\)|\^\{([^{}]+)\}|\^([-+0-9./]+(?:e-?[0-9]+)?))?`
	logWord  = `(?:log|ln|lg)`

	powerBeforeN = logWord + exponent + `(?:n|\(n\))?`                        // log^2 n
	powerAfterN  = `(?:` + logWord + `\(n\)|\(` + logWord + `n\))` + exponent // (log n)^2
)

var (
	boundSign   = regexp.MustCompile(`^(?:<=|≤) *`)
	bigO        = regexp.MustCompile(`^(o|θ|theta)\((.*)\)$`)
	logStarForm = regexp.MustCompile(`^` + logWord + `\^?\*(?:n|\(n\))?$`)
	growthForm  = regexp.MustCompile(`^(n` + exponent + `)?(?:[*·×]?(` + powerBeforeN + `|` + powerAfterN + `))?$`)
	inverseForm = regexp.MustCompile(`^(?:1/n|\(1/n\))` + exponent + `$`)
	squareRoot  = strings.NewReplacer("sqrt(n)", "n^(1/2)", "sqrtn", "n^(1/2)", "√n", "n^(1/2)")
)

var errGrowthForm = errors.New("write an exponent like 1/2, or a growth like n^(2/3), n log n, log^2 n, " +
	"log* n or constant, with <= before an upper bound")

// ParseExpect reads a growth such as n^(1/2) log n, log^2 n, log* n or constant, or
// a bare exponent. After <= or ≤, or inside O(), it is an upper bound. An error does
// not repeat the text.
func ParseExpect(text string) (Expect, error) {
	e, err := parseGrowth(text)
	switch {
	case err != nil:
		return e, err
	case e.Scale == Exponential:
		return e, errors.New("no cost is exponential in n; name the option that it is exponential in, with against")
	case e.Exponent.Sign() < 0:
		return e, errExponentRange
	}
	return e, nil
}

// ParseExpectAgainst is like [ParseExpect], for a growth in an option: degree^2, say, or
// exponential. A negative power, as in 1/eps^2, is for an option that goes to 0.
func ParseExpectAgainst(text, option string) (Expect, error) {
	word := func(name string) *regexp.Regexp { return regexp.MustCompile(`(?i)\b` + regexp.QuoteMeta(name) + `\b`) }
	e, err := parseGrowth(word(option).ReplaceAllString(text, "n"))
	if word("n").MatchString(text) || errors.Is(err, errGrowthForm) {
		return e, fmt.Errorf("write a growth in %s, like %[1]s, <= %[1]s^2, 1/%[1]s, constant or exponential; "+
			"a formula with constants goes in upper_bound", option)
	}
	if e.Scale == OwnScale {
		e.Scale = PowerOfN
	}
	return e, err
}

func parseGrowth(text string) (e Expect, err error) {
	text = strings.TrimSpace(text)
	e.Upper = boundSign.MatchString(text)
	text = boundSign.ReplaceAllString(text, "")
	growth := squareRoot.Replace(strings.ToLower(strings.Join(strings.Fields(text), "")))
	wrapped := bigO.FindStringSubmatch(growth)
	if wrapped != nil && !strings.HasPrefix(text, "o") { // a little o claims something else
		e.Upper = e.Upper || wrapped[1] == "o"
		growth = wrapped[2]
	}
	e.Exponent = new(big.Rat)
	switch {
	case growth == "constant" || growth == "1" && (e.Upper || wrapped != nil):
		e.Scale = PowerOfLog
	case growth == "exponential":
		e.Scale = Exponential
	case logStarForm.MatchString(growth):
		e.Scale = LogStar
	case inverseForm.MatchString(growth):
		e.Scale = PowerOfN
		if e.Exponent, err = parseExponent(written(inverseForm.FindStringSubmatch(growth)[1:])); err == nil {
			e.Exponent.Neg(e.Exponent)
		}
	case growth != "" && growthForm.MatchString(growth):
		err = e.parseProduct(growthForm.FindStringSubmatch(growth))
	default:
		e.Exponent, err = parseExponent(text)
	}
	return e, err
}

// parseProduct reads the groups of growthForm: a power of n, a power of log n, or both.
func (e *Expect) parseProduct(groups []string) (err error) {
	hasPower, powerExponent := groups[1] != "", written(groups[2:5])
	hasLog, logExponent := groups[5] != "", written(groups[6:])
	if !hasPower {
		e.Scale = PowerOfLog
		e.Exponent, err = parseExponent(logExponent)
		return err
	}
	e.Scale = PowerOfN
	if e.Exponent, err = parseExponent(powerExponent); err == nil && hasLog {
		e.LogPower, err = parseLogFactor(logExponent)
	}
	return err
}

// written returns the exponent from whichever group matched, or 1 if it was left out.
func written(groups []string) string { return cmp.Or(cmp.Or(groups...), "1") }

var errExponentRange = fmt.Errorf("the exponent must be from 0 to %d", maxExponent)

func parseExponent(text string) (*big.Rat, error) {
	x, err := number.ParseFraction(text)
	switch {
	case err != nil:
		return nil, errGrowthForm
	case new(big.Rat).Abs(x).Cmp(big.NewRat(maxExponent, 1)) > 0:
		return nil, errExponentRange
	}
	return x, nil
}

func parseLogFactor(text string) (int, error) {
	x, err := parseExponent(text)
	switch {
	case err != nil:
		return 0, err
	case x.Sign() < 0:
		return 0, errExponentRange
	case !x.IsInt():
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
	c.Exponent = e.Exponent
	c.Expected = true
	c.Unstated = false
	c.Tight = !e.Upper
	c.LogStar = e.Scale == LogStar
	c.Exponential = e.Scale == Exponential
	if e.Scale != OwnScale {
		c.Polylog = e.Scale == PowerOfLog || e.Scale == LogStar
	}
	switch {
	case c.Polylog || e.Upper:
		c.SolverLogPower, c.BoundLogPower = 0, e.LogPower
	case e.LogPower > 0:
		c.SolverLogPower, c.BoundLogPower = e.LogPower, e.LogPower
	}
	return c
}
