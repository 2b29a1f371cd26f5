package trial_test

import (
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

func TestACountHasItsMaximumAndItsMean(t *testing.T) {
	c := withSolver(func(o *sim.Oracle, id sim.ID) sim.Label {
		o.Count(id.Lo)
		o.Count(1)
		return ptl.RandomWalk()(o, id)
	})
	s := series(c, "ptl", "1", "hard", "mine", record.AllQueries)
	s.Measure = record.MeanCount
	got := run(c, s, big.NewInt(63), noCaps, 1)[0]
	if got.Value(record.MostCount) != 64 || got.Value(record.MeanCount) != 33 || got.Status != record.OK {
		t.Errorf("over the identifiers 1 to 63, plus 1: %+v", got)
	}
}

func TestATailFollowsTheMeasureAndRepeatsItself(t *testing.T) {
	tailOf := func(measure record.Measure) record.Trial {
		s := series(builtIn, "mis", "", "cycle", "greedy", record.TailQuery)
		s.Measure = measure
		got := run(builtIn, s, big.NewInt(1<<16), noCaps, 1)[0]
		got.Seconds = 0
		return got
	}
	// On a cycle, a query that makes c calls probes their vertices and one more at each end.
	probes, calls := tailOf(record.MostProbes), tailOf(record.MostCount)
	if difference := int(probes.Probes) - int(calls.Count.Most); difference < 1 || difference > 3 {
		t.Errorf("the tail is %d probes, and %d calls", probes.Probes, calls.Count.Most)
	}
	if again := tailOf(record.MostProbes); again.Probes != probes.Probes || again.Tail != probes.Tail {
		t.Errorf("got %+v, and then %+v", probes, again)
	}
	curve := probes.Tail.Curve()
	if last := curve[len(curve)-1]; last.Cost != probes.Probes || last.Bits > 16 || last.Bits < 12 {
		t.Errorf("the levels are %s", probes.Tail.Levels)
	}
}
