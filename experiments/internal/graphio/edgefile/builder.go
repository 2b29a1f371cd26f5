package edgefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/sim"
)

// A builder collects vertices and edges by the file's numbers.
type builder struct {
	places places
	edges  [][2]uint64
	loops  int
	notes  []string
}

func (b *builder) notef(format string, args ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, args...))
}

func (b *builder) edgeLines() int { return len(b.edges) + b.loops }

func (b *builder) addVertices(first, count uint64) error {
	for i := range count {
		if b.places.add(first + i); b.places.count > MaxVertices {
			return fmt.Errorf("a file holds at most %d (2^21) vertices", MaxVertices)
		}
	}
	return nil
}

// addEdge joins two vertices that have been added.
func (b *builder) addEdge(u, v uint64) error {
	switch {
	case b.edgeLines() == MaxEdges:
		return fmt.Errorf("a file holds at most %d (2^24) edges", MaxEdges)
	case u == v:
		b.loops++
	case len(b.edges) == cap(b.edges): // append would grow by a quarter, and copy five times over
		b.edges = append(slices.Grow(b.edges, len(b.edges)), [2]uint64{u, v})
	default:
		b.edges = append(b.edges, [2]uint64{u, v})
	}
	return nil
}

// edgeBetween adds an edge with its ends.
func (b *builder) edgeBetween(source, target string) (err error) {
	var ends [2]uint64
	for i, text := range [2]string{source, target} {
		if ends[i], err = vertexNumber(text); err == nil {
			err = b.addVertices(ends[i], 1)
		}
		if err != nil {
			return err
		}
	}
	return b.addEdge(ends[0], ends[1])
}

// graph puts vertices and neighbours in order of their numbers, so that the result
// depends neither on the format nor on the order of the lines.
func (b *builder) graph() *Graph {
	g := &Graph{places: b.places}
	g.ids = g.places.settle()
	ends := make([]int32, len(g.ids)+1) // of each list so far, one place on
	for _, e := range b.edges {
		ends[g.places.of(e[0])+1]++
		ends[g.places.of(e[1])+1]++
	}
	var total int32
	for i, degree := range ends {
		ends[i], total = total, total+degree
	}
	lists := make([]int32, total)
	for _, e := range b.edges {
		u, v := g.places.of(e[0]), g.places.of(e[1])
		lists[ends[u+1]], lists[ends[v+1]] = v, u
		ends[u+1]++
		ends[v+1]++
	}
	g.starts, g.neighbors = make([]int32, 1, len(ends)), make([]sim.ID, 0, total)
	for i := range g.ids {
		list := lists[ends[i]:ends[i+1]]
		slices.Sort(list)
		for _, place := range slices.Compact(list) {
			g.neighbors = append(g.neighbors, g.ids[place])
		}
		g.starts = append(g.starts, int32(len(g.neighbors)))
	}
	g.orient()
	return g
}

// summary counts what was read and what was dropped.
func (b *builder) summary(g *Graph) string {
	edges := len(g.neighbors) / 2
	var dropped []string
	if b.loops > 0 {
		dropped = append(dropped, counted(b.loops, "loop", "loops"))
	}
	if repeats := len(b.edges) - edges; repeats > 0 {
		dropped = append(dropped, counted(repeats, "repeated edge", "repeated edges"))
	}
	text := counted(len(g.ids), "vertex", "vertices") + " and " + counted(edges, "edge", "edges")
	if dropped != nil {
		text += "; dropped " + strings.Join(dropped, " and ")
	}
	return text
}

func counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", several)
}
