package edgefile

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A Graph is what a file holds. Unlike [families.Stored] it takes any degree.
// Goroutines may share it.
type Graph struct {
	Names []string // of the vertices 1 to n, in the order of [CompareNames]; nil if they are numbers
	Notes []string // on what was read, dropped and assumed

	places    places
	ids       []sim.ID
	starts    []int32 // of each vertex's neighbours, and then their end
	neighbors []sim.ID
	kind      sim.Kind

	// Where no degree is above 2, these orient the paths and cycles.
	orientation []orientation
	head        sim.ID // of the first path
}

// An orientation holds the ports of a vertex's parent and next.
type orientation struct{ parent, next uint8 }

// ID returns the identifier of the vertex with a number. Its low half is the number.
func ID(number uint64) sim.ID {
	if number == 0 {
		return sim.VertexZero()
	}
	return sim.NewID(number)
}

// Instance returns the graph with that kind, and input bit 0, at every vertex. The
// root is the first head of a path, or else the first vertex. The samples are one
// of the largest degree, and the last.
func (g *Graph) Instance(kind sim.Kind) *families.Instance {
	g.kind = kind
	hub := g.hub()
	return &families.Instance{
		Graph:     g,
		Size:      big.NewInt(int64(len(g.ids))),
		IDs:       g.ids,
		Root:      cmp.Or(g.head, g.ids[0]),
		MaxDegree: len(g.around(hub)),
		Samples:   []sim.ID{g.ids[hub], g.ids[len(g.ids)-1]},
	}
}

func (g *Graph) edgeCount() int { return len(g.neighbors) / 2 }

func (g *Graph) size() string {
	return phrase.Count(len(g.ids), "vertex") + " and " + phrase.Count(g.edgeCount(), "edge")
}

func (g *Graph) equal(other *Graph) bool {
	return slices.Equal(g.ids, other.ids) && slices.Equal(g.Names, other.Names) &&
		slices.Equal(g.starts, other.starts) && slices.Equal(g.neighbors, other.neighbors)
}

// Read makes g a [sim.Graph].
func (g *Graph) Read(id sim.ID, v *sim.Vertex) bool {
	place := g.places.of(id.Lo)
	if place < 0 || id != ID(id.Lo) {
		return false
	}
	var ports sim.Ports
	if g.orientation != nil {
		ports[sim.Parent] = sim.Port(g.orientation[place].parent)
		ports[sim.Next] = sim.Port(g.orientation[place].next)
	}
	v.ID = id
	v.Kind = g.kind
	v.Bit = 0
	v.Wire(g.around(place), ports)
	return true
}

func (g *Graph) around(place int32) []sim.ID { return g.neighbors[g.starts[place]:g.starts[place+1]] }

// hub returns the place of the first vertex of the largest degree.
func (g *Graph) hub() (hub int32) {
	for place := range int32(len(g.ids)) {
		if len(g.around(place)) > len(g.around(hub)) {
			hub = place
		}
	}
	return hub
}

// orient directs a graph of paths and cycles: a path from its lower end, and a
// cycle from its lowest vertex towards that one's lower neighbour.
func (g *Graph) orient() {
	if len(g.around(g.hub())) > 2 {
		return
	}
	g.orientation = make([]orientation, len(g.ids))
	// The ends of paths come first, so that only cycles are left for the degree 2.
	for degree := 1; degree <= 2; degree++ {
		for start := range int32(len(g.ids)) {
			if len(g.around(start)) != degree || g.orientation[start] != (orientation{}) {
				continue
			}
			g.orientFrom(start)
			if degree == 1 {
				g.head = cmp.Or(g.head, g.ids[start])
			}
		}
	}
}

// orientFrom leaves start by its first port, and goes on until a path ends or a cycle closes.
func (g *Graph) orientFrom(start int32) {
	place := start
	next := 1
	for next <= len(g.around(place)) {
		g.orientation[place].next = uint8(next)
		from := g.ids[place]
		place = g.places.of(g.around(place)[next-1].Lo)
		parent := 1 + slices.Index(g.around(place), from)
		g.orientation[place].parent = uint8(parent)
		if place == start {
			return
		}
		next = 3 - parent // the other of the ports 1 and 2
	}
}
