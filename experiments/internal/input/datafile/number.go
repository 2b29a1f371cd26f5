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

// Numbers returns the given columns as finite numbers, one slice a column.
//
// With Detect, the mark is the one under which all those cells are numbers. If
// both qualify and they disagree, as for 1.234, that is an error, except that a
// comma-separated file with no comma in its numbers uses the point.
func (s *Table) Numbers(mark Mark, columns ...int) ([][]float64, error) {
	if mark != Detect {
		values, bad := s.read(mark, columns)
		if bad != nil {
			return nil, s.notANumber(*bad, "a number with a decimal "+string(mark))
		}
		return values, nil
	}
	point, badPoint := s.read(Point, columns)
	comma, badComma := s.read(Comma, columns)
	switch {
	case badPoint != nil && badComma != nil:
		return nil, s.unreadable(*badPoint, *badComma)
	case badPoint != nil:
		return comma, nil
	case badComma != nil:
		return point, nil
	}
	for r, row := range s.Rows {
		for i, column := range columns {
			text := row.Cells[column]
			if point[i][r] != comma[i][r] && (s.delimiter != ',' || strings.Contains(text, ",")) {
				return nil, s.Errorf(row.Line, "%s is %q, which may mean %v or %v: say which with --decimal point or --decimal comma",
					s.Header[column], text, point[i][r], comma[i][r])
			}
		}
	}
	return point, nil
}

// A cell is a place in the sheet, with its text.
type cell struct {
	line, column int
	text         string
}

// read returns the columns as numbers, or the first cell that is not one.
func (s *Table) read(mark Mark, columns []int) ([][]float64, *cell) {
	values := make([][]float64, len(columns))
	for _, row := range s.Rows {
		for i, column := range columns {
			v, ok := mark.parse(row.Cells[column])
			if !ok {
				return nil, &cell{row.Line, column, row.Cells[column]}
			}
			values[i] = append(values[i], v)
		}
	}
	return values, nil
}

// unreadable explains a sheet from the first cell that each mark fails on.
func (s *Table) unreadable(notPoint, notComma cell) error {
	if _, ok := Comma.parse(notPoint.text); !ok {
		return s.notANumber(notPoint, "a number")
	}
	if _, ok := Point.parse(notComma.text); !ok {
		return s.notANumber(notComma, "a number")
	}
	return s.Errorf(notPoint.line, "%q needs a decimal comma, but %q on line %d a decimal point: use one mark throughout",
		notPoint.text, notComma.text, notComma.line)
}

func (s *Table) notANumber(c cell, want string) error {
	if c.text == "" {
		return s.Errorf(c.line, "%s is empty: write a number, or remove the row", s.Header[c.column])
	}
	return s.Errorf(c.line, "%s is %.40q, which is not %s: correct it, or remove the row", s.Header[c.column], c.text, want)
}

// syntax matches a number. Its groups are the sign; the whole part and fraction
// of a number with separators; and the whole part, fraction and exponent of one
// without. Separators come every three digits, or every two in the Indian way.
var syntax = map[Mark]*regexp.Regexp{Point: numberSyntax(`\.`, `,`), Comma: numberSyntax(`,`, `\.`)}

func numberSyntax(mark, thousands string) *regexp.Regexp {
	separator := `[` + thousands + `_'’\p{Zs}]`
	grouped := `[1-9]\d{0,2}(?:` + separator + `\d{3})+|[1-9]\d?(?:` + separator + `\d\d)+` + separator + `\d{3}`
	return regexp.MustCompile(`^([-+]?)(?:(` + grouped + `)(?:` + mark + `(\d*))?|(\d*)(?:` + mark + `(\d*))?([eE][-+]?\d+)?)$`)
}

// parse reads a number, or a power such as 2^20.
func (m Mark) parse(text string) (float64, bool) {
	base, exponent, isPower := strings.Cut(strings.ReplaceAll(text, "−", "-"), "^")
	v, ok := m.parsePlain(base)
	if ok && isPower {
		var power float64
		power, ok = m.parsePlain(exponent)
		v = math.Copysign(math.Pow(math.Abs(v), power), v)
	}
	return v, ok && !math.IsInf(v, 0)
}

func (m Mark) parsePlain(text string) (float64, bool) {
	if text != digits(text) {
		part := syntax[m].FindStringSubmatch(text)
		if part == nil {
			return 0, false
		}
		text = part[1] + digits(part[2]) + part[4] + "." + part[3] + part[5] + part[6]
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil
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
