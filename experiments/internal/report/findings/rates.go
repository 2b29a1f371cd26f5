package findings

import (
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// budgets says how often a query that was stopped early gave the right bit, and which budget
// was enough for each solver.
func budgets(set analysis.Set) []markup.Text {
	if len(set.Budgeted()) == 0 {
		return nil
	}
	var under, rest analysis.Rate
	for _, s := range set.Budgeted() {
		for _, z := range s.Measured {
			if z.Allowed < z.LowerBound {
				under = sum(under, z.Correct)
			} else {
				rest = sum(rest, z.Correct)
			}
		}
	}
	var sentences []markup.Text
	if under.Trials > 0 {
		sentences = append(sentences, "With fewer probes than the lower bound, a query at the root gave the right bit"+
			" in "+rateText(under, "trial")+", where a coin toss gives 50%.")
	}
	enough := enoughBudgets(set.Thresholds())
	switch {
	case enough != "":
		return append(sentences, enough)
	case rest.Trials > 0 && under.Trials > 0:
		return append(sentences, "With more, it did so in "+rateText(rest, "trial")+".")
	case rest.Trials > 0:
		return []markup.Text{"Within its budget, a query at the root gave the right bit in " +
			rateText(rest, "trial") + "."}
	case under.Trials == 0:
		return []markup.Text{"No trial with a budget has a known right answer to be compared with."}
	}
	return sentences
}

// enoughBudgets says from which multiple of the lower bound each solver was always right, on
// every instance that it had.
func enoughBudgets(thresholds []analysis.Threshold) markup.Text {
	var solvers []markup.Text
	needs := map[markup.Text]float64{}
	neverEnough := map[markup.Text]bool{}
	for _, t := range thresholds {
		if t.Size.LowerBound == 0 {
			continue
		}
		solver := markup.Quoted(t.Series.Name(analysis.Solver))
		if _, ok := needs[solver]; !ok {
			solvers = append(solvers, solver)
			needs[solver] = 0
		}
		if t.Enough == nil {
			neverEnough[solver] = true
		} else {
			needs[solver] = max(needs[solver], t.Enough.Size.Allowed/t.Size.LowerBound)
		}
	}
	var parts []markup.Text
	for _, solver := range solvers {
		switch {
		case neverEnough[solver]:
			parts = append(parts, solver+" more than any budget tried")
		case needs[solver] == 1:
			parts = append(parts, solver+" exactly the lower bound")
		default:
			parts = append(parts, solver+markup.Sprintf(" up to %.3g times the bound", needs[solver]))
		}
	}
	if parts == nil {
		return ""
	}
	return "To be right in every trial, each solver needed this many probes: " + shortList(parts) + "."
}

// labelings says how many whole labelings were invalid with each solver, where some were or
// where that is the question. Otherwise [checked] counts their labels.
func (w writer) labelings(set analysis.Set) []markup.Text {
	set = set.Where((*analysis.SeriesResult).Labels).Measurements()
	var failing []analysis.Set
	var clean analysis.Set
	for _, same := range set.GroupBy(analysis.Problem, analysis.Solver) {
		if invalid(same).Hits > 0 {
			failing = append(failing, same)
		} else if len(same.Fitted()) == 0 && invalid(same).Trials > 0 {
			clean = append(clean, same...)
		}
	}
	sentences := firstFew(failing, maxOthers, func(same analysis.Set) markup.Text {
		return w.scope(same) + ", " + rateText(invalid(same), "whole labeling") + " were invalid, where a" +
			" failure rate of 1/n would allow " + percent(allowedRate(same)) + "."
	}, "The table has %d more solvers with invalid labelings.")
	for _, same := range clean.GroupBy(analysis.Problem) {
		var solvers []markup.Text
		for _, one := range same.GroupBy(analysis.Solver) {
			solvers = append(solvers, markup.Quoted(one[0].Name(analysis.Solver)))
		}
		sentences = append(sentences, "For "+problemText(same)+", with "+shortList(solvers)+" "+instancesText(same)+
			", none of "+spokenCount(invalid(same).Trials, "whole labeling")+" was invalid.")
	}
	return sentences
}

func invalid(set analysis.Set) (rate analysis.Rate) {
	for _, s := range set {
		for _, z := range s.Measured {
			rate = sum(rate, z.Invalid())
		}
	}
	return rate
}

// allowedRate returns the mean of 1/n over the whole labelings of a set.
func allowedRate(set analysis.Set) float64 {
	allowed := 0.0
	for _, s := range set {
		for _, z := range s.Measured {
			allowed += float64(z.Invalid().Trials) / z.N
		}
	}
	return allowed / float64(invalid(set).Trials)
}

func sum(a, b analysis.Rate) analysis.Rate {
	return analysis.Rate{Hits: a.Hits + b.Hits, Trials: a.Trials + b.Trials}
}

func rateText(r analysis.Rate, noun string) markup.Text {
	return percent(r.Share()) + " of " + spokenCount(r.Trials, noun)
}

func percent(share float64) markup.Text { return markup.Sprintf("%.3g%%", 100*share) }
