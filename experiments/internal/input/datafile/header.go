package datafile

import (
	"fmt"
	"slices"
	"strings"
)

// headerLines is how far down a header is looked for.
const headerLines = 100

// A header is one line of the file, split at one delimiter.
type header struct {
	line, offset int
	delimiter    rune
	cells        []string
}

// findHeader returns the first line that has every required column under some
// delimiter. Knowing the names settles both the delimiter and where any title
// ends, which counting separators cannot: a title may hold more than the header.
func findHeader(name, text string, required []string) (header, error) {
	var closest header
	line, offset := 0, 0
	for content := range strings.Lines(text) {
		if line++; line > headerLines {
			break
		}
		for _, delimiter := range ",;\t|" {
			cells, err := newReader(text[offset:], delimiter).Read()
			if err != nil || content == "\n" {
				continue
			}
			h := header{line: line, offset: offset, delimiter: delimiter, cells: trimmed(cells)}
			if len(h.missing(required)) == 0 {
				return h, nil
			}
			if h.likelier(closest, required) {
				closest = h
			}
		}
		offset += len(content)
	}
	if len(closest.cells) == 0 {
		return header{}, fmt.Errorf("%s: there is no table: write a header such as %s, and a row for each measurement",
			name, strings.Join(required, ","))
	}
	return header{}, &MissingColumn{File: name, Line: closest.line, Name: closest.missing(required)[0], Header: closest.cells}
}

func (h header) missing(required []string) []string {
	return slices.DeleteFunc(slices.Clone(required), func(name string) bool {
		return slices.ContainsFunc(h.cells, func(cell string) bool { return sameName(cell, name) })
	})
}

// likelier reports whether h looks more like the intended header than other.
func (h header) likelier(other header, required []string) bool {
	if gain := len(other.missing(required)) - len(h.missing(required)); gain != 0 {
		return gain > 0
	}
	return len(other.cells) < 2 && len(h.cells) > len(other.cells)
}

// sameName compares column names, ignoring letter case and taking spaces,
// hyphens and underscores as the same.
func sameName(a, b string) bool {
	words := func(s string) []string {
		return strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(" \u00a0\n_-", r) })
	}
	return slices.EqualFunc(words(a), words(b), strings.EqualFold)
}

// A MissingColumn is the error for a required column that no header has.
type MissingColumn struct {
	File   string
	Line   int // of the likeliest header
	Name   string
	Header []string
}

func (e *MissingColumn) Error() string {
	return fmt.Sprintf("%s:%d: there is no column %q among %.40q", e.File, e.Line, e.Name, e.Header[:min(len(e.Header), 30)])
}
