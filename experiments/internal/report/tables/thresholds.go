package tables

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// thresholds sums up the budgets in a row for each solver, instance and size, if
// there are several budgets and a planted bit.
func thresholds(all analysis.Set) table.Table {
	t := table.Table{Name: "thresholds", Title: "The budget that each solver needs", Caption: "The share of trials with the right bit, at the largest" +
		" budget under the lower bound; and the least budget from which on the bit was right in every trial."}
	var entries []entry
	under, enough, notes := map[*analysis.SeriesResult]analysis.Rate{}, map[*analysis.SeriesResult]markup.Text{}, map[*analysis.SeriesResult][]markup.Text{}
	for _, same := range all.Budgeted().GroupBy(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Model, analysis.Queries) {
		cells := slices.DeleteFunc(bySize(same), func(e entry) bool { return e.size.Correct.Trials == 0 || !same.Varies(analysis.Budget) })
		slices.SortStableFunc(cells, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.size.N, b.size.N), cmp.Compare(a.size.Allowed, b.size.Allowed))
		})
		var row *analysis.SeriesResult
		for i, e := range cells {
			if i == 0 || e.size.N != cells[i-1].size.N {
				row = e.AnyBudget()
				entries = append(entries, entry{row, e.size})
			}
			if e.size.Allowed < e.size.LowerBound {
				under[row] = e.size.Correct
			}
			if e.size.Correct.Hits < e.size.Correct.Trials {
				enough[row] = ""
			} else if enough[row] == "" {
				enough[row] = e.Name(analysis.Budget)
			}
			for _, trouble := range troubles(e) {
				notes[row] = append(notes[row], "at "+e.Name(analysis.Budget)+", "+trouble)
			}
		}
	}
	return fill(t, entries, func(e entry) []markup.Text { return notes[e.SeriesResult] }, nColumn.spare(inPaper),
		amount("lower bound", "lower_bound", func(e entry) float64 { return e.size.LowerBound }).spare(2),
		share("success under the bound", "success_under", func(e entry) analysis.Rate { return under[e.SeriesResult] }),
		words("always right from", "enough", func(e entry) markup.Text { return cmp.Or(enough[e.SeriesResult], "none tried") }))
}
