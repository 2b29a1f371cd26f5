package tables

import (
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

// budgets shows how often a query that is stopped early still gives the right bit.
func budgets(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "budgets",
		Title: "Success under each budget of probes",
		Caption: "A query at the root is stopped after its budget of probes, and then tosses a coin. A budget of" +
			` 1x is the lower bound, and 1x-1 is one probe less.` +
			` The shares are of the trials in which the solver "finished", in which its` +
			` probes "determined" the root's bit, and in which it had "success" and gave the right bit. The` +
			" interval is for that last share.",
	}
	success := func(e entry) analysis.Rate { return e.size.Correct }
	allowed := func(e entry) (float64, bool) { return e.size.Allowed, e.size.Exact != nil }
	return fill(t, bySize(all.Budgeted()), troubles,
		nColumn.spare(2),
		amount("", "lower_bound", func(e entry) float64 { return e.size.LowerBound }),
		number("probes", "allowed", markup.Amount, allowed).spare(4),
		count("trials", "trials", func(e entry) int { return e.size.Tally.Stored }).spare(5),
		share("finished", "finished", func(e entry) analysis.Rate { return e.size.Finished() }).spare(3),
		share("determined", "determined", func(e entry) analysis.Rate { return e.size.Determined }),
		share("success", "success", success),
		binomial("success", success).spare(inPaper),
	)
}

// thresholds sums up the budgets in a row for each solver, instance and size.
func thresholds(all analysis.Set) table.Table {
	t := table.Table{
		Name:  "thresholds",
		Title: "The budget that each solver needs",
		Caption: "A query at the root of a graph of n vertices is stopped after a budget of probes, and then" +
			" tosses a coin. The lower bound is the fewest probes that can determine the root's bit." +
			` "Success under the bound" is the share of trials with the right bit, at the largest budget under` +
			` it. "Always right from" is the least budget from which on every trial was right, where 2x is twice` +
			" the lower bound, and 1x-1 is one probe under it.",
		Leads: true,
	}
	var entries []entry
	of := map[*analysis.SeriesResult]analysis.Threshold{}
	for _, threshold := range all.Thresholds() {
		entries = append(entries, entry{threshold.Series, threshold.Size})
		of[threshold.Series] = threshold
	}
	return fill(t, entries, func(e entry) []markup.Text { return of[e.SeriesResult].Troubles },
		nColumn.spare(inPaper),
		amount("lower bound", "lower_bound", func(e entry) float64 { return e.size.LowerBound }).spare(2),
		share("success under the bound", "success_under", func(e entry) analysis.Rate {
			return of[e.SeriesResult].Under
		}),
		words("always right from", "enough", func(e entry) markup.Text {
			enough := of[e.SeriesResult].Enough
			if enough == nil {
				return "none tried"
			}
			return enough.Series.Name(analysis.Budget)
		}),
	)
}

// labelings shows how often a whole labeling is invalid. It leads where growth is not the question.
func labelings(all analysis.Set) table.Table {
	set := all.Where((*analysis.SeriesResult).Labels)
	t := table.Table{
		Name:  "labelings",
		Title: "Invalid labelings",
		Caption: "Each labeling is the answers at all n vertices, and probes is the cost of its costliest query." +
			" It is invalid if any label breaks a constraint, as one does where the solver gives up. The rate is" +
			" the share of invalid labelings, which the model allows to be 1/n. The last column says whether" +
			" the rate's interval lies above 1/n, below it, or is consistent with it.",
		Leads: len(set.Fitted()) < len(set),
	}
	invalid := func(e entry) analysis.Rate { return e.size.Invalid() }
	promised := func(e entry) (float64, bool) { return 1 / e.size.N, e.size.N > 0 }
	entries := bySize(set)
	return fill(t, entries, troubles,
		nColumn,
		costColumn(entries).spare(3),
		count("labelings", "labelings", func(e entry) int { return invalid(e).Trials }).spare(inPaper),
		count("invalid", "invalid", func(e entry) int { return invalid(e).Hits }),
		share("rate", "rate", invalid).spare(2),
		binomial("rate", invalid).spare(inPaper),
		number("1/n", "promised", markup.Share, promised).spare(inPaper),
		words("against 1/n", "against_promise", againstPromise),
	)
}

func againstPromise(e entry) markup.Text {
	low, high := e.size.Invalid().Interval()
	switch {
	case e.size.Invalid().Trials == 0:
		return ""
	case low > 1/e.size.N:
		return "above"
	case high <= 1/e.size.N:
		return "below"
	}
	return "consistent"
}

func share(header markup.Text, key string, rate func(entry) analysis.Rate) column {
	return number(header, key, markup.Share, func(e entry) (float64, bool) {
		return rate(e).Share(), rate(e).Trials > 0
	})
}

func binomial(prefix string, rate func(entry) analysis.Rate) column {
	return interval(prefix, markup.Share, func(e entry) (float64, float64, bool) {
		low, high := rate(e).Interval()
		return low, high, rate(e).Trials > 0
	})
}
