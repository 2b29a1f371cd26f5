package ptl

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/descent"
)

// RandomWalk returns SolvePTL, the VOLUME algorithm of Section 4.2. Like every
// algorithm of this package, it is for one goroutine at a time.
func RandomWalk() sim.Algorithm { return (&solver{guide: descent.Random}).solvePTL }

// A solver works at one depth of the recursion.
type solver struct {
	guide  descent.Guide
	walker descent.Walker
	below  *solver
}

// solvePTL is SolvePTL(v). It does not store the path, which a baseline's guide
// can make as long as the graph, but goes over it again to solve the instances
// that hang from it.
func (s *solver) solvePTL(o *sim.Oracle, v sim.ID) sim.Label {
	w := &s.walker
	w.Start(o, v)
	switch {
	case !w.Consistent():
		return sim.Label{}
	case !w.Internal():
		return sim.Label{Bit: w.Here().Bit ^ s.attached(o)}
	}

	height := w.Here().Kind
	path := w.ToLeaf(s.guide)
	label := sim.Label{Symbol: Left, Bit: path.Inputs}
	if path.First == sim.Right {
		label.Symbol = Right
	}
	if height == 1 {
		return label // no consistent vertex of height 1 has an NC child
	}
	o.Note(v, "SolvePTL at each NC child of the path")
	w.Start(o, v)
	label.Bit ^= s.attached(o)
	for w.Down(path.First); w.Consistent(); w.Down(s.guide(o, w.Here())) {
		label.Bit ^= s.attached(o)
		if !w.Internal() {
			break
		}
	}
	return label
}

// attached returns the output bit of the NC child, if any, of the vertex on
// which the walker stands.
func (s *solver) attached(o *sim.Oracle) sim.Bit {
	child := s.walker.Here().Link(sim.Next)
	if child.IsNone() {
		return 0
	}
	if s.below == nil {
		s.below = &solver{guide: s.guide}
	}
	return s.below.solvePTL(o, child).Bit
}
