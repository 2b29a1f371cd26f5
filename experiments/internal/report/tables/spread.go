package tables

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// typical shows what a uniform vertex costs and outputs.
func typical(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "typical",
		Title: "A typical query",
		Caption: "The probes of a query at a uniformly random vertex: their mean, the count that suffices for 99%" +
			` of a trial's queries, and the most. "Bit 1" is the share of answers whose bit is 1. After ± is one` +
			" standard error.",
	}
	var entries []entry
	sharingTrials := all.Where((*analysis.SeriesResult).AgainstN).GroupBy(
		analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Model, analysis.Queries)
	for _, same := range sharingTrials {
		first := same[0]
		if first.Queries.Uniform() > 0 || slices.ContainsFunc(same, (*analysis.SeriesResult).OfMeans) {
			oneMeasure := same.Where(func(s *analysis.SeriesResult) bool { return s.Measure == first.Measure })
			entries = append(entries, bySize(oneMeasure.Measurements())...)
		}
	}
	return fill(t, entries, troubles,
		nColumn,
		amount("asked", "asked", func(e entry) float64 { return e.size.Spread.Queries }).spare(3),
		withError("mean", "mean_probes", func(z analysis.Size) (analysis.Measured, bool) {
			return z.Spread.Mean, z.Spread.Queries > 0
		}),
		amount("99%", "p99_probes", func(e entry) float64 { return e.size.Spread.Tail }).spare(inPaper),
		amount("most", "max_probes", func(e entry) float64 { return e.size.Spread.Most }).spare(inPaper),
		withError("bit 1", "mean_bit", func(z analysis.Size) (analysis.Measured, bool) {
			return z.Spread.Bit, z.Spread.Queries > 0
		}),
	)
}

// tails shows the cost that one query in n reaches, at each size.
func tails(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "tail",
		Title: "The cost that one query in n reaches",
		Caption: "No sample meets so rare a query, so the cost is estimated by making ever costlier queries from" +
			` cheaper ones. After ± is one standard error. A trial is "stuck" if it found no costlier query before` +
			" it had come down to one in n. Its cost was then reached, but the truth may be higher.",
	}
	notes := func(e entry) []markup.Text {
		if e.size.Tail.Stuck > 0 {
			return append(troubles(e), "stuck: "+markup.Powers(e.size.Tail.Why))
		}
		return troubles(e)
	}
	return fill(t, bySize(all.Where((*analysis.SeriesResult).OfTail).Measurements()), notes,
		placeColumn,
		measuredCostColumn,
		count("trials", "trials", func(e entry) int { return e.size.Tally.Stored }).spare(1),
		count("stuck", "stuck", func(e entry) int { return e.size.Tail.Stuck }),
	)
}

// upperBounds holds the cost against the claim's formula, at each size.
func upperBounds(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "upper-bound",
		Title: "The cost against the bound's formula, at each size",
		Caption: "The formula has its constants, so it holds if the ratio of the cost to the bound is at most 1" +
			" everywhere. After ± is one standard error, which the verdict allows for.",
	}
	return fill(t, bySize(all.Where((*analysis.SeriesResult).HasUpperBound)), troubles,
		words("formula", "formula", func(e entry) markup.Text { return markup.Of(e.Claim.UpperBound) }).spare(1),
		placeColumn,
		measuredCostColumn,
		amount("bound", "upper_bound", func(e entry) float64 { return e.size.UpperBound }),
		amount("ratio", "ratio", func(e entry) float64 { return ratio(e.size.Probes, e.size.UpperBound) }),
	)
}

var measuredCostColumn = withError("cost", "cost", func(z analysis.Size) (analysis.Measured, bool) {
	return analysis.Measured{Value: z.Probes, StdErr: z.StdErr}, z.Probes > 0
})

// withError returns a column of means with their standard errors.
func withError(header markup.Text, key string, pick func(analysis.Size) (analysis.Measured, bool)) column {
	return custom(header, func(e entry) table.Cell {
		m, ok := pick(e.size)
		if !ok {
			return table.Cell{}
		}
		cell := table.Cell{Text: markup.WithError(m.Value, m.StdErr), Values: []string{digits(m.Value)}}
		if m.StdErr >= markup.RoundingNoise {
			cell.Values = append(cell.Values, digits(m.StdErr))
		}
		return cell
	}, key, key+"_error").numeric()
}
