package tables

import (
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// found shows what each search chose, at the last size of each run of one family.
func found(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "found",
		Title: "The costliest instances that the search found",
		Caption: "Where the search chose the same family at several sizes in a row, only the largest is shown;" +
			" trials.csv has them all. The cost is measured with random bits that the search never saw. To run on" +
			` what was found, copy it into a config as the family; "built" is a graph of the adversary's.`,
	}
	var entries []entry
	for _, s := range all.Where((*analysis.SeriesResult).Searched) {
		for i, z := range s.Measured {
			if i+1 == len(s.Measured) || familyName(z) != familyName(s.Measured[i+1]) {
				entries = append(entries, entry{s, z})
			}
		}
	}
	notes := func(e entry) []markup.Text {
		if hasManyOptions(e.size) {
			return append(e.size.Tally.Troubles(), markup.Of(e.size.Found.Family))
		}
		return e.size.Tally.Troubles()
	}
	return fill(t, entries, notes,
		nColumn,
		custom("found", foundCell, "found"),
		custom("vertices", foundSizeCell, "found_n").numeric().spare(2),
		words("query", "found_query", func(e entry) markup.Text { return markup.Of(e.size.Found.Query) }).spare(1),
		amount("cost", "cost", func(e entry) float64 { return e.size.Probes }),
	)
}

// hasManyOptions reports whether the family that was found would push other columns off the page.
func hasManyOptions(z analysis.Size) bool {
	const cellLetters = 30
	return len(z.Found.Family) > cellLetters
}

func foundCell(e entry) table.Cell {
	text := e.size.Found.Family
	if hasManyOptions(e.size) {
		text = familyName(e.size)
	}
	return table.Cell{Text: markup.Of(text), Values: []string{e.size.Found.Family}}
}

func foundSizeCell(e entry) table.Cell {
	vertices, err := strconv.ParseFloat(e.size.Found.Vertices, 64)
	if err != nil {
		return table.Cell{}
	}
	return table.Cell{Text: markup.Size(vertices), Values: []string{e.size.Found.Vertices}}
}

// attacks shows the graph that the adversary kept for each series.
func attacks(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "adversary",
		Title: "The graphs that the adversary built",
		Caption: "The adversary builds a small graph against the solver. Its cost is measured with random bits" +
			" that the adversary never saw, and stands beside that of the costliest family at the same size. The" +
			" command in each note, run in the results folder, shows the query.",
	}
	saved := func(e entry) record.AttackPoint { return e.Attack.Points[e.Attack.Saved] }
	command := func(e entry) []markup.Text {
		if e.Attack.Command == "" {
			return nil
		}
		return []markup.Text{markup.Of(e.Attack.Command)}
	}
	return fill(t, bySeries(all.Where((*analysis.SeriesResult).HasBuiltGraph)), command,
		count("vertices", "vertices", func(e entry) int { return saved(e).Vertices }),
		amount("cost", "cost", func(e entry) float64 { return saved(e).Cost }),
		amount("costliest family", "family_cost", func(e entry) float64 { return saved(e).FamilyCost }),
		words("graph", "graph", func(e entry) markup.Text { return markup.Of(saved(e).Graph) }).spare(1),
		words("file", "graph_file", func(e entry) markup.Text { return markup.Of(e.Attack.File) }).spare(2),
	)
}

func familyName(z analysis.Size) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(z.Found.Family, "{name: "), ",")
	return name
}

// hiddenLogs sets the measured power of log n beside its two candidates.
func hiddenLogs(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "log-factor",
		Title: "The log factor of the worst case",
		Caption: "The power of log n that remains when the cost is divided by n" + markup.Sup("val(T)") + ". It has" +
			" two candidates: the depth of T, which is the paper's bound, and the most right turns on a way down" +
			" T, which is a sharper bound that the manual proves. A candidate fits if the interval comes within" +
			" 0.25 of it. A search shows what is reached, and cannot show that no more is.",
	}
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
