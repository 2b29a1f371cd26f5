package edgefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim"
)

// An edge is a pair of vertex numbers, in the order in which the file lists them.
type edge [2]uint64

// A builder collects vertices and edges by the file's numbers.
type builder struct {
	vertices numberSet
	names    *nameTable // nil if the vertices are numbers
	edges    []edge     // without the loops
	loops    int
	mirrored int // the edges that are listed from both ends as the format demands
	notes    []string
}

func (b *builder) notef(format string, args ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, args...))
}

// edgeLines counts the edges as the file lists them, with loops and repeats.
func (b *builder) edgeLines() int { return len(b.edges) + b.loops }

func (b *builder) addVertex(number uint64) error {
	b.vertices.add(number)
	if b.vertices.count > MaxVertices {
		return fmt.Errorf("a file holds at most %d (2^21) vertices", MaxVertices)
	}
	return nil
}

func (b *builder) addVertices(first, count uint64) error {
	for i := range count {
		if err := b.addVertex(first + i); err != nil {
			return err
		}
	}
	return nil
}

// addEdge joins two vertices, which must be added before the graph is built.
func (b *builder) addEdge(u, v uint64) error {
	switch {
	case b.edgeLines() == MaxEdges:
		return fmt.Errorf("a file holds at most %d (2^24) edges", MaxEdges)
	case u == v:
		b.loops++
		return nil
	case len(b.edges) == cap(b.edges): // append would grow by a quarter, and copy five times over
		b.edges = slices.Grow(b.edges, len(b.edges))
	}
	b.edges = append(b.edges, edge{u, v})
	return nil
}

// pairUp counts the edges that are listed from both ends, and returns one that is not.
func (b *builder) pairUp() (oneSided edge, found bool) {
	order := func(e, f edge) int { return cmp.Or(cmp.Compare(e[0], f[0]), cmp.Compare(e[1], f[1])) }
	slices.SortFunc(b.edges, order)
	for i, e := range b.edges {
		if i > 0 && e == b.edges[i-1] {
			continue
		}
		_, mirrored := slices.BinarySearchFunc(b.edges, edge{e[1], e[0]}, order)
		if mirrored && e[0] < e[1] {
			b.mirrored++
		} else if !mirrored && !found {
			oneSided = e
			found = true
		}
	}
	return oneSided, found
}

// build puts vertices and neighbours in order, so that the result depends neither on
// the format nor on the order of the lines.
func (b *builder) build() *Graph {
	g := &Graph{ids: b.vertices.ids()}
	g.places = placesOf(g.ids)
	if b.names != nil {
		renumbered := b.names.sort()
		for i, e := range b.edges {
			b.edges[i] = edge{renumbered[e[0]], renumbered[e[1]]}
		}
		g.Names = b.names.list
	}
	lists, offsets := b.adjacency(&g.places)
	g.nodes = make([]node, len(g.ids))
	inLongLists := 0
	for place := range g.nodes {
		if listed := int(offsets[place+1] - offsets[place]); listed > len(node{}.short) {
			inLongLists += listed
		}
	}
	g.long = make([]sim.ID, 0, inLongLists)
	ends := 0
	for place := range g.nodes {
		list := lists[offsets[place]:offsets[place+1]]
		slices.Sort(list)
		list = slices.Compact(list)
		g.setNeighbors(place, list)
		ends += len(list)
	}
	g.edges = ends / 2
	return g
}

// adjacency sorts the ends of the edges by counting. The neighbours of the vertex in
// place i are lists[offsets[i]:offsets[i+1]], as places and with repeats.
func (b *builder) adjacency(p *places) (lists, offsets []int32) {
	// offsets[i+1] first counts vertex i's degree. Then it is where that vertex's list
	// starts, and it moves to the list's end as the list is filled.
	offsets = make([]int32, b.vertices.count+1)
	for _, e := range b.edges {
		offsets[p.of(e[0])+1]++
		offsets[p.of(e[1])+1]++
	}
	var total int32
	for i, degree := range offsets {
		offsets[i] = total
		total += degree
	}
	lists = make([]int32, total)
	for _, e := range b.edges {
		u := p.of(e[0])
		v := p.of(e[1])
		lists[offsets[u+1]] = v
		lists[offsets[v+1]] = u
		offsets[u+1]++
		offsets[v+1]++
	}
	return lists, offsets
}

// dropped returns the end of a sentence, on what the file has and its graph lacks.
func (b *builder) dropped(g *Graph) string {
	var parts []string
	if b.loops > 0 {
		parts = append(parts, phrase.Count(b.loops, "loop"))
	}
	if repeats := len(b.edges) - b.mirrored - g.edges; repeats > 0 {
		parts = append(parts, phrase.Count(repeats, "repeated edge"))
	}
	if parts == nil {
		return ""
	}
	return "; dropped " + strings.Join(parts, " and ")
}
