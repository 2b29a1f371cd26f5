package figures

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

const markersAndBars = "Markers are means over the trials, and bars run from the cheapest trial to the costliest."

// againstN draws the cost against n, for the claims that are straight on one scale.
func againstN(all analysis.Set, scale fit.Model) []Figure {
	solvers := solversOf(all)
	every := instanceGroups(all.Fitted().Where((*analysis.SeriesResult).AgainstN), solvers)
	groups := slices.DeleteFunc(slices.Clone(every), func(group analysis.Set) bool { return scaleOf(group) != scale })
	var which markup.Text // It tells the figures of the two scales apart.
	if len(groups) < len(every) {
		which = ", for powers of " + baseOf(scale)
	}
	set := slices.Concat(groups...)
	caption := capital(costName(set)) + " against n" + which + ". " + howToRead(set) +
		" On these axes a power of " + baseOf(scale) + " is a straight line, whose slope is the exponent."
	return paginateGroups("probes-"+string(scale), caption, groups, func(page analysis.Set) plots.Chart {
		title := capital(costName(page)) + whichQuery(page)
		if page.Varies(analysis.Problem) || !all.Varies(analysis.Problem) {
			title += which
		}
		return chartOf(title, page, solvers, drawCosts)
	})
}

// againstOptions draws the cost of each curve against the option that is its axis.
func againstOptions(all analysis.Set) []Figure {
	set := all.Curves()
	axis := markup.Text("an option")
	if len(analysis.Split(set, (*analysis.SeriesResult).Axis)) == 1 {
		axis = markup.Of(set[0].Axis())
	}
	solvers := solversOf(all)
	caption := capital(costName(set)) + " against " + axis + ". " + howToRead(set)
	if slices.ContainsFunc(set, hasFit) {
		caption += " A fit gives the leading term, and may miss the cheapest points, where lower-order terms count."
	}
	return paginateGroups("against", caption, instanceGroups(set, solvers), func(page analysis.Set) plots.Chart {
		chart := chartOf(capital(costName(page))+" against "+axis, page, solvers, drawCosts)
		if len(chart.Panels) == 3 { // In one row they would be too narrow for their formulas.
			chart.Columns = 2
		}
		return chart
	})
}

// howToRead explains the marks of a figure of costs, and only those that it has.
func howToRead(set analysis.Set) markup.Text {
	text := markup.Text(markersAndBars)
	if slices.ContainsFunc(set, hasFit) {
		text += " Solid lines are the fitted curves."
	}
	if slices.ContainsFunc(set, func(s *analysis.SeriesResult) bool { return s.Measure.Quantity() == record.Counter }) {
		text += " A count is what the solver reports of itself, and nothing checks it."
	}
	return text
}

// whichQuery says whose cost the series measure, if that is the same for them all.
func whichQuery(set analysis.Set) markup.Text {
	switch {
	case slices.ContainsFunc(set, (*analysis.SeriesResult).OfMeans):
		return ""
	case set.All((*analysis.SeriesResult).OfTail):
		return " that one query in n reaches"
	case set.All(func(s *analysis.SeriesResult) bool { return s.Queries == record.RootQuery }):
		return " of the root's query"
	case set.All((*analysis.SeriesResult).OfProbes):
		return " of the costliest query asked"
	}
	return ""
}

func drawCosts(panel *plots.Panel, shown panelSet) {
	panel.Y = logAxis(costName(shown.Set))
	first := shown.Set[0]
	if first.AgainstOption() {
		addNote(panel, sizesText(shown.Set))
	}
	addFitNotes(panel, shown)
	addCoveredNotes(panel, shown)
	for _, s := range shown.Set {
		capped := wherePositive(s, func(z analysis.Size) float64 { return z.CappedProbes })
		faulty := wherePositive(s, func(z analysis.Size) float64 { return z.FaultyProbes })
		add(panel, Curve(s, shown.name(s))...)
		add(panel, coloured("capped, so too low", plots.Markers, capped))
		add(panel, coloured("faulty trials", plots.Markers, faulty))
	}
	if first.AgainstN() && shown.namedByClaim && scaleOf(shown.Set) == fit.Power && len(shown.Set) > 2 {
		add(panel, theorySlopes(shown.Set)...)
	}
	addUpperBounds(panel, shown.Set)
	addLowerBounds(panel, shown.Set, undivided)
	if first.AgainstN() && !shown.namedByClaim && first.Measure.Quantity() != record.Counter {
		addWholeGraph(panel, shown)
	}
}

func isTight(s *analysis.SeriesResult) bool { return s.Claim.Tight }

// theorySlopes returns a line from n = 1 for each tight claim of a power of n, so that
// the slopes can be compared. A line ends no higher than its curve.
func theorySlopes(set analysis.Set) (series []plots.Series) {
	powers := set.Where(func(s *analysis.SeriesResult) bool {
		return len(s.Points) > 0 && s.Claim.Tight && !s.Claim.Polylog && s.Theory() > 0
	})
	for _, same := range powers.ByClaim() {
		s := representative(same)
		n := min(s.Largest().N, math.Pow(s.Largest().Mean, 1/s.Theory()))
		line := []plots.Point{{X: 1, Y: 1}, {X: n, Y: s.Leading(n)}}
		series = append(series, reference("slope in theory", plots.Faint, line))
	}
	return series
}

