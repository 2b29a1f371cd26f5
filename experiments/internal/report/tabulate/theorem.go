package tabulate

import (
	"math"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// theorem sets the fitted exponents of one form beside the theory's.
func theorem(all study.Set, model fit.Model) table.Table {
	t := table.Table{Name: string(model), Title: "Powers of n", Caption: "The fit is the slope of ln(mean probes) on ln n."}
	if model == fit.Polylog {
		t.Title, t.Caption = "Powers of log n", "The fit is the slope of ln(mean probes) on ln ln n."
	}
	set := all.OfModel(model)
	if len(set) == 0 {
		return t
	}
	t.Caption += " Its interval covers sampling noise; drift is how much the slope changes from the middle sizes to the largest." +
		" The class is named without knowing the theory, and is none unless the data single one out."
	if !set.All(func(s *study.Series) bool { return s.Claim.Tight }) {
		t.Caption += " A theory marked ≤ is only an upper bound."
	}
	tolerance := toleranceColumn
	if first := set[0].Verdict.Tolerance; set.All(func(s *study.Series) bool { return s.Verdict.Tolerance == first }) {
		tolerance, t.Setting = tolerance.hidden(), rich.Sprintf("tolerance ±%g", first)
	}
	plainSlope := exponent("plain slope", "plain_slope", plain).spare(2)
	if set.All(func(s *study.Series) bool { return s.Claim.SolverLogPower == 0 }) {
		plainSlope = plainSlope.hidden()
	} else {
		t.Caption += " Where the solver has a known log factor, the probes are divided by it first; the plain slope is that without."
	}
	sizes := sizesColumn.spare(5)
	if set.Repeats() {
		sizes = sizesColumn
	}
	return fill(t, whole(set), caveats, theoryColumn, fitColumn, differenceColumn.spare(7), intervalColumn.spare(1), driftColumn.spare(3),
		dividedColumn, plainSlope, tolerance, sizes, classColumn.spare(6), verdictColumn)
}

var (
	theoryColumn = column{table.Column{Header: "theory", Keys: []string{"theory"}, Number: true}, func(e entry) table.Cell {
		exponent := e.Claim.Exponent.RatString()
		if !e.Claim.Tight {
			return table.Cell{Text: "≤ " + rich.Of(exponent), Values: []string{exponent}}
		}
		return table.Cell{Text: rich.Of(exponent), Values: []string{exponent}}
	}}
	fitColumn        = exponent("fit", "exponent", func(e entry) fit.Estimate { return e.Estimate })
	differenceColumn = number("off by", "difference", rich.Signed, func(e entry) (float64, bool) {
		return e.Estimate.Exponent - e.Theory(), e.Estimate.Determined
	})
	intervalColumn = interval("ci", rich.Exponent, func(e entry) (float64, float64, bool) {
		return e.Estimate.CI.Low, e.Estimate.CI.High, e.HasInterval()
	})
	driftColumn = number("drift", "drift", rich.Signed, func(e entry) (float64, bool) {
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
		return table.Cell{Text: rich.Growth("0", power), Values: []string{power}}
	}}
	toleranceColumn = number("tolerance", "tolerance", func(v float64) rich.Text { return rich.Sprintf("±%g", v) },
		func(e entry) (float64, bool) { return e.Verdict.Tolerance, e.Judged })
	verdictColumn = words("verdict", "verdict", func(e entry) rich.Text { return rich.Of(string(e.Verdict.Outcome)) })
	sizesColumn   = column{table.Column{Header: "sizes", Keys: []string{"sizes", "n_min", "n_max"}}, sizesCell}
	classColumn   = column{table.Column{Header: "class", Keys: []string{"class"}}, func(e entry) table.Cell {
		if class := e.Naming.Class; class != nil {
			return table.Cell{Text: study.ClassText(*class), Values: []string{class.String()}}
		}
		return table.Cell{Text: "none"}
	}}
)

func exponent(header rich.Text, key string, estimate func(entry) fit.Estimate) column {
	return number(header, key, rich.Exponent, func(e entry) (float64, bool) { return estimate(e).Exponent, estimate(e).Determined })
}

// withSizes puts the sizes first, where some rows differ in nothing else.
func withSizes(set study.Set, columns ...column) []column {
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
	power := func(n float64) rich.Text { return "2" + rich.Sup(strconv.Itoa(int(math.Round(math.Log2(n))))) }
	text := rich.Sprintf("%d in ", len(e.Measured)) + power(first.N) + ".." + power(last.N)
	if len(e.Measured) == 1 {
		text = "1 at " + rich.Size(first.N)
	}
	return table.Cell{Text: text, Values: []string{strconv.Itoa(len(e.Measured)), first.Exact.String(), last.Exact.String()}}
}

// caveats returns all that qualifies a series' estimate and verdict.
func caveats(e entry) (notes []rich.Text) {
	if e.Judged && (e.Verdict.Outcome == fit.Disagrees || e.Verdict.Outcome == fit.Inconclusive) {
		notes = append(notes, e.Finding())
	} else if e.Judged && e.Estimate.Exponent > e.Theory()+e.Verdict.Tolerance {
		notes = append(notes, "the fit is above the theory by no more than the upper bound's log factor adds at these sizes")
	}
	if e.Claim.Expected {
		notes = append(notes, "the config's expect takes the place of the theory")
	}
	notes = append(notes, e.Tally.Troubles()...)
	if declined := e.Tally.Of(record.Declined); declined > 0 {
		notes = append(notes, rich.Sprintf("the solver declined in %d of ", declined)+rich.Count(e.Tally.Stored, "trial")+", whose probes still count")
	}
	fitted := 0
	for _, p := range e.Points {
		fitted += p.Trials
	}
	if e.Verdict.Cause == fit.FewSizes && fitted == e.Tally.Of(record.OK, record.Declined) {
		return notes // the estimate left nothing out, so its warnings would only repeat the verdict
	}
	for _, warning := range e.Estimate.Warnings {
		notes = append(notes, rich.Of(warning))
	}
	return notes
}
