package tabulate

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// thresholds sums up the budgets in a row for each solver, instance and size, if
// there are several budgets and a planted bit.
func thresholds(all study.Set) table.Table {
	t := table.Table{Name: "thresholds", Title: "The budget that each solver needs", Caption: "The share of trials with the right bit, at the largest" +
		" budget under the lower bound; and the least budget from which on the bit was right in every trial."}
	var entries []entry
	under, enough, notes := map[*study.Series]study.Rate{}, map[*study.Series]rich.Text{}, map[*study.Series][]rich.Text{}
	for _, same := range all.Budgeted().GroupBy(study.Problem, study.Param, study.Family, study.Solver, study.Model, study.Queries) {
		cells := slices.DeleteFunc(bySize(same), func(e entry) bool { return e.size.Correct.Trials == 0 || !same.Varies(study.Budget) })
		slices.SortStableFunc(cells, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.size.N, b.size.N), cmp.Compare(a.size.Allowed, b.size.Allowed))
		})
		var row *study.Series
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
				enough[row] = e.Name(study.Budget)
			}
			for _, trouble := range troubles(e) {
				notes[row] = append(notes[row], "at "+e.Name(study.Budget)+", "+trouble)
			}
		}
	}
	return fill(t, entries, func(e entry) []rich.Text { return notes[e.Series] }, nColumn.spare(inPaper),
		amount("lower bound", "lower_bound", func(e entry) float64 { return e.size.LowerBound }).spare(2),
		share("success under the bound", "success_under", func(e entry) study.Rate { return under[e.Series] }),
		words("always right from", "enough", func(e entry) rich.Text { return cmp.Or(enough[e.Series], "none tried") }))
}
