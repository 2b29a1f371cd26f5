package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// verdicts is the table that a report opens with: each series' claim, fit and verdict. Its
// legend explains every column and every verdict that it has, to one who has read nothing else.
func verdicts(all analysis.Set) table.Table {
	set := all.Where(func(s *analysis.SeriesResult) bool { return s.Fitted || s.Judged })
	if len(set) == 0 {
		return table.Table{}
	}
	var entries []entry
	for _, s := range set {
		entries = append(entries, atFarEnd(s))
	}
	t := table.Table{
		Name:    "verdicts",
		Title:   "Verdicts",
		Caption: costMeaning(set),
		Leads:   true,
	}
	columns := append(verdictNames(set),
		words("claim", "claim", claimText).meaning(claimMeaning(set)),
		words("fit", "fit", entry.MeasuredText).meaning("The fit is the growth that was measured."),
		interval("ci", markup.Exponent, exponentInterval).spare(2).meaning("The interval is for its exponent."),
		costAtColumn(set).spare(1).meaning(costAtMeaning(set)),
		verdictColumn.meaning(verdictMeaning(set)),
	)
	t = fillWith(t, entries, verdictNotes, columns)
	for i, s := range set {
		t.Rows[i].Kind = s.Describe(analysis.Problem, analysis.FamilyName, analysis.SolverName, analysis.Measure) +
			markup.Of(string(s.Verdict.Outcome))
	}
	return t
}

// atFarEnd returns the entry for the largest size. Along an option such as ε, under which the cost
// falls, it is the one for the smallest value.
func atFarEnd(s *analysis.SeriesResult) entry {
	if s.AgainstOption() && len(s.Points) > 0 && s.Points[0].Mean > s.Largest().Mean {
		return entry{s, s.At(s.Points[0].N)}
	}
	return atLargest(s)
}

// verdictNames returns the columns that name a series. To leave room for the results, the
// parameter joins the problem, and a column is shown only where a reader needs it.
func verdictNames(set analysis.Set) (columns []column) {
	solversVary := slices.ContainsFunc(set.GroupBy(analysis.Problem), func(same analysis.Set) bool {
		return same.Varies(analysis.Solver)
	})
	shown := map[analysis.Aspect]bool{
		analysis.Problem: true,
		analysis.Family:  true,
		analysis.Solver:  solversVary || !set.Varies(analysis.Problem),
		analysis.Model:   tellsApart(set, analysis.Model),
		analysis.Queries: tellsApart(set, analysis.Queries),
		analysis.Budget:  set.Varies(analysis.Budget),
		analysis.Measure: set.Varies(analysis.Measure),
	}
	for _, f := range fields {
		c := f.column()
		c.cell = func(e entry) table.Cell {
			cell := f.column().cell(e)
			switch f.aspect {
			case analysis.Problem:
				cell.Text = e.Describe(analysis.Problem, analysis.Param)
			case analysis.Measure:
				cell.Text = markup.Of(e.Measure.String())
			}
			return cell
		}
		c.Meaning = cmp.Or(c.Meaning, nameMeaning(set, f.aspect))
		switch {
		case !shown[f.aspect]:
			c = c.hidden()
		case !set.Varies(f.aspect) && (f.aspect != analysis.Problem || !set.Varies(analysis.Param)):
			c = c.spare(3) // the findings name it too
		}
		columns = append(columns, c)
	}
	return columns
}

func claimText(e entry) markup.Text {
	if !e.Judged && len(e.Sizes) == 1 && !e.AgainstOption() {
		return ""
	}
	return e.StatedText()
}

// exponentInterval is the interval of the exponent that the fit shows, if it shows one.
func exponentInterval(e entry) (low, high float64, ok bool) {
	low, high, ok = fitInterval(e)
	return low, high, ok && e.OtherGrowth() == ""
}

// costAtColumn shows the cost at the largest size, and that size.
func costAtColumn(set analysis.Set) column {
	return custom(costHeader(set), func(e entry) table.Cell {
		if e.size.Exact == nil {
			return table.Cell{}
		}
		cost := markup.Spoken(e.size.Probes)
		if e.OfTail() {
			cost = markup.WithError(e.size.Probes, e.size.StdErr)
		}
		place := e.PlaceText(e.size.X)
		if axisOf(set) == "" {
			place = markup.Of(e.Axis()) + " = " + place
		}
		return table.Cell{Text: cost + " at " + place, Values: []string{digits(e.size.Probes), digits(e.size.X)}}
	}, "cost", "at")
}

