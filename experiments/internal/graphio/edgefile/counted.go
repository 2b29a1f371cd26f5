package edgefile

import (
	"errors"
	"fmt"
)

// counts is what the head of an edge list promises. With one number alone, it is open
// which of the two that is.
type counts struct {
	vertices, edges uint64
	either          bool
}

// countedEdges reads an edge list under its counts of vertices and edges. These are
// written as "N M", on one line or two, as a matrix's "N N M", or as one of the two alone.
func (r *reader) countedEdges() error {
	promised, err := r.readCounts()
	if err != nil {
		return err
	}
	err = r.edgeRows(bareLayout(), func(cells []string) error {
		if len(cells) < 2 {
			return fmt.Errorf("the line %s does not hold two vertices", quote(r.line))
		}
		tooMany := uint64(r.shape.rows) >= 2*promised.edges || uint64(r.vertices.count) > promised.vertices
		if r.guessing && tooMany && !promised.either {
			return errUnlike
		}
		return r.checkOtherCells(cells, bareLayout())
	})
	if err != nil {
		return err
	}
	if r.guessing && r.edgeLines() == 0 {
		return errUnlike
	}
	listed := uint64(r.edgeLines())
	err = r.addCountedVertices(promised.vertices)
	if promised.either && listed == promised.edges {
		return nil
	}
	if err != nil || promised.either || listed == promised.edges {
		return err
	}
	if _, oneSided := r.pairUp(); !oneSided && listed == 2*promised.edges && uint64(r.mirrored) == promised.edges {
		return nil
	}
	return brokenPromise(promised.edges, r.edgeLines())
}

func (r *reader) readCounts() (counts, error) {
	var s splitter
	r.nextRow()
	numbers := wholeNumbers(s.split(r.line))
	if len(numbers) == 1 {
		ahead := r.lines
		ahead.nextRow()
		if second := wholeNumbers(s.split(ahead.line)); len(second) == 1 && !ahead.ended {
			r.lines = ahead
			numbers = append(numbers, second[0])
		}
	}
	switch {
	case len(numbers) == 1:
		return counts{vertices: numbers[0], edges: numbers[0], either: true}, nil
	case len(numbers) == 2:
		return counts{vertices: numbers[0], edges: numbers[1]}, nil
	case len(numbers) == 3 && numbers[0] == numbers[1]:
		return counts{vertices: numbers[0], edges: numbers[2]}, nil
	}
	return counts{}, fmt.Errorf("the line %s should count the vertices and edges, as in 10 15", quote(r.line))
}

// addCountedVertices adds those of n vertices that are on no edge. They are numbered from
// 0 if the file has a vertex 0, and else from 1.
func (r *reader) addCountedVertices(n uint64) error {
	if uint64(r.vertices.count) == n {
		return nil
	}
	first := uint64(1)
	if r.vertices.has(0) {
		first = 0
	}
	switch {
	case n > MaxVertices:
		return errors.New("the first line counts more vertices than a file may hold")
	case r.names != nil:
		return fmt.Errorf("the first line counts %d vertices, but the file names %d", n, r.vertices.count)
	case r.vertices.largest >= first+n:
		return fmt.Errorf("the first line counts %d vertices, but the file numbers them from %d to %d",
			n, first, r.vertices.largest)
	}
	return r.addVertices(first, n)
}

// declare reads the counts in a header, if they are within the limits.
func declare(vertices, edges string) (counts, error) {
	n, ok := wholeNumber(vertices)
	if !ok || n > MaxVertices {
		return counts{}, beyondLimit(vertices, "vertices", MaxVertices)
	}
	m, ok := wholeNumber(edges)
	if !ok || m > MaxEdges {
		return counts{}, beyondLimit(edges, "edges", MaxEdges)
	}
	return counts{vertices: n, edges: m}, nil
}

func beyondLimit(claimed, what string, limit int) error {
	return fmt.Errorf("the header claims %s %s, but a file holds from 0 to %d", quote(claimed), what, limit)
}

// edgeWithin adds the edge in the first two cells, between vertices from 1 to n.
func (r *reader) edgeWithin(cells []string, n uint64) error {
	if len(cells) < 2 {
		return fmt.Errorf("the line %s does not hold two vertices", quote(r.line))
	}
	var ends edge
	for i := range ends {
		number, ok := wholeNumber(cells[i])
		if !ok || number < 1 || number > n {
			return outsideHeader(cells[i], n)
		}
		ends[i] = number
	}
	return r.addEdge(ends[0], ends[1])
}

func outsideHeader(cell string, n uint64) error {
	return fmt.Errorf("%s is no vertex: the header numbers them from 1 to %d", quote(cell), n)
}

func brokenPromise(promised uint64, listed int) error {
	return fmt.Errorf("the header counts %d edges, but the file lists %d; it is cut short, or the header is wrong",
		promised, listed)
}
