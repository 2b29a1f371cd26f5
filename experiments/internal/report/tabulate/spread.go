package tabulate

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// typical shows what a uniform vertex costs and outputs.
func typical(all study.Set) table.Table {
	t := table.Table{Name: "typical", Title: "A typical query", Caption: "The probes of a uniform vertex: their mean, the count that" +
		" suffices for 99% of a trial's queries, and the most. Bit 1 is the share of outputs that have it. After ± is one standard error."}
	var entries []entry
	for _, same := range all.GroupBy(study.Problem, study.Param, study.Family, study.Solver, study.Model, study.Queries) {
		if s := same[0]; s.Queries.Uniform() > 0 || slices.ContainsFunc(same, (*study.Series).OfMeans) {
			entries = append(entries, bySize(same.Where(func(other *study.Series) bool { return other.Measure == s.Measure }).Measurements())...)
		}
	}
	return fill(t, entries, troubles, nColumn,
		amount("asked", "asked", func(e entry) float64 { return e.size.Spread.Queries }).spare(3),
		withError("mean", "mean_probes", func(s study.Spread) study.Measured { return s.Mean }),
		amount("99%", "p99_probes", func(e entry) float64 { return e.size.Spread.Tail }).spare(inPaper),
		amount("most", "max_probes", func(e entry) float64 { return e.size.Spread.Most }).spare(inPaper),
		withError("bit 1", "mean_bit", func(s study.Spread) study.Measured { return s.Bit }))
}

// withError returns a column of means, each to the second digit of its error.
func withError(header rich.Text, key string, pick func(study.Spread) study.Measured) column {
	return column{table.Column{Header: header, Keys: []string{key, key + "_error"}, Number: true}, func(e entry) table.Cell {
		m := pick(e.size.Spread)
		switch {
		case e.size.Spread.Queries == 0:
			return table.Cell{}
		case m.StdErr < 1e-9:
			return table.Cell{Text: rich.Amount(m.Value), Values: []string{digits(m.Value)}}
		}
		places := max(0, 1-int(math.Floor(math.Log10(m.StdErr))))
		return table.Cell{Text: rich.Sprintf("%.*f ± %.*f", places, m.Value, places, m.StdErr), Values: []string{digits(m.Value), digits(m.StdErr)}}
	}}
}
