package mis

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// Greedy is the VOLUME algorithm for the set that grows by taking the vertices in
// a random order, each unless a neighbour was taken. A vertex asks its earlier
// neighbours, the earliest first, and joins if none of them did.
//
// It passes each call, the first included, to [sim.Oracle.Count]. Yoshida, Yamamoto and
// Ito bound the mean of that count by 1 + edges/vertices, which is 1 + d/2 at degree d.
// Each call reads its vertex and every neighbour once.
func Greedy(o *sim.Oracle, id sim.ID) sim.Label {
	o.Count(1)
	v := o.ProbeAround(id) // VOLUME shows a rank only once its vertex is probed
	return join(o, &v, Greedy)
}

// EveryNeighbor gives the labels of [Greedy], and counts its calls in the same way. But
// it asks every earlier neighbour, even after one has joined, as Nguyen and Onak's analysis
// assumes. So it makes a call for every path from the query along which the ranks fall,
// and their mean number is exponential in the degree.
func EveryNeighbor(o *sim.Oracle, id sim.ID) sim.Label {
	o.Count(1)
	v := o.ProbeAround(id)
	joins := true
	for _, r := range appendEarlier(make([]rank, 0, usualEarlier), o, &v) {
		if EveryNeighbor(o, r.id).Bit == 1 {
			joins = false
		}
	}
	return decide(o, id, joins)
}

// join puts v in the set unless ask says that an earlier neighbour is.
func join(o *sim.Oracle, v *sim.Vertex, ask sim.Algorithm) sim.Label {
	for _, r := range appendEarlier(make([]rank, 0, usualEarlier), o, v) {
		if ask(o, r.id).Bit == 1 {
			return decide(o, v.ID, false)
		}
	}
	return decide(o, v.ID, true)
}

// decide returns the label of a vertex, and tells a trace why.
func decide(o *sim.Oracle, id sim.ID, joins bool) sim.Label {
	if joins {
		o.Note(id, "joins the set")
		return sim.Label{Bit: 1}
	}
	o.Note(id, "stays out: an earlier neighbour joined")
	return sim.Label{Bit: 0}
}

// usualEarlier is the number of ranks that a call keeps without allocating.
const usualEarlier = 16

// appendEarlier fills an empty list with the neighbours that come before v, earliest first.
func appendEarlier(earlier []rank, o *sim.Oracle, v *sim.Vertex) []rank {
	own := rankOf(o, v.ID)
	for i := range v.Degree() {
		other := rankOf(o, v.Neighbor(sim.Port(i+1)))
		if other.compare(own) < 0 {
			earlier = append(earlier, other)
		}
	}
	slices.SortFunc(earlier, rank.compare)
	return earlier
}

// A rank is a vertex's place in the random order. The identifier breaks ties.
type rank struct {
	random uint64
	id     sim.ID
}

func rankOf(o *sim.Oracle, id sim.ID) rank { return rank{o.Random(id, 0), id} }

func (r rank) compare(s rank) int {
	if r.random != s.random {
		return cmp.Compare(r.random, s.random)
	}
	return cmp.Or(cmp.Compare(r.id.Hi, s.id.Hi), cmp.Compare(r.id.Lo, s.id.Lo))
}
