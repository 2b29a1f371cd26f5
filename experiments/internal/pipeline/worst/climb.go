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
	// A move must gain on the first tape, and on this many together.
	climbTapes = 2
	// A climb ends after this many vain moves for each option.
	patience = 16
)

// climbEach climbs from every leader that has options. The cheapest goes first, and
// each may spend an equal share of the budget that is left.
func (s *Search) climbEach(ctx context.Context, leaders []contender, n *big.Int) (tops []Candidate, err error) {
	leaders = slices.DeleteFunc(leaders, func(c contender) bool { return len(s.free(c.Family)) == 0 })
	slices.SortStableFunc(leaders, byCost)
	left := s.Probes
	for i, leader := range leaders {
		c := climb{Search: s, n: n}
		top, err := c.from(ctx, leader.Candidate, left/float64(len(leaders)-i))
		if err != nil {
			return nil, err
		}
		tops, left = append(tops, top), left-c.spent
	}
	return tops, nil
}

// A climb changes one option at a time, and keeps what raises the cost.
type climb struct {
	*Search
	n     *big.Int
	spent float64
}

func (c *climb) from(ctx context.Context, top Candidate, budget float64) (Candidate, error) {
	rng := rand.NewPCG(c.Tape.Word(sim.ID{}, uint64(c.n.BitLen())), 0)
	free := c.free(top.Family)
	record, err := c.costs(ctx, top, [climbTapes]float64{})
	for vain := 0; err == nil && vain < patience*len(free) && c.spent < budget; vain++ {
		o := free[rng.Uint64()%uint64(len(free))]
		value := move(o, top.Options[o.Name], rng.Uint64())
		if value == top.Options[o.Name] {
			continue
		}
		next := top.with(lab.Options{o.Name: value})
		var costs [climbTapes]float64
		if costs, err = c.costs(ctx, next, record); costs[climbTapes-1] > 0 {
			top, record, vain = next, costs, -1
		}
	}
	return top, err
}

// costs returns a candidate's running totals over the tapes. From the first that
// fails to beat the record's, they are 0.
func (c *climb) costs(ctx context.Context, candidate Candidate, record [climbTapes]float64) (totals [climbTapes]float64, err error) {
	sum := 0.0
	for tape := range climbTapes {
		outcomes, err := c.run(ctx, []Test{{candidate, c.n, Glance, tape}})
		if err != nil {
			return totals, err
		}
		c.spent += outcomes[0].Spent + testProbes
		if sum += outcomes[0].Cost; sum <= record[tape]*margin {
			break
		}
		totals[tape] = sum
	}
	return totals, nil
}

// factors are the steps of an option whose range dwarfs its default.
var factors = [...]float64{1.1, 1.25, 1.5, 2, 4, 16, 1 / 1.1, 0.8, 1 / 1.5, 0.5, 0.25, 0.0625}

// move returns another value for an option, of three significant digits. Half of
// those in a range of several whole numbers are whole, as the family may demand.
func move(o lab.Option, value float64, random uint64) float64 {
	choice, uniform, whole := random&0xffff, float64(random>>32)*0x1p-32, random>>16&1 == 1
	span := min(o.Max-o.Min, 1e9)
	switch wide := o.Min >= 0 && o.Default > 0 && o.Max > 100*o.Default; {
	case wide && value > 0:
		value *= factors[choice%uint64(len(factors))]
	case wide:
		value = o.Default
	default: // from anywhere in the range down to a thirty-second of it
		value += math.Ldexp(float64(span*(uniform-0.5)), 1-int(choice%6))
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
	if whole && span >= 2 {
		value = math.Round(value)
	}
	return min(max(value, o.Min), o.Max)
}
