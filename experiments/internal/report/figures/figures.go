// Package figures decides which figures an experiment calls for, and describes
// them for package plots.
//
// Each kind of figure is one function from an experiment's series to the figures of
// that kind, which are none if the series do not call for it. [Of] lists them all.
package figures

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// A Figure is a picture with the words that go with it.
type Figure struct {
	Name    string      // for its files: lower-case letters, digits and hyphens
	Caption markup.Text // its first sentence is a title, which no other figure of the report has
	Detail  bool        // it is for one who checks the others, and goes to the page's end
	plots.Figure

	narrow plots.Figure // if not nil, it shows less, and takes the figure's place in a column
}

// Gist returns the first sentence of the caption.
func (f Figure) Gist() markup.Text {
	first, _, _ := strings.Cut(string(f.Caption), ". ")
	return markup.Text(strings.TrimSuffix(first, "."))
}

// surveyProblems is the fewest problems that make an experiment a survey of them.
const surveyProblems = 4

// Of returns the figures, the one that best answers the experiment's question first.
func Of(all analysis.Set) []Figure {
	costsByOption, exponentsByOption := options(all)
	overviews := overview(all)
	comparesSolvers := len(all.Rivals(analysis.Solver, analysis.Family)) >
		len(all.Rivals(analysis.FamilyName, analysis.Solver))
	summaries := slices.Concat(plane(all), trees(all), overviews,
		detailsIf(comparesSolvers, families(all)), exponentsByOption)

	var curves, fitted []Figure
	for _, scale := range []fit.Model{fit.Power, fit.Polylog} {
		count := len(all.OfModel(scale))
		allInOverview := overviews != nil && count <= overviewCurves && len(sortedByClaim(all, scale)) == count
		curves = append(curves, detailsIf(allInOverview, againstN(all, scale))...)
		fitted = append(fitted, detailsIf(overviews != nil, exponents(all, scale))...)
	}
	labelings := labelingsByOption(all)
	labelings = append(labelings, detailsIf(labelings != nil, labelingsBySize(all))...)
	isSurvey := len(all.Where((*analysis.SeriesResult).OfProbes).GroupBy(analysis.Problem)) >= surveyProblems

	// Each kind goes before all the earlier ones if it answers the question, and else after them.
	figures := summaries
	place := func(first bool, kind []Figure) {
		if first {
			figures = slices.Concat(kind, figures)
		} else {
			figures = slices.Concat(figures, kind)
		}
	}
	place(comparesSolvers, curves)
	place(false, slices.Concat(upperBounds(all), tails(all), fitted))
	place(isSurvey && !comparesSolvers, landscape(all))
	place(true, slices.Concat(costsByOption, againstOptions(all)))
	place(slices.ContainsFunc(all, decidedByAdversary), attacks(all))
	place(slices.ContainsFunc(all, asksAboutFailures), labelings)
	place(true, budgets(all))
	place(false, detailsIf(true, slices.Concat(ratios(all), slopes(all))))
	return detailsLast(figures)
}

// detailsIf marks the figures as details if a condition holds.
func detailsIf(condition bool, figures []Figure) []Figure {
	for i := range figures {
		figures[i].Detail = condition
	}
	return figures
}

func detailsLast(figures []Figure) []Figure {
	var main, details []Figure
	for _, f := range figures {
		if f.Detail {
			details = append(details, f)
		} else {
			main = append(main, f)
		}
	}
	return append(main, details...)
}

// heading adds to a title whatever of the given aspects all series share.
func heading(title markup.Text, set analysis.Set, aspects ...analysis.Aspect) plots.Text {
	return markup.Join(": ", title, set.Shared((*analysis.SeriesResult).Name, aspects...)).Plot()
}

// costName names what the series measure.
func costName(set analysis.Set) markup.Text {
	if len(set) == 0 || set.Varies(analysis.Measure) {
		return "cost"
	}
	return set[0].Name(analysis.Measure)
}

// addNote adds a line to the note under a panel's title.
func addNote(panel *plots.Panel, line markup.Text) {
	if panel.Note != "" && line != "" {
		panel.Note += "\n"
	}
	panel.Note += line.Plot()
}

func capital(t markup.Text) markup.Text { return markup.Text(strings.ToUpper(string(t[:1]))) + t[1:] }
