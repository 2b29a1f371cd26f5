package tables

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

var nColumn = custom("n", nCell, "n").numeric()

func nCell(e entry) table.Cell {
	if e.size.Exact == nil {
		return table.Cell{}
	}
	return table.Cell{Text: markup.Size(e.size.N), Values: []string{e.size.Exact.String()}}
}

// placeColumn is n, or for a curve against an option the option's value.
var placeColumn = custom("at", func(e entry) table.Cell {
	if e.size.Exact == nil {
		return table.Cell{}
	}
	text := markup.Of(e.Axis()) + " = " + e.PlaceText(e.size.X)
	return table.Cell{Text: text, Values: []string{e.Axis(), digits(e.size.X)}}
}, "axis", "at")

// costColumn is headed by what the entries measure. Its key is probes for every measure.
func costColumn(entries []entry) column {
	header := markup.Text("probes")
	if slices.ContainsFunc(entries, func(e entry) bool { return e.Measure.Quantity() != record.Probes }) {
		header = "cost"
	}
	return amount(header, "probes", func(e entry) float64 { return e.size.Probes })
}

// atLargest returns the entry for the largest size that enters a series' fit.
func atLargest(s *analysis.SeriesResult) entry { return entry{s, s.At(s.Largest().N)} }

// families holds each of several families against the upper bound.
func families(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "families",
		Title: "Each family's cost over the upper bound",
		Caption: "The cost at the largest size, and its ratio to the bound at the smallest and the largest size." +
			" The bound has no constant, so only the trend of the ratio counts: if the bound holds, it levels off.",
	}
	var entries []entry
	for _, s := range slices.Concat(all.Rivals(analysis.FamilyName, analysis.Solver)...) {
		entries = append(entries, atLargest(s))
	}
	return fill(t, entries, troubles,
		words("bound", "upper_bound", entry.UpperText).spare(2),
		nColumn.spare(3),
		costColumn(entries).spare(4),
		amount("ratio, first n", "first_ratio", func(e entry) float64 {
			if len(e.Points) == 0 {
				return 0
			}
			return e.Points[0].Mean / e.Upper(e.Points[0].N)
		}),
		amount("ratio, last n", "last_ratio", func(e entry) float64 { return ratio(e.size.Probes, e.Upper(e.size.N)) }),
	)
}

// familyOptions follows the exponents along an option of a family that has a lower bound.
func familyOptions(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "options",
		Title: "Exponents along a family's option",
		Caption: "The fitted exponents of the exact lower bound and of the solver's cost. In the hardest instance" +
			" for a tree, the top path has n" + markup.Sup("β") + " vertices.",
	}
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
	t := table.Table{
		Name:  "solvers",
		Title: "Solvers side by side",
		Caption: "The cost at the largest size that the solvers of an instance share, and how many times it is" +
			" that of the cheapest solver and the lower bound. A series that lacks that size is shown at its own" +
			" largest.",
	}
	var entries []entry
	cheapest := map[*analysis.SeriesResult]float64{}
	for _, rivals := range all.Measurements().Rivals(analysis.Solver, analysis.Family) {
		n := rivals.SharedPlace()
		sharing := rivals.Where(func(s *analysis.SeriesResult) bool { return s.At(n).Probes > 0 })
		least := math.Inf(1)
		for _, s := range sharing {
			least = min(least, s.At(n).Probes)
		}
		for _, s := range rivals {
			if len(sharing) > 1 && s.At(n).Probes > 0 {
				entries = append(entries, entry{s, s.At(n)})
				cheapest[s] = least
			} else {
				entries = append(entries, atLargest(s))
			}
		}
	}
	overCheapest := func(e entry) float64 { return ratio(e.size.Probes, cheapest[e.SeriesResult]) }
	overBound := func(e entry) float64 { return ratio(e.size.Probes, e.size.LowerBound) }
	return fill(t, entries, troubles,
		words("fitted growth", "growth", entry.MeasuredText),
		nColumn.spare(inPaper),
		costColumn(entries).spare(inPaper),
		amount("× cheapest", "over_cheapest", overCheapest),
		amount("× lower bound", "over_lower_bound", overBound).spare(2),
	)
}

// trees describes each tree, with its cost.
func trees(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "trees",
		Title: "The trees, with their constant factors",
		Caption: "A tree is written as (left right), where o is a leaf and a dot is no child. The last columns" +
			" are the probes and the lower bound, each divided by n" + markup.Sup("val(T)") +
			", as geometric means across the sizes.",
	}
	set := all.Where((*analysis.SeriesResult).AgainstN).Trees()
	tree := words("tree", "tree", entry.TreeText)
	tree.Keys = nil // param has it in full
	constant := func(header markup.Text, key string, quantity func(analysis.Size) float64) column {
		return amount(header+" / n"+markup.Sup("val"), key, func(e entry) float64 { return e.Constant(quantity) })
	}
	shape := []column{
		words("val(T)", "value", func(e entry) markup.Text { return e.Name(analysis.Value) }),
		tree.spare(inPaper),
		count("nodes", "nodes", func(e entry) int { return e.Tree.Nodes() }),
		count("depth", "depth", func(e entry) int { return e.Tree.Depth() }).spare(inPaper),
	}
	costs := withSizes(set,
		constant("probes", "cost", func(z analysis.Size) float64 { return z.Probes }),
		constant("lower bound", "lower_bound", func(z analysis.Size) float64 { return z.LowerBound }).spare(2),
	)
	return fill(t, bySeries(set), troubles, append(shape, costs...)...)
}
