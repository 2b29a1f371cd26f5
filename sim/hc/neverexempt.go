package hc

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// NeverExempt returns a deterministic baseline that follows every path to its
// end, and solves each left child on the way. It is always right, and it pays
// for the whole of a long path.
func NeverExempt(t *tree.Tree) sim.Algorithm {
	types := typeTable(t)
	// One walker for each depth of the recursion. The last meets only type ⊥.
	walkers := make([]*chain.Walker, t.Depth()+2)
	for i := range walkers {
		walkers[i] = chain.NewWalker(types)
	}
	return func(o *sim.Oracle, u sim.ID) sim.Label { return followToEnd(o, u, walkers) }
}

func followToEnd(o *sim.Oracle, u sim.ID, walkers []*chain.Walker) sim.Label {
	w := walkers[0]
	if !w.Start(o, u) {
		return sim.Label{}
	}
	if w.Here().Kind == 0 {
		return sim.Label{Symbol: Exempt}
	}
	var bit sim.Bit
	for {
		bit ^= w.Here().Bit
		if left := w.Here().Link(sim.Left); !left.IsNone() {
			bit ^= followToEnd(o, left, walkers[1:]).Bit
		}
		if !w.Step() {
			return sim.Label{Symbol: Use, Bit: bit}
		}
		if w.Here().ID == u {
			return sim.Label{Symbol: Cycle}
		}
	}
}
