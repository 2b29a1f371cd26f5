package hc

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
)

// This file follows the pseudocode of Section 5.3. Where that calls a function
// once to test its result and again to use it, the code calls it once, and where
// that returns ⊥ for no label, the code returns declined.

var declined = sim.Label{Symbol: Decline}

// A site is a vertex, or ⊥, with what a look at its neighbours has shown.
type site struct {
	id         sim.ID
	kind       sim.Kind
	consistent bool
}

// inspect looks at a child of the consistent vertex on which w stands, and leaves
// the inspector there.
func (s *Solver) inspect(w *chain.Walker, role sim.Role) site {
	u := w.Here().Link(role)
	if u.IsNone() {
		return site{}
	}
	consistent := s.inspector.Branch(w, role)
	return site{u, s.inspector.Here().Kind, consistent}
}

// solveHC is SolveHC(u, N1, N2), with both base cases: Prepare alone covers
// T = ⊥.
func (s *Solver) solveHC(u site, c *call) sim.Label {
	switch {
	case c.lastGuess < 0:
		return declined
	case !u.consistent || u.kind != c.kind:
		return s.prepare(u, c.twice())
	case c.tree.IsLeaf():
		return s.solveLeaf(c)
	}
	clear(c.answers)
	return s.guessSizes(u.id, c.level, c.lastGuess)
}

// guessSizes is the loop of SolveHC, for a consistent vertex of the level's type.
func (s *Solver) guessSizes(u sim.ID, l *level, lastGuess int) sim.Label {
	for p := 0; p <= lastGuess && s.spend(); p++ {
		s.oracle.Note(u, "Try: size guess N = 2^p·N1, p = %d", uint64(p))
		label := s.try(u, l, p)
		if label != declined {
			if p > 0 {
				s.tally.LaterGuesses++
			}
			return label
		}
		s.oracle.Note(u, "Try fails at p = %d", uint64(p))
	}
	return declined
}

// solveLeaf is the base case T = •: follow the path for N2 steps, from the vertex
// just inspected.
func (s *Solver) solveLeaf(c *call) sim.Label {
	u := s.inspector.Here().ID
	bit, steps, end := s.inspector.Follow(min(c.maxSteps+1, s.spare()))
	s.steps += steps
	switch {
	case end == chain.Tail:
		return sim.Label{Symbol: Use, Bit: bit}
	case steps > c.maxSteps:
		s.oracle.Note(u, "declines: no end within N2 = %d", c.maxSteps)
		return declined
	case end == chain.Cycle:
		return sim.Label{Symbol: Cycle}
	}
	s.spend() // the step that the budget does not allow
	return declined
}

// prepare is Prepare(u, N1, N), for anything but a consistent vertex of the
// level's own type.
func (s *Solver) prepare(u site, g *guess) sim.Label {
	switch {
	case u.id.IsNone():
		return sim.Label{Symbol: Exempt}
	case !u.consistent:
		return sim.Label{}
	case u.kind == 0:
		return sim.Label{Symbol: Exempt}
	}
	return s.solveHC(u, g.below(g.sideOf(u.kind)))
}

// collect is Collect(u, count−1, N1, N): the XOR of the inputs and of the left
// children's outputs over the first count vertices from u.
func (s *Solver) collect(u sim.ID, count uint64, g *guess) (bit sim.Bit, ok bool) {
	s.oracle.Note(u, "Collect up to j = %d", count-1)
	outer := s.openBudget(g.budget)
	w := g.walker
	ok = w.Start(s.oracle, u)
	for j := uint64(0); j < count && ok && s.spend(); j++ {
		if j > 0 {
			w.Step()
		}
		left := s.prepare(s.inspect(w, sim.Left), g)
		bit ^= w.Here().Bit ^ left.Bit
		ok = left != declined
	}
	if !s.closeBudget(outer) {
		s.oracle.Note(w.Here().ID, "Collect fails: out of budget")
		return bit, false
	}
	if !ok {
		s.oracle.Note(w.Here().ID, "Collect fails: Prepare(LC) declines")
	}
	return bit, ok
}

// traverse is Traverse(u, N1, N), and returns the backup label. Instead of
// returning the sample set too, it shows each sampled vertex to visit. If visit
// returns false, the walk stops there and has no backup.
func (s *Solver) traverse(u sim.ID, g *guess, visit func(j uint64, w *chain.Walker) bool) sim.Label {
	w := g.walker
	w.Start(s.oracle, u)
	for j := uint64(0); j <= g.sampler.Window && s.spend(); j++ {
		if j > 0 && !w.Step() {
			s.oracle.Note(w.Here().ID, "Traverse: the path ends")
			if bit, ok := s.collect(u, j, g); ok {
				return sim.Label{Symbol: Use, Bit: bit}
			}
			break
		}
		if j > 0 && w.Here().ID == u {
			s.oracle.Note(u, "Traverse: a cycle of %d", j)
			return sim.Label{Symbol: Cycle}
		}
		if g.sampler.Samples(s.oracle, w.Here().ID) && !visit(j, w) {
			break
		}
	}
	return declined
}

// An exit is the first sampled vertex whose right child answers.
type exit struct {
	index  uint64  // j*
	vertex sim.ID  // w; ⊥ while S′ is empty
	bit    sim.Bit // the right child's output
}

// try is Try(u, N1, p).
func (s *Solver) try(u sim.ID, l *level, p int) sim.Label {
	g := l.guess(p)
	var first exit
	backup := s.traverse(u, g, func(j uint64, w *chain.Walker) bool {
		right := s.prepare(s.inspect(w, sim.Right), g)
		if right == declined {
			s.oracle.Note(w.Here().ID, "sample j = %d: Prepare(RC) fails", j)
			s.tally.FailedSamples++
			return true
		}
		s.oracle.Note(w.Here().ID, "sample j = %d: Prepare(RC) answers", j)
		if first.vertex.IsNone() {
			first = exit{j, w.Here().ID, right.Bit}
		}
		return !s.options.Lazy // the lazy solver's one departure
	})
	if first.vertex.IsNone() {
		return backup
	}

	color := Exempt
	onward := first.bit      // b*
	count := first.index + 1 // of the vertices to collect
	if first.index > 0 {
		color = Use
		// SolveHC(w, N1, N/2): w may have taken another label at a smaller guess.
		earlier := s.solveExit(first.vertex, l, p)
		if earlier != declined {
			s.oracle.Note(first.vertex, "SolveHC(w, N1, N/2) answers")
			s.tally.EarlierExits++
			onward = earlier.Bit
			count = first.index
		}
	}
	bit, ok := s.collect(u, count, g)
	if !ok {
		return declined
	}
	return sim.Label{Symbol: color, Bit: onward ^ bit}
}

// An answer is the result of SolveHC(w, N1, N/2) at one guess N.
type answer struct {
	w     sim.ID
	label sim.Label
}

// solveExit is Try's call SolveHC(w, N1, N/2), with N = 2^p · N1. Within one call
// of SolveHC from outside the level, every Try at that guess finds the same w, so
// the answer is kept for as long. Without that, d guesses could take d · 2^d steps,
// and not the 2^d that Lemma 55 promises and Collect's budget counts on.
func (s *Solver) solveExit(w sim.ID, l *level, p int) sim.Label {
	if l.answers[p].w != w {
		label := s.guessSizes(w, l, p-1)
		l.answers[p] = answer{w, label}
	}
	return l.answers[p].label
}
