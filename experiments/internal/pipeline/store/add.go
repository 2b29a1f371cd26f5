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
// It fails if they disagree. Details may differ, as a panic can print an address.
func replaces(r, old row) (bool, error) {
	if here, there := difference(r.Trial, old.Trial); here != there {
		return false, fmt.Errorf("%v: conflict: the trial has %s here and %s at %v; "+
			"its solver or family changed without a new version, so keep one of the two",
			r.place, here, there, old.place)
	}
	return r.Seconds < old.Seconds, nil
}

// difference words the first result in which two trials differ, if any.
func difference(a, b record.Trial) (inA, inB string) {
	name := func(column int, x, y any) (string, string) {
		return fmt.Sprintf("%s %v", columns[column], x), fmt.Sprintf("%s %v", columns[column], y)
	}
	switch {
	case a.Status != b.Status:
		return name(colStatus, a.Status, b.Status)
	case a.Probes != b.Probes:
		return name(colProbes, a.Probes, b.Probes)
	case a.RootProbes != b.RootProbes:
		return name(colRootProbes, a.RootProbes, b.RootProbes)
	case a.Calls != b.Calls:
		return name(colCalls, a.Calls, b.Calls)
	case !sameBound(a.LowerBound, b.LowerBound):
		return name(colLowerBound, a.LowerBound, b.LowerBound)
	case a.Checked != b.Checked:
		return name(colChecked, a.Checked, b.Checked)
	case a.Correct != b.Correct:
		return name(colCorrect, a.Correct, b.Correct)
	case a.Determined != b.Determined:
		return name(colDetermined, a.Determined, b.Determined)
	case a.Spread.Mean != b.Spread.Mean:
		return name(colMean, a.Spread.Mean, b.Spread.Mean)
	case a.Spread.MeanBit != b.Spread.MeanBit:
		return name(colMeanBit, a.Spread.MeanBit, b.Spread.MeanBit)
	case a.Rounds != b.Rounds:
		return name(colRounds, a.Rounds, b.Rounds)
	case !sameBound(a.RoundsBound, b.RoundsBound):
		return name(colRoundsBound, a.RoundsBound, b.RoundsBound)
	case a.Count.Most != b.Count.Most:
		return name(colCount, a.Count.Most, b.Count.Most)
	case a.Count.Mean != b.Count.Mean:
		return name(colMeanCount, a.Count.Mean, b.Count.Mean)
	case a.Found != b.Found:
		return name(colFound, a.Found, b.Found)
	}
	return "", ""
}

func sameBound(a, b *big.Int) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Cmp(b) == 0
}
