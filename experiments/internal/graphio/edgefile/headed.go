package edgefile

import (
	"errors"
	"fmt"
	"strings"
)

// This file has the two formats whose header counts the edges, and the vertices
// from 1.

// dimacs reads "p edge N M" and lines of "e U V". It also takes the arcs of the
// shortest-path challenge, and the bare pairs of PACE.
func (r *reader) dimacs() error {
	if !r.next("c", "%", "#") {
		return errors.New("there is no line like p edge 10 15, which counts a DIMACS graph's vertices and edges")
	}
	header := strings.Fields(r.line)
	if len(header) < 4 || header[0] != "p" {
		return fmt.Errorf("a DIMACS graph starts with a line like p edge 10 15, which counts its vertices and edges; this is %s", quote(r.line))
	}
	n, promised, err := r.declare(header[2], header[3])
	for err == nil && r.next("c", "%", "#", "n") {
		cells := strings.Fields(r.line)
		if cells[0] == "e" || cells[0] == "a" {
			cells = cells[1:]
		}
		err = r.edgeWithin(cells, n)
	}
	// Published files differ on whether an edge counts once or in both directions.
	if found := r.edgeLines(); err == nil && found != promised && (2*found == promised || found == 2*promised) {
		r.notef("the header counts %d edges, and the file lists %d", promised, found)
		return nil
	}
	return r.kept(promised, err)
}

// matrixMarket reads a sparse square matrix. Every stored entry is an edge.
func (r *reader) matrixMarket() error {
	r.next()
	banner := strings.Fields(strings.ToLower(r.line))
	if len(banner) < 3 || strings.TrimLeft(banner[0], "%") != "matrixmarket" || banner[1] != "matrix" || banner[2] != "coordinate" {
		return fmt.Errorf("a graph is a sparse matrix, which starts with %%%%MatrixMarket matrix coordinate; this starts with %s", quote(r.line))
	}
	if !r.next("%") {
		return errors.New("the file ends before the line that counts rows, columns and entries")
	}
	size := strings.Fields(r.line)
	if len(size) != 3 {
		return fmt.Errorf("the line %s should count the rows, columns and entries", quote(r.line))
	}
	if size[0] != size[1] {
		return fmt.Errorf("the matrix has %s rows and %s columns, but that of a graph is square", quote(size[0]), quote(size[1]))
	}
	n, promised, err := r.declare(size[0], size[2])
	for err == nil && r.next("%") {
		err = r.edgeWithin(strings.Fields(r.line), n)
	}
	return r.kept(promised, err)
}

// declare adds the vertices that a header counts, if they are within the limits.
func (r *reader) declare(vertices, edges string) (n uint64, m int, err error) {
	count := func(text, what string, limit uint64) (uint64, error) {
		n, ok := wholeNumber(text)
		if !ok || n > limit {
			return 0, fmt.Errorf("the header claims %s %s, but a file holds from 0 to %d", quote(text), what, limit)
		}
		return n, nil
	}
	if n, err = count(vertices, "vertices", MaxVertices); err != nil {
		return 0, 0, err
	}
	promised, err := count(edges, "edges", MaxEdges)
	if err != nil {
		return 0, 0, err
	}
	return n, int(promised), r.addVertices(1, n)
}

func (r *reader) edgeWithin(cells []string, n uint64) error {
	if len(cells) < 2 {
		return fmt.Errorf("the line %s does not hold two vertices", quote(r.line))
	}
	var ends [2]uint64
	for i := range ends {
		var ok bool
		if ends[i], ok = wholeNumber(cells[i]); !ok || ends[i] < 1 || ends[i] > n {
			return fmt.Errorf("%s is no vertex: the header numbers them from 1 to %d", quote(cells[i]), n)
		}
	}
	return r.addEdge(ends[0], ends[1])
}

// kept returns the error, or else one if the header's promise was broken.
func (r *reader) kept(promised int, err error) error {
	if found := r.edgeLines(); err == nil && found != promised {
		return fmt.Errorf("the header counts %d edges, but the file lists %d; it is cut short, or the header is wrong", promised, found)
	}
	return err
}
