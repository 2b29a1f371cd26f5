package findings

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// terms explains the words that the findings and the totals use, and no others.
func (w writer) terms(all analysis.Set) markup.Text {
	when := func(test func(*analysis.SeriesResult) bool, sentence markup.Text) markup.Text {
		if slices.ContainsFunc(all, test) {
			return sentence
		}
		return ""
	}
	return markup.Join(" ",
		"A query asks for one vertex's label in a graph of n vertices, and a probe reads one vertex.",
		when(func(s *analysis.SeriesResult) bool { return s.Measure.Quantity() == record.Distance },
			"A query's rounds are the distance to its farthest probe."),
		familyTerms(all),
		w.unnamedSolvers(all),
		when(func(s *analysis.SeriesResult) bool {
			return strings.HasPrefix(string(s.Name(analysis.Param)), "lemma:")
		},
			"The tree lemma:x is the one that the paper builds for the value x."),
		when(func(s *analysis.SeriesResult) bool { return s.Verdict.Outcome == fit.Below },
			`A claim with the verdict "below" holds with room to spare.`),
		when(func(s *analysis.SeriesResult) bool { return s.Tally.Of(record.Declined) > 0 },
			`In a "declined" trial the solver gave up on some query, which counts as a failure.`),
	)
}

// familyTerms says what the first few families are. The page lists them all.
func familyTerms(all analysis.Set) (text markup.Text) {
	const most = 2
	described := all.Where(func(s *analysis.SeriesResult) bool { return s.About.Family != "" && !s.Searched() })
	families := described.GroupBy(analysis.FamilyName)
	for _, same := range families[:min(most, len(families))] {
		s := same[0]
		whose := markup.Text("The")
		if !same.All(func(other *analysis.SeriesResult) bool { return other.About.Family == s.About.Family }) {
			whose = s.Name(analysis.Problem) + "'s"
		}
		name := markup.Quoted(s.Name(analysis.FamilyName))
		text = markup.Join(" ", text, whose+" family "+name+": "+markup.Powers(s.About.Family)+".")
	}
	return text
}

// unnamedSolvers names the solvers that the findings leave out, as their problems have only one.
func (w writer) unnamedSolvers(all analysis.Set) markup.Text {
	var solvers []markup.Text
	for _, same := range all.GroupBy(analysis.Problem) {
		if !w.namesSolver[same[0].Problem] {
			solver := markup.Quoted(same[0].Name(analysis.Solver))
			solvers = append(solvers, solver+" for "+same[0].Name(analysis.Problem))
		}
	}
	if len(solvers) == 0 {
		return ""
	}
	return "The solver is " + shortList(solvers) + "."
}
