package datafile

import (
	"slices"
	"strings"
)

// aligned is the delimiter of columns that any amount of space sets apart.
const aligned = " "

// maxCells bounds the cells that one line is split into.
const maxCells = 1 << 16

func isBar(delimiter string) bool { return delimiter == "|" || delimiter == "│" }

// split appends to cells those of the row at the start of text, less any empty
// ones at its end, and returns the row's length. It fails at a misplaced quote.
// The expected number of cells helps to split aligned columns.
func split(text, delimiter string, width int, cells []string) (_ []string, size int, ok bool) {
	if delimiter == aligned {
		line := firstLine(text)
		return splitAligned(strings.TrimSpace(line), width, cells), len(line), true
	}
	rest, more := text, true
	for more && len(cells) < maxCells {
		var cell string
		if cell, rest, more, ok = cutCell(rest, delimiter); !ok {
			return cells, 0, false
		}
		cell = strings.TrimSpace(cell)
		if isBar(delimiter) {
			cell = unmarked(cell)
		}
		cells = append(cells, cell)
	}
	for !more && len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, len(text) - len(rest), true
}

// cutCell takes the first cell off text, and says whether its row has more.
func cutCell(text, delimiter string) (cell, rest string, more, ok bool) {
	inside, quoted := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if quoted {
		if cell, text, ok = cutQuoted(inside); !ok {
			return "", "", false, false
		}
	}
	end := 0
	for ; end < len(text) && text[end] != '\n'; end++ {
		if text[end] == delimiter[0] && strings.HasPrefix(text[end:], delimiter) {
			more = true
			break
		}
	}
	rest = strings.TrimPrefix(text[end:], "\n")
	if more {
		rest = text[end+len(delimiter):]
	}
	if quoted {
		return cell, rest, more, strings.TrimSpace(text[:end]) == ""
	}
	return text[:end], rest, more, true
}

// cutQuoted takes from text what stands before the closing quote.
func cutQuoted(text string) (cell, rest string, ok bool) {
	for end := 0; ; end += 2 {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", "", false
		}
		end += i
		if !strings.HasPrefix(text[end:], `""`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], true
		}
	}
}

// unmarked removes the Markdown that makes a whole cell bold or code.
func unmarked(cell string) string {
	for _, mark := range []string{"**", "`"} {
		if len(cell) > 2*len(mark) && strings.HasPrefix(cell, mark) && strings.HasSuffix(cell, mark) {
			cell = cell[len(mark) : len(cell)-len(mark)]
		}
	}
	return cell
}

// splitAligned takes the first of the joinings that gives the expected number of
// cells, or else the last.
func splitAligned(line string, width int, cells []string) []string {
	for _, joins := range joinings {
		cells = words(line, joins, cells[:0])
		if len(cells) == width {
			break
		}
	}
	return cells
}

// joinings are the ways to tell whether a single space lies within a cell: always,
// unless between two numbers; never; and only before a unit.
var joinings = []func(cell, next string) bool{
	func(cell, next string) bool {
		return !StartsNumber(cell) || !StartsNumber(next) || len(next)-len(strings.TrimLeft(next, "0123456789")) == 3
	},
	func(_, _ string) bool { return false },
	func(cell, next string) bool {
		return IsUnit(next) && StartsNumber(cell) || next[0] == '(' || next[0] == '['
	},
}

// words splits a line at space, but not inside quotes, nor at a single space
// between a cell and a word that it joins.
func words(line string, joins func(cell, next string) bool, cells []string) []string {
	word := func(text string) string {
		if end := strings.IndexAny(text, " \t"); end >= 0 {
			return text[:end]
		}
		return text
	}
	for ; line != "" && len(cells) < maxCells; line = strings.TrimLeft(line, " \t") {
		if line[0] == '"' {
			if cell, rest, ok := cutQuoted(line[1:]); ok {
				cells, line = append(cells, cell), rest
				continue
			}
		}
		end := len(word(line))
		for end+1 < len(line) && line[end] == ' ' && !slices.Contains([]byte(" \t\""), line[end+1]) &&
			joins(line[:end], word(line[end+1:])) {
			end += 1 + len(word(line[end+1:]))
		}
		cells, line = append(cells, line[:end]), line[end:]
	}
	return cells
}

// firstLine returns the first line of text, with its end.
func firstLine(text string) string {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return text[:end+1]
	}
	return text
}

// isRule reports whether a line only draws, as |---|:-:|, ═════ or the ``` of
// a code block does.
func isRule(line string) bool {
	strokes := 0
	for _, r := range line {
		switch {
		case r == '-', r == '=', r == '`', '─' <= r && r <= '╿':
			strokes++
		case !strings.ContainsRune("|+: \t\n", r):
			return false
		}
	}
	return strokes > 0
}
