package tables

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// typical shows what a uniform vertex costs and outputs.
func typical(all analysis.Set) table.Table {
	t := table.Table{Name: "typical", Title: "A typical query", Caption: "The probes of a uniform vertex: their mean, the count that" +
		" suffices for 99% of a trial's queries, and the most. Bit 1 is the share of outputs that have it. After ± is one standard error."}
	var entries []entry
	for _, same := range all.GroupBy(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Model, analysis.Queries) {
		if s := same[0]; s.Queries.Uniform() > 0 || slices.ContainsFunc(same, (*analysis.SeriesResult).OfMeans) {
			entries = append(entries, bySize(same.Where(func(other *analysis.SeriesResult) bool { return other.Measure == s.Measure }).Measurements())...)
		}
	}
	return fill(t, entries, troubles, nColumn,
		amount("asked", "asked", func(e entry) float64 { return e.size.Spread.Queries }).spare(3),
		withError("mean", "mean_probes", func(s analysis.Spread) analysis.Measured { return s.Mean }),
		amount("99%", "p99_probes", func(e entry) float64 { return e.size.Spread.Tail }).spare(inPaper),
		amount("most", "max_probes", func(e entry) float64 { return e.size.Spread.Most }).spare(inPaper),
		withError("bit 1", "mean_bit", func(s analysis.Spread) analysis.Measured { return s.Bit }))
}

// withError returns a column of means, each to the second digit of its error.
func withError(header markup.Text, key string, pick func(analysis.Spread) analysis.Measured) column {
	return column{table.Column{Header: header, Keys: []string{key, key + "_error"}, Number: true}, func(e entry) table.Cell {
		m := pick(e.size.Spread)
		switch {
		case e.size.Spread.Queries == 0:
			return table.Cell{}
		case m.StdErr < 1e-9:
			return table.Cell{Text: markup.Amount(m.Value), Values: []string{digits(m.Value)}}
		}
		places := max(0, 1-int(math.Floor(math.Log10(m.StdErr))))
		return table.Cell{Text: markup.Sprintf("%.*f ± %.*f", places, m.Value, places, m.StdErr), Values: []string{digits(m.Value), digits(m.StdErr)}}
	}}
}
