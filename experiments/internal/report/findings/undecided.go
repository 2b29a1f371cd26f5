package findings

import (
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// undecidedCount keeps the claims that hold from passing for all of them.
func undecidedCount(set analysis.Set) markup.Text {
	count := len(set.Where((*analysis.SeriesResult).IsUndecided))
	if count == 0 {
		return ""
	}
	return markup.Sprintf("The data cannot decide %d of ", count) + markup.Count(len(set.Judged()), "claim") +
		", as explained below."
}

// undecided says which claims are neither refuted nor borne out, and why.
func (w writer) undecided(set analysis.Set) []markup.Text {
	set = set.Where((*analysis.SeriesResult).IsUndecided)
	groups := analysis.Split(set, func(s *analysis.SeriesResult) markup.Text {
		return s.Describe(analysis.Problem, analysis.SolverName) + markup.Of(string(s.Verdict.Cause))
	})
	return firstFew(groups, maxOthers, func(group analysis.Set) markup.Text {
		s := group[0]
		if len(group) == 1 {
			return w.observation(s) + " The claim " + claimText(s) + " is undecided: " + s.Explanation() + "."
		}
		text := w.scope(group) + ", " + markup.Count(len(group), "claim") + " are undecided"
		tooSmall := mostlyReadText(group)
		if tooSmall != "" {
			return text + ". They are the series on graphs that are too small: " + tooSmall + "."
		}
		example := group.Label(analysis.Param, analysis.Family)(s)
		if len(s.Measured) > 0 {
			example = markup.Join(" ", example, "up to "+s.PlaceOf(s.Measured[len(s.Measured)-1]))
		}
		return text + ". For example (" + example + "), " + s.Explanation() + "."
	}, "The table has %d more groups of undecided claims.")
}

// mostlyReadText says up to which n a query reads most of the graph, if that is why a few series
// are undecided. It is empty otherwise.
func mostlyReadText(group analysis.Set) markup.Text {
	const mostSeries = 6
	if group[0].Verdict.Cause != fit.ReadsMost || len(group) > mostSeries {
		return ""
	}
	label := group.Label(analysis.Param, analysis.Family)
	var limits []markup.Text
	for _, s := range group {
		var limit markup.Text
		for _, z := range s.Measured {
			if z.Probes > z.N/2 {
				limit = markup.Size(z.N)
			}
		}
		if limit == "" || label(s) == "" || !s.OfProbes() {
			return ""
		}
		limits = append(limits, limit+" ("+label(s)+")")
	}
	return "a query still reads over half of the graph at n = " + markup.List("and", limits...)
}
