package families

import (
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// RandomTree is a tree of n vertices in which each vertex shares out its descendants
// among degree − 1 subtrees, some of which may be empty. Every list of subtree sizes is
// equally likely. At degree 3 that gives the shape of a random binary search tree, whose
// mean depth is about 2 ln n. Identifiers and ports are as in [CompleteTree].
func RandomTree(degree int, n *big.Int, tape sim.Tape) (*Instance, error) {
	size, err := treeSize(degree, 2, n)
	if err != nil {
		return nil, err
	}
	if degree == 2 {
		return Path(n, tape)
	}
	t := &randomTree{tape: tape, subtrees: degree - 1}
	t.push(count{}, size)
	return rooted(t, size, degree, tape), nil
}

// A randomTree is numbered in preorder, so that a subtree is a range of positions. A
// vertex is found by going down from the root. Probes come close together, so the tree
// remembers the way to the vertex that was read last.
type randomTree struct {
	tape     sim.Tape
	subtrees int     // of each vertex, the empty ones included
	way      []split // from the root down
}

// A split is a vertex with the ranges of its subtrees. Subtree i has the positions from
// bounds[i] up to, but not including, bounds[i+1].
type split struct {
	at, end count
	bounds  []count
}

func (t *randomTree) appendNeighbors(positions []count, at count) []count {
	for at.Cmp(t.last().at) < 0 || at.Cmp(t.last().end) >= 0 {
		t.way = t.way[:len(t.way)-1]
	}
	for at != t.last().at {
		bounds := t.last().bounds
		above := slices.IndexFunc(bounds, func(bound count) bool { return bound.Cmp(at) > 0 })
		t.push(bounds[above-1], bounds[above])
	}
	if len(t.way) > 1 {
		positions = append(positions, t.way[len(t.way)-2].at)
	}
	bounds := t.last().bounds
	for i := range t.subtrees {
		if bounds[i] != bounds[i+1] {
			positions = append(positions, bounds[i])
		}
	}
	return positions
}

func (t *randomTree) last() *split { return &t.way[len(t.way)-1] }

// push draws the split of the subtree that has the positions from at up to end, and adds
// it to the way.
//
// Write the descendants in a row, with a divider between each subtree and the next. A
// uniform list of sizes is then a uniform set of places for the dividers, which Floyd's
// method draws with one random number for each.
func (t *randomTree) push(at, end count) {
	t.way = slices.Grow(t.way, 1)[:len(t.way)+1] // keeps the memory of an earlier split's bounds
	s := t.last()
	first := at.Add64(1)
	descendants := end.Sub(first)
	random := splitDraws{tape: t.tape, at: sim.ID(at), next: firstSplitWord}

	places := s.bounds[:0]
	for i := range uint64(t.subtrees - 1) {
		highest := descendants.Add64(i)
		place := random.upTo(highest)
		index, taken := slices.BinarySearchFunc(places, place, count.Cmp)
		if taken {
			places = append(places, highest)
		} else {
			places = slices.Insert(places, index, place)
		}
	}
	for i, place := range places {
		places[i] = first.Add(place).Sub64(uint64(i)) // the i dividers before it are no vertices
	}
	*s = split{at, end, append(slices.Insert(places, 0, first), end)}
}

// firstSplitWord is where splits start to read a vertex's random string. It is far beyond
// the words that give the input bits and the permutation.
const firstSplitWord = 1 << 32

// splitDraws reads the random numbers of one vertex's split.
type splitDraws struct {
	tape sim.Tape
	at   sim.ID
	next uint64
}

// upTo returns a uniform count from 0 to highest. It draws as many bits as highest has,
// and draws again if they come to more.
func (d *splitDraws) upTo(highest count) count {
	mask := nest.One.Lsh(uint(highest.Len())).Sub64(1)
	for {
		x := count{Lo: d.tape.Word(d.at, d.next) & mask.Lo}
		if mask.Hi != 0 {
			x.Hi = d.tape.Word(d.at, d.next+1) & mask.Hi
		}
		d.next += 2
		if x.Cmp(highest) <= 0 {
			return x
		}
	}
}
