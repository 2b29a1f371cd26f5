package findings

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// singleSizes gives the counts of the series that have one size, and so no growth. Where they
// sweep an option, it says how to get a verdict on that.
func (w writer) singleSizes(set analysis.Set) []markup.Text {
	set = set.Fitted().Where(func(s *analysis.SeriesResult) bool { return !s.Judged && len(s.Costed()) == 1 })
	const leastValues = 3 // two values of an option are a comparison, and hardly a curve
	same := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Queries, analysis.Measure}
	var sentences []markup.Text
	swept := map[*analysis.SeriesResult]bool{}
	for _, choice := range []struct{ swept, bare, fixed analysis.Aspect }{
		{analysis.Family, analysis.FamilyName, analysis.Solver},
		{analysis.Solver, analysis.SolverName, analysis.Family},
	} {
		for _, scan := range set.Scans(choice.swept, leastValues, append(same, choice.bare, choice.fixed)...) {
			if len(sentences) < maxOthers && !swept[scan.Set[0]] {
				sentences = append(sentences, w.optionSweep(scan, choice.swept))
			}
			for _, s := range scan.Set {
				swept[s] = true
			}
		}
	}
	set = set.Where(func(s *analysis.SeriesResult) bool { return !swept[s] })
	counts := firstFew(set, maxOthers, w.observation, "The table has %d more counts.")
	if len(counts) > 0 {
		counts[len(counts)-1] += " One size shows no growth, so this is a check and tests no claim."
	}
	return slices.Concat(sentences, counts)
}

func (w writer) optionSweep(scan analysis.Scan, swept analysis.Aspect) markup.Text {
	first, last := scan.Set[0], scan.Set[len(scan.Set)-1]
	option := markup.Of(scan.Option)
	at := func(s *analysis.SeriesResult) markup.Text {
		value := s.Option(swept, scan.Option)
		return countText(s, s.Costed()[0]) + " at " + option + markup.Sprintf(" = %.4g", value)
	}
	return w.scope(scan.Set) + " with " + first.PlaceOf(first.Costed()[0]) + ", " + costText(first) + " " +
		verb(first, "go") + " from " + at(first) + " to " + at(last) + ". To fit that curve and test a claim on it," +
		" add " + markup.Quoted("against: "+option) + " to the sweep."
}
