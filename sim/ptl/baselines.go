package ptl

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/descent"
)

// AlwaysLeft returns SolvePTL with every random direction set to left. It is
// always right, and it pays for the whole of a long left spine.
func AlwaysLeft() sim.Algorithm {
	return (&solver{guide: func(*sim.Oracle, *sim.Vertex) sim.Role { return sim.Left }}).solvePTL
}

// NearestLeaf returns SolvePTL guided towards the nearest end of a path, to the
// left in a tie. Its paths are the shortest possible, but to find one it reads
// the whole of a perfect tree.
func NearestLeaf() sim.Algorithm { return (&solver{guide: new(search).nearest}).solvePTL }

// A search deepens step by step, which visits vertices in the order of a
// breadth-first search and needs no queue.
type search struct{ walker descent.Walker }

func (s *search) nearest(o *sim.Oracle, v *sim.Vertex) sim.Role {
	for depth := 0; ; depth++ {
		for _, direction := range [...]sim.Role{sim.Left, sim.Right} {
			if s.endsWithin(o, v.Link(direction), depth) {
				return direction
			}
		}
	}
}

func (s *search) endsWithin(o *sim.Oracle, id sim.ID, depth int) bool {
	s.walker.Start(o, id)
	if !s.walker.Internal() {
		return true
	}
	left, right := s.walker.Here().Link(sim.Left), s.walker.Here().Link(sim.Right)
	return depth > 0 && (s.endsWithin(o, left, depth-1) || s.endsWithin(o, right, depth-1))
}