func costHeader(set analysis.Set) markup.Text {
	cost := markup.Text("cost")
	if !set.Varies(analysis.Measure) {
		cost = markup.Of(string(set[0].Measure.Quantity()))
	}
	return markup.Join(" at ", cost, axisOf(set))
}

// axisOf returns the axis that all series share, or nothing if they differ.
func axisOf(set analysis.Set) markup.Text {
	axis := set[0].Axis()
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Axis() == axis }) {
		return ""
	}
	return markup.Of(axis)
}

// verdictNotes says why a claim does not hold, and what to try. A wrong solver's fault is left
// to the findings, which give it once.
func verdictNotes(e entry) []markup.Text {
	switch {
	case e.IsIncorrect():
		return []markup.Text{"the solver is wrong, so its cost bears out no claim"}
	case e.IsRefuted() || e.IsUndecided():
		return []markup.Text{e.Explanation()}
	}
	return nil
}

func nameMeaning(set analysis.Set, aspect analysis.Aspect) markup.Text {
	switch aspect {
	case analysis.Solver:
		return "The solver is the algorithm that answers."
	case analysis.Queries:
		return "Queries says which vertices were asked, or how many random ones."
	case analysis.Family:
		if slices.ContainsFunc(set, (*analysis.SeriesResult).Searched) {
			return `The family is the kind of graph, and "worst" is the costliest that a search found.`
		}
		return "The family is the kind of graph."
	}
	return ""
}

func showsBound(s *analysis.SeriesResult) bool {
	return strings.HasPrefix(string(claimText(entry{SeriesResult: s})), "≤")
}

func claimMeaning(set analysis.Set) markup.Text {
	meaning := markup.Text("The claim is the cost's growth up to a constant factor")
	if slices.ContainsFunc(set, showsBound) {
		meaning += ", and ≤ means at most"
	}
	if slices.ContainsFunc(set, (*analysis.SeriesResult).HasUpperBound) {
		meaning += ". A claim that spells out its constants must hold at every size, and the fit plays no part in it"
	}
	return meaning + "."
}

// costMeaning says what the cost is, for each measure that the series have.
func costMeaning(set analysis.Set) markup.Text {
	var meanings []markup.Text
	for _, same := range set.GroupBy(analysis.Measure) {
		measure := same[0].Measure
		meaning := cmp.Or(quantityMeanings[measure.Quantity()], markup.Of(string(measure.Quantity())))
		if measure.IsMean() {
			meaning += ", averaged over the queries"
		} else {
			meaning += " of the costliest query asked"
		}
		if set.Varies(analysis.Measure) {
			meaning += " (" + markup.Of(measure.String()) + ")"
		}
		meanings = append(meanings, meaning)
	}
	text := "The cost is " + markup.Join(", or ", meanings...) + "."
	if slices.ContainsFunc(set, (*analysis.SeriesResult).OfTail) {
		text += " With tail queries, it is the cost that one query in n reaches, ± its standard error."
	}
	return text
}

func costAtMeaning(set analysis.Set) markup.Text {
	if len(set.Curves()) > 0 {
		return markup.Quoted(costHeader(set)) + " is the cost at the far end of the sweep."
	}
	return markup.Quoted(costHeader(set)) + " is the cost at the largest n."
}

var quantityMeanings = map[record.Quantity]markup.Text{
	record.Probes:   "the probes",
	record.Distance: "the distance to the farthest probe",
	record.Counter:  "the solver's own count",
}

// verdictMeaning explains the verdicts that the series have.
func verdictMeaning(set analysis.Set) markup.Text {
	var meanings []markup.Text
	for _, each := range []struct {
		outcome fit.Outcome
		meaning markup.Text
	}{
		{fit.Agrees, "the data could have refuted the claim, and did not"},
		{fit.Below, "the cost grows more slowly than the bound"},
		{fit.Disagrees, "the claim is refuted"},
		{fit.Inconclusive, "the data cannot decide"},
	} {
		if slices.ContainsFunc(set, func(s *analysis.SeriesResult) bool { return s.Verdict.Outcome == each.outcome }) {
			meanings = append(meanings, markup.Quoted(markup.Of(string(each.outcome)))+" means that "+each.meaning)
		}
	}
	return "The verdict " + markup.Join("; ", meanings...) + "."
}
