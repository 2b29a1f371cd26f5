// Package edgefile reads the graph files of other programs: edge lists, DIMACS,
// Matrix Market and graph6.
//
// Every graph becomes simple and undirected, and keeps the file's own vertex
// numbers. What is dropped on the way is named in a note. A file that could be
// misread, such as an adjacency list or half a download, is an error that starts
// with the file's name, and with the line where there is one.
package edgefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
)

// The limits on a file.
const (
	MaxVertices = 1 << 21
	MaxEdges    = 1 << 24 // with loops and repeats
	// MaxNumber is the last vertex number that every JSON reader holds exactly.
	MaxNumber uint64 = 1<<53 - 1
)

// Read reads UTF-8 text with LF line ends, which errors and notes call name.
func Read(format *Format, name string, text io.Reader) (*Graph, error) {
	r := &reader{lines: bufio.NewScanner(text)}
	r.places.beyond = map[uint64]int32{}
	r.lines.Buffer(make([]byte, 1<<16), format.longestLine)
	err := format.read(r)
	switch failure := r.lines.Err(); {
	case errors.Is(failure, bufio.ErrTooLong):
		return nil, fmt.Errorf("%s:%d: the line is longer than the limit of %d MiB", name, r.number+1, format.longestLine>>20)
	case failure != nil:
		return nil, fmt.Errorf("%s: %w", name, failure)
	case err != nil && !r.ended:
		return nil, fmt.Errorf("%s:%d: %w", name, r.number, err)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case r.places.count == 0:
		return nil, fmt.Errorf("%s: the graph has no vertices", name)
	}
	g := r.graph()
	g.Notes = []string{fmt.Sprintf("%s is %s of %s", name, format.Name, r.summary(g))}
	for _, note := range r.notes {
		g.Notes = append(g.Notes, name+": "+note)
	}
	return g, nil
}

// A reader passes the lines of a file to a format, and collects what that finds.
type reader struct {
	lines  *bufio.Scanner
	line   string // without blanks at its end
	number int
	ended  bool
	builder
}

// next moves to the next line that is neither blank nor a comment.
func (r *reader) next(comments ...string) bool {
lines:
	for r.lines.Scan() {
		r.number++
		r.line = strings.TrimRightFunc(r.lines.Text(), unicode.IsSpace)
		start := strings.TrimSpace(r.line)
		for _, mark := range comments {
			if strings.HasPrefix(start, mark) {
				continue lines
			}
		}
		if start != "" {
			return true
		}
	}
	r.ended = true
	return false
}

// wholeNumber reads digits, or a whole number as a program that holds only
// floating point writes it: 7.0 or 7.000e+00. It refuses 7.000, which may be seven
// thousand, and 1.2E+15, which a spreadsheet has rounded.
func wholeNumber(text string) (uint64, bool) {
	if n, err := strconv.ParseUint(strings.TrimSuffix(text, ".0"), 10, 64); err == nil {
		return n, true
	}
	x, err := strconv.ParseFloat(text, 64)
	exact := err == nil && strings.Contains(text, "e+") && 0 <= x && x < 1<<53 && x == float64(uint64(x))
	return uint64(x), exact
}

func vertexNumber(text string) (uint64, error) {
	n, ok := wholeNumber(text)
	if !ok || n > MaxNumber {
		return 0, fmt.Errorf("%s is no vertex number; number the vertices with whole numbers from 0 to 2^53-1", quote(text))
	}
	return n, nil
}

// quote shows the start of a piece of the file.
func quote(text string) string {
	if len(text) > 40 {
		text = strings.ToValidUTF8(text[:40], "") + "…"
	}
	return strconv.Quote(text)
}
