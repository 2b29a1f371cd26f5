// Package curves reports on series that were measured anywhere: it fits each,
// and writes the result as text, JSON or a figure.
package curves

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/input/measured"
	"github.com/lcalab/lcalab/fit"
)

// Options say how to fit each series, and what to write.
type Options struct {
	Model    fit.Model // any other than Power and Polylog lets the data choose
	LogPower float64
	Claim    *fit.Claim // nil for no verdict

	JSON    bool   // in place of tables
	Details bool   // compare the models for every series, and not only for a single one
	Plot    string // the file to draw to, or ""
}

// An output takes the results one at a time, and keeps as little of them as it
// can: a file may hold a great many series.
type output interface {
	add(result) error
	finish() error
}

// Write fits every series, and reports on it. A report of ordinary length is
// written only if nothing fails.
func Write(ctx context.Context, w io.Writer, data *measured.Data, o Options) error {
	buffer := bufio.NewWriterSize(w, 1<<20)
	outputs := []output{newTables(buffer, data, o.Details || data.Len() == 1)}
	if o.JSON {
		outputs[0] = &jsonArray{w: buffer, severalCosts: data.SeveralCosts()}
	}
	if o.Plot != "" {
		figure, err := newFigure(o.Plot, data)
		if err != nil {
			return err
		}
		outputs = append(outputs, figure)
	}
	for series, err := range data.All() {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		r := o.analyse(series)
		for _, out := range outputs {
			if err := out.add(r); err != nil {
				return err
			}
		}
	}
	for _, out := range outputs {
		if err := out.finish(); err != nil {
			return err
		}
	}
	return buffer.Flush()
}

// A result is all that was found out about one series.
type result struct {
	*measured.Series
	series   fit.Series
	estimate fit.Estimate
	naming   fit.Naming
	verdict  *fit.Verdict // nil without a claim
}

func (o Options) analyse(s *measured.Series) result {
	var trials []fit.Trial
	for _, sample := range s.Samples {
		for _, cost := range sample.Costs {
			trials = append(trials, fit.Trial{N: sample.N, Y: cost})
		}
	}
	series := fit.NewSeries(trials)
	r := result{Series: s, series: series, naming: series.Classify()}
	switch o.Model {
	case fit.Power:
		r.estimate = series.Power(o.LogPower)
	case fit.Polylog:
		r.estimate = series.Polylog()
	default:
		r.estimate = series.Auto()
	}
	if o.Claim != nil {
		claim := *o.Claim
		claim.MayReadAll = !strings.Contains(strings.ToLower(s.Cost), "probes")
		r.verdict = new(fit.Judge(r.estimate, claim, s.Unfinished))
	}
	return r
}

// warnings returns the caveats about the rows, the estimate and the class.
func (r result) warnings() []string {
	warnings := slices.Concat(r.Warnings, r.estimate.Warnings)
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
