package edgefile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// mostNumbers is how many a row may hold without a header: the ends, a weight and a time.
// More suggest an adjacency list or matrix.
const mostNumbers = 4

// errUnlike says that a file is not in a format that was only a guess.
var errUnlike = errors.New("the file does not look like this format")

// edgeList reads rows of two vertices, and ignores their other cells. A row of one vertex
// adds it without an edge.
func (r *reader) edgeList() error {
	at := r.skipHeadings()
	bitRows := 0
	err := r.edgeRows(at, func(cells []string) error {
		if !at.labelled && startsWithThreeBits(cells[min(at.source, len(cells)):]) {
			bitRows++
		}
		return r.checkOtherCells(cells, at)
	})
	switch {
	case err != nil:
		return err
	case r.shape.rows == 0 && r.shape.header && r.names == nil:
		return errNames // what looked like headings are the edges
	case !r.guessing:
		return nil
	case r.edgeLines() == 0 && r.shape.rows > 0:
		return errors.New("no line holds two vertices; write one edge a line, as in 0 1")
	case bitRows >= smallestMatrix && 2*bitRows > r.shape.rows:
		return errors.New("this looks like an adjacency matrix, but is not square; remove any title or total. " +
			"If it is an edge list, " + r.format.request())
	}
	return nil
}

func startsWithThreeBits(cells []string) bool {
	return len(cells) >= 3 && !slices.ContainsFunc(cells[:3], func(cell string) bool {
		value, whole := wholeNumber(cell)
		return !whole || value > 1
	})
}

// checkOtherCells fails for a row that may list more than two vertices.
func (r *reader) checkOtherCells(cells []string, at layout) error {
	if !r.guessing || len(cells) <= max(2, len(at.header)) {
		return nil
	}
	manyNumbers := len(cells) > mostNumbers && isNumber(cells[2]) && isNumber(cells[mostNumbers])
	if manyNumbers || r.names != nil && !isNumber(cells[2]) {
		return fmt.Errorf("the line has %d columns, like an adjacency list; if it is one, %s. "+
			"If the first two are the ends of an edge, give --format edges", len(cells), adjacencyList.request())
	}
	return nil
}

// edgeRows reads the remaining rows, each after check has let it pass.
func (r *reader) edgeRows(at layout, check func(cells []string) error) error {
	loneVertices := 0
	for r.nextRow() {
		cells := at.split(r.line)
		if err := check(cells); err != nil {
			return err
		}
		var err error
		switch {
		case len(cells) > max(at.source, at.target):
			err = r.join(cells[at.source], cells[at.target])
		case len(cells) == at.source+1:
			_, err = r.vertex(cells[at.source])
			loneVertices++
		default:
			err = fmt.Errorf("the line %s does not hold two vertices, although %s", quote(r.line), at.describe())
		}
		if err != nil {
			return err
		}
		r.shape.addRow(len(cells))
		if r.shape.rows == 1 {
			r.shape.firstLoop = r.loops == 1
		}
	}
	if at.header != nil || max(r.shape.firstWidth, r.shape.widest) > 2 {
		r.notef("%s", at.describe())
	}
	if loneVertices > 0 {
		r.notef("%s named a single vertex, and no edge", phrase.Count(loneVertices, "line"))
	}
	return nil
}

func anyRow([]string) error { return nil }

// headedEdges reads an edge list whose first row is a header, whatever it says. Among
// names, any first row may be one if its words come nowhere else.
func (r *reader) headedEdges() error {
	r.nextRow()
	at := layoutUnder(r.lines)
	same := func(a, b string) bool { return Composed(a) == Composed(b) }
	if r.guessing && (slices.ContainsFunc(at.header, isNumber) || at.endsRecur(r.lines, same)) {
		return errUnlike
	}
	return r.edgeRows(at, anyRow)
}

// indexedEdges reads an edge list whose first column numbers the rows. The sign of one is
// a header that has no cell for that column, above numbers that count up from 0 or 1.
func (r *reader) indexedEdges() error {
	first := r.lines
	first.nextRow()
	at := layoutUnder(first)
	second := first
	second.nextRow()
	width := len(at.split(second.line))
	shortHeader := width == len(at.header)+1 && width > 2
	words := !slices.ContainsFunc(at.header, isNumber)
	pandasDefault := shortHeader && at.header[0] == "0" && at.header[1] == "1" ||
		at.hasRowNames() && at.header[1] == "0" && at.header[2] == "1"
	if r.guessing && !(shortHeader && words || pandasDefault) {
		return errUnlike
	}
	switch {
	case shortHeader:
		r.lines = first
		at.header = slices.Insert(at.header, 0, "")
	case words || at.hasRowNames():
		r.lines = first
	default:
		at.header = nil
	}
	at.findEnds()
	if !at.labelled {
		at.source = max(1, at.source)
		at.target = at.source + 1
		at.keepPlaces = true
	}
	firstNumber := 0
	return r.edgeRows(at, func(cells []string) error {
		if !r.guessing {
			return nil
		}
		if len(cells) != width {
			return errUnlike
		}
		if r.shape.rows == 0 && cells[0] == "1" && words {
			firstNumber = 1
		}
		if cells[0] != strconv.Itoa(firstNumber+r.shape.rows) {
			return errUnlike
		}
		return nil
	})
}

// bipartiteEdges reads an edge list in which each column numbers the vertices of its own
// side, as KONECT's do. If a number comes on both sides, the vertices get the names L1, R1
// and so on.
func (r *reader) bipartiteEdges() error {
	if r.names == nil && !r.sidesOverlap() {
		return r.edgeList()
	}
	if r.names == nil {
		return errNames
	}
	at := r.skipHeadings()
	r.notef("each column numbers its own side, so vertex 1 is called L1 in the first and R1 in the second")
	return r.edgeRows(at, func(cells []string) error {
		if len(cells) <= max(at.source, at.target) {
			return fmt.Errorf("the line %s does not hold two vertices", quote(r.line))
		}
		cells[at.source] = "L" + cells[at.source]
		cells[at.target] = "R" + cells[at.target]
		return nil
	})
}

// sidesOverlap reports whether a vertex is in the first column of one row and the second of another.
func (r *reader) sidesOverlap() bool {
	at, l, _ := headingsAboveNumbers(r.lines)
	sideOf := map[string]int{}
	for l.nextRow() {
		for side, vertex := range at.ends(at.split(l.line)) {
			if earlier, seen := sideOf[vertex]; seen && earlier != side {
				return true
			}
			sideOf[vertex] = side
		}
	}
	return false
}
