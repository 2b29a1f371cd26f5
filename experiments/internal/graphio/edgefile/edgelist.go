package edgefile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	separators = ",;|\t"
	// mostHeadings is how many lines of words may precede the edges: a title, say,
	// and a header.
	mostHeadings = 5
	// mostNumbers is how many a line may hold without a header: the ends, a weight
	// and a time. More suggest an adjacency list or matrix.
	mostNumbers = 4
)

var (
	sourceName = regexp.MustCompile(`(?i)^(source|src|from|start)([ _.]?(node|vertex))?([ _.]?id)?$|^(u|(node|vertex|v)[ _.]?(1|a))$`)
	targetName = regexp.MustCompile(`(?i)^(target|dst|dest|destination|to|end)([ _.]?(node|vertex))?([ _.]?id)?$|^(v|(node|vertex|v)[ _.]?(2|b))$`)
)

// A layout says where on a line the ends of an edge are.
type layout struct {
	source, target int
	width          int // of the header, or 0 without one
}

// edgeList reads lines of two vertices, and ignores what follows them.
func (r *reader) edgeList() error {
	at := layout{0, 1, 0}
	var headings, cells []string
	allCells := 0
	for r.next("#", "%", "//") {
		cells = split(cells[:0], r.line, at.source+at.target > 1)
		switch {
		case !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }):
		case r.edgeLines() == 0 && isHeading(cells, at) && len(headings) < mostHeadings:
			headings, at = append(headings, quote(r.line)), layoutOf(split(nil, r.line, true))
		default:
			allCells += len(cells)
			if err := r.listedEdge(cells, at); err != nil {
				return err
			}
		}
	}
	switch {
	case headings == nil:
		return r.checkBareList(allCells)
	case r.edgeLines() == 0:
		return fmt.Errorf("no line holds two vertex numbers, as in 0 1; the first is %s, and vertices may not have names", headings[0])
	case len(headings) > 1:
		r.notef("skipped the lines %s above the edges", strings.Join(headings, ", "))
	}
	return nil
}

// checkBareList looks for other tables of numbers that read as a list of edges.
func (r *reader) checkBareList(cells int) error {
	lines := r.edgeLines()
	if lines > 2 && cells == lines*lines && r.places.largest <= 1 {
		return errors.New("this looks like an adjacency matrix; write one edge a line")
	}
	if lines <= 3 || r.loops > 0 {
		return nil
	}
	switch n, m := r.edges[0][0], r.edges[0][1]; {
	case n == uint64(lines-1) && 2*m == uint64(cells-2):
		return errors.New("this looks like a METIS adjacency list; write one edge a line")
	case m == uint64(lines-1) && max(n, m) == r.places.largest:
		r.notef("read the first line, %d %d, as an edge; if it counts the vertices and edges, put # before it", n, m)
	}
	return nil
}

func (r *reader) listedEdge(cells []string, at layout) error {
	if len(cells) <= max(at.source, at.target) {
		return fmt.Errorf("the line %s does not hold two vertices; write one edge a line, as in 0 1", quote(r.line))
	}
	if len(cells) > max(mostNumbers, at.width) && isNumber(cells[2]) && isNumber(cells[mostNumbers]) {
		return fmt.Errorf("the line has %d columns, like an adjacency list or matrix; write one edge a line, or name two columns source and target", len(cells))
	}
	return r.edgeBetween(cells[at.source], cells[at.target])
}

// isHeading reports whether words stand where the ends of an edge would.
func isHeading(cells []string, at layout) bool {
	for _, i := range []int{at.source, at.target} {
		if i < len(cells) && cells[i] != "" && strings.ContainsAny(cells[i][:1], "+-0123456789") {
			return false
		}
	}
	return true
}

// layoutOf finds the ends by their names, or else takes the first two columns that
// have one: pandas and R leave that of their row numbers empty.
func layoutOf(header []string) layout {
	at := layout{slices.IndexFunc(header, sourceName.MatchString), slices.IndexFunc(header, targetName.MatchString), len(header)}
	if at.source < 0 || at.target < 0 {
		at.source = max(0, slices.IndexFunc(header, func(name string) bool { return name != "" }))
		if name := strings.ToLower(header[at.source]); len(header) > at.source+2 && slices.Contains([]string{"id", "index", "edge", "edge_id"}, name) {
			at.source++
		}
		at.target = at.source + 1
	}
	return at
}

// split appends the cells of a line, up to a comment or networkx's attributes. What
// follows the first cell separates them. Tabs count as blanks, unless the places of
// empty cells matter.
func split(cells []string, line string, keepEmpty bool) []string {
	if end := strings.IndexAny(line, "#{"); end > 0 && !keepEmpty {
		line = line[:end]
	}
	cut := strings.IndexAny(line, separators)
	if cut >= 0 && (line[cut] != '\t' || keepEmpty) {
		if number, _, spaced := strings.Cut(strings.TrimSpace(line[:cut]), " "); !spaced || !isNumber(number) {
			return splitAt(cells, line, line[cut:cut+1])
		}
	}
	for cell := range strings.FieldsSeq(line) {
		cells = append(cells, strings.Trim(cell, `"`))
	}
	return cells
}

func splitAt(cells []string, line, separator string) []string {
	if strings.Contains(line, `"`) {
		quoted := csv.NewReader(strings.NewReader(line))
		quoted.Comma, quoted.LazyQuotes = rune(separator[0]), true
		record, _ := quoted.Read() // with lazy quotes, any line is one
		cells = append(cells, record...)
	} else {
		cells = slices.AppendSeq(cells, strings.SplitSeq(line, separator))
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), `"`))
	}
	return cells
}

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}
