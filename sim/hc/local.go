package hc

import (
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// Local returns the deterministic algorithm that solves HC^T on n vertices in
// O(n^(1/k)) rounds, where 1/k is [tree.Tree.RoundExponent]. It does not try to
// save probes. It is for one goroutine at a time.
//
// A vertex looks r = ⌊n^(1/k)⌋ steps along its path. It declines if it meets a
// left child that declines before it meets an exit, or if it meets neither. In
// the second case it has seen r+1 vertices, each with a declining right child
// unless its type is a leaf. By induction a D takes (r+1)^k > n vertices at the
// root type, so every labeling is valid.
func Local(t *tree.Tree, n *big.Int) sim.Algorithm {
	// ⌊x^(1/k)⌋ is one less than ⌈(x+1)^(1/k)⌉.
	one := big.NewInt(1)
	ceiling := chain.Scale(one, new(big.Int).Add(n, one), t.RoundExponent())
	return localWithin(t, chain.Steps(ceiling)-1)
}

func localWithin(t *tree.Tree, reach uint64) sim.Algorithm {
	l := &local{types: typeTable(t), reach: reach}
	for range t.Depth() + 2 {
		l.walkers = append(l.walkers, chain.NewWalker(l.types))
	}
	return func(o *sim.Oracle, u sim.ID) sim.Label { return l.solve(o, u, 0) }
}

type local struct {
	types   []chain.Children
	reach   uint64          // r
	walkers []*chain.Walker // one for each depth of the recursion
}

func (l *local) solve(o *sim.Oracle, u sim.ID, depth int) sim.Label {
	w := l.walkers[depth]
	switch {
	case u.IsNone() || !w.Start(o, u):
		return sim.Label{}
	case w.Here().Kind == 0:
		return sim.Label{Symbol: Exempt}
	}
	isLeaf := l.types[w.Here().Kind] == chain.Children{}
	label := sim.Label{Symbol: Exempt}
	for range l.reach + 1 {
		left := l.solve(o, w.Here().Link(sim.Left), depth+1)
		if left == declined {
			break
		}
		label.Bit ^= w.Here().Bit ^ left.Bit
		if !isLeaf {
			if right := l.solve(o, w.Here().Link(sim.Right), depth+1); right != declined {
				label.Bit ^= right.Bit
				return label
			}
		}
		label.Symbol = Use
		if !w.Step() {
			return label
		}
		if w.Here().ID == u {
			return sim.Label{Symbol: Cycle}
		}
	}
	return declined
}
