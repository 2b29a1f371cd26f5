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
	Scope  Scope
	Number int
}

// A Scope says which queries a test asks.
type Scope int

// The scopes.
const (
	SamplesOnly Scope = iota // the series' queries, with no search for a costlier one and no checker
	FullTrial                // the queries of a trial
)

// An Outcome is the result of a test.
type Outcome struct {
	NoInstance bool    // the family has none of this size with these options
	Cost       float64 // in the series' measure
	MostProbes float64 // of one query
	Spent      float64 // the probes of all queries
	Finding    error   // a faulty answer or a cap, either of which ends the search
}

// drawProbes is charged to a budget for drawing an instance, which takes about as long.
const drawProbes = 1 << 15

func testsOf(candidates []Candidate, n *big.Int, scope Scope, number int) (tests []Test) {
	for _, c := range candidates {
		tests = append(tests, Test{c, n, scope, number})
	}
	return tests
}

type testKey struct {
	candidate, n string
	scope        Scope
	number       int
}

// A sharedTest is run by the first goroutine that locks it.
type sharedTest struct {
	sync.Mutex
	outcome *Outcome
}

// A finding is an [Outcome.Finding], with the candidate that it was made on.
type finding struct {
	Candidate
	cause error
}

func (f *finding) Error() string { return f.cause.Error() }

// run returns the outcomes of the tests, up to the first with a finding, which is
// then the error. It first runs those that nobody is running, and then waits for
// the others, so the workers that need one search divide its tests among them.
func (s *Search) run(ctx context.Context, tests []Test) (outcomes []Outcome, err error) {
	shared := make([]*sharedTest, len(tests))
	for i, t := range tests {
		key := testKey{t.Candidate.String(), t.N.String(), t.Scope, t.Number}
		entry, _ := s.tests.LoadOrStore(key, new(sharedTest))
		shared[i] = entry.(*sharedTest)
	}
	for i, test := range shared {
		if !test.TryLock() {
			continue
		}
		outcome, err := s.runAndUnlock(ctx, tests[i], test)
		if err != nil || outcome.Finding != nil {
			break
		}
	}
	for i, test := range shared {
		test.Lock()
		outcome, err := s.runAndUnlock(ctx, tests[i], test)
		if err != nil {
			return nil, err
		}
		outcomes = append(outcomes, outcome)
		if outcome.Finding != nil {
			return outcomes, &finding{tests[i].Candidate, outcome.Finding}
		}
	}
	return outcomes, nil
}

// runAndUnlock returns the outcome of a locked test, which it runs unless that has been done.
func (s *Search) runAndUnlock(ctx context.Context, test Test, shared *sharedTest) (Outcome, error) {
	defer shared.Unlock()
	if shared.outcome == nil {
		outcome, err := s.Run(ctx, test)
		if err != nil {
			return outcome, err
		}
		shared.outcome = &outcome
	}
	return *shared.outcome, nil
}
