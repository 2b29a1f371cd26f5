package tables

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// theorem sets the fitted exponents of one form beside the theory's.
func theorem(all analysis.Set, model fit.Model) table.Table {
	t := table.Table{Name: string(model), Title: "Powers of n", Caption: "The fit is the power of n in the mean cost."}
	if model == fit.Polylog {
		t.Title, t.Caption = "Powers of log n", "The fit is the power of log n in the mean cost."
	}
	set := all.OfModel(model)
	if len(set) == 0 {
		return t
	}
	t.Caption += " It and its interval allow for lower-order terms, and the plain slope does not." +
		" The class is named without knowing the theory, once its probability is 90%."
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Claim.Tight }) {
		t.Caption += " A theory marked ≤ is an upper bound, and the row gives the least growth that would have refuted it."
		if model == fit.Power {
			t.Caption += " There the fit allows for the bound's log factor, and log power is that factor's if the theory's power of n is exact."
		}
	}
	tolerance := toleranceColumn
	if first := set[0].Verdict.Tolerance; set.All(func(s *analysis.SeriesResult) bool { return s.Verdict.Tolerance == first }) {
		tolerance, t.Setting = tolerance.hidden(), markup.Sprintf("tolerance ±%g", first)
	}
	slope := exponent("plain slope", "plain_slope", plain).spare(4)
	slopes := []column{slope}
	if model == fit.Polylog {
		slopes = []column{slope.hidden(), exponent("plain slope", "polylog_exponent", polylog).spare(4)}
	}
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Claim.SolverLogPower == 0 }) {
		t.Caption += " A log factor that the solver is known to have, or the claim states, is divided out first."
	}
	sizes := sizesColumn.spare(5)
	if set.Repeats() {
		sizes = sizesColumn
	}
	return fill(t, bySeries(set), caveats, slices.Concat(
		[]column{theoryColumn, fitColumn, differenceColumn.spare(8), intervalColumn.spare(inPaper), alsoColumn.spare(1), driftColumn.hidden(), dividedColumn.spare(inPaper)},
		slopes, []column{logFactorColumn.spare(2), caughtColumn.spare(inPaper), tolerance.spare(inPaper), sizes, classColumn.spare(6), chanceColumn.spare(7), verdictColumn})...)
}

var (
	theoryColumn = column{table.Column{Header: "theory", Keys: []string{"theory"}, Number: true}, func(e entry) table.Cell {
		exponent := e.Claim.Exponent.RatString()
		text := markup.Of(exponent)
		if e.Claim.LogStar {
			text, exponent = "log*", "log*"
		}
		if !e.Claim.Tight {
			text = "≤ " + text
		}
		return table.Cell{Text: text, Values: []string{exponent}}
	}}
	alsoColumn = column{table.Column{Header: "also possible", Keys: []string{"also_possible"}}, func(e entry) table.Cell {
		var others []markup.Text
		for _, c := range e.Estimate.Fractions() {
			other := c.Power()
			if e.Claim.Polylog {
				other = strconv.Itoa(c.LogPower)
			}
			if e.Claim.Tight && e.HasInterval() && other != e.Claim.Exponent.RatString() {
				others = append(others, markup.Of(other))
			}
		}
		if len(others) > 3 {
			return table.Cell{Text: markup.Sprintf("%d in ", len(others)) + others[0] + ".." + others[len(others)-1], Values: listCell(others).Values}
		}
		return listCell(others)
	}}
	logFactorColumn = column{table.Column{Header: "log power", Keys: []string{"log_factor", "log_factor_low", "log_factor_high"}, Number: true}, func(e entry) table.Cell {
		f := e.LogFactor
		if !f.Determined || !e.HasInterval() {
			return table.Cell{}
		}
		text := markup.Sprintf("%.1f (%.1f to %.1f)", math.Round(10*f.Exponent)/10+0, math.Floor(10*f.CI.Low)/10+0, math.Ceil(10*f.CI.High)/10+0)
		return table.Cell{Text: markup.Text(strings.ReplaceAll(string(text), "-", "−")), Values: []string{digits(f.Exponent), digits(f.CI.Low), digits(f.CI.High)}}
	}}
	caughtColumn = column{table.Column{Header: "would catch", Keys: []string{"would_catch"}}, func(e entry) table.Cell {
		switch {
		case e.Claim.Tight || e.Claim.LogStar || !e.Judged:
			return table.Cell{}
		case e.Caught == 0:
			return table.Cell{Text: e.CaughtText()}
		}
		return table.Cell{Text: e.CaughtText(), Values: []string{digits(e.Caught)}}
	}}
	chanceColumn = number("probability", "class_probability", chanceText, func(e entry) (float64, bool) {
		if e.Naming.Class == nil {
			return 0, false
		}
		return math.Round(1e4*e.Naming.Chances[0]) / 1e4, true
	})
	fitColumn        = exponent("fit", "exponent", func(e entry) fit.Estimate { return e.Estimate })
	differenceColumn = number("off by", "difference", markup.Signed, func(e entry) (float64, bool) {
		return e.Estimate.Exponent - e.Theory(), e.Estimate.Determined
	})
	intervalColumn = interval("ci", markup.Exponent, func(e entry) (float64, float64, bool) {
		return e.Estimate.CI.Low, e.Estimate.CI.High, e.HasInterval()
	})
	driftColumn = number("drift", "drift", markup.Signed, func(e entry) (float64, bool) {
		return e.Estimate.Drift.Change, e.HasDrift()
	})
	dividedColumn = column{table.Column{Header: "divided by", Keys: []string{"log_power"}}, func(e entry) table.Cell {
		if e.Claim.Polylog {
			return table.Cell{}
		}
		power := strconv.Itoa(e.Claim.SolverLogPower)
		if e.Claim.SolverLogPower == 0 {
			return table.Cell{Values: []string{power}}
		}
		return table.Cell{Text: markup.Growth("0", power), Values: []string{power}}
	}}
	toleranceColumn = number("tolerance", "tolerance", func(v float64) markup.Text { return markup.Sprintf("±%g", v) },
		func(e entry) (float64, bool) { return e.Verdict.Tolerance, e.Judged })
	verdictColumn = words("verdict", "verdict", func(e entry) markup.Text { return markup.Of(string(e.Verdict.Outcome)) })
	sizesColumn   = column{table.Column{Header: "sizes", Keys: []string{"sizes", "n_min", "n_max"}}, sizesCell}
	classColumn   = column{table.Column{Header: "class", Keys: []string{"class"}}, func(e entry) table.Cell {
		if class := e.Naming.Class; class != nil {
			return table.Cell{Text: analysis.ClassText(*class), Values: []string{class.String()}}
		}
		return table.Cell{Text: "none"}
	}}
)

