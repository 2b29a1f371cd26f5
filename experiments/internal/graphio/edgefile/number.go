package edgefile

import (
	"regexp"
	"strconv"
	"strings"
)

// thousands matches a number such as 7.000, which is seven in some countries and seven
// thousand in others.
var thousands = regexp.MustCompile(`^[1-9]\d{0,2}\.000$`)

// wholeNumber reads digits, or a whole number as a program that holds only floating
// point writes it: 7.0, 7.000000 or 7.000e+00. It refuses 7.000, which may be seven
// thousand, and 1.2E+15, which a spreadsheet has rounded.
func wholeNumber(text string) (uint64, bool) {
	whole, fraction, hasPoint := strings.Cut(text, ".")
	if !hasPoint || fraction != "" && strings.Trim(fraction, "0") == "" && !thousands.MatchString(text) {
		if n, err := strconv.ParseUint(whole, 10, 64); err == nil {
			return n, true
		}
	}
	if !strings.Contains(text, "e+") {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	exact := err == nil && 0 <= x && x <= float64(MaxNumber) && x == float64(uint64(x))
	return uint64(x), exact
}

// wholeNumbers reads cells that are all whole numbers, and else returns nil.
func wholeNumbers(cells []string) (numbers []uint64) {
	for _, cell := range cells {
		n, ok := wholeNumber(cell)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// startsAsNumber tells 7, -1 and 2a from a word.
func startsAsNumber(text string) bool {
	return text != "" && ('0' <= text[0] && text[0] <= '9' || text[0] == '+' || text[0] == '-')
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// isNumber reports whether text is a number of any kind. Nan and Inf are names.
func isNumber(text string) bool {
	if isDigits(text) {
		return true
	}
	if !startsAsNumber(strings.TrimPrefix(text, ".")) {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}
