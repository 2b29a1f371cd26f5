package plan

import "github.com/lcalab/lcalab/experiments/internal/pipeline/config"

// MaxSeries is the most series that the sweeps of a config may multiply to.
const MaxSeries = 2000

// checkLimits refuses too many series or trials before any of them is made. It
// counts in floating point, which cannot wrap around.
func checkLimits(sweeps []config.Sweep) error {
	var series, trials float64
	for _, s := range sweeps {
		inputs := count(s.Params) * countChoices(s.Families)
		sizes := float64(s.Sizes.Points)
		if s.Instances != nil {
			inputs = count(s.Instances)
			sizes = 1
		}
		added := inputs * countChoices(s.Solvers) * count(s.Models) * count(s.Measures) * count(s.Budgets)
		series += added
		trials += added * sizes * float64(s.Trials)
		if series > MaxSeries {
			return s.Errorf("with this sweep the lists multiply to %.6g series; the limit is %d", series, MaxSeries)
		}
		if trials > config.MaxTrials {
			return s.Errorf("with this sweep the config asks for %.0f trials; the limit is %d, "+
				"so lower trials or split the config", trials, config.MaxTrials)
		}
	}
	return nil
}

func count[T any](list []T) float64 { return float64(len(orDefault(list))) }

func countChoices(choices []config.Choice) float64 {
	total := 0.0
	for _, choice := range orDefault(choices) {
		product := count(choice.Names)
		for _, values := range choice.Options {
			product *= count(values)
		}
		total += product
	}
	return total
}
