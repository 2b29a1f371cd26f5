package plan

import (
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/input/size"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
)

// A Cost is a rough forecast of a whole experiment.
type Cost struct {
	Trials  int
	Probes  float64
	Seconds float64 // on one core
	Bytes   float64 // of the largest query
}

// Cost adds up the estimates of every trial, without regard to the caps. A trial
// that two series share counts once.
func (p *Plan) Cost() Cost {
	var total Cost
	counted := map[record.Key]int{} // trials so far, by the key of a size's first
	for i, series := range p.Series {
		for _, n := range series.Sizes {
			first := series.Key(p.Seed, n, 0)
			trials := max(series.Trials-counted[first], 0)
			counted[first] += trials

			one := p.Runners[i].Estimate(n)
			total.Trials += trials
			total.Probes += one.Probes * float64(trials)
			total.Seconds += one.Seconds * float64(trials)
			total.Bytes = max(total.Bytes, one.Bytes)
		}
	}
	return total
}

// Time prints the time on some cores, in a unit that suits it.
func (c Cost) Time(cores int) string {
	const minute, hour, day = 60, 60 * 60, 24 * 60 * 60
	switch seconds := c.Seconds / float64(cores); {
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", max(seconds, 1))
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.0f h", seconds/hour)
	default:
		return size.Rough(seconds/day) + " days"
	}
}
