package curves

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/measured"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/fit"
)

// A result is all that was found out about one series.
type result struct {
	*analysis.SeriesResult
	rows     *measured.Group
	costs    fit.Series
	warnings []string // about the rows, the estimate and the class
}

// analyse fits a series, which may be from lcalab's own trials.
func (o Options) analyse(rows *measured.Group, own bool) result {
	cost, prior := strings.ToLower(rows.Cost), fit.General
	if own && cost != "seconds" {
		prior = fit.Probes
	}
	r := result{SeriesResult: new(analysis.SeriesResult), rows: rows, costs: fit.SeriesOf(rows.Samples)}
	weighed := r.Weigh(r.costs, prior)
	switch {
	case o.Claim != nil && o.LogPower != 0:
		r.Estimate = weighed.Power(o.LogPower)
	case o.Claim != nil:
		r.Estimate = weighed.For(o.Model, *o.Claim)
	case o.Model == fit.Power:
		r.Estimate = r.costs.Power(o.LogPower)
	case o.Model == fit.ExponentialModel:
		r.Estimate = weighed.Exponential()
	case o.Model == fit.Polylog:
		r.Estimate = r.Polylog
	default:
		r.Estimate = weighed.Auto()
	}
	r.Claim.Polylog = r.Estimate.Model == fit.Polylog
	r.Fitted = true
	r.Judged = o.Claim != nil
	if r.Judged {
		claim := *o.Claim
		claim.MayReadAll = !strings.Contains(cost, "probes")
		r.Claim.Tight, r.Claim.LogStar = claim.Tight, claim.LogStar
		r.Judge(claim, rows.Unfinished)
		r.Estimate = weighed.Shown(r.Estimate)
	}

	r.warnings = slices.Concat(rows.Warnings, r.Estimate.Warnings)
	if prior == fit.General { // among probe counts, a rare costly trial is part of the mean
		r.warnings = append(r.warnings, r.outliers()...)
	}
	if r.Naming.Trend == fit.Exponential {
		r.warnings = append(r.warnings, r.Naming.Reason)
	} else if r.Naming.Class == nil {
		r.warnings = append(r.warnings, "no class is named: "+r.Naming.Reason)
	}
	return r
}

// outliers names the lines of the first few outlying trials.
func (r result) outliers() (notes []string) {
	const named = 3
	trials := r.costs.Outliers()
	for i, line := range r.rows.Lines(trials[:min(len(trials), named)]) {
		notes = append(notes, fmt.Sprintf("line %d is an outlier, with the cost %.6g at size %.10g: "+
			"if it is a cold run or a slip, remove it", line, trials[i].Y, trials[i].N))
	}
	if len(trials) > named {
		notes = append(notes, fmt.Sprintf("in all, %d sizes have an outlier", len(trials)))
	}
	return notes
}
