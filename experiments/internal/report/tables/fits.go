package tables

import (
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// Fits returns the table behind fits.csv, with a row for every series. Scripts
// rely on its keys, and on the order of the first ten.
func Fits(all analysis.Set) table.Table {
	text := func(key string, value func(entry) string) column {
		return words("", key, func(e entry) markup.Text { return markup.Of(value(e)) })
	}
	ended := func(key string, statuses ...record.Status) column {
		return count("", key, func(e entry) int { return e.Tally.Of(statuses...) })
	}
	t := fillWith(table.Table{}, bySeries(all), caveats, slices.Concat([]column{
		text("problem", func(e entry) string { return e.Problem }),
		text("param", func(e entry) string { return e.Param }),
		text("family", func(e entry) string { return e.Family.Name }),
		text("solver", func(e entry) string { return e.Solver.Name }),
		text("model", func(e entry) string { return string(e.Model) }),
		theoryColumn, fitColumn, intervalColumn, verdictColumn,

		text("family_options", func(e entry) string { return e.Family.OptionText() }),
		text("solver_options", func(e entry) string { return e.Solver.OptionText() }),
		text("file", func(e entry) string { return e.File.Path }),
		text("queries", func(e entry) string { return string(e.Queries) }),
		text("budget", func(e entry) string { return string(e.Budget) }),
		text("scale", func(e entry) string { return string(e.Scale()) }),
		text("tight", func(e entry) string { return strconv.FormatBool(e.Claim.Tight) }),
		text("expected", func(e entry) string { return strconv.FormatBool(e.Claim.Expected) }),
		dividedColumn, toleranceColumn,
		text("cause", func(e entry) string { return string(e.Verdict.Cause) }),
		number("", "std_err", markup.Amount, func(e entry) (float64, bool) {
			return e.Estimate.StdErr, e.Estimate.Determined
		}),
		driftColumn,
		number("", "drift_margin", markup.Amount, func(e entry) (float64, bool) {
			return e.Estimate.Drift.Margin, e.HasDrift()
		}),
	}, modelColumns, []column{
		boundColumn, sizesColumn,
		count("", "trials", func(e entry) int { return e.Tally.Stored }),
		ended("declined", record.Declined), ended("over_budget", record.OverBudget), ended("capped", record.Capped),
		count("", "faulty", func(e entry) int { return e.Tally.Faulty() }),
		count("", "missing", func(e entry) int { return e.Tally.Missing }),
		text("measure", func(e entry) string { return e.Measure.String() }),
		alsoColumn, chanceColumn, caughtColumn, logFactorColumn,
		text("advice", func(e entry) string { return e.Verdict.Advice }),

		count("", "audited", auditedLabels),
		amount("", "upper_bound_ratio", func(e entry) float64 { return e.UpperBoundRatio }),
		text("upper_bound", func(e entry) string { return e.Claim.UpperBound }),
		againstColumn.hidden(),
	}))
	t.AfterNotes = 4 // these columns are newer than the notes, whose place scripts may rely on
	return t
}

func auditedLabels(e entry) int {
	if e.Audited == nil {
		return 0
	}
	return e.Audited.Labels
}

// models sets the ways to fit a series side by side.
func models(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "models",
		Title: "Three curves fitted to each series",
		Caption: "Each series is fitted by least squares as " + markup.Growth("a", "0") + " (plain), as " +
			markup.Growth("a", "d") + " (joint) and as " + markup.Growth("0", "k") + " (polylog). Over a short" +
			" range a and d trade off, and neither means much alone. Scatter is the standard deviation of" +
			" ln(cost) around the curve: the smaller, the closer the fit. Holdout is how far the curve of the" +
			" claim's form, fitted to the smaller sizes, misses the largest third of them at worst.",
	}
	columns := slices.Clone(modelColumns)
	for i := 1; i < len(columns); i++ {
		columns[i].Spare = inPaper
	}
	return fill(t, bySeries(all.Fitted()), troubles, withSizes(all.Fitted(), columns...)...)
}

var boundColumn = exponent("lower bound", "bound_exponent", func(e entry) fit.Estimate { return e.Bound })

var modelColumns = []column{
	exponent("plain a", "plain_slope", plain), scatter("plain_scatter", plain),
	exponent("joint a", "joint_exponent", joint),
	number("d", "joint_log_power", markup.Exponent, func(e entry) (float64, bool) {
		return e.Joint.LogPower, e.Joint.Determined
	}),
	scatter("joint_scatter", joint),
	exponent("polylog k", "polylog_exponent", polylog), scatter("polylog_scatter", polylog),
	number("holdout", "holdout_error", markup.Percent, func(e entry) (float64, bool) {
		if e.Estimate.Holdout == nil {
			return 0, false
		}
		return e.Estimate.Holdout.Error, true
	}),
	classColumn,
	custom("candidates", candidatesCell, "candidates"),
}

func plain(e entry) fit.Estimate   { return e.Plain }
func joint(e entry) fit.Estimate   { return e.Joint }
func polylog(e entry) fit.Estimate { return e.Polylog }

func scatter(key string, estimate func(entry) fit.Estimate) column {
	return number("scatter", key, markup.Exponent, func(e entry) (float64, bool) {
		return estimate(e).Scatter, estimate(e).Determined
	})
}

// candidatesCell lists the classes that remain where none is named, the likeliest first.
func candidatesCell(e entry) table.Cell {
	if e.Naming.Class != nil {
		return table.Cell{}
	}
	var names, weighed []markup.Text
	for i, class := range e.Naming.Candidates {
		names = append(names, e.ClassText(class))
		weighed = append(weighed, e.ClassText(class)+" ("+chanceText(e.Naming.Chances[i])+")")
	}
	return table.Cell{Text: listCell(weighed).Text, Values: listCell(names).Values}
}
