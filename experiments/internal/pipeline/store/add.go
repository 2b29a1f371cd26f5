package store

import (
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// add puts a row in its slot, or aside. The set ends up the same in whatever
// order the rows come: a trial that ran to its end displaces a capped one, and
// of two runs of one trial the faster stays.
func (s *Set) add(r row) error {
	slot, planned := s.slotOf(r.Trial)
	if !planned {
		return s.putAside(r)
	}
	point, index := s.layout.locate(slot)
	r.N, r.Index = point.N, index
	old := row{Trial: s.trials[slot], place: s.places[slot]}
	switch {
	case !s.Has(slot):
		s.stored++
	case old.Key == r.Key:
		if better, err := replaces(r, old); !better {
			return err
		}
	case r.Status == record.Capped:
		return s.putAside(r)
	default:
		old.text = s.rowOf(old.Trial, slot)
		if err := s.putAside(old); err != nil {
			return err
		}
	}
	if slot > 0 && sameBound(r.LowerBound, s.trials[slot-1].LowerBound) {
		r.LowerBound = s.trials[slot-1].LowerBound // one copy serves a whole size
	}
	s.trials[slot], s.places[slot] = r.Trial, r.place
	return nil
}

func (s *Set) putAside(r row) error {
	if old, repeated := s.aside[r.Key]; repeated {
		trial, err := parseRow(old.text)
		if err != nil {
			return damage(old.place, err)
		}
		if better, err := replaces(r, row{trial, old.text, old.place}); !better {
			return err
		}
	}
	s.aside[r.Key] = asideRow{r.text, r.place}
	return nil
}

// replaces reports whether one row of a trial should take the place of another.
// It fails if they disagree.
func replaces(r, old row) (bool, error) {
	if here, there := difference(r.Trial, old.Trial); here != there {
		return false, fmt.Errorf("%v: conflict: the trial has %s here and %s at %v; "+
			"its solver or family changed without a new version, so keep one of the two",
			r.place, here, there, old.place)
	}
	return r.Seconds < old.Seconds, nil
}

func sameBound(a, b *big.Int) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Cmp(b) == 0
}
