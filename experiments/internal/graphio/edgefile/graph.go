package edgefile

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A Graph is what a file holds. Unlike [families.Stored] it takes any degree.
// Goroutines may share it.
type Graph struct {
	Notes []string // on what was read, dropped and assumed

	places    places
	ids       []sim.ID
	starts    []int32 // of each vertex's neighbours, and then their end
	neighbors []sim.ID
	kind      sim.Kind

	// Where no degree is above 2, ports has those of each vertex's parent and next.
	ports [][2]uint8
	head  sim.ID
}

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
	return &families.Instance{
		Graph: g, Size: big.NewInt(int64(len(g.ids))), IDs: g.ids,
		Root: cmp.Or(g.head, g.ids[0]), Samples: []sim.ID{g.ids[g.hub()], g.ids[len(g.ids)-1]},
		MaxDegree: len(g.around(g.hub())),
	}
}

// Read makes g a [sim.Graph].
func (g *Graph) Read(id sim.ID, v *sim.Vertex) bool {
	place := g.places.of(id.Lo)
	if place < 0 || id != ID(id.Lo) {
		return false
	}
	var ports sim.Ports
	if g.ports != nil {
		ports[sim.Parent], ports[sim.Next] = sim.Port(g.ports[place][0]), sim.Port(g.ports[place][1])
	}
	v.ID, v.Kind, v.Bit = id, g.kind, 0
	v.Wire(g.around(place), ports)
	return true
}

func (g *Graph) around(place int32) []sim.ID { return g.neighbors[g.starts[place]:g.starts[place+1]] }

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
	g.ports = make([][2]uint8, len(g.ids))
	for degree := 1; degree <= 2; degree++ {
		for start := range int32(len(g.ids)) {
			if len(g.around(start)) == degree && g.ports[start] == [2]uint8{} {
				if g.walkFrom(start); degree == 1 {
					g.head = cmp.Or(g.head, g.ids[start])
				}
			}
		}
	}
}

func (g *Graph) walkFrom(start int32) {
	for place, next := start, 1; next <= len(g.around(place)); {
		g.ports[place][1] = uint8(next)
		from := g.ids[place]
		place = g.places.of(g.around(place)[next-1].Lo)
		parent := 1 + slices.Index(g.around(place), from)
		if g.ports[place][0], next = uint8(parent), 3-parent; place == start {
			return
		}
	}
}
