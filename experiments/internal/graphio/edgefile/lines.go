package edgefile

import (
	"strings"
	"unicode"
)

// lines walks through a text. A copy walks on by itself, which serves to look ahead.
type lines struct {
	line   string // the current one, without blanks at its end
	number int    // of that line, from 1
	rest   string // what follows it
	ended  bool
}

// advance moves to the next line, whatever it holds.
func (l *lines) advance() bool {
	if l.rest == "" {
		l.ended = true
		return false
	}
	l.line, l.rest, _ = strings.Cut(l.rest, "\n")
	l.line = strings.TrimRightFunc(l.line, unicode.IsSpace)
	l.number++
	return true
}

// next moves to the next line that is not blank, and starts with none of the marks of a comment.
func (l *lines) next(marks ...string) bool {
	for l.advance() {
		if l.line != "" && !l.isComment(marks...) {
			return true
		}
	}
	return false
}

func (l *lines) isComment(marks ...string) bool {
	start := strings.TrimSpace(l.line)
	for _, mark := range marks {
		if strings.HasPrefix(start, mark) {
			return true
		}
	}
	return false
}

// nextRow moves to the next row of a table. That is a line with more than separators, or
// several lines if a quoted cell holds line breaks.
func (l *lines) nextRow() bool {
	for l.next("#", "%", "//") {
		if strings.Count(l.line, `"`)%2 == 1 {
			l.joinQuotedLines()
		}
		if strings.ContainsFunc(l.line, isContent) {
			return true
		}
	}
	return false
}

func isContent(c rune) bool { return !isSeparator(c) && c != '"' && !unicode.IsSpace(c) }

// joinQuotedLines extends a line with an open quote to the end of its row. It leaves the
// line alone if the quote starts no cell, as in 5", or if no later one ends the cell.
func (l *lines) joinQuotedLines() {
	opening := strings.LastIndexByte(strings.ReplaceAll(l.line, `""`, "__"), '"')
	if opening > 0 && isContent(rune(l.line[opening-1])) {
		return
	}
	end := 0 // of the row so far, in the rest
	for {
		closing := closingQuote(l.rest[end:])
		if closing < 0 {
			return
		}
		tail, _, _ := strings.Cut(l.rest[end+closing+1:], "\n")
		if tail != "" && isContent(rune(tail[0])) {
			return
		}
		end += closing + 1 + len(tail)
		if strings.Count(tail, `"`)%2 == 0 {
			break
		}
	}
	l.line += "\n" + l.rest[:end]
	l.number += 1 + strings.Count(l.rest[:end], "\n")
	l.rest = strings.TrimPrefix(l.rest[end:], "\n")
}
