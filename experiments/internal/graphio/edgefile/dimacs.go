package edgefile

import (
	"errors"
	"fmt"
	"strings"
)

// dimacs reads "p edge N M" and lines of "e U V". It also takes the arcs of the
// shortest-path challenge, and the bare pairs of PACE.
func (r *reader) dimacs() error {
	if !r.next("c", "%", "#") {
		return errors.New("there is no line like p edge 10 15, which counts a DIMACS graph's vertices and edges")
	}
	header := strings.Fields(r.line)
	if len(header) < 4 || header[0] != "p" {
		return fmt.Errorf("a DIMACS graph starts with a line like p edge 10 15, "+
			"which counts its vertices and edges; this is %s", quote(r.line))
	}
	promised, err := declare(header[2], header[3])
	if err != nil {
		return err
	}
	for r.next("c", "%", "#", "n") {
		cells := strings.Fields(r.line)
		if cells[0] == "e" || cells[0] == "a" {
			cells = cells[1:]
		}
		if err := r.edgeWithin(cells, promised.vertices); err != nil {
			return err
		}
	}
	listed := uint64(r.edgeLines())
	switch {
	case listed == promised.edges:
	case 2*listed == promised.edges || listed == 2*promised.edges:
		// Published files differ on whether an edge counts once or in both directions.
		r.notef("the header counts %d edges, and the file lists %d", promised.edges, listed)
	default:
		return brokenPromise(promised.edges, r.edgeLines())
	}
	return r.addVertices(1, promised.vertices)
}
