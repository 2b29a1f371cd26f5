package store

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A Layout numbers the distinct trials of an experiment from 0, in the order of
// series, size and index. A trial's number is its slot. Series that differ only
// in their claim, sizes or number of trials share the slots that they can.
type Layout struct {
	Points []Point
	Slots  int

	uses [][]int // for each series and size, the index of its point
}

// A Point is the trials of one series at one size.
type Point struct {
	Series    int // the first that has the point
	N         *big.Int
	Trials    int // the most that a series asks for
	FirstSlot int
}

// NewLayout returns the layout of an experiment.
func NewLayout(e record.Experiment) Layout {
	l := Layout{uses: make([][]int, len(e.Series))}
	known := map[record.Key]int{}
	for i, series := range e.Series {
		for _, n := range series.Sizes {
			key := series.Key(e.Seed, n, 0)
			at, shared := known[key]
			if !shared {
				at = len(l.Points)
				known[key] = at
				l.Points = append(l.Points, Point{Series: i, N: n})
			}
			l.Points[at].Trials = max(l.Points[at].Trials, series.Trials)
			l.uses[i] = append(l.uses[i], at)
		}
	}
	for i := range l.Points {
		l.Points[i].FirstSlot = l.Slots
		l.Slots += l.Points[i].Trials
	}
	return l
}

// SlotsOf yields the slots of a series' trials, by size and then by index.
func (s *Set) SlotsOf(series int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, at := range s.layout.uses[series] {
			for index := range s.experiment.Series[series].Trials {
				if !yield(s.layout.Points[at].FirstSlot + index) {
					return
				}
			}
		}
	}
}

// locate returns the point of a slot, and the index of its trial there.
func (l Layout) locate(slot int) (p Point, index int) {
	byFirstSlot := func(p Point, slot int) int { return cmp.Compare(p.FirstSlot, slot) }
	next, _ := slices.BinarySearchFunc(l.Points, slot+1, byFirstSlot)
	return l.Points[next-1], slot - l.Points[next-1].FirstSlot
}
