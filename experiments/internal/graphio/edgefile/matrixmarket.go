package edgefile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// matrixMarket reads a sparse square matrix. Every stored entry is an edge.
func (r *reader) matrixMarket() error {
	r.next()
	banner := strings.Fields(strings.ToLower(strings.TrimLeft(r.line, "% \t")))
	if len(banner) < 3 || banner[0] != "matrixmarket" || banner[1] != "matrix" || banner[2] != "coordinate" {
		return fmt.Errorf("a graph is a sparse matrix, which starts with %%%%MatrixMarket matrix coordinate; "+
			"this starts with %s", quote(r.line))
	}
	promised, err := r.matrixSize()
	if err != nil {
		return err
	}
	zeros := 0
	for r.next("%") {
		cells := strings.Fields(r.line)
		if err := r.edgeWithin(cells, promised.vertices); err != nil {
			return err
		}
		if len(cells) == 3 && cells[0] != cells[1] && isZero(cells[2]) {
			zeros++
		}
	}
	if uint64(r.edgeLines()) != promised.edges {
		return brokenPromise(promised.edges, r.edgeLines())
	}
	if zeros > 0 {
		r.notef("every stored entry is an edge, including %s with the value 0", phrase.Count(zeros, "entry"))
	}
	return r.addVertices(1, promised.vertices)
}

// matrixSize reads the line that counts rows, columns and entries. Some collections make
// that the last comment, so that the file also reads as an edge list.
func (r *reader) matrixSize() (counts, error) {
	comment := r.lines
	for r.next() && r.isComment("%") {
		comment = r.lines
	}
	commented := strings.Fields(strings.TrimLeft(comment.line, "% \t"))
	size := strings.Fields(r.line)
	if countsEntriesAfter(commented, comment) && !countsEntriesAfter(size, r.lines) {
		r.lines = comment
		size = commented
	}
	switch {
	case r.ended:
		return counts{}, errors.New("the file ends before the line that counts rows, columns and entries")
	case len(size) != 3:
		return counts{}, fmt.Errorf("the line %s should count the rows, columns and entries", quote(r.line))
	case size[0] != size[1]:
		return counts{}, fmt.Errorf("the matrix has %s rows and %s columns, but that of a graph is square",
			quote(size[0]), quote(size[1]))
	}
	return declare(size[0], size[2])
}

// countsEntriesAfter reports whether size is that of a square matrix with the entries that follow.
func countsEntriesAfter(size []string, l lines) bool {
	numbers := wholeNumbers(size)
	if len(numbers) != 3 || numbers[0] != numbers[1] {
		return false
	}
	var entries uint64
	for l.next("%") {
		entries++
	}
	return entries == numbers[2]
}

func isZero(cell string) bool {
	x, err := strconv.ParseFloat(cell, 64)
	return err == nil && x == 0
}
