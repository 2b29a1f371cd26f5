package edgefile

import (
	"fmt"
	"slices"
	"strings"
)

// A shape is what a reader has noticed about a file, to weigh one reading against another.
type shape struct {
	// These are for edge lists. A width is a number of cells.
	header     bool // the file has one
	rows       int
	firstWidth int
	widest     int  // among the rows after the first
	firstAlike bool // a later row is as wide as the first
	firstLoop  bool // the first row joins a vertex to itself

	// onlyPossible says that a reading fits, but nothing in the file speaks for it. It can
	// make a file ambiguous, but is not chosen.
	onlyPossible bool
	// conclusive says that the file can hardly be anything else.
	conclusive bool
}

func (s *shape) addRow(width int) {
	s.rows++
	if s.rows == 1 {
		s.firstWidth = width
		return
	}
	s.widest = max(s.widest, width)
	s.firstAlike = s.firstAlike || width == s.firstWidth
}

// firstRowStandsOut reports whether the first row would make an odd edge. A lone vertex
// does not, since it may come anywhere.
func (s *shape) firstRowStandsOut() bool {
	return !s.header && s.firstWidth > 1 && s.rows > 1 && (s.firstLoop || !s.firstAlike)
}

// readUnmarked reads a file in every format that it could have. It fails unless those
// that fit give the same graph.
func readUnmarked(file File) (*Graph, error) {
	asEdges, edgesErr := readAs(edgeList, file, true)
	var readings []*reader
	for _, format := range otherFormats(asEdges) {
		if r, err := readAs(format, file, true); err == nil {
			if r.shape.conclusive {
				return r.result(), nil
			}
			readings = append(readings, r)
		}
	}
	supported := slices.ContainsFunc(readings, func(r *reader) bool { return !r.shape.onlyPossible })
	if asEdges != nil && !supported {
		edgesErr = asEdges.checkFirstRow()
	}
	switch {
	case edgesErr != nil && !supported:
		return nil, explain(file, edgesErr)
	case edgesErr != nil:
	case asEdges.shape.firstRowStandsOut() && slices.ContainsFunc(readings, explainsFirstRow):
		readings = slices.DeleteFunc(readings, func(r *reader) bool { return r.shape.onlyPossible })
	default:
		readings = slices.Insert(readings, 0, asEdges)
	}
	for _, other := range readings[1:] {
		if !other.graph().equal(readings[0].graph()) {
			return nil, ambiguity(file, readings)
		}
	}
	return readings[0].result(), nil
}

// otherFormats lists what else a file may be. Its reading as an edge list is nil if that failed.
func otherFormats(asEdges *reader) []*Format {
	others := []*Format{metis, adjacencyMatrix, countedEdges, indexedEdges}
	if asEdges == nil {
		return append(others, adjacencyList)
	}
	if asEdges.names != nil && !asEdges.shape.header {
		others = append(others, headedEdges)
	}
	// With two cells in a row, an adjacency list is the same graph.
	if !asEdges.shape.header && max(asEdges.shape.firstWidth, asEdges.shape.widest) > 2 {
		others = append(others, adjacencyList)
	}
	return others
}

// explainsFirstRow reports whether a reading has checked the first row against the rest.
func explainsFirstRow(r *reader) bool {
	return r.format == metis || r.format == countedEdges || r.format == indexedEdges
}

// checkFirstRow fails if an edge list starts with what look like counts, although no
// format bears them out. Half a download looks like that.
func (r *reader) checkFirstRow() error {
	const fewestRows = 4 // in a shorter file, any first row may have the largest number
	unlikeEdge := r.shape.widest > r.shape.firstWidth || extension(r.file.Name) == ".graph"
	if r.names != nil || r.shape.header || r.shape.rows < fewestRows || !unlikeEdge {
		return nil
	}
	first := lines{rest: r.file.Text}
	first.nextRow()
	counts := wholeNumbers(new(splitter).split(first.line))
	if counts == nil {
		return nil
	}
	for _, e := range r.edges[min(1, len(r.edges)):] {
		if max(e[0], e[1]) > counts[0] {
			return nil
		}
	}
	if len(counts) == 1 && r.shape.widest <= 2 || len(counts) > 1 && 2*counts[1] < uint64(r.shape.rows) {
		return nil
	}
	return fmt.Errorf("%s:%d: the line %s seems to count the vertices and edges, but the rest does not fit it; "+
		"the file may be cut short. If the line belongs to the graph, %s",
		r.file.Name, first.number, quote(first.line), edgeList.request())
}

// explain adds to the error of an edge list why a file named like METIS's is not that either.
func explain(file File, asEdges error) error {
	if extension(file.Name) != ".graph" {
		return asEdges
	}
	if _, err := readAs(metis, file, false); err != nil {
		return fmt.Errorf("%w. Nor is it METIS: %w", asEdges, err)
	}
	return asEdges
}

func ambiguity(file File, readings []*reader) error {
	var options []string
	for _, r := range readings {
		option := fmt.Sprintf("%s of %s (--format %s)", r.format.Description, r.graph().size(), r.format.Name)
		options = append(options, option)
	}
	return fmt.Errorf("%s: this may be %s; say which with that flag, or with format: in a config",
		file.Name, strings.Join(options, ", or "))
}
