package tables

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// pairs sets the round exponent of each problem beside its probe exponent.
func pairs(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "rounds",
		Title: "Rounds beside probes",
		Caption: "The growth that the theory gives the rounds and the probes, each with its fitted power of n." +
			" The floor is fitted to the exact lower bound on the rounds: the least distance within which the" +
			" vertices determine the answer at the root.",
	}
	var set analysis.Set
	probesOf := map[*analysis.SeriesResult]*analysis.SeriesResult{}
	for _, pair := range all.Pairs() {
		set = append(set, pair.Rounds)
		probesOf[pair.Rounds] = pair.Probes
	}
	// ofRounds and ofProbes rename a column of the table of fits, and fill it from one side of the pair.
	ofRounds := func(c column, header markup.Text, key string) column {
		return column{table.Column{Header: header, Keys: []string{key}, Number: c.Number}, c.cell}
	}
	probes := func(e entry) entry { return entry{SeriesResult: probesOf[e.SeriesResult]} }
	ofProbes := func(c column, header markup.Text, key string) column {
		renamed := ofRounds(c, header, key)
		renamed.cell = func(e entry) table.Cell { return c.cell(probes(e)) }
		return renamed
	}
	notes := func(e entry) []markup.Text { return slices.Concat(troubles(e), troubles(probes(e))) }
	t = fill(t, bySeries(set), notes,
		ofRounds(theoryColumn, "rounds", "rounds_theory"),
		ofRounds(fitColumn, "fit", "rounds_exponent"),
		ofRounds(boundColumn, "floor", "rounds_bound_exponent").spare(2),
		ofRounds(verdictColumn, "verdict", "rounds_verdict").spare(1),
		ofProbes(theoryColumn, "probes", "probes_theory"),
		ofProbes(fitColumn, "fit", "probes_exponent"),
		ofProbes(verdictColumn, "verdict", "probes_verdict").spare(1),
	)
	t.Setting = set.Shared((*analysis.SeriesResult).FullName, analysis.Problem) // the two sides differ in the rest
	return t
}
