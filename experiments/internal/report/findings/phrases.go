package findings

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// A writer knows what a sentence must name to be clear within its experiment.
type writer struct {
	// namesSolver has the problems whose sentences say which solver they are about.
	namesSolver map[string]bool
	// described has the solvers whose summary has been given.
	described map[markup.Text]bool
}

func newWriter(all analysis.Set) writer {
	w := writer{namesSolver: map[string]bool{}, described: map[markup.Text]bool{}}
	problems := all.GroupBy(analysis.Problem)
	for _, same := range problems {
		w.namesSolver[same[0].Problem] = len(problems) == 1 || same.Varies(analysis.Solver)
	}
	return w
}

// scope opens a sentence on some series of one problem, as in
// For PTL with k = 1 to 6, on the family "hard".
func (w writer) scope(set analysis.Set) markup.Text {
	text := "For " + problemText(set)
	if w.namesSolver[set[0].Problem] {
		return text + ", with " + named(set, "solver", "solvers", analysis.Solver, analysis.SolverName) +
			" " + instancesText(set)
	}
	return text + ", " + instancesText(set)
}

// problemText names the problem of some series, with their parameters.
func problemText(set analysis.Set) markup.Text {
	problem := set[0].Name(analysis.Problem)
	params := set.GroupBy(analysis.Param)
	switch {
	case set[0].Param == "":
		return problem
	case len(params) == 1:
		return problem + " at " + paramText(set[0])
	case set[0].Tree != nil:
		return problem + " at " + treesText(set, len(params))
	}
	return problem + " at " + markup.Of(string(set[0].Claim.ParamKey)) + " = " + heightsText(params)
}

// treesText lists the values of a few trees, and gives the range of more.
func treesText(set analysis.Set, trees int) markup.Text {
	const listed = 3
	byValue := set.GroupBy(analysis.Value)
	slices.SortFunc(byValue, func(a, b analysis.Set) int { return a[0].Tree.Value().Cmp(b[0].Tree.Value()) })
	var values []markup.Text
	for _, same := range byValue {
		values = append(values, same[0].Name(analysis.Value))
	}
	switch {
	case len(values) > listed:
		return markup.Count(trees, "tree") + " with val(T) = " + values[0] + " to " + values[len(values)-1]
	case len(values) < trees:
		return markup.Count(trees, "tree") + " with val(T) = " + markup.List("or", values...)
	}
	return "val(T) = " + markup.List("and", values...)
}

func paramText(s *analysis.SeriesResult) markup.Text {
	name := s.Name(analysis.Param)
	switch {
	case s.Tree == nil:
		return name
	case strings.HasPrefix(string(name), string(s.Name(analysis.Value))):
		return "val(T) = " + name
	}
	return "T = " + name
}

// heightsText lists the parameters of some groups, or gives their range if they have no gap.
func heightsText(groups []analysis.Set) markup.Text {
	var heights []markup.Text
	first, _ := strconv.Atoi(groups[0][0].Param)
	consecutive := true
	for i, group := range groups {
		heights = append(heights, markup.Of(group[0].Param))
		consecutive = consecutive && group[0].Param == strconv.Itoa(first+i)
	}
	if consecutive && len(heights) > 2 {
		return heights[0] + " to " + heights[len(heights)-1]
	}
	return markup.List("and", heights...)
}

// instancesText says which graphs some series ran on.
func instancesText(set analysis.Set) markup.Text {
	switch {
	case set.All(isSearch):
		return "on the costliest graphs that a search found"
	case set.All(func(s *analysis.SeriesResult) bool { return s.File.Path != "" }):
		return "on " + named(set, "file", "files", analysis.Family, analysis.FamilyName)
	}
	return "on " + named(set, "family", "families", analysis.Family, analysis.FamilyName)
}

func isSearch(s *analysis.SeriesResult) bool { return s.Searched() }

