package tables

import (
	"cmp"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// Curve returns the tables of a series that no experiment planned, each with one
// row: its estimate with the given notes, and the models compared.
func Curve(s *analysis.SeriesResult, label markup.Text, notes []markup.Text) (summary, comparison table.Table) {
	name := words("series", "series", func(entry) markup.Text { return label })
	estimate := exponent("exponent", "exponent", func(e entry) fit.Estimate { return e.Estimate })
	columns := []column{
		name,
		count("sizes", "sizes", func(e entry) int { return len(e.Points) }).spare(3),
		count("trials", "trials", fittedTrials).spare(4),
		words("curve", "curve", formText),
		estimate,
		intervalColumn,
		exponent("plain slope", "plain_slope", plain).spare(1),
		classColumn,
		chanceColumn.spare(2),
	}
	if s.Judged {
		columns = append(columns, caughtColumn, toleranceColumn.spare(5), verdictColumn)
		notes = append(notes, s.Finding())
	}
	compared := []column{name}
	for _, c := range modelColumns {
		if c.Header == "scatter" || c.Header == "holdout" {
			c = c.spare(1)
		}
		if c.Header != classColumn.Header {
			compared = append(compared, c)
		}
	}
	row := []entry{{SeriesResult: s}}
	return fillWith(table.Table{}, row, func(entry) []markup.Text { return notes }, columns),
		fillWith(table.Table{Title: "Models compared, by least squares"}, row, localSlopes, compared)
}

func fittedTrials(e entry) (trials int) {
	for _, p := range e.Points {
		trials += p.Trials
	}
	return trials
}

func formText(e entry) markup.Text {
	if e.Claim.Polylog {
		return e.CurveText("k")
	}
	return cmp.Or(e.CurveText("a"), "no fit")
}

// localSlopes lists the last few exponents between neighbouring sizes.
func localSlopes(e entry) []markup.Text {
	const slopes = 8
	note := "the local slopes of " + formText(e) + " are"
	local := e.Estimate.Local
	if len(local) == 0 {
		return nil
	}
	if len(local) > slopes {
		note += " …"
		local = local[len(local)-slopes:]
	}
	for _, s := range local {
		note += " " + markup.Exponent(s.Slope)
	}
	return []markup.Text{note}
}
