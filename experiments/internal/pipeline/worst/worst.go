// Package worst looks for what a solver pays most for: [FindCostliestQuery] for the
// costliest query of one instance, and [Search] for the costliest instance of a problem.
//
// A search knows families by their declarations alone, and has two stages. First it
// tunes each family's options by hill climbing. It does so at a few fixed sizes, from the
// smallest up, for as long as its budget covers one. Options that are relative to n thus
// carry over to sizes at which a climb would cost too much. Then, at the size asked for,
// it runs the best setting of each family on further tapes, beside any graph that was built
// for that size, and eliminates the cheap ones.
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
	Probes   float64  // the budget of the climbs at each size, and of the elimination
	Tape     sim.Tape // for the climb's moves
	// Scripted says that the solver is a script. A probe is then charged [ScriptPrice]
	// times, and the elimination asks only samples.
	Scripted bool

	// Run runs a test. Built returns the candidates that exist at one size alone, such as a
	// stored graph. Both must be pure functions too, and their only error is the context's.
	Run   func(context.Context, Test) (Outcome, error)
	Built func(ctx context.Context, n *big.Int) ([]Candidate, error)

	tests   sync.Map // of *sharedTest, by testKey
	results sync.Map // of Result, by the size in decimal
}

// ScriptPrice is about how many probes a solver in Go makes in the time of a script's one.
const ScriptPrice = 32

// price returns what one of the solver's probes takes from a budget.
func (s *Search) price() float64 {
	if s.Scripted {
		return ScriptPrice
	}
	return 1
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
		result = Result{found.Candidate, found.cause}
	} else if err != nil {
		return Result{}, err
	}
	s.results.Store(n.String(), result)
	return result, nil
}

func (s *Search) choose(ctx context.Context, n *big.Int) (Candidate, error) {
	starts := s.starts()
	var tuned []Candidate
	for _, size := range climbSizes(n) {
		best, spent, err := s.bestOfEachFamily(ctx, slices.Concat(starts, tuned), size)
		if err != nil {
			return Candidate{}, err
		}
		if spent > s.Probes {
			break
		}
		if tuned, err = s.climbEach(ctx, best, size); err != nil {
			return Candidate{}, err
		}
	}
	built, err := s.Built(ctx, n)
	if err != nil {
		return Candidate{}, err
	}
	best, _, err := s.bestOfEachFamily(ctx, slices.Concat(starts, tuned, built), n)
	if err != nil {
		return Candidate{}, err
	}
	return s.eliminate(ctx, best, n)
}

// smallestClimbBits is log₂ of the smallest size at which options are tuned.
const smallestClimbBits = 8

// climbSizes returns the sizes up to n at which options are tuned. They are powers of
// two, and each exponent is a quarter above the one before.
func climbSizes(n *big.Int) (sizes []*big.Int) {
	for bits := smallestClimbBits; bits < n.BitLen(); bits += bits / 4 {
		sizes = append(sizes, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	}
	return sizes
}

// A costedCandidate is a candidate with its total cost on some tapes.
type costedCandidate struct {
	Candidate
	cost float64
}

func byCost(a, b costedCandidate) int { return cmp.Compare(a.cost, b.cost) }

// bestOfEachFamily asks the samples of every candidate. It returns the costliest candidate
// of each family that has an instance, and the probes that it spent.
func (s *Search) bestOfEachFamily(
	ctx context.Context, candidates []Candidate, n *big.Int,
) (best []costedCandidate, spent float64, err error) {
	outcomes, err := s.run(ctx, testsOf(candidates, n, SamplesOnly, 0))
	for i, outcome := range outcomes {
		spent += outcome.Spent * s.price()
		if outcome.NoInstance {
			continue
		}
		next := costedCandidate{candidates[i], outcome.Cost}
		j := slices.IndexFunc(best, func(c costedCandidate) bool { return c.Family.Name == next.Family.Name })
		if j < 0 {
			best = append(best, next)
		} else if next.cost > best[j].cost*margin {
			best[j] = next
		}
	}
	return best, spent, err
}

const (
	// A candidate displaces an earlier one only if it is costlier by this factor, so that
	// options that change nothing keep their defaults.
	margin = 1.02
	// An elimination has minRounds rounds, and goes on to maxRounds while its budget lasts.
	minRounds = 2
	maxRounds = 16
)

// eliminate runs one trial of each candidate in every round. After round r it drops
// those whose total cost is behind the highest by more than a factor of 1 + 1/r.
func (s *Search) eliminate(ctx context.Context, left []costedCandidate, n *big.Int) (Candidate, error) {
	if len(left) == 0 {
		return Candidate{}, ErrNoInstance
	}
	costliest := func() costedCandidate { return slices.MaxFunc(left, byCost) }
	// The rounds are skipped if one query would use up a round's share of the budget, and
	// it reads so much of the graph that no other candidate can be far costlier.
	size, _ := n.Float64()
	if costliest().cost >= max(largeShare*size, s.Probes/s.price()/maxRounds) {
		return costliest().Candidate, nil
	}
	for i := range left {
		left[i].cost = 0
	}
	scope := FullTrial
	if s.Scripted {
		scope = SamplesOnly
	}
	spent := 0.0
	for round := 1; len(left) > 1 && round <= maxRounds && (round <= minRounds || spent < s.Probes); round++ {
		var tests []Test
		for _, c := range left {
			tests = append(tests, Test{c.Candidate, n, scope, climbTapes + round})
		}
		outcomes, err := s.run(ctx, tests)
		if err != nil {
			return Candidate{}, err
		}
		for i, outcome := range outcomes {
			left[i].cost += outcome.Cost
			spent += outcome.Spent*s.price() + drawProbes
		}
		highest := costliest().cost
		left = slices.DeleteFunc(left, func(c costedCandidate) bool { return c.cost*(1+1/float64(round)) < highest })
	}
	return costliest().Candidate, nil
}

// A Point is the probes of the costliest query at a size.
type Point struct{ N, Probes float64 }

// Pilot asks the samples of the starts at rising sizes, until one start takes that many
// probes. It returns the costliest query of each size that has an instance.
func (s *Search) Pilot(ctx context.Context, probes float64) (curve []Point) {
	for _, size := range climbSizes(new(big.Int).Lsh(big.NewInt(1), families.MaxSizeBits)) {
		outcomes, err := s.run(ctx, testsOf(s.starts(), size, SamplesOnly, 0))
		var mostProbes, spent float64
		for _, outcome := range outcomes {
			mostProbes = max(mostProbes, outcome.MostProbes)
			spent = max(spent, outcome.Spent)
		}
		if mostProbes > 0 {
			n, _ := size.Float64()
			curve = append(curve, Point{n, mostProbes})
		}
		if err != nil || spent >= probes {
			break
		}
	}
	return curve
}
