package edgefile

import (
	"strings"
	"unicode"
)

// blanks, as a separator, stands for any run of white space.
const blanks = ' '

func isSeparator(c rune) bool { return c == ',' || c == ';' || c == '|' || c == '\t' }

// A splitter cuts the rows of a table into cells.
type splitter struct {
	separator rune // that of the header, which a row keeps to if it can, or else 0
	// keepPlaces is for a table whose vertices are not in the first two columns. Empty
	// cells then count even between tabs, and nothing in a row is a comment.
	keepPlaces bool
	// spacedNames says that names may hold blanks, so that a row without a separator is one name.
	spacedNames bool
	cells       []string // reused from row to row
}

// split returns the cells of a row, without empty ones at its end. They are valid until
// the next call.
func (s *splitter) split(row string) []string {
	if !s.keepPlaces {
		row = withoutComment(row)
	}
	if len(row) > 2 && row[0] == '"' && closingQuote(row[1:]) == len(row)-2 && startsWithNumbers(row[1:len(row)-1]) {
		row = row[1 : len(row)-1] // a spreadsheet has quoted the whole row
	}
	separator := s.separatorOf(row)
	s.cells = s.cells[:0]
	for row != "" {
		var cell string
		cell, row = cutCell(row, separator)
		s.cells = append(s.cells, cell)
		s.spacedNames = s.spacedNames || separator != blanks && strings.Contains(cell, " ")
	}
	for len(s.cells) > 0 && s.cells[len(s.cells)-1] == "" {
		s.cells = s.cells[:len(s.cells)-1]
	}
	return s.cells
}

// withoutComment cuts off a comment, or the attributes that networkx writes in braces. A
// name may hold # or {, so among names these count only where they start a word.
func withoutComment(row string) string {
	quoted := false
	for i := range len(row) {
		c := row[i]
		switch {
		case c == '"':
			quoted = !quoted
		case quoted || i == 0 || c != '#' && c != '{':
		case startsWithNumbers(row[:i]):
			return row[:i]
		case !isContent(rune(row[i-1])) && (i+1 == len(row) || strings.IndexByte(` '"}`, row[i+1]) >= 0):
			return row[:i]
		}
	}
	return row
}

// startsWithNumbers reports whether the first two words of a row are numbers.
func startsWithNumbers(row string) bool {
	found := 0
	for word := range strings.FieldsFuncSeq(row, func(c rune) bool { return !isContent(c) }) {
		found++
		if !isNumber(word) {
			return false
		}
		if found == 2 {
			return true
		}
	}
	return false
}

// separatorOf returns what separates the cells of a row. As a rule that is what follows
// the first cell.
func (s *splitter) separatorOf(row string) rune {
	first := indexUnquoted(row, isSeparator)
	if first < 0 && s.spacedNames && !startsWithNumbers(row) {
		return '\t'
	}
	if first < 0 {
		return blanks
	}
	separator := rune(row[first])
	numbers := startsWithNumbers(row)
	switch {
	case numbers && strings.Contains(strings.TrimSpace(row[:first]), " "):
		return blanks // as in 1 2 0,5
	case numbers && separator == '\t' && !s.keepPlaces:
		return blanks
	case numbers:
		return separator
	case s.separator != 0 && s.separator != blanks && strings.ContainsRune(row, s.separator):
		return s.separator
	case s.separator == 0 && indexUnquoted(row, func(c rune) bool { return c == '\t' }) > first+1:
		return '\t' // names may hold commas
	}
	return separator
}

// indexUnquoted is [strings.IndexFunc] for the text outside quotes.
func indexUnquoted(row string, match func(rune) bool) int {
	quoted := false
	for i, c := range row {
		if c == '"' {
			quoted = !quoted
		} else if !quoted && match(c) {
			return i
		}
	}
	return -1
}

// cutCell returns the first cell of a row, without its quotes and the blanks around it.
func cutCell(row string, separator rune) (cell, rest string) {
	row = strings.TrimLeftFunc(row, func(c rune) bool {
		return unicode.IsSpace(c) && (c != separator || separator == blanks)
	})
	from := 0 // where to look for the separator
	if strings.HasPrefix(row, `"`) {
		from = closingQuote(row[1:]) + 1
	}
	end := strings.IndexFunc(row[from:], func(c rune) bool {
		return c == separator || separator == blanks && unicode.IsSpace(c)
	})
	cell = row
	if end >= 0 {
		cell = row[:from+end]
		rest = row[from+end:]
		if separator != blanks {
			rest = rest[1:]
		}
	}
	cell = strings.TrimSpace(cell)
	if from > 0 && from == len(cell)-1 {
		cell = strings.TrimSpace(strings.ReplaceAll(cell[1:from], `""`, `"`))
	}
	if bare := strings.Trim(cell, `"`); len(bare) < len(cell) && isNumber(bare) {
		cell = bare // the quote was a stray one
	}
	return cell, rest
}

// closingQuote returns the place of the first quote that is not doubled, or −1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if !strings.HasPrefix(text[i+1:], `"`) {
				return i
			}
			i++
		}
	}
	return -1
}