// named lists the families or the solvers of some series. A single one keeps its options.
func named(set analysis.Set, one, several markup.Text, withOptions, bare analysis.Aspect) markup.Text {
	if !set.Varies(withOptions) {
		return "the " + one + " " + markup.Quoted(set[0].Name(withOptions))
	}
	var names []markup.Text
	for _, same := range set.GroupBy(bare) {
		names = append(names, markup.Quoted(same[0].Name(bare)))
	}
	if len(names) == 1 {
		return "the " + one + " " + names[0]
	}
	return "the " + several + " " + shortList(names)
}

// shortList lists the first few of some names, and counts the rest.
func shortList(names []markup.Text) markup.Text {
	const listed = 8
	if len(names) > listed {
		names = append(names[:listed-1:listed-1], markup.Sprintf("%d more", len(names)-listed+1))
	}
	return markup.List("and", names...)
}

// solverText names a series' solver, and the first time says what it does.
func (w writer) solverText(s *analysis.SeriesResult) markup.Text {
	name := markup.Quoted(s.Name(analysis.Solver))
	key := s.Describe(analysis.Problem, analysis.SolverName)
	if s.About.Solver == "" || w.described[key] {
		return name
	}
	w.described[key] = true
	return name + " (" + markup.Powers(s.About.Solver) + ")"
}

// costText names what a series measures, as the subject of a sentence.
func costText(s *analysis.SeriesResult) markup.Text {
	cost := "the " + markup.Of(s.Measure.Noun())
	if s.OfTail() {
		return cost + " of the costliest of n queries"
	}
	return cost
}

// verb makes a verb such as "grow" agree with the series' [costText].
func verb(s *analysis.SeriesResult, plural markup.Text) markup.Text {
	switch {
	case s.Measure.Quantity() != record.Counter:
		return plural
	case strings.HasSuffix(string(plural), "ch") || plural == "go":
		return plural + "es"
	}
	return plural + "s"
}

// countText shows the cost at one size. An estimate of the tail comes with its standard error.
func countText(s *analysis.SeriesResult, z analysis.Size) markup.Text {
	if s.OfTail() {
		return markup.WithError(z.Probes, z.StdErr)
	}
	return markup.Spoken(z.Probes)
}

// amountText shows a cost with its unit, as in "239 probes".
func amountText(s *analysis.SeriesResult, cost float64) markup.Text {
	amount := markup.Spoken(cost)
	unit := markup.Of(string(s.Measure.Quantity()))
	switch {
	case s.Measure.Quantity() == record.Counter:
		return amount + " by the solver's own count"
	case cost == 1:
		return amount + " " + unit[:len(unit)-1]
	}
	return amount + " " + unit
}

// spokenCount shows a count that may be large with its noun, as in "12,994 labels".
func spokenCount(count int, noun string) markup.Text {
	return markup.Spoken(float64(count)) + " " + markup.Of(phrase.Plural(count, noun))
}

// rangeText shows a series' first and last cost, or nothing if it has none.
func rangeText(s *analysis.SeriesResult) markup.Text {
	sizes := s.Costed()
	if len(sizes) == 0 {
		return ""
	}
	first, last := sizes[0], sizes[len(sizes)-1]
	end := countText(s, last) + " at " + s.PlaceOf(last)
	if len(sizes) == 1 {
		return end
	}
	if isLevel(s) {
		return countText(s, last) + " from " + s.PlaceOf(first) + " to " + s.PlaceText(last.X)
	}
	return "from " + countText(s, first) + " at " + s.PlaceOf(first) + " to " + end
}

// isLevel reports whether a series has exactly the same cost at every size.
func isLevel(s *analysis.SeriesResult) bool {
	sizes := s.Costed()
	return !slices.ContainsFunc(sizes, func(z analysis.Size) bool { return z.Probes != sizes[0].Probes })
}

// firstFew words the first of some items. If there are more, a last sentence counts them with a
// format such as "The table has %d more.".
func firstFew[Item any](items []Item, most int, word func(Item) markup.Text, more string) (texts []markup.Text) {
	for _, item := range items[:min(most, len(items))] {
		texts = append(texts, word(item))
	}
	if len(items) > most {
		texts = append(texts, markup.Sprintf(more, len(items)-most))
	}
	return texts
}
