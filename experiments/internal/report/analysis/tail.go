package analysis

import "github.com/lcalab/lcalab/experiments/internal/record"

// A Tail sums up the trials of one size that estimate the cost that one query in n reaches.
type Tail struct {
	// Stuck counts the trials whose levels ended before a share of 1/n, and Why gives
	// the first one's reason.
	Stuck int
	Why   string
	// Curves has the levels of each complete trial.
	Curves [][]record.Level
}

// OfTail reports whether the series measures the cost that one query in n reaches.
func (s *SeriesResult) OfTail() bool { return s.Queries == record.TailQuery }

func tailOf(series record.SeriesSpec, trials []record.Trial) (tail Tail) {
	for i := range trials {
		t := &trials[i]
		if series.Queries != record.TailQuery || !complete(t.Status) {
			continue
		}
		tail.Curves = append(tail.Curves, t.Tail.Curve())
		if t.Tail.Stuck == "" {
			continue
		}
		if tail.Stuck == 0 {
			tail.Why = t.Tail.Stuck
		}
		tail.Stuck++
	}
	return tail
}
