// Package curves reports on series that were measured anywhere: it fits each,
// and writes the result as text, JSON or a figure.
package curves

import (
	"context"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/input/measured"
	"github.com/lcalab/lcalab/fit"
)

// Options say what was measured, and how to fit it.
type Options struct {
	X, Y     string    // the names of the size and the cost
	Model    fit.Model // any other than Power and Polylog lets the data choose
	LogPower float64
	Claim    *fit.Claim // nil for no verdict
}

// A Report holds a fit for each series.
type Report struct {
	Options
	results []result
}

// Fit fits every series.
func Fit(ctx context.Context, series []*measured.Series, o Options) (Report, error) {
	results := make([]result, len(series))
	for i, s := range series {
		if err := ctx.Err(); err != nil {
			return Report{}, err
		}
		results[i] = o.analyse(s)
	}
	return Report{o, results}, nil
}

// A result is all that the command found out about one series.
type result struct {
	*measured.Series
	series   fit.Series
	estimate fit.Estimate
	naming   fit.Naming
	verdict  *fit.Verdict // nil without --expect
}

func (o Options) analyse(group *measured.Series) result {
	series := fit.NewSeries(group.Trials)
	r := result{Series: group, series: series, naming: series.Classify()}
	switch o.Model {
	case fit.Power:
		r.estimate = series.Power(o.LogPower)
	case fit.Polylog:
		r.estimate = series.Polylog()
	default:
		r.estimate = series.Auto()
	}
	if o.Claim != nil {
		r.verdict = new(fit.Judge(r.estimate, *o.Claim, group.Unfinished()))
	}
	return r
}

// warnings returns the caveats about the rows, the estimate and the class.
func (r result) warnings() []string {
	warnings := append(r.Warnings(), r.estimate.Warnings...)
	if r.naming.Class == nil {
		warnings = append(warnings, "no class is named: "+r.naming.Reason)
	}
	return warnings
}

// A namedFit is one of the models that the command compares.
type namedFit struct {
	name string
	fit.Estimate
}

// models returns each model that the series determines.
func (r result) models() []namedFit {
	all := []namedFit{{"plain", r.series.Power(0)}, {"joint", r.series.Joint()}, {"polylog", r.series.Polylog()}}
	if e := r.estimate; e.Model == fit.Power && e.LogPower != 0 && e.LogPower != all[1].LogPower {
		all = slices.Insert(all, 1, namedFit{"log divided out", e})
	}
	return slices.DeleteFunc(all, func(m namedFit) bool { return !m.Determined })
}
