package tables

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// pairs sets the round exponent of each problem beside its probe exponent.
func pairs(all analysis.Set) table.Table {
	t := table.Table{Name: "rounds", Title: "Rounds beside probes", Caption: "The exponents of n, in theory and as fitted. The floor is fitted to the" +
		" exact lower bound on the rounds: the depth of the shallowest set of vertices that determines the root's bit."}
	var set analysis.Set
	probesOf := map[*analysis.SeriesResult]*analysis.SeriesResult{}
	for _, pair := range all.Pairs() {
		set, probesOf[pair.Rounds] = append(set, pair.Rounds), pair.Probes
	}
	// as renames a column of the theorem's table, and fills it from one side of the pair.
	as := func(c column, header markup.Text, key string, side func(entry) entry) column {
		return column{table.Column{Header: header, Keys: []string{key}, Number: c.Number}, func(e entry) table.Cell { return c.cell(side(e)) }}
	}
	rounds, probes := func(e entry) entry { return e }, func(e entry) entry { return entry{SeriesResult: probesOf[e.SeriesResult]} }
	t = fill(t, bySeries(set), func(e entry) []markup.Text { return slices.Concat(troubles(e), troubles(probes(e))) },
		as(theoryColumn, "rounds", "rounds_theory", rounds), as(fitColumn, "fit", "rounds_exponent", rounds),
		as(boundColumn, "floor", "rounds_bound_exponent", rounds).spare(2), as(verdictColumn, "verdict", "rounds_verdict", rounds).spare(1),
		as(theoryColumn, "probes", "probes_theory", probes), as(fitColumn, "fit", "probes_exponent", probes),
		as(verdictColumn, "verdict", "probes_verdict", probes).spare(1))
	t.Setting = set.Shared((*analysis.SeriesResult).FullName, analysis.Problem) // the two sides differ in the rest
	return t
}
