package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// probes draws the cost against n.
func probes(all analysis.Set, scale fit.Model) []Figure {
	solvers := solversOf(all)
	groups := splitByColours(all.Judged().GroupBy(instanceAspects...), solvers.name)
	groups = slices.DeleteFunc(groups, func(group analysis.Set) bool { return scaleOf(group) != scale })
	caption := capital(costName(slices.Concat(groups...))) +
		" against n. Markers are the mean of the trials, bars their range, and solid lines the fits."
	return paginateGroups("probes-"+string(scale), caption, groups, func(set analysis.Set) plots.Chart {
		title := capital(costName(set))
		if set.All(func(s *analysis.SeriesResult) bool { return s.Queries == record.RootQuery && !s.OfMeans() }) {
			title += " of the root's query"
		} else if set.All((*analysis.SeriesResult).OfProbes) {
			title += " of the costliest query"
		}
		return chartOf(title, set, solvers, drawCosts)
	})
}

func drawCosts(panel *plots.Panel, shown panelSet) {
	panel.Y = logAxis(costName(shown.Set))
	panel.Note = fitsNote(shown)
	for _, s := range shown.Set {
		capped := wherePositive(s, func(z analysis.Size) float64 { return z.CappedProbes })
		faulty := wherePositive(s, func(z analysis.Size) float64 { return z.FaultyProbes })
		add(panel, Curve(s, shown.name(s))...)
		add(panel, coloured("capped, so too low", plots.Markers, capped), coloured("faulty", plots.Markers, faulty))
	}
	if shown.namedByClaim && scaleOf(shown.Set) == fit.Power && len(shown.Set) > 2 {
		add(panel, theorySlopes(shown.Set)...)
	}
	add(panel, lowerBounds(shown.Set, undivided)...)
	if !shown.namedByClaim {
		add(panel, reference((costName(shown.Set)+" = n").Plot(), plots.Dotted, wholeGraph(shown.Set)))
	}
}

// lowerBounds returns the bound of each instance. Among several families, only that
// of a tight one says something of the problem.
func lowerBounds(set analysis.Set, over divisor) (series []plots.Series) {
	if set.Varies(analysis.Family) {
		set = set.Where(isTight)
	}
	for _, same := range set.GroupBy(instanceAspects...) {
		series = append(series, reference("lower bound", plots.Dashed, lowerBound(same, over)))
	}
	return series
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
		series = append(series, reference("theory's slope", plots.Faint, line))
	}
	return series
}

// maxNoteLines is the most fits that a panel's note lists.
const maxNoteLines = 4

// fitsNote lists the fitted curves of a panel, with any verdict that is a warning.
// Among many curves it lists only those that have such a verdict.
func fitsNote(shown panelSet) plots.Text {
	listed := shown.Set
	if len(listed) > maxNoteLines || shown.namedByClaim && len(listed) > 2 {
		listed = listed.Where(func(s *analysis.SeriesResult) bool {
			return s.Verdict.Outcome != fit.Agrees && s.Verdict.Outcome != fit.Below
		})
	}
	var lines []string
	for _, s := range listed[:min(len(listed), maxNoteLines)] {
		lines = append(lines, string(fitLine(s, shown).Plot()))
	}
	if len(listed) > maxNoteLines {
		lines = append(lines, fmt.Sprintf("and %d more in doubt", len(listed)-maxNoteLines))
	}
	return plots.Text(strings.Join(lines, "\n"))
}

// fitLine words the fit of one series, and names the series if the panel has others.
func fitLine(s *analysis.SeriesResult, shown panelSet) markup.Text {
	line := s.FittedText()
	outcome := s.Verdict.Outcome
	switch {
	case line == "":
		line = "no fit"
	case s.Verdict.Cause == fit.ReadsMost:
		line = "plain slope " + markup.Exponent(s.Plain.Exponent) + ", inconclusive"
	case outcome == fit.Disagrees || outcome == fit.Inconclusive:
		line += ", " + markup.Of(string(outcome))
	case len(shown.Set) == 1:
		line = "fit " + line
	}
	if s.Claim.Expected && outcome != fit.Agrees {
		line += " (expected " + s.LeadingText() + ")"
	}
	name := shown.name(s)
	nameSuffices := shown.All(func(other *analysis.SeriesResult) bool {
		return shown.name(other) != name || other.Largest().N == s.Largest().N
	})
	switch {
	case !nameSuffices && len(s.Points) > 0:
		return name + " up to " + markup.Size(s.Largest().N) + ": " + line
	case shown.namedByClaim:
		return "theory " + name + ", fit " + line
	case len(shown.Set) > 1:
		return name + ": " + line
	}
	return line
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
