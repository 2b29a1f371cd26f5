package datafile

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A Mark is the character between the whole and the fractional part of a
// number. The other of the two may then separate thousands.
type Mark string

// The decimal marks.
const (
	Detect Mark = ""
	Point  Mark = "point"
	Comma  Mark = "comma"
)

// syntax matches a number. Its groups are the sign; the whole part and fraction
// of a number with separators; and the whole part, fraction and exponent of one
// without. Separators come every three digits, or every two in the Indian way.
var syntax = map[Mark]*regexp.Regexp{Point: numberSyntax(`\.`, `,`), Comma: numberSyntax(`,`, `\.`)}

func numberSyntax(mark, thousands string) *regexp.Regexp {
	separator := `[` + thousands + `_'’\p{Zs}]`
	grouped := `[1-9]\d{0,2}(?:` + separator + `\d{3})+|[1-9]\d?(?:` + separator + `\d\d)+` + separator + `\d{3}`
	fraction := `(?:` + mark + `(\d*))?`
	return regexp.MustCompile(`^([-+]?)(?:(` + grouped + `)` + fraction + `|(\d*)` + fraction + `([eE][-+]?\d+)?)$`)
}

// number reads a finite number, or a power such as 2^20 or 2**20.
func (m Mark) number(text string) (float64, bool) {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "−", "-"), "**", "^")
	base, exponent, isPower := strings.Cut(text, "^")
	v, ok := m.plain(base)
	if ok && isPower {
		var power float64
		power, ok = m.plain(exponent)
		v = math.Copysign(math.Pow(math.Abs(v), power), v)
	}
	return v, ok && !math.IsInf(v, 0)
}

func (m Mark) plain(text string) (float64, bool) {
	if m == Comma && !strings.Contains(text, ".") && only(text, ",eE+-") {
		text = strings.ReplaceAll(text, ",", ".")
	} else if m == Comma || !only(text, ".eE+-") {
		part := syntax[m].FindStringSubmatch(text)
		if part == nil {
			return 0, false
		}
		text = part[1] + digits(part[2]) + part[4] + "." + part[3] + part[5] + part[6]
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil
}

// whole reads the commonest kind of cell quickly.
func whole(text string) (v float64, ok bool) {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return 0, false
		}
		v = 10*v + float64(text[i]-'0')
	}
	return v, text != "" && len(text) <= 15
}

// only reports whether text has nothing but digits and the given bytes.
func only(text, others string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) && strings.IndexByte(others, text[i]) < 0 {
			return false
		}
	}
	return true
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// StartsNumber reports whether a cell begins as a number does.
func StartsNumber(text string) bool {
	if len(text) > 1 && (text[0] == '-' || text[0] == '+' || text[0] == '.') {
		text = text[1:]
	}
	return text != "" && isDigit(text[0])
}

// digits returns text without anything but its digits.
func digits(text string) string {
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, text)
}
