package edgefile

import (
	"errors"
	"fmt"
	"slices"
)

// smallestMatrix is the fewest rows in which a matrix is told from an edge list.
const smallestMatrix = 3

// adjacencyMatrix reads a square table, in which every entry but 0 is an edge. A header or
// a first column may name the vertices, which are otherwise numbered from 0.
func (r *reader) adjacencyMatrix() error {
	vertices, namedRows, hasHeader := matrixVertices(r.lines)
	if vertices == nil {
		return errors.New("an adjacency matrix has as many rows as columns")
	}
	numbers := make([]uint64, len(vertices))
	for i, vertex := range vertices {
		var err error
		if numbers[i], err = r.vertex(vertex); err != nil {
			return err
		}
	}
	if r.vertices.count < len(vertices) {
		return errors.New("the matrix has two rows with the same name")
	}
	if hasHeader {
		r.nextRow()
	}
	onlyBits := true
	s := splitter{keepPlaces: namedRows}
	for row := 0; r.nextRow(); row++ {
		cells := s.split(r.line)
		if namedRows && len(cells) > 0 {
			cells = cells[1:]
		}
		if len(cells) != len(vertices) {
			return fmt.Errorf("the matrix has %d rows, but this one has %d entries", len(vertices), len(cells))
		}
		for column, cell := range cells {
			if !isNumber(cell) {
				return fmt.Errorf("the entry %s of the matrix is no number", quote(cell))
			}
			if isZero(cell) {
				continue
			}
			value, _ := wholeNumber(cell)
			onlyBits = onlyBits && value == 1
			if err := r.addEdge(numbers[row], numbers[column]); err != nil {
				return err
			}
		}
	}
	_, oneSided := r.pairUp()
	simple := !oneSided && r.loops == 0
	large := len(vertices) >= smallestMatrix
	if r.guessing && !(large && (onlyBits || simple) || hasHeader && simple && onlyBits && len(r.edges) > 0) {
		return errUnlike
	}
	r.shape.conclusive = onlyBits && (large || r.names != nil) || hasHeader && namedRows
	return nil
}

// matrixVertices returns the names of a matrix's vertices, or nil if the table is not square.
func matrixVertices(l lines) (vertices []string, namedRows, hasHeader bool) {
	var s splitter
	l.nextRow()
	top := slices.Clone(s.split(l.line))
	if len(top) == 0 {
		return nil, false, false
	}
	firstCells := []string{top[0]}
	width := len(top)
	for l.nextRow() && len(firstCells) <= len(top)+1 {
		if cells := s.split(l.line); len(cells) > 0 {
			firstCells = append(firstCells, cells[0])
			width = len(cells)
		}
	}
	rows := len(firstCells)
	hasHeader = len(top) < width || top[0] == "" || !isNumber(top[len(top)-1]) || rows == width+1
	if hasHeader {
		firstCells = firstCells[1:]
	}
	n := len(firstCells)
	switch {
	case !l.ended || n == 0:
		return nil, false, false
	case width == n+1 && (hasHeader || !isNumber(top[0])):
		return firstCells, true, hasHeader
	case width == n && hasHeader && len(top) == n:
		return top, false, true
	case width == n && !hasHeader:
		for i := range n {
			vertices = append(vertices, fmt.Sprint(i))
		}
	}
	return vertices, false, false
}
