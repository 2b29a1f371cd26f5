// Package worst looks for what a solver pays most for: [Hunt] for the costliest
// query of one instance, and [Search] for the costliest instance of a problem.
//
// A search knows families by their declarations alone. It climbs over each one's
// options at a few fixed sizes, the rungs, from the smallest up for as long as its
// budget lasts at one. At the size asked for, it then races the best setting of
// each family on further tapes. Options that are relative to n thus carry over to
// sizes at which a climb would cost too much.
package worst

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A Search is a pure function of its fields and of the size. Goroutines may share
// one, and then share its work.
type Search struct {
	Families []lab.Family
	Param    lab.Param
	Probes   float64  // the budget of each rung's climb, and of a race
	Tape     sim.Tape // for the climb's moves
	// Run must be a pure function too. Its only error is the context's.
	Run func(context.Context, Test) (Outcome, error)

	tests   sync.Map // of *pending, by testKey
	results sync.Map // of Result, by the size in decimal
}

// A Result is the candidate that a search chose.
type Result struct {
	Candidate
	// Finding, if set, is the outcome that ended the search at this candidate.
	Finding error
}

// ErrNoInstance says that no family has an instance of the size.
var ErrNoInstance = errors.New("no family has so small an instance")

// At returns the costliest candidate that the search finds under the ceiling n.
func (s *Search) At(ctx context.Context, n *big.Int) (Result, error) {
	if known, ok := s.results.Load(n.String()); ok {
		return known.(Result), nil
	}
	best, err := s.choose(ctx, n)
	result := Result{Candidate: best}
	if found, ok := errors.AsType[*finding](err); ok {
		result, err = Result{found.Candidate, found.cause}, nil
	}
	if err == nil {
		s.results.Store(n.String(), result)
	}
	return result, err
}

func (s *Search) choose(ctx context.Context, n *big.Int) (Candidate, error) {
	starts := s.starts()
	if _, err := s.run(ctx, testsOf(starts, minimum(n, big.NewInt(auditSize)), Audit, 0)); err != nil {
		return Candidate{}, err
	}
	var climbed []Candidate
	for _, rung := range rungs(n) {
		leaders, spent, err := s.leaders(ctx, slices.Concat(starts, climbed), rung)
		if err != nil {
			return Candidate{}, err
		}
		if spent > s.Probes {
			break
		}
		if climbed, err = s.climbEach(ctx, leaders, rung); err != nil {
			return Candidate{}, err
		}
	}
	leaders, _, err := s.leaders(ctx, slices.Concat(starts, climbed), n)
	if err != nil {
		return Candidate{}, err
	}
	return s.race(ctx, leaders, n)
}

// auditSize is the ceiling under which every start is labelled whole and checked.
const auditSize = 256

// rungs returns the powers of two up to n whose exponents grow by a quarter.
func rungs(n *big.Int) (sizes []*big.Int) {
	for bits := 8; bits < n.BitLen(); bits += bits / 4 {
		sizes = append(sizes, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	}
	return sizes
}

func minimum(a, b *big.Int) *big.Int {
	return slices.MinFunc([]*big.Int{a, b}, (*big.Int).Cmp)
}

// A contender is a candidate with its total cost on some tapes.
type contender struct {
	Candidate
	cost float64
}

func byCost(a, b contender) int { return cmp.Compare(a.cost, b.cost) }

// leaders glances at the candidates, and returns the costliest of each family that
// has an instance, with the probes spent.
func (s *Search) leaders(ctx context.Context, candidates []Candidate, n *big.Int) (leaders []contender, spent float64, err error) {
	outcomes, err := s.run(ctx, testsOf(candidates, n, Glance, 0))
	for i, o := range outcomes {
		spent += o.Spent
		next := contender{candidates[i], o.Cost}
		switch j := slices.IndexFunc(leaders, func(c contender) bool { return c.Family.Name == next.Family.Name }); {
		case o.Unmade:
		case j < 0:
			leaders = append(leaders, next)
		case next.cost > leaders[j].cost*margin:
			leaders[j] = next
		}
	}
	return leaders, spent, err
}

const (
	// A candidate displaces an earlier one only by this factor, so that options that
	// change nothing keep their defaults.
	margin = 1.02
	// A race has this many rounds while the budget lasts, and always two.
	rounds = 16
)

// race runs whole trials, and drops those that fall behind by a shrinking factor.
func (s *Search) race(ctx context.Context, field []contender, n *big.Int) (Candidate, error) {
	if len(field) == 0 {
		return Candidate{}, ErrNoInstance
	}
	costliest := func() contender { return slices.MaxFunc(field, byCost) }
	// A dear race is not worth its price once the leader is near the limit.
	if size, _ := n.Float64(); costliest().cost >= max(muchOf*size, s.Probes/rounds) {
		return costliest().Candidate, nil
	}
	for i := range field {
		field[i].cost = 0
	}
	for round, spent := 1, 0.0; len(field) > 1 && round <= rounds && (round <= 2 || spent < s.Probes); round++ {
		var tests []Test
		for _, c := range field {
			tests = append(tests, Test{c.Candidate, n, Whole, climbTapes + round})
		}
		outcomes, err := s.run(ctx, tests)
		if err != nil {
			return Candidate{}, err
		}
		for i, o := range outcomes {
			field[i].cost += o.Cost
			spent += o.Spent + testProbes
		}
		lead := costliest().cost
		field = slices.DeleteFunc(field, func(c contender) bool { return c.cost*(1+1/float64(round)) < lead })
	}
	return costliest().Candidate, nil
}

// A Point is the probes of the dearest query at a size.
type Point struct{ N, Probes float64 }

// Pilot glances at the starts on each rung, until one of them takes that many
// probes. It returns the dearest query of each rung that has an instance.
func (s *Search) Pilot(ctx context.Context, probes float64) (curve []Point) {
	for _, rung := range rungs(new(big.Int).Lsh(big.NewInt(1), families.MaxSizeBits)) {
		outcomes, err := s.run(ctx, testsOf(s.starts(), rung, Glance, 0))
		var dearest, spent float64
		for _, o := range outcomes {
			dearest, spent = max(dearest, o.Dearest), max(spent, o.Spent)
		}
		if n, _ := rung.Float64(); dearest > 0 {
			curve = append(curve, Point{n, dearest})
		}
		if err != nil || spent >= probes {
			break
		}
	}
	return curve
}
