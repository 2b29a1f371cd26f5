package tail

import (
	"math/rand/v2"

	"github.com/lcalab/lcalab/sim"
)

// A place names one word of the tape.
type place struct {
	id       sim.ID
	position uint64
}

// A word is 64 bits of the tape, with their place.
type word struct {
	place
	bits uint64
}

// A Graph is an instance's graph with a tape that the splitting controls. It is a
// [sim.TapeHolder]. Before each query some words are fixed, and any other is drawn
// afresh when the solver first reads it.
type Graph struct {
	graph sim.Graph
	// Successive queries read nearly the same vertices, and a family may be slow to
	// work one out. The oracle still counts every probe.
	vertices map[sim.ID]*sim.Vertex

	rng   *rand.Rand
	index map[place]int // into words and wasRead
	words []word
	// wasRead marks the words that the query under way has read.
	wasRead []bool
}

// keptVertices bounds the memory for vertices at about 20 MB.
const keptVertices = 1 << 16

// NewGraph wraps an instance's graph.
func NewGraph(g sim.Graph) *Graph {
	return &Graph{graph: g, vertices: map[sim.ID]*sim.Vertex{}, index: map[place]int{}}
}

// Read describes a vertex as the instance does.
func (g *Graph) Read(id sim.ID, v *sim.Vertex) bool {
	if known, ok := g.vertices[id]; ok {
		*v = *known
		return true
	}
	if !g.graph.Read(id, v) {
		return false
	}
	if len(g.vertices) == keptVertices {
		clear(g.vertices)
	}
	g.vertices[id] = new(*v)
	return true
}

// HasVertex makes the graph a [sim.VertexFinder], so that a probe for a vertex's random
// string alone stays as cheap as it is on the instance.
func (g *Graph) HasVertex(id sim.ID) bool {
	if finder, ok := g.graph.(sim.VertexFinder); ok {
		return finder.HasVertex(id)
	}
	var v sim.Vertex
	return g.Read(id, &v)
}

// Random returns a word of the tape.
func (g *Graph) Random(id sim.ID, position uint64) uint64 {
	at := place{id, position}
	i, known := g.index[at]
	if !known {
		i = g.add(word{at, g.rng.Uint64()})
	}
	g.wasRead[i] = true
	return g.words[i].bits
}

func (g *Graph) add(w word) (index int) {
	index = len(g.words)
	g.index[w.place] = index
	g.words = append(g.words, w)
	g.wasRead = append(g.wasRead, false)
	return index
}

// setTape forgets the tape, and fixes some of its words.
func (g *Graph) setTape(fixed []word) {
	clear(g.index)
	g.words = g.words[:0]
	g.wasRead = g.wasRead[:0]
	for _, w := range fixed {
		g.add(w)
	}
}

// wordsRead returns the words that were read since the tape was set.
func (g *Graph) wordsRead() []word {
	read := make([]word, 0, len(g.words))
	for i, w := range g.words {
		if g.wasRead[i] {
			read = append(read, w)
		}
	}
	return read
}
