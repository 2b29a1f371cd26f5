package store

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A Set holds stored trials in memory, sorted into those of one experiment and
// the rest.
type Set struct {
	experiment record.Experiment
	writers    []rowWriter // for each series
	layout     Layout
	slots      map[record.Key]int
	// cappedSlots has the same by the keys of capped trials. Each map is made when first needed.
	cappedSlots map[record.Caps]map[record.Key]int

	trials []record.Trial // by slot, with a nil N where one is missing
	places []place        // by slot
	stored int
	aside  map[record.Key]asideRow

	// Warnings names the rows that were skipped.
	Warnings []string
}

// An asideRow is a trial that the experiment has no use for.
type asideRow struct {
	text string
	place
}

// NewSet returns an empty set for the experiment.
func NewSet(e record.Experiment) *Set {
	l := NewLayout(e)
	s := &Set{
		experiment: e, layout: l, slots: make(map[record.Key]int, l.Slots),
		trials: make([]record.Trial, l.Slots), places: make([]place, l.Slots), aside: map[record.Key]asideRow{},
		cappedSlots: map[record.Caps]map[record.Key]int{},
	}
	for _, series := range e.Series {
		s.writers = append(s.writers, newRowWriter(series.SeriesSpec, e.Seed))
	}
	for _, p := range l.Points {
		for index := range p.Trials {
			s.slots[e.Series[p.Series].Key(e.Seed, p.N, index)] = p.FirstSlot + index
		}
	}
	return s
}

// slotOf returns the slot that a trial can fill, if there is one.
func (s *Set) slotOf(t record.Trial) (slot int, ok bool) {
	if t.Status != record.Capped {
		slot, ok = s.slots[t.Key]
		return slot, ok
	}
	caps := s.experiment.Caps.Deciding(t)
	if s.cappedSlots[caps] == nil {
		s.cappedSlots[caps] = make(map[record.Key]int, len(s.slots))
		for key, slot := range s.slots {
			s.cappedSlots[caps][key.Under(caps)] = slot
		}
	}
	slot, ok = s.cappedSlots[caps][t.Key]
	return slot, ok
}

// Has reports whether the trial of a slot is stored.
func (s *Set) Has(slot int) bool { return s.trials[slot].N != nil }

// Planned returns the number of slots.
func (s *Set) Planned() int { return len(s.trials) }

// Missing returns the number of slots without a trial.
func (s *Set) Missing() int { return len(s.trials) - s.stored }

// Aside returns the number of stored trials that fill no slot.
func (s *Set) Aside() int { return len(s.aside) }

// Include adds every trial of a folder, which it only reads. A folder that does
// not exist has none.
func (s *Set) Include(dir string) error { return s.readFolder(dir, s.add) }

// Borrow is like [Set.Include], but takes only the trials of the wanted slots.
func (s *Set) Borrow(dir string, wanted func(slot int) bool) error {
	return s.readFolder(dir, func(r row) error {
		if slot, ok := s.slotOf(r.Trial); ok && wanted(slot) {
			return s.add(r)
		}
		return nil
	})
}

func (s *Set) readFolder(dir string, visit func(row) error) error {
	for _, name := range []string{trialsName, asideName} {
		if _, err := s.readFile(filepath.Join(dir, name), visit); err != nil {
			return err
		}
	}
	return nil
}

func (s *Set) readFile(path string, visit func(row) error) (logEnd, error) {
	file, err := os.Open(path)
	if err != nil {
		return logEnd{}, diskfile.UnlessAbsent(err)
	}
	defer file.Close()
	end, err := readLog(path, file, visit)
	if err == nil && end.torn != 0 {
		warning := fmt.Sprintf("%s:%d: the last row was cut short, so its trial counts as missing", path, end.torn)
		s.Warnings = append(s.Warnings, warning)
	}
	return end, err
}

// trialsOf returns the stored trials of a series, by size and then by index.
func (s *Set) trialsOf(series int) []record.Trial {
	each, points := s.experiment.Series[series].Trials, s.layout.uses[series]
	first := s.layout.Points[points[0]].FirstSlot
	var parts [][]record.Trial
	consecutive := true
	for i, at := range points {
		from := s.layout.Points[at].FirstSlot
		parts = append(parts, s.trials[from:from+each])
		consecutive = consecutive && from == first+i*each
	}
	if consecutive && s.Missing() == 0 {
		return slices.Clip(s.trials[first : first+len(points)*each]) // a copy would double the memory
	}
	return slices.DeleteFunc(slices.Concat(parts...), func(t record.Trial) bool { return t.N == nil })
}

// rowOf returns the row of a trial in a slot.
func (s *Set) rowOf(t record.Trial, slot int) string {
	p, _ := s.layout.locate(slot)
	return s.writers[p.Series].row(t)
}

// currentRows yields the rows of the filled slots, in order.
func (s *Set) currentRows(yield func(string) bool) {
	for slot := range s.trials {
		if s.Has(slot) && !yield(s.rowOf(s.trials[slot], slot)) {
			return
		}
	}
}

// asideRows yields the other rows, in an order that depends on them alone.
func (s *Set) asideRows() iter.Seq[string] {
	texts := make([]string, 0, len(s.aside))
	for _, r := range s.aside {
		texts = append(texts, r.text)
	}
	slices.Sort(texts)
	return slices.Values(texts)
}
