package tables

import (
	"cmp"
	"fmt"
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
	t := table.Table{
		Name:    string(model),
		Title:   "The fitted powers of n, in full",
		Caption: "The fit is the power of n in the cost.",
	}
	slope := exponent("plain slope", "plain_slope", plain).spare(4)
	slopes := []column{slope}
	if model == fit.Polylog {
		t.Title = "The fitted powers of log n, in full"
		t.Caption = "The fit is the power of log n in the cost."
		slopes = []column{slope.hidden(), exponent("plain slope", "polylog_exponent", polylog).spare(4)}
	}
	return fitTable(t, all.OfModel(model), slopes...)
}

// curves is [theorem] for the series whose axis is an option.
func curves(all analysis.Set) table.Table {
	set := all.Curves()
	var axes []markup.Text
	for _, s := range set {
		if !slices.Contains(axes, markup.Of(s.Axis())) {
			axes = append(axes, markup.Of(s.Axis()))
		}
	}
	axis := markup.List("or", axes...)
	t := table.Table{
		Name:  "against",
		Title: "The fits against " + axis + ", in full",
		Caption: "The fit is the power of " + axis + " in the cost. Where the cost is exponential, it is" +
			" the whole curve, and the interval is for the natural logarithm of its base.",
	}
	return fitTable(t, set, exponent("plain slope", "plain_slope", plain).spare(4), againstColumn.hidden())
}

// fitTable fills a table with all that is known of each series' fit, and completes its caption.
func fitTable(t table.Table, set analysis.Set, slopes ...column) table.Table {
	if len(set) == 0 {
		return t
	}
	t.Caption += " The fit and its interval allow for lower-order terms; the plain slope, by least squares," +
		" does not. The class is the growth that the data point to without knowing the theory. It is named once" +
		" its probability is 90%."
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Claim.Tight }) {
		t.Caption += ` A theory with ≤ is an upper bound, and "would catch" is the least growth that would have` +
			" refuted it."
		if t.Name == string(fit.Power) {
			t.Caption += ` There the fit allows for the bound's log factor, and "log power" is the power of log n` +
				" that remains if the theory's power of n is exact."
		}
	}
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Claim.SolverLogPower == 0 }) {
		t.Caption += " A log factor that the solver is known to have, or the claim states, is divided out first."
	}
	tolerance := toleranceColumn
	first := set[0].Verdict.Tolerance
	if set.All(func(s *analysis.SeriesResult) bool { return s.Verdict.Tolerance == first }) {
		tolerance = tolerance.hidden()
		if first > 0 {
			t.Setting = markup.Sprintf("tolerance ±%g", first)
		}
	}
	sizes := sizesColumn.spare(5)
	if set.Repeats() {
		sizes = sizesColumn
	}
	return fill(t, bySeries(set), caveats, slices.Concat(
		[]column{
			theoryColumn, fitColumn, differenceColumn.spare(8), intervalColumn.spare(inPaper), alsoColumn.spare(1),
			driftColumn.hidden(), dividedColumn.spare(inPaper),
		},
		slopes,
		[]column{
			logFactorColumn.spare(2), caughtColumn.spare(inPaper), tolerance.spare(inPaper), sizes,
			classColumn.spare(6), chanceColumn.spare(7), verdictColumn,
		},
	)...)
}

