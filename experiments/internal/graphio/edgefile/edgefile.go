// Package edgefile reads the graph files of other programs: edge lists, adjacency lists
// and matrices, METIS, DIMACS, Matrix Market, graph6 and sparse6.
//
// [Detect] knows some formats by their first lines. The others are all rows of numbers
// or names, so [Read] tries each of them on the whole file, and refuses a file that they
// read as different graphs.
//
// Every graph becomes simple and undirected, and keeps the file's own numbers or names.
// What is dropped on the way is named in a note. An error starts with the file's name,
// and with the line where there is one.
package edgefile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// The limits on a file.
const (
	MaxVertices = 1 << 21
	MaxEdges    = 1 << 24 // with loops and repeats
	// MaxNumber is the last vertex number that every JSON reader holds exactly.
	MaxNumber uint64 = 1<<53 - 1
	// maxLineBytes holds a graph6 line of 28,000 vertices.
	maxLineBytes = 64 << 20
)

// A File is UTF-8 text with LF line ends, and what errors and notes call it.
type File struct{ Name, Text string }

// Read returns the graph in a file, whose format is from [Detect] or [ParseFormat].
func Read(format *Format, file File) (*Graph, error) {
	number := 0
	for line := range strings.Lines(file.Text) {
		number++
		if len(line) > maxLineBytes {
			return nil, fmt.Errorf("%s:%d: the line is longer than the limit of %d MiB",
				file.Name, number, maxLineBytes>>20)
		}
	}
	if format == unmarked {
		return readUnmarked(file)
	}
	r, err := readAs(format, file, false)
	if err != nil {
		return nil, err
	}
	return r.result(), nil
}

// A reader passes the lines of a file to one format, and collects what that finds.
type reader struct {
	file   File
	format *Format
	// guessing says that nobody has named the format, so that a file which is legal in it
	// but looks like something else is an error.
	guessing bool

	lines
	builder
	shape shape
	built *Graph
}

// readAs reads a file in one format. It takes the vertices for numbers, and starts again
// if they turn out to be names.
func readAs(format *Format, file File, guessing bool) (*reader, error) {
	r := newReader(format, file, guessing)
	err := format.read(r)
	if errors.Is(err, errNames) {
		r = newReader(format, file, guessing)
		r.names = &nameTable{numbers: map[string]uint64{}}
		err = format.read(r)
	}
	switch {
	case err != nil && !r.ended:
		return nil, fmt.Errorf("%s:%d: %w", file.Name, r.number, err)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	case r.vertices.count == 0:
		return nil, fmt.Errorf("%s: the graph has no vertices", file.Name)
	}
	return r, nil
}

func newReader(format *Format, file File, guessing bool) *reader {
	return &reader{file: file, format: format, guessing: guessing, lines: lines{rest: file.Text}}
}

// graph returns what has been read. Nothing may be added afterwards.
func (r *reader) graph() *Graph {
	if r.built == nil {
		r.built = r.build()
	}
	return r.built
}

// result returns the graph with its notes.
func (r *reader) result() *Graph {
	g := r.graph()
	g.orient()
	g.Notes = []string{fmt.Sprintf("%s is %s of %s%s", r.file.Name, r.format.Description, g.size(), r.dropped(g))}
	for _, note := range r.notes {
		g.Notes = append(g.Notes, r.file.Name+": "+note)
	}
	return g
}

// quote shows the start of a piece of the file.
func quote(text string) string { return strconv.Quote(phrase.Excerpt(text)) }