// chanceText shows a probability, and never as certainty.
func chanceText(chance float64) markup.Text {
	return markup.Sprintf("%.0f%%", min(99, math.Floor(100*chance)))
}

// listCell shows the first few of some texts, and gives CSV them all.
func listCell(texts []markup.Text) table.Cell {
	const shown = 3
	text := markup.Join(", ", texts[:min(shown, len(texts))]...)
	if len(texts) > shown {
		text += markup.Sprintf(" and %d more", len(texts)-shown)
	}
	return table.Cell{Text: text, Values: []string{markup.Join(", ", texts...).Plain()}}
}

func exponent(header markup.Text, key string, estimate func(entry) fit.Estimate) column {
	return number(header, key, markup.Exponent, func(e entry) (float64, bool) { return estimate(e).Exponent, estimate(e).Determined })
}

// withSizes puts the sizes first, where some rows differ in nothing else.
func withSizes(set analysis.Set, columns ...column) []column {
	if set.Repeats() {
		return append([]column{sizesColumn}, columns...)
	}
	return append([]column{sizesColumn.hidden()}, columns...)
}

func sizesCell(e entry) table.Cell {
	if len(e.Measured) == 0 {
		return table.Cell{Text: "none", Values: []string{"0"}}
	}
	first, last := e.Measured[0], e.Measured[len(e.Measured)-1]
	power := func(n float64) markup.Text { return "2" + markup.Sup(strconv.Itoa(int(math.Round(math.Log2(n))))) }
	text := markup.Sprintf("%d in ", len(e.Measured)) + power(first.N) + ".." + power(last.N)
	if len(e.Measured) == 1 {
		text = "1 at " + markup.Size(first.N)
	}
	return table.Cell{Text: text, Values: []string{strconv.Itoa(len(e.Measured)), first.Exact.String(), last.Exact.String()}}
}

// caveats returns all that qualifies a series' estimate and verdict.
func caveats(e entry) (notes []markup.Text) {
	if e.Judged && (e.Verdict.Outcome == fit.Disagrees || e.Verdict.Outcome == fit.Inconclusive) {
		notes = append(notes, e.Finding())
	}
	if e.Claim.Expected {
		notes = append(notes, "the config's expect takes the place of the theory")
	}
	if e.Queries == record.RootQuery && e.Tally.Of(record.OK) > 0 && e.Tally.Tested == 0 {
		notes = append(notes, "no answer was checked, as only the root is asked and no bit is planted")
	}
	notes = append(notes, e.Tally.Troubles()...)
	if declined := e.Tally.Of(record.Declined); declined > 0 {
		notes = append(notes, markup.Sprintf("the solver declined in %d of ", declined)+markup.Count(e.Tally.Stored, "trial")+", whose probes still count")
	}
	if e.Verdict.Cause == fit.FewSizes && fittedTrials(e) == e.Tally.Of(record.OK, record.Declined) {
		return notes // the estimate left nothing out, so its warnings would only repeat the verdict
	}
	for _, warning := range e.Estimate.Warnings {
		notes = append(notes, markup.Of(warning))
	}
	return notes
}