var (
	theoryColumn     = custom("theory", theoryCell, "theory")
	fitColumn        = custom("fit", fitCell, "exponent").numeric()
	intervalColumn   = interval("ci", markup.Exponent, fitInterval)
	differenceColumn = number("off by", "difference", markup.Signed, difference)
	alsoColumn       = custom("also possible", alsoCell, "also_possible")
	dividedColumn    = custom("divided by", dividedCell, "log_power")
	caughtColumn     = custom("would catch", caughtCell, "would_catch")
	sizesColumn      = custom("sizes", sizesCell, "sizes", "n_min", "n_max")
	classColumn      = custom("class", classCell, "class")

	logFactorColumn = custom("log power", logFactorCell, "log_factor", "log_factor_low", "log_factor_high").numeric()

	chanceColumn = number("probability", "class_probability", chanceText, func(e entry) (float64, bool) {
		if e.Naming.Class == nil {
			return 0, false
		}
		return math.Round(1e4*e.Naming.Chances[0]) / 1e4, true
	})
	driftColumn = number("drift", "drift", markup.Signed, func(e entry) (float64, bool) {
		return e.Estimate.Drift.Change, e.HasDrift()
	})
	toleranceColumn = number("tolerance", "tolerance", plusMinus, func(e entry) (float64, bool) {
		return e.Verdict.Tolerance, e.Judged && e.Verdict.Tolerance > 0
	})
	verdictColumn = words("verdict", "verdict", func(e entry) markup.Text {
		return markup.Of(string(e.Verdict.Outcome))
	})
	againstColumn = words("against", "against", func(e entry) markup.Text { return markup.Of(e.Against.Option) })
)

func plusMinus(v float64) markup.Text { return markup.Sprintf("±%g", v) }

// theoryCell shows the claim as a growth, and gives CSV its exponent.
func theoryCell(e entry) table.Cell {
	value := e.Claim.Exponent.RatString()
	switch {
	case e.Claim.Unstated:
		value = ""
	case e.Claim.LogStar:
		value = "log*"
	case e.Claim.Exponential:
		value = "exponential"
	}
	return table.Cell{Text: e.StatedText(), Values: []string{value}}
}

// fitCell shows the fitted exponent, or the growth itself where the exponent would mislead.
func fitCell(e entry) table.Cell {
	if !e.Estimate.Determined {
		return table.Cell{}
	}
	text := cmp.Or(e.OtherGrowth(), markup.Exponent(e.Estimate.Exponent))
	return table.Cell{Text: text, Values: []string{digits(e.Estimate.Exponent)}}
}

func fitInterval(e entry) (low, high float64, ok bool) {
	return e.Estimate.CI.Low, e.Estimate.CI.High, e.HasInterval()
}

func difference(e entry) (float64, bool) {
	comparable := !e.Claim.Unstated && !e.Claim.Exponential && !e.IsExponential()
	return e.Estimate.Exponent - e.Theory(), e.Estimate.Determined && comparable
}

// alsoCell lists the other fractions that the interval of a tight claim holds.
func alsoCell(e entry) table.Cell {
	var others []markup.Text
	for _, class := range e.Estimate.Fractions() {
		other := class.Power()
		if e.Claim.Polylog {
			other = strconv.Itoa(class.LogPower)
		}
		if e.Claim.Tight && e.HasInterval() && other != e.Claim.Exponent.RatString() {
			others = append(others, markup.Of(other))
		}
	}
	cell := listCell(others)
	if len(others) > listed {
		cell.Text = markup.Sprintf("%d from ", len(others)) + others[0] + " to " + others[len(others)-1]
	}
	return cell
}

// logFactorCell rounds the interval outwards to tenths. Adding 0 makes a negative zero positive.
func logFactorCell(e entry) table.Cell {
	f := e.LogFactor
	if !f.Determined || !e.HasInterval() {
		return table.Cell{}
	}
	middle := math.Round(10*f.Exponent)/10 + 0
	low := math.Floor(10*f.CI.Low)/10 + 0
	high := math.Ceil(10*f.CI.High)/10 + 0
	text := strings.ReplaceAll(fmt.Sprintf("%.1f (%.1f to %.1f)", middle, low, high), "-", "−")
	return table.Cell{Text: markup.Of(text), Values: []string{digits(f.Exponent), digits(f.CI.Low), digits(f.CI.High)}}
}

