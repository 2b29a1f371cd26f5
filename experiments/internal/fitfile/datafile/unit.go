package datafile

import (
	"math"
	"regexp"
	"strings"
	"time"
	"unicode"
)

// A Quantity is the number in a cell. Times are in seconds and memory in bytes.
// Any other unit stays as it is written.
type Quantity struct {
	Value float64
	Unit  string
	// Decimal is set if a prefix that some take for a power of 1024, such as the K
	// of 64K, was read as one of 1000.
	Decimal bool
}

// units holds, under its name in lower case, how much each unit is.
var units = func() map[string]Quantity {
	all := map[string]Quantity{}
	add := func(names string, q Quantity) {
		for name := range strings.FieldsSeq(names) {
			all[name] = q
		}
	}
	for names, seconds := range map[string]float64{
		"ps": 1e-12, "ns nsec nanosecond nanoseconds": 1e-9, "us µs μs usec µsec microsecond microseconds": 1e-6,
		"ms msec millisecond milliseconds": 1e-3, "s sec secs second seconds": 1,
		"min mins minute minutes": 60, "h hr hour hours": 3600,
	} {
		add(names, Quantity{Value: seconds, Unit: "s"})
	}
	add("b byte bytes", Quantity{Value: 1, Unit: "B"})
	for i, prefix := range []string{"k", "m", "g", "t"} {
		for _, unit := range []string{"", "B"} {
			add(prefix+strings.ToLower(unit), Quantity{math.Pow(1000, float64(i+1)), unit, true})
			add(prefix+"i"+strings.ToLower(unit), Quantity{math.Pow(1024, float64(i+1)), unit, false})
		}
	}
	return all
}()

// unitNamed looks up a unit, which may be a rate such as ns/op. A lone m could
// be minutes, metres, thousandths or millions.
func unitNamed(name string) (Quantity, bool) {
	head, _, _ := strings.Cut(name, "/")
	q, known := units[strings.ToLower(head)]
	q.Unit += name[len(head):]
	return q, known && head != "m"
}

// IsUnit reports whether name is a unit that [Quantity.In] converts.
func IsUnit(name string) bool {
	_, known := unitNamed(name)
	return known
}

// In returns a bare number as so many of the named unit.
func (q Quantity) In(name string) Quantity {
	if q.Unit != "" || name == "" {
		return q
	}
	unit, known := unitNamed(name)
	if !known {
		unit = Quantity{Value: 1, Unit: name}
	}
	unit.Value *= q.Value
	return unit
}

var (
	spread     = regexp.MustCompile(`\s*\(?(±|\+/-)\s*[\d.,]+`)
	goDuration = strings.NewReplacer(" ", "", "min", "m", ",", ".")
	clock      = regexp.MustCompile(`^(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)$`)
)

// Parse reads a cell such as 12, 1.5e3, 2^20, 60 ns, 64 KiB, 1m30s, 1:30.5 or
// 3.1 ± 0.2 ms. The mark is Point or Comma.
func (m Mark) Parse(text string) (Quantity, bool) {
	if v, ok := whole(text); ok {
		return Quantity{Value: v}, true
	}
	text = withoutSpread(text)
	number := strings.TrimRightFunc(text, isUnitRune)
	v, ok := m.number(strings.TrimSpace(number))
	if !ok {
		return m.duration(text)
	}
	q := Quantity{Value: v}.In(text[len(number):])
	return q, !math.IsInf(q.Value, 0)
}

// withoutSpread removes a ± and its number. A unit after them stays if the value
// has none.
func withoutSpread(text string) string {
	if !strings.Contains(text, "±") && !strings.Contains(text, "+/-") {
		return text
	}
	value, after := text, ""
	if at := spread.FindStringIndex(text); at != nil {
		value, after = text[:at[0]], text[at[1]:]
	}
	if strings.TrimRightFunc(value, isUnitRune) != value || strings.ContainsAny(after, "%)") {
		return value
	}
	return value + after
}

func isUnitRune(r rune) bool { return unicode.IsLetter(r) || r == '/' || r == '%' }

// duration reads a time in several parts.
func (m Mark) duration(text string) (Quantity, bool) {
	if !StartsNumber(text) || m == Point && strings.Contains(text, ",") || m == Comma && strings.Contains(text, ".") {
		return Quantity{}, false
	}
	if strings.Contains(text, ":") {
		text = clock.ReplaceAllString(text, "0${1}h${2}m${3}s")
	} else if !strings.ContainsAny(text, "hm") {
		return Quantity{}, false
	}
	d, err := time.ParseDuration(goDuration.Replace(text))
	return Quantity{Value: d.Seconds(), Unit: "s"}, err == nil
}