// maxNoteLines is the most fits that a panel's note lists.
const maxNoteLines = 4

// addFitNotes lists the fitted curves of a panel, with any verdict that is a warning.
// Among many curves it lists only those that have such a verdict.
func addFitNotes(panel *plots.Panel, shown panelSet) {
	listed := shown.Set
	if len(listed) > maxNoteLines || shown.namedByClaim && len(listed) > 2 {
		listed = listed.Where(inDoubt)
	}
	for _, s := range listed[:min(len(listed), maxNoteLines)] {
		addNote(panel, fitLine(s, shown))
	}
	if len(listed) > maxNoteLines {
		addNote(panel, markup.Sprintf("and %d more that disagree or are inconclusive", len(listed)-maxNoteLines))
	}
}

// addCoveredNotes names each series that cannot be seen, because a later one has the same costs.
func addCoveredNotes(panel *plots.Panel, shown panelSet) {
	var covered []markup.Text
	for i, s := range shown.Set {
		for _, later := range slices.Backward(shown.Set[i+1:]) {
			sameCost := func(p, q fit.Point) bool { return p.N == q.N && p.Mean == q.Mean }
			if len(s.Points) > 0 && shown.name(s) != shown.name(later) &&
				slices.EqualFunc(s.Points, later.Points, sameCost) {
				covered = append(covered, shown.name(s)+" is hidden under "+shown.name(later))
				break
			}
		}
	}
	if len(covered) > 2 {
		covered = []markup.Text{markup.Sprintf("%d curves are hidden under others", len(covered))}
	}
	for _, line := range covered {
		addNote(panel, line)
	}
}

func inDoubt(s *analysis.SeriesResult) bool {
	return s.Verdict.Outcome == fit.Disagrees || s.Verdict.Outcome == fit.Inconclusive
}

// fitText words the fit of a series, and its verdict if that is a warning.
func fitText(s *analysis.SeriesResult) markup.Text {
	text := "fit " + s.FittedText()
	switch {
	case !hasFit(s):
		text = "no fit"
	case s.Verdict.Cause == fit.ReadsMost:
		text = "reads most of the graph, slope " + markup.Exponent(s.Plain.Exponent)
	}
	switch {
	case s.IsIncorrect():
		return text + ", but the solver is wrong"
	case decidedByAdversary(s):
		return text + ", but linear on the adversary's graphs"
	case !inDoubt(s):
		return text
	case s.HasUpperBound() && s.Verdict.Outcome == fit.Disagrees:
		return text + ", exceeds " + formulaOf(s)
	}
	text += ", " + markup.Of(string(s.Verdict.Outcome))
	if s.Claim.Expected && !s.HasUpperBound() {
		text += " (expected " + s.LeadingText() + ")"
	}
	return text
}

// fitLine words the fit of one series, and names the series if the panel has others.
func fitLine(s *analysis.SeriesResult, shown panelSet) markup.Text {
	line := fitText(s)
	name := shown.name(s)
	nameSuffices := shown.All(func(other *analysis.SeriesResult) bool {
		return shown.name(other) != name || other.Largest().N == s.Largest().N
	})
	switch {
	case !nameSuffices && len(s.Points) > 0 && s.AgainstN():
		return name + " up to " + markup.Size(s.Largest().N) + ": " + line
	case shown.namedByClaim:
		return "theory " + name + ", " + line
	case len(shown.Set) > 1:
		return name + ": " + line
	}
	return line
}

// addWholeGraph draws the line on which the cost is n. If the fit of some series lies on
// that line, a note takes the place of its entry in the legend.
func addWholeGraph(panel *plots.Panel, shown panelSet) {
	line := reference(wholeGraphName(shown.Set), plots.Dotted, wholeGraph(shown.Set))
	const closeShare = 0.1
	offTheLine := func(p fit.Point) bool { return math.Abs(p.Mean-p.N) > closeShare*p.N }
	covering := slices.IndexFunc(shown.Set, func(s *analysis.SeriesResult) bool {
		return hasFit(s) && !slices.ContainsFunc(s.Points, offTheLine)
	})
	if covering >= 0 {
		line = unlisted(line)
		addNote(panel, shown.name(shown.Set[covering])+" lies on "+costName(shown.Set)+" = n")
	}
	add(panel, line)
}

func wholeGraphName(set analysis.Set) plots.Text {
	return (costName(set) + " = n, the whole graph").Plot()
}

// wholeGraph returns the line on which the cost is n, as high as the costs go, if some
// cost comes near it.
func wholeGraph(group analysis.Set) []plots.Point {
	first := math.Inf(1)
	var last, highest float64
	comesNear := false
	for _, s := range group {
		for _, p := range s.Points {
			first = min(first, p.N)
			last = max(last, p.N)
			highest = max(highest, p.Max)
			comesNear = comesNear || p.Mean > p.N/4
		}
	}
	if !comesNear {
		return nil
	}
	return graphOf(func(n float64) float64 { return n }, first, max(first, min(last, highest)))
}
