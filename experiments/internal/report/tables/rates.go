package tables

import (
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// budgets shows how often a query that is stopped early still gives the right bit.
func budgets(all analysis.Set) table.Table {
	t := table.Table{Name: "budgets", Title: "Success under a probe budget", Caption: "A query that runs out of probes tosses a coin." +
		" A budget of 1x is the lower bound. The shares are of trials in which the solver finished, in which its probes determine" +
		" the root's bit, and in which it gave the planted bit, with an exact binomial interval."}
	success := func(e entry) analysis.Rate { return e.size.Correct }
	return fill(t, bySize(all.Budgeted()), troubles, nColumn.spare(2),
		amount("", "lower_bound", func(e entry) float64 { return e.size.LowerBound }),
		number("probes", "allowed", markup.Amount, func(e entry) (float64, bool) { return e.size.Allowed, e.size.Exact != nil }).spare(4),
		count("trials", "trials", func(e entry) int { return e.size.Tally.Stored }).spare(5),
		share("finished", "finished", func(e entry) analysis.Rate { return e.size.Finished() }).spare(3),
		share("determined", "determined", func(e entry) analysis.Rate { return e.size.Determined }),
		share("success", "success", success), binomial("success", success).spare(inPaper))
}

// labelings shows how often a whole labeling is invalid.
func labelings(all analysis.Set) table.Table {
	t := table.Table{Name: "labelings", Title: "Invalid labelings", Caption: "Every vertex is queried and checked. A labeling is invalid" +
		" if any label breaks a constraint, as one does where the solver declines. The theory promises a rate of at most 1/n;" +
		" the last column places the exact binomial interval against that."}
	invalid := func(e entry) analysis.Rate { return e.size.Invalid() }
	entries := bySize(all.Where((*analysis.SeriesResult).Labels))
	return fill(t, entries, troubles, nColumn, costColumn(entries).spare(3),
		count("labelings", "labelings", func(e entry) int { return invalid(e).Trials }).spare(inPaper),
		count("invalid", "invalid", func(e entry) int { return invalid(e).Hits }),
		share("rate", "rate", invalid).spare(2), binomial("rate", invalid).spare(inPaper),
		number("1/n", "promised", markup.Share, func(e entry) (float64, bool) { return 1 / e.size.N, e.size.N > 0 }).spare(inPaper),
		words("against 1/n", "against_promise", func(e entry) markup.Text {
			switch low, high := invalid(e).Interval(); {
			case invalid(e).Trials == 0:
				return ""
			case low > 1/e.size.N:
				return "above"
			case high <= 1/e.size.N:
				return "below"
			}
			return "consistent"
		}))
}

func share(header markup.Text, key string, rate func(entry) analysis.Rate) column {
	return number(header, key, markup.Share, func(e entry) (float64, bool) { return rate(e).Share(), rate(e).Trials > 0 })
}

func binomial(prefix string, rate func(entry) analysis.Rate) column {
	return interval(prefix, markup.Share, func(e entry) (float64, float64, bool) {
		low, high := rate(e).Interval()
		return low, high, rate(e).Trials > 0
	})
}
