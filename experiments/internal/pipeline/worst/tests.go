package worst

import (
	"context"
	"math/big"
	"sync"
)

// A Test is one run of the solver on a candidate. Tests with one size and one
// number have the same tapes.
type Test struct {
	Candidate
	N      *big.Int // the ceiling
	Depth  Depth
	Number int
}

// A Depth says how much a test asks.
type Depth int

// The depths.
const (
	Glance Depth = iota // the series' queries, with no hunt and no checker
	Whole               // the queries of a trial
	Audit               // every vertex, with the checker
)

// An Outcome is the result of a test.
type Outcome struct {
	Unmade         bool    // the family has no such instance
	Cost           float64 // in the series' measure
	Dearest, Spent float64 // the probes of one query, and of all
	Finding        error   // a faulty answer or a cap, either of which ends the search
}

// testProbes is charged for drawing an instance.
const testProbes = 1 << 15

func testsOf(candidates []Candidate, n *big.Int, depth Depth, number int) (tests []Test) {
	for _, c := range candidates {
		tests = append(tests, Test{c, n, depth, number})
	}
	return tests
}

type testKey struct {
	candidate, n string
	depth        Depth
	number       int
}

// A pending test is run by the first goroutine that locks it.
type pending struct {
	sync.Mutex
	outcome *Outcome
}

// A finding is an outcome's, with its candidate.
type finding struct {
	Candidate
	cause error
}

func (f *finding) Error() string { return f.cause.Error() }

// run returns the outcomes of the tests, up to the first with a finding, which is
// then the error. It first runs those that nobody is running, and then waits for
// the others, so the workers that need one search divide its tests among them.
func (s *Search) run(ctx context.Context, tests []Test) (outcomes []Outcome, err error) {
	slots := make([]*pending, len(tests))
	for i, t := range tests {
		slot, _ := s.tests.LoadOrStore(testKey{t.Candidate.String(), t.N.String(), t.Depth, t.Number}, new(pending))
		slots[i] = slot.(*pending)
	}
	settle := func(i int) (Outcome, error) {
		defer slots[i].Unlock()
		if slots[i].outcome == nil {
			o, err := s.Run(ctx, tests[i])
			if err != nil {
				return o, err
			}
			slots[i].outcome = &o
		}
		return *slots[i].outcome, nil
	}
	for i, slot := range slots {
		if slot.TryLock() {
			if o, err := settle(i); err != nil || o.Finding != nil {
				break
			}
		}
	}
	for i, slot := range slots {
		slot.Lock()
		o, err := settle(i)
		if err != nil {
			return nil, err
		}
		if outcomes = append(outcomes, o); o.Finding != nil {
			return outcomes, &finding{tests[i].Candidate, o.Finding}
		}
	}
	return outcomes, nil
}
