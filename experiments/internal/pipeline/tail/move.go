package tail

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// A state is one real run of the solver: its query, the words of the tape that it
// read, and what it cost. The words that it did not read cannot matter, and are left out.
type state struct {
	query sim.ID
	words []word
	value uint64 // the quantity whose tail is sought
	cost  sim.Cost
}

// A move is a way to change a state a little. Each leaves the uniform distribution over
// queries and tapes as it is. So a chain that undoes every move that falls under a level
// is uniform over the states that reach the level.
type move int

const (
	// redraw gives some words new bits.
	redraw move = iota
	// respace gives all words new bits, and keeps their order. Most solvers only compare
	// words as ranks, and then it is always kept, where a redraw would break a long run.
	respace
	// step takes the query to a neighbour, which is all that can raise the cost of a
	// deterministic solver.
	step
)

// moveAt returns the move that a chain makes at a step. Nearly all are redraws, since
// only they can make a query read further on the same graph.
func moveAt(number int) move {
	const period = 16
	switch number % period {
	case 0:
		return respace
	case period / 2:
		return step
	}
	return redraw
}

// A redrawRate is the chance that a redraw changes each word, with the record from which
// it is adapted.
type redrawRate struct {
	chance      float64
	tried, kept int
}

func (r *redrawRate) count(kept bool) {
	r.tried++
	if kept {
		r.kept++
	}
}

// adapt steers the share of redraws that are kept towards a third, near which a chain
// travels fastest, but still has a redraw change about one of so many words. It is called
// between chains, as a chain must not change its own rules.
func (r *redrawRate) adapt(words int) {
	const factor = 1.25
	if 3*r.kept > r.tried {
		r.chance *= factor
	} else {
		r.chance /= factor
	}
	r.chance = min(1, max(r.chance, 1/float64(max(words, 1))))
	r.tried, r.kept = 0, 0
}

// advance makes one move from a state, and returns the state that follows: the new one
// if it reaches the floor, and else the old one.
func (r *run) advance(from *state, m move) (*state, error) {
	query, words := from.query, from.words
	var changed bool
	switch m {
	case step:
		query, changed = r.neighbor(query)
	case respace:
		words, changed = r.respaced(words), len(words) > 0
	case redraw:
		words, changed = r.redrawn(words)
	}
	if !changed {
		return from, nil
	}
	to, err := r.ask(query, words)
	if err != nil {
		return nil, err
	}
	// A respace could not be undone from a state that read other words.
	kept := to.value >= r.floor && (m != respace || slices.Equal(to.words, words))
	if m == redraw {
		r.rate.count(kept)
	}
	if !kept {
		return from, nil
	}
	return to, nil
}

// redrawn returns a copy of the words in which each has changed at the present rate.
func (r *run) redrawn(words []word) (_ []word, changed bool) {
	words = slices.Clone(words)
	for i := range words {
		if r.rng.Float64() < r.rate.chance {
			words[i].bits = r.rng.Uint64()
			changed = true
		}
	}
	return words, changed
}

// respaced returns a copy of the words with new bits, in the same order as the old.
func (r *run) respaced(words []word) []word {
	byRank := make([]int, len(words))
	fresh := make([]uint64, len(words))
	for i := range words {
		byRank[i] = i
		fresh[i] = r.rng.Uint64()
	}
	slices.SortStableFunc(byRank, func(i, j int) int { return cmp.Compare(words[i].bits, words[j].bits) })
	slices.Sort(fresh)
	words = slices.Clone(words)
	for rank, i := range byRank {
		words[i].bits = fresh[rank]
	}
	return words
}

// neighbor proposes a uniform neighbour of a vertex. One of higher degree is sometimes
// refused, by the rule of Metropolis and Hastings, or the chain would favour such vertices.
func (r *run) neighbor(id sim.ID) (_ sim.ID, ok bool) {
	var v sim.Vertex
	r.Graph.Read(id, &v)
	degree := v.Degree()
	if degree == 0 {
		return id, false
	}
	other := v.Neighbor(sim.Port(1 + r.rng.IntN(degree)))
	if !r.Graph.Read(other, &v) {
		return id, false
	}
	return other, r.rng.IntN(max(1, v.Degree())) < degree
}

// ask runs the solver on a tape that has these words.
func (r *run) ask(query sim.ID, fixed []word) (*state, error) {
	r.Graph.setTape(fixed)
	value, cost, err := r.Ask(query)
	if err != nil {
		return nil, err
	}
	words := r.Graph.wordsRead()
	r.readsTape = r.readsTape || len(words) > 0
	return &state{query: query, words: words, value: value, cost: cost}, nil
}
