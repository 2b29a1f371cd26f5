package tree

import (
	"fmt"
	"math/big"
)

// SearchNodes is the size of the largest tree that [Smallest] tries.
const SearchNodes = 48

// Smallest returns a good tree with the value of t and the fewest nodes, which is t
// itself if that will do. It fails if that takes a search past [SearchNodes].
//
// A tree's value and goodness depend only on the values of its subtrees, so the
// subtrees of a smallest tree are smallest too. The search meets in the middle.
// It lists every value that up to half the allowed nodes reach. In a larger
// tree the lesser subtree is on that list, and its value fixes the other's.
// Trees in which an exponent has a denominator above [MaxDenominator] take no part.
func Smallest(t *Tree) (*Tree, error) {
	value := t.Value()
	if value == nil || value.Sign() < 0 || value.Cmp(big.NewRat(1, 1)) > 0 {
		return nil, fmt.Errorf("there is no value from 0 to 1 to search for, since %w", t.CheckGood())
	}
	if value.Sign() == 0 {
		return nil, nil
	}
	x := fraction{value.Num().Int64(), value.Denom().Int64()}
	good := t.CheckGood() == nil
	s := newSearch()
	for nodes := x.leastNodes(); ; nodes++ {
		if good && nodes == t.Nodes() {
			return t, nil
		}
		if nodes > SearchNodes {
			return nil, fmt.Errorf("no good tree of up to %d nodes has the value %s, and the search goes no further",
				SearchNodes, value.RatString())
		}
		s.listUpTo(nodes / 2)
		if s.reaches(x, nodes) {
			return s.build(x)
		}
	}
}

// A recipe makes a value from those of two subtrees.
type recipe struct {
	left, right fraction
	nodes       int
}

type search struct {
	levels   [][]fraction // the values whose smallest tree has 0, 1, 2, … nodes
	recipes  map[fraction]recipe
	ruledOut map[fraction]int // the most nodes known not to reach a value
}

func newSearch() *search {
	return &search{
		levels:   [][]fraction{{zero}, {one}},
		recipes:  map[fraction]recipe{zero: {}, one: {zero, zero, 1}},
		ruledOut: map[fraction]int{},
	}
}

// listUpTo lists every value that the given number of nodes reach.
func (s *search) listUpTo(most int) {
	for nodes := len(s.levels); nodes <= most; nodes++ {
		var level []fraction
		for onLeft, lefts := range s.levels {
			for _, p := range lefts {
				for _, q := range s.levels[nodes-1-onLeft] {
					x, good := join(p, q)
					if _, known := s.recipes[x]; good && !known {
						s.recipes[x] = recipe{p, q, nodes}
						level = append(level, x)
					}
				}
			}
		}
		s.levels = append(s.levels, level)
	}
}

// reaches reports whether at most that many nodes make x, and if so leaves the
// recipes for it.
func (s *search) reaches(x fraction, nodes int) bool {
	if r, known := s.recipes[x]; known {
		return r.nodes <= nodes
	}
	if nodes < len(s.levels) || nodes < x.leastNodes() || nodes <= s.ruledOut[x] {
		return false
	}
	for lesser, level := range s.levels[:(nodes+1)/2] {
		for _, y := range level {
			if other, p, q, good := split(x, y); good && s.reaches(other, nodes-1-lesser) {
				s.recipes[x] = recipe{p, q, nodes}
				return true
			}
		}
	}
	s.ruledOut[x] = nodes
	return false
}

func (s *search) build(x fraction) (*Tree, error) {
	if x == zero {
		return nil, nil
	}
	left, err := s.build(s.recipes[x].left)
	if err != nil {
		return nil, err
	}
	right, err := s.build(s.recipes[x].right)
	if err != nil {
		return nil, err
	}
	return Join(left, right)
}
