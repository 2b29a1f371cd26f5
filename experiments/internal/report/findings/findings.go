// Package findings says in sentences what an experiment found. The terminal, table.md and the
// page all open with them.
//
// A sentence speaks of growth and counts, and names the instances that it holds for. Like the
// rest of a report, it follows from how the series differ and never from their names.
package findings

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// Findings is all that a report says before its tables, in the order of reading.
type Findings struct {
	// Answer is what was found. A wrong solver comes first, and then what was refuted.
	Answer []Statement
	// Problems has a sentence on each problem: its full name, whose it is and what it asks.
	Problems []markup.Text
	// Terms explains the words and names that the rest uses.
	Terms markup.Text
	// Limits has a paragraph on what was checked and searched, and one on each kind of undecided claim.
	Limits []markup.Text
	// Totals counts the series, the trials and the verdicts.
	Totals markup.Text
}

// A Statement is a few sentences on one finding.
type Statement struct {
	Text   markup.Text
	Detail markup.Text // follows the Text, with less stress
	Alarm  bool        // a solver is wrong, or a claim is refuted

	// The rest is for documents, and any of it may be empty. In a terminal, the driver
	// prints the evidence itself, with paths that hold where the user is.
	Evidence markup.Text // where to find the instance, or the first trial that failed
	Command  string      // shows the finding, when it is run in the results folder
	Drawing  string      // an SVG document
}

// Of words the findings of an experiment.
func Of(all analysis.Set) Findings {
	w := newWriter(all)
	f := Findings{Problems: problems(all), Terms: w.terms(all), Totals: totals(all)}
	sound := all.Where(func(s *analysis.SeriesResult) bool { return !s.IsIncorrect() })
	f.Answer = WrongSolvers(all)
	if all.Tally().Stored == 0 {
		if len(f.Answer) == 0 {
			f.Answer = plain("No trial has been run yet.")
		}
		return f
	}
	comparisons, rest := w.comparisons(sound)
	f.Answer = slices.Concat(f.Answer,
		w.refuted(sound),
		damagingAttacks(sound),
		plain(comparisons...),
		plain(w.held(rest, sound)...),
		harmlessAttack(sound),
		plain(w.unclaimed(rest)...),
		plain(w.singleSizes(rest)...),
		plain(roundsAndProbes(sound), equalTrees(sound), logFactors(sound)),
		plain(budgets(sound)...),
		plain(w.labelings(sound)...),
	)
	undecided := w.undecided(sound)
	if len(f.Answer) == 0 {
		f.Answer = plain(undecided...)
		undecided = nil
	} else {
		f.Answer = append(f.Answer, plain(undecidedCount(sound))...)
	}
	coverage := markup.Join(" ", append(checked(sound), unsearched(sound))...)
	if coverage != "" && len(sound) < len(all) {
		coverage = "As for the other series: " + coverage
	}
	if coverage != "" {
		f.Limits = append(f.Limits, coverage)
	}
	f.Limits = append(f.Limits, undecided...)
	return f
}

// plain returns a statement for each text that is not empty.
func plain(texts ...markup.Text) (statements []Statement) {
	for _, text := range texts {
		if text != "" {
			statements = append(statements, Statement{Text: text})
		}
	}
	return statements
}

func problems(all analysis.Set) (sentences []markup.Text) {
	for _, same := range all.GroupBy(analysis.Problem) {
		about := same[0].About
		if about.Problem == "" {
			continue
		}
		name := same[0].Name(analysis.Problem)
		if about.ProblemName != "" && markup.Of(about.ProblemName) != name {
			name = markup.Of(about.ProblemName) + " (" + name + ")"
		}
		if about.Source != "" {
			name += ", by " + markup.Of(about.Source)
		}
		text := name + ": " + markup.Powers(about.Problem)
		if same[0].Tree != nil {
			text += " Each T has a value val(T), a fraction up to 1."
		}
		sentences = append(sentences, text)
	}
	return sentences
}

// Names has a line on each solver and family, for a reader who meets them in the tables.
func Names(all analysis.Set) (lines []markup.Text) {
	for _, same := range all.GroupBy(analysis.Problem) {
		problem := same[0].Name(analysis.Problem)
		describe := func(kind, name markup.Text, summary string) {
			if summary != "" {
				lines = append(lines, problem+"'s "+kind+" "+markup.Quoted(name)+": "+markup.Powers(summary)+".")
			}
		}
		for _, solver := range same.GroupBy(analysis.SolverName) {
			describe("solver", solver[0].Name(analysis.SolverName), solver[0].About.Solver)
		}
		for _, family := range same.GroupBy(analysis.FamilyName) {
			describe("family", family[0].Name(analysis.FamilyName), family[0].About.Family)
		}
	}
	return lines
}

func totals(all analysis.Set) markup.Text {
	some := func(count int, what string) markup.Text {
		if count == 0 {
			return ""
		}
		return markup.Sprintf("%d %s", count, what)
	}
	tally := all.Tally()
	text := markup.Count(len(all), "series") + ", " + markup.Count(tally.Stored, "trial")
	unusual := markup.Join(", ",
		some(tally.Faulty(), "faulty"),
		some(tally.Of(record.Capped), "capped"),
		some(tally.Of(record.Declined), "declined"),
		some(tally.Missing, "more missing"))
	if unusual != "" {
		text += " (" + unusual + ")"
	}
	var verdicts markup.Text
	for _, outcome := range []fit.Outcome{fit.Agrees, fit.Below, fit.Disagrees, fit.Inconclusive} {
		count := len(all.Where(func(s *analysis.SeriesResult) bool { return s.Verdict.Outcome == outcome }))
		if count > 0 {
			verdicts = markup.Join(", ", verdicts, markup.Sprintf("%s %d", outcome, count))
		}
	}
	return markup.Join(". Verdicts: ", text, verdicts) + "."
}
