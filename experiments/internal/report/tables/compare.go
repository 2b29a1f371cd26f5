package tables

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

var nColumn = column{table.Column{Header: "n", Keys: []string{"n"}, Number: true}, func(e entry) table.Cell {
	if e.size.Exact == nil {
		return table.Cell{}
	}
	return table.Cell{Text: markup.Size(e.size.N), Values: []string{e.size.Exact.String()}}
}}

// costColumn is headed by what the entries measure. Its key is probes for every measure.
func costColumn(entries []entry) column {
	header := markup.Text("probes")
	if slices.ContainsFunc(entries, func(e entry) bool { return e.Measure == record.Rounds }) {
		header = "cost"
	}
	return amount(header, "probes", func(e entry) float64 { return e.size.Probes })
}

// at returns the entry for a series' size n, or for no size if it lacks that.
func at(s *analysis.SeriesResult, n float64) entry {
	if i := slices.IndexFunc(s.Measured, func(z analysis.Size) bool { return z.N == n }); i >= 0 {
		return entry{s, s.Measured[i]}
	}
	return entry{SeriesResult: s}
}

// families holds each of several families against the upper bound.
func families(all analysis.Set) table.Table {
	t := table.Table{Name: "families", Title: "Cost over the upper bound", Caption: "The mean cost at the largest size, and its" +
		" ratio to the bound there and at the smallest size. The bound has no constant, so what counts is that the ratio does not keep growing."}
	var entries []entry
	for _, s := range slices.Concat(all.Rivals(analysis.FamilyName, analysis.Solver)...) {
		entries = append(entries, at(s, s.Largest().N))
	}
	return fill(t, entries, troubles, words("bound", "upper_bound", entry.UpperText).spare(2), nColumn.spare(3), costColumn(entries).spare(4),
		amount("ratio, first n", "first_ratio", func(e entry) float64 {
			if len(e.Points) == 0 {
				return 0
			}
			return e.Points[0].Mean / e.Upper(e.Points[0].N)
		}),
		amount("ratio, last n", "last_ratio", func(e entry) float64 { return ratio(e.size.Probes, e.Upper(e.size.N)) }))
}

// familyOptions follows the exponents along an option of a family that has a lower bound.
func familyOptions(all analysis.Set) table.Table {
	t := table.Table{Name: "options", Title: "Exponents along a family's option", Caption: "The fitted exponents of the exact lower bound" +
		" and of the solver. The top path of the hardest instance of a tree has n" + markup.Sup("β") + " vertices."}
	var set analysis.Set
	for _, scan := range all.FamilyScans() {
		set = append(set, scan.Where(func(s *analysis.SeriesResult) bool { return s.Bound.Determined })...)
	}
	beta := words("β", "beta", func(e entry) markup.Text {
		if e.Tree == nil {
			return ""
		}
		return markup.Of(e.Tree.Beta().RatString())
	})
	return fill(t, bySeries(set), troubles, beta, boundColumn, fitColumn, theoryColumn)
}

// solvers compares several solvers on the same instances.
func solvers(all analysis.Set) table.Table {
	t := table.Table{Name: "solvers", Title: "Solvers side by side", Caption: "The mean cost at the largest size that the most" +
		" solvers of an instance share. A series that lacks that size is shown at its own largest, with no ratio to the cheapest."}
	var entries []entry
	cheapest := map[*analysis.SeriesResult]float64{}
	for _, rivals := range all.Measurements().Rivals(analysis.Solver, analysis.Family) {
		n := commonest(rivals)
		sharing := rivals.Where(func(s *analysis.SeriesResult) bool { return at(s, n).size.Probes > 0 })
		least := math.Inf(1)
		for _, s := range sharing {
			least = min(least, at(s, n).size.Probes)
		}
		for _, s := range rivals {
			if len(sharing) > 1 && slices.Contains(sharing, s) {
				entries, cheapest[s] = append(entries, at(s, n)), least
			} else {
				entries = append(entries, at(s, s.Largest().N))
			}
		}
	}
	return fill(t, entries, troubles, words("fitted growth", "growth", entry.FittedText), nColumn.spare(inPaper), costColumn(entries).spare(inPaper),
		amount("× cheapest", "over_cheapest", func(e entry) float64 { return ratio(e.size.Probes, cheapest[e.SeriesResult]) }),
		amount("× lower bound", "over_lower_bound", func(e entry) float64 { return ratio(e.size.Probes, e.size.LowerBound) }).spare(2))
}

// commonest returns the largest of the sizes at which the most series have a cost.
func commonest(set analysis.Set) (n float64) {
	series := map[float64]int{}
	for _, s := range set {
		for _, p := range s.Points {
			if series[p.N]++; series[p.N] > series[n] || series[p.N] == series[n] && p.N > n {
				n = p.N
			}
		}
	}
	return n
}

// trees describes each tree, with its cost.
func trees(all analysis.Set) table.Table {
	t := table.Table{Name: "trees", Title: "Trees", Caption: "In a tree, o is a leaf and a dot is no child. The last columns are mean probes and the" +
		" lower bound over n" + markup.Sup("val(T)") + ", as geometric means across the sizes."}
	over := " / n" + markup.Sup("val")
	set := all.Trees()
	tree := words("tree", "tree", entry.TreeText)
	tree.Keys = nil // param has it in full
	return fill(t, bySeries(set), troubles, append([]column{
		words("val(T)", "value", func(e entry) markup.Text { return e.Name(analysis.Value) }), tree.spare(inPaper),
		count("nodes", "nodes", func(e entry) int { return e.Tree.Nodes() }),
		count("depth", "depth", func(e entry) int { return e.Tree.Depth() }).spare(inPaper),
	}, withSizes(set,
		amount("probes"+over, "cost", func(e entry) float64 { return e.Constant(func(z analysis.Size) float64 { return z.Probes }) }),
		amount("lower bound"+over, "lower_bound", func(e entry) float64 {
			return e.Constant(func(z analysis.Size) float64 { return z.LowerBound })
		}).spare(2))...)...)
}