func caughtCell(e entry) table.Cell {
	switch {
	case e.Claim.Tight || e.Claim.LogStar || !e.Judged || e.HasUpperBound() || e.IsIncorrect():
		return table.Cell{}
	case e.Caught == 0:
		return table.Cell{Text: e.CaughtText()}
	}
	return table.Cell{Text: e.CaughtText(), Values: []string{digits(e.Caught)}}
}

func dividedCell(e entry) table.Cell {
	if e.Claim.Polylog {
		return table.Cell{}
	}
	power := strconv.Itoa(e.Claim.SolverLogPower)
	if e.Claim.SolverLogPower == 0 {
		return table.Cell{Values: []string{power}}
	}
	return table.Cell{Text: markup.Growth("0", power), Values: []string{power}}
}

func classCell(e entry) table.Cell {
	class := e.Naming.Class
	switch {
	case class != nil && e.AgainstOption():
		return table.Cell{Text: e.ClassText(*class), Values: []string{e.ClassText(*class).Plain()}}
	case class != nil:
		return table.Cell{Text: e.ClassText(*class), Values: []string{class.String()}}
	case e.Naming.Trend == fit.Exponential:
		return table.Cell{Text: analysis.Exponential, Values: []string{string(fit.Exponential)}}
	}
	return table.Cell{Text: "none"}
}

// chanceText shows a probability, and never as certainty.
func chanceText(chance float64) markup.Text {
	return markup.Sprintf("%.0f%%", min(99, math.Floor(100*chance)))
}

// listed is how many items a cell shows.
const listed = 3

// listCell shows the first few of some texts, and gives CSV them all.
func listCell(texts []markup.Text) table.Cell {
	text := markup.Join(", ", texts[:min(listed, len(texts))]...)
	if len(texts) > listed {
		text += markup.Sprintf(" and %d more", len(texts)-listed)
	}
	return table.Cell{Text: text, Values: []string{markup.Join(", ", texts...).Plain()}}
}

func exponent(header markup.Text, key string, estimate func(entry) fit.Estimate) column {
	return number(header, key, markup.Exponent, func(e entry) (float64, bool) {
		return estimate(e).Exponent, estimate(e).Determined
	})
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
	place := func(z analysis.Size) markup.Text {
		if e.AgainstOption() {
			return e.PlaceText(z.X)
		}
		return "2" + markup.Sup(strconv.Itoa(int(math.Round(math.Log2(z.N)))))
	}
	text := markup.Sprintf("%d in ", len(e.Measured)) + place(first) + ".." + place(last)
	if len(e.Measured) == 1 {
		text = "1 at " + e.PlaceText(first.X)
	}
	values := []string{strconv.Itoa(len(e.Measured)), first.Exact.String(), last.Exact.String()}
	return table.Cell{Text: text, Values: values}
}

// caveats returns all that qualifies a series' estimate and verdict.
func caveats(e entry) (notes []markup.Text) {
	if e.IsRefuted() || e.IsUndecided() {
		notes = append(notes, e.Finding())
	}
	if e.Claim.Expected {
		notes = append(notes, "the claim is the config's, and not the problem's own theory")
	}
	if e.Queries == record.RootQuery && e.Tally.Of(record.OK) > 0 && e.Tally.Tested == 0 {
		notes = append(notes, "no answer was checked, as only the root is asked and the family has no known answer")
	}
	notes = append(notes, e.Tally.Troubles()...)
	declined := e.Tally.Of(record.Declined)
	if declined > 0 {
		trials := markup.Sprintf("%d of ", declined) + markup.Count(e.Tally.Stored, "trial")
		notes = append(notes, "the solver declined in "+trials+", whose probes still count")
	}
	fewSizes := e.Verdict.Cause == fit.FewSizes || len(e.Points) < 2
	if fewSizes && fittedTrials(e) == e.Tally.Of(record.OK, record.Declined) {
		return notes // the estimate left nothing out, so its warnings would only repeat the verdict
	}
	for _, warning := range e.Estimate.Warnings {
		notes = append(notes, markup.Of(warning))
	}
	return notes
}
