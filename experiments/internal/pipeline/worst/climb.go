package worst

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

const (
	// A move must raise the cost on the first tape, and on this many together.
	climbTapes = 2
	// A climb ends once this many moves in a row, for each option, have not raised the cost.
	failedMovesPerOption = 16
)

// climbEach climbs from every start that has options to tune. The cheapest goes first,
// and each may spend an equal share of the budget that is left.
func (s *Search) climbEach(ctx context.Context, starts []costedCandidate, n *big.Int) (tuned []Candidate, err error) {
	starts = slices.DeleteFunc(starts, func(c costedCandidate) bool { return len(s.tunable(c.Family)) == 0 })
	slices.SortStableFunc(starts, byCost)
	budget := s.Probes
	for i, start := range starts {
		c := climb{Search: s, n: n}
		best, err := c.from(ctx, start.Candidate, budget/float64(len(starts)-i))
		if err != nil {
			return nil, err
		}
		tuned = append(tuned, best)
		budget -= c.spent
	}
	return tuned, nil
}

// A climb changes one option at a time, and keeps what raises the cost.
type climb struct {
	*Search
	n     *big.Int
	spent float64
}

// runningTotals holds, at index i, a candidate's total cost on the tapes 0 to i.
type runningTotals [climbTapes]float64

func (c *climb) from(ctx context.Context, best Candidate, budget float64) (Candidate, error) {
	rng := rand.NewPCG(c.Tape.Word(sim.ID{}, uint64(c.n.BitLen())), 0)
	options := c.tunable(best.Family)
	bestTotals, _, err := c.beats(ctx, best, runningTotals{})
	if err != nil {
		return best, err
	}
	for failed := 0; failed < failedMovesPerOption*len(options) && c.spent < budget; {
		failed++
		option := options[rng.Uint64()%uint64(len(options))]
		value := move(option, best.Options[option.Name], rng.Uint64())
		if value == best.Options[option.Name] {
			continue
		}
		next := best.with(lab.Options{option.Name: value})
		totals, better, err := c.beats(ctx, next, bestTotals)
		if err != nil {
			return best, err
		}
		if better {
			best = next
			bestTotals = totals
			failed = 0
		}
	}
	return best, nil
}

// beats runs a candidate on one tape after another, for as long as its running total is
// ahead of the rival's. It reports whether it stayed ahead on all of them.
func (c *climb) beats(
	ctx context.Context, candidate Candidate, rival runningTotals,
) (totals runningTotals, better bool, err error) {
	sum := 0.0
	for tape := range climbTapes {
		outcomes, err := c.run(ctx, []Test{{candidate, c.n, SamplesOnly, tape}})
		if err != nil {
			return totals, false, err
		}
		c.spent += outcomes[0].Spent*c.price() + drawProbes
		sum += outcomes[0].Cost
		if sum <= rival[tape]*margin {
			return totals, false, nil
		}
		totals[tape] = sum
	}
	return totals, true, nil
}

// An option is moved by one of the factors if its largest value is more than wideRange
// times its default. Any other is moved by a uniform step, of one of stepScales widths.
// The widest spans the option's range either way, and each further one is half as wide.
var factors = [...]float64{1.1, 1.25, 1.5, 2, 4, 16, 1 / 1.1, 0.8, 1 / 1.5, 0.5, 0.25, 0.0625}

const (
	wideRange  = 100
	stepScales = 6
	// maxSpan stands in for the range of an option that has no bounds.
	maxSpan = 1e9
)

// move returns another value for an option, of three significant digits. Half of
// those in a range of several whole numbers are whole, as the family may demand.
func move(o lab.Option, value float64, random uint64) float64 {
	choice := random & 0xffff
	whole := random>>16&1 == 1
	uniform := float64(random>>32) * 0x1p-32
	span := min(o.Max-o.Min, maxSpan)
	wide := o.Min >= 0 && o.Default > 0 && o.Max > wideRange*o.Default
	switch {
	case wide && value > 0:
		value *= factors[choice%uint64(len(factors))]
	case wide:
		value = o.Default
	default:
		value += math.Ldexp(float64(span*(uniform-0.5)), 1-int(choice%stepScales))
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
	if whole && span >= 2 {
		value = math.Round(value)
	}
	return min(max(value, o.Min), o.Max)
}
