// Package mis is the maximal independent set problem, on any graph: its local
// checker and the random greedy solver. Output bit 1 means in the set.
package mis

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

const (
	notIndependent sim.Constraint = "neighbour-in-set"
	notMaximal     sim.Constraint = "could-join-set"
)

// Check lists the constraints that a labeling breaks at one vertex.
func Check(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	var v sim.Vertex
	g.Read(at, &v)
	covered := false
	for i := 1; i <= v.Degree() && !covered; i++ {
		covered = labels(v.Neighbor(sim.Port(i))).Bit == 1
	}
	switch in := labels(at).Bit == 1; {
	case in && covered:
		return []sim.Constraint{notIndependent}
	case !in && !covered:
		return []sim.Constraint{notMaximal}
	}
	return nil
}

// Greedy is the VOLUME algorithm for the set that grows by taking the vertices in
// a random order, each unless a neighbour was taken. A vertex asks its earlier
// neighbours, the earliest first, and joins if none of them did.
//
// Yoshida, Yamamoto and Ito bound the mean number of recursive calls, the first
// aside, by edges/vertices. Each call reads its vertex and every neighbour once.
func Greedy(o *sim.Oracle, id sim.ID) sim.Label {
	v := o.Probe(id)
	for i := range v.Degree() {
		o.Probe(v.Neighbor(sim.Port(i + 1))) // VOLUME shows a rank only once its vertex is probed
	}
	return join(o, &v, Greedy)
}

// join puts v in the set unless ask says that an earlier neighbour is.
func join(o *sim.Oracle, v *sim.Vertex, ask sim.Algorithm) sim.Label {
	own := rank{o.Random(v.ID, 0), v.ID}
	earlier := make([]rank, 0, 8)
	for i := range v.Degree() {
		other := v.Neighbor(sim.Port(i + 1))
		if r := (rank{o.Random(other, 0), other}); r.compare(own) < 0 {
			earlier = append(earlier, r)
		}
	}
	slices.SortFunc(earlier, rank.compare)
	for _, r := range earlier {
		if ask(o, r.id).Bit == 1 {
			o.Note(v.ID, "stays out: an earlier neighbour joined")
			return sim.Label{Bit: 0}
		}
	}
	o.Note(v.ID, "joins the set")
	return sim.Label{Bit: 1}
}

// A rank is a vertex's place in the random order. The identifier breaks ties.
type rank struct {
	random uint64
	id     sim.ID
}

func (r rank) compare(s rank) int {
	return cmp.Or(cmp.Compare(r.random, s.random), cmp.Compare(r.id.Hi, s.id.Hi), cmp.Compare(r.id.Lo, s.id.Lo))
}
