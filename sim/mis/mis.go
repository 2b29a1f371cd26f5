// Package mis is the maximal independent set problem, on any graph: its local
// checker and the random greedy solvers. Output bit 1 means in the set.
package mis

import "github.com/lcalab/lcalab/sim"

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
	in := labels(at).Bit == 1
	switch {
	case in && covered:
		return []sim.Constraint{notIndependent}
	case !in && !covered:
		return []sim.Constraint{notMaximal}
	}
	return nil
}
