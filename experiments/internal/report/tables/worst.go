package tables

import (
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// found shows what each search chose, at the last size of each run of one family.
func found(all analysis.Set) table.Table {
	t := table.Table{Name: "found", Title: "The costliest instances found", Caption: "A row holds for the sizes since the row above, and gives" +
		" the last; trials.csv has each. The cost is measured on fresh tapes. What was found is a config's family, and in quotes gen's --family."}
	var entries []entry
	for _, s := range all.Where((*analysis.SeriesResult).Searched) {
		for i, z := range s.Measured {
			if i+1 == len(s.Measured) || familyName(z) != familyName(s.Measured[i+1]) {
				entries = append(entries, entry{s, z})
			}
		}
	}
	// A long list of options would push the other columns off the page.
	long := func(e entry) bool { return len(e.size.Found.Family) > 30 }
	notes := func(e entry) []markup.Text {
		if long(e) {
			return append(e.size.Tally.Troubles(), markup.Of(e.size.Found.Family))
		}
		return e.size.Tally.Troubles()
	}
	return fill(t, entries, notes, nColumn,
		column{table.Column{Header: "found", Keys: []string{"found"}}, func(e entry) table.Cell {
			text := e.size.Found.Family
			if long(e) {
				text = familyName(e.size)
			}
			return table.Cell{Text: markup.Of(text), Values: []string{e.size.Found.Family}}
		}},
		column{table.Column{Header: "vertices", Keys: []string{"found_n"}, Number: true, Spare: 2}, func(e entry) table.Cell {
			vertices, err := strconv.ParseFloat(e.size.Found.Vertices, 64)
			if err != nil {
				return table.Cell{}
			}
			return table.Cell{Text: markup.Size(vertices), Values: []string{e.size.Found.Vertices}}
		}},
		words("query", "found_query", func(e entry) markup.Text { return markup.Of(e.size.Found.Query) }).spare(1),
		amount("cost", "cost", func(e entry) float64 { return e.size.Probes }))
}

func familyName(z analysis.Size) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(z.Found.Family, "{name: "), ",")
	return name
}

// hiddenLogs sets the measured power of log n beside its two candidates.
func hiddenLogs(all analysis.Set) table.Table {
	t := table.Table{Name: "log-factor", Title: "The log factor of the worst case", Caption: "The power of log n in the cost over n" + markup.Sup("val(T)") +
		". The paper proves at most the depth of T. The most right turns on a way down T count the levels at which samples multiply." +
		" A candidate fits if the interval comes within a quarter of it. A search shows what is reached, and cannot show that no more is."}
	set := all.HiddenLogs()
	if set.All(func(s *analysis.SeriesResult) bool { return s.LogAnswer() == analysis.Undecided }) {
		return t
	}
	return fill(t, bySeries(set), troubles, withSizes(set,
		count("depth", "depth", func(e entry) int { return e.Tree.Depth() }),
		count("right turns", "right_turns", func(e entry) int { return e.RightTurns() }),
		logFactorColumn,
		words("fits", "fits", func(e entry) markup.Text { return markup.Of(string(e.LogAnswer())) }))...)
}
