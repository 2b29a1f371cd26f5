package thc

import (
	"errors"
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/internal/view"
)

// Sampling returns the VOLUME algorithm that the overview sketches, for k levels
// and n vertices. It is for one goroutine at a time.
//
// A query walks ⌈2n^(1/k)⌉ steps and samples vertices at the rate
// sample · n^(−1/k) · ln n. The first sampled vertex whose attached path does not
// decline is exempt, and ends the stretch that takes one colour.
//
// The sketch lets a vertex that sees the tail take the tail's colour at once. A
// vertex further back may count on it to be exempt, so here the samples come
// first, as they do in Try.
func Sampling(k int, n *big.Int, sample float64) (sim.Algorithm, error) {
	if k < 1 || n.Sign() <= 0 || !(sample >= 0) {
		return nil, errors.New("k and n must be positive, and the sampling constant not negative")
	}
	levels := make([]chain.Children, k+1)
	s := &solver{sampler: chain.NewSampler(n, big.NewRat(1, int64(k)), chain.LogFactor(sample, n))}
	for level := 1; level <= k; level++ {
		levels[level].Right = sim.Kind(level - 1)
		s.walkers = append(s.walkers, chain.NewWalker(levels))
	}
	return func(o *sim.Oracle, v sim.ID) sim.Label { return s.solve(o, v, 0) }, nil
}

type solver struct {
	sampler chain.Sampler
	walkers []*chain.Walker // one for each depth of the recursion
}

func (s *solver) solve(o *sim.Oracle, v sim.ID, depth int) sim.Label {
	w := s.walkers[depth]
	switch {
	case !w.Start(o, v):
		return sim.Label{}
	case s.exempt(o, w.Here(), depth):
		return sim.Label{Symbol: Exempt}
	}
	for range s.sampler.Window {
		color := w.Here().Bit
		switch {
		case !w.Step():
			return view.Colored(color)
		case w.Here().ID == v:
			return view.Colored(0) // a cycle has no tail, and may be all red
		case s.exempt(o, w.Here(), depth):
			return view.Colored(color)
		}
	}
	return sim.Label{Symbol: Decline}
}

func (s *solver) exempt(o *sim.Oracle, v *sim.Vertex, depth int) bool {
	if v.Kind == 1 || !s.sampler.Samples(o, v.ID) {
		return false
	}
	head := v.Link(sim.Right)
	if !head.IsNone() && s.solve(o, head, depth+1).Symbol == Decline {
		o.Note(v.ID, "sample fails: its attached path declines")
		return false
	}
	o.Note(v.ID, "sample is exempt")
	return true
}
