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

	places places
	ids    []sim.ID
	nodes  []node   // by place
	long   []sim.ID // the lists of neighbours that are too long for a node
	edges  int
	kind   sim.Kind
	head   sim.ID // of the first path, if the graph is oriented
}

// A node holds what a probe reveals. It fills one cache line, since a walk through a large
// graph spends most of its time waiting for memory.
type node struct {
	short        [3]sim.ID // the neighbours, if there are no more
	start        int32     // of the neighbours in long, if there are
	degree       int32
	parent, next uint8 // ports, which are 0 unless the graph has only paths and cycles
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

func (g *Graph) size() string {
	return phrase.Count(len(g.ids), "vertex") + " and " + phrase.Count(g.edges, "edge")
}

func (g *Graph) equal(other *Graph) bool {
	return slices.Equal(g.ids, other.ids) && slices.Equal(g.Names, other.Names) &&
		slices.Equal(g.nodes, other.nodes) && slices.Equal(g.long, other.long)
}

// Read makes g a [sim.Graph].
func (g *Graph) Read(id sim.ID, v *sim.Vertex) bool {
	place := g.places.of(id.Lo)
	if place < 0 || id != ID(id.Lo) {
		return false
	}
	n := &g.nodes[place]
	ports := sim.Ports{sim.Parent: sim.Port(n.parent), sim.Next: sim.Port(n.next)}
	v.ID = id
	v.Kind = g.kind
	v.Bit = 0
	v.Wire(g.around(place), ports)
	return true
}

// around returns the neighbours of the vertex in a place.
func (g *Graph) around(place int32) []sim.ID {
	n := &g.nodes[place]
	if int(n.degree) <= len(n.short) {
		return n.short[:n.degree]
	}
	return g.long[n.start : n.start+n.degree]
}

// setNeighbors gives the vertex in a place its neighbours, which are places too.
func (g *Graph) setNeighbors(place int, neighbors []int32) {
	n := &g.nodes[place]
	n.degree = int32(len(neighbors))
	if len(neighbors) > len(n.short) {
		n.start = int32(len(g.long))
		g.long = g.long[:len(g.long)+len(neighbors)]
	}
	list := g.around(int32(place))
	for i, neighbor := range neighbors {
		list[i] = g.ids[neighbor]
	}
}

// hub returns the place of the first vertex of the largest degree.
func (g *Graph) hub() (hub int32) {
	for place := range int32(len(g.ids)) {
		if len(g.around(place)) > len(g.around(hub)) {
			hub = place
		}
	}
	return hub
}

// orient directs a graph of paths and cycles: a path from its lower end, and a cycle from
// its lowest vertex towards that one's lower neighbour.
func (g *Graph) orient() {
	if len(g.around(g.hub())) > 2 {
		return
	}
	for place, parent := range g.parents() {
		n := &g.nodes[place]
		for i, neighbor := range g.around(int32(place)) {
			if g.places.of(neighbor.Lo) == parent {
				n.parent = uint8(i + 1)
			} else {
				n.next = uint8(i + 1)
			}
		}
		if n.parent == 0 && n.next != 0 {
			g.head = cmp.Or(g.head, g.ids[place])
		}
	}
}

// parents returns the place of each vertex's parent, or −1. The walk jumps about, so it uses
// only a small table: the XOR of a vertex's two neighbours gives each from the other.
func (g *Graph) parents() []int32 {
	const none, unvisited = -1, -2
	type step struct{ both, parent int32 }
	ends := func(place int32) (lower, higher int32) {
		found := [2]int32{none, none}
		for i, neighbor := range g.around(place) {
			found[i] = g.places.of(neighbor.Lo)
		}
		return found[0], found[1]
	}
	steps := make([]step, len(g.ids))
	for place := range steps {
		lower, higher := ends(int32(place))
		steps[place] = step{lower ^ higher, unvisited}
	}
	// The ends of paths come first, so that only cycles are left for the degree 2.
	for degree := int32(1); degree <= 2; degree++ {
		for start := range int32(len(steps)) {
			if steps[start].parent != unvisited || g.nodes[start].degree != degree {
				continue
			}
			_, from := ends(start)
			for place := start; place != none && steps[place].parent == unvisited; {
				steps[place].parent = from
				next := steps[place].both ^ from
				from = place
				place = next
			}
		}
	}
	parents := make([]int32, len(steps))
	for place := range parents {
		parents[place] = max(none, steps[place].parent)
	}
	return parents
}
