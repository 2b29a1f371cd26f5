package edgefile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// metisFlags matches the third number of a METIS header. Its digits say, from the right,
// whether the file has weights of edges, weights of vertices, and sizes of vertices.
var metisFlags = regexp.MustCompile(`^[01]{1,3}$`)

// A metisLayout says which numbers of a line are neighbours.
type metisLayout struct {
	counts
	skip   int // the size and the weights of the line's own vertex
	stride int // 2 if a weight follows each neighbour, and else 1
}

// metis reads a header "N M", and then the neighbours of each vertex in turn, a line each.
// A blank line is a vertex without any. The vertices count from 1, or from 0 if a line has 0.
func (r *reader) metis() error {
	r.next("%", "#")
	at, err := readMetisHeader(r.line)
	if err != nil {
		return err
	}
	listed, found, err := r.metisLines(at)
	if err != nil {
		return err
	}
	if r.guessing && len(listed) == 0 && found != at.vertices {
		return errUnlike // it is one edge, such as 1 0
	}
	if uint64(len(listed)) != 2*at.edges {
		return fmt.Errorf("the header counts %d edges, so the lines should list %d neighbours, but they list %d; "+
			"the file is cut short, or the header is wrong", at.edges, 2*at.edges, len(listed))
	}
	first := uint64(1)
	if slices.ContainsFunc(listed, func(e edge) bool { return e[1] == 0 }) {
		first = 0
	}
	for _, e := range listed {
		if err := r.addEdge(first+e[0], e[1]); err != nil {
			return err
		}
	}
	if e, found := r.pairUp(); found {
		return fmt.Errorf("vertex %d lists the neighbour %d, but %[2]d does not list %[1]d", e[0], e[1])
	}
	if r.guessing && r.loops > 0 {
		return errUnlike
	}
	r.shape.conclusive = extension(r.file.Name) == ".graph"
	return r.addVertices(first, at.vertices)
}

func readMetisHeader(line string) (at metisLayout, err error) {
	header := strings.Fields(line)
	if len(header) < 2 || len(header) > 4 || len(header) > 2 && !metisFlags.MatchString(header[2]) {
		return at, fmt.Errorf("METIS starts with a line like 10 15 or 10 15 011, "+
			"which counts the vertices and edges; this is %s", quote(line))
	}
	if at.counts, err = declare(header[0], header[1]); err != nil {
		return at, err
	}
	flags := "000"
	if len(header) > 2 {
		flags = flags[len(header[2]):] + header[2]
	}
	vertexWeights := uint64(1)
	if len(header) > 3 {
		var ok bool
		if vertexWeights, ok = wholeNumber(header[3]); !ok || vertexWeights > maxLineBytes {
			return at, fmt.Errorf("%s should count the weights of a vertex", quote(header[3]))
		}
	}
	at.stride = 1
	if flags[0] == '1' {
		at.skip++
	}
	if flags[1] == '1' {
		at.skip += int(vertexWeights)
	}
	if flags[2] == '1' {
		at.stride++
	}
	return at, nil
}

// metisLines returns each neighbour after the place of its line, from 0, and the number of lines.
func (r *reader) metisLines(at metisLayout) (listed []edge, found uint64, err error) {
	var cells []string
	for r.advance() {
		if r.isComment("%", "#") || r.line == "" && found == at.vertices {
			continue
		}
		if found == at.vertices {
			return nil, 0, fmt.Errorf("the header counts %d vertices, but more lines follow", at.vertices)
		}
		cells = slices.AppendSeq(cells[:0], strings.FieldsSeq(r.line))
		if len(cells) < at.skip || (len(cells)-at.skip)%at.stride != 0 {
			return nil, 0, fmt.Errorf("the line %s lacks a weight that the header promises", quote(r.line))
		}
		for i := at.skip; i < len(cells); i += at.stride {
			neighbor, ok := wholeNumber(cells[i])
			if !ok || neighbor > at.vertices {
				return nil, 0, outsideHeader(cells[i], at.vertices)
			}
			if uint64(len(listed)) == 2*at.edges {
				return nil, 0, fmt.Errorf("the header counts %d edges, but the lines list more", at.edges)
			}
			listed = append(listed, edge{found, neighbor})
		}
		found++
	}
	return listed, found, nil
}
