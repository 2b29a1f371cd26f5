package figures

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// These are the most curves in a panel of the overview, at full width and in a column.
const overviewCurves, narrowOverviewCurves = 6, 3

// overview sums up an experiment that tests a theorem at many parameters. Each scale
// that has one series for each problem and parameter, or one tight series, gets a few
// curves beside all its exponents.
func overview(all analysis.Set) []Figure {
	const caption = "How the cost grows, and how well each exponent matches the theory." +
		" The first panel of a pair shows some of the measured curves, each named by the growth in theory." +
		" The second shows every fitted exponent, with its 95% interval; on the dashed line it equals the theory's."
	figures := paginate("overview", caption, overviewChart(all, overviewCurves))
	for i, narrow := range paginate("overview", caption, overviewChart(all, narrowOverviewCurves)) {
		figures[i].narrow = narrow.Figure
	}
	return figures
}

func overviewChart(all analysis.Set, curves int) (chart plots.Chart) {
	for _, scale := range []fit.Model{fit.Polylog, fit.Power} {
		set := sortedByClaim(all, scale)
		main := set
		if !onePerParameter(main) {
			main = set.Tight().Where((*analysis.SeriesResult).OfProbes)
			if len(main.ByClaim()) < 3 || !onePerParameter(main) {
				continue
			}
			set = set.Where((*analysis.SeriesResult).OfProbes)
		}
		if set != nil {
			chart.Panels = append(chart.Panels, someCurves(main, curves), allExponents(set, main))
		}
	}
	return chart
}

func onePerParameter(set analysis.Set) bool {
	return !set.Varies(analysis.Measure) && len(set.GroupBy(analysis.Problem, analysis.Param)) == len(set)
}

func someCurves(set analysis.Set, most int) plots.Panel {
	panel := plots.Panel{
		Title: heading("Powers of "+baseOf(set[0].Scale()), set, analysis.Problem), NameEnds: true,
		X: sizeAxis(scaleOf(set)), Y: logAxis(costName(set)),
	}
	var shown analysis.Set
	for _, same := range pickEvenly(set.ByClaim(), most) {
		s := representative(same)
		shown = append(shown, s)
		add(&panel, coloured(s.LeadingText(), plots.Markers, rangesIfFew(costs(s, undivided), len(set))))
		add(&panel, sameColour(s.LeadingText(), plots.Line, fittedCurve(s)))
	}
	if len(shown) > 2 {
		add(&panel, theorySlopes(shown)...)
	}
	note := set.Shared((*analysis.SeriesResult).Name, analysis.Family, analysis.Solver)
	if len(shown) < len(set) {
		note = markup.Join("; ", note, markup.Sprintf("%d of %d curves", len(shown), len(set)))
	}
	panel.Note = note.Plot()
	return panel
}

// allExponents draws the main series in grey, on top of the others.
func allExponents(set, main analysis.Set) plots.Panel {
	others := without(set, main)
	panel := againstTheory(slices.Concat(others, main), func(s *analysis.SeriesResult) markup.Text {
		if s.Claim.Tight {
			return s.Name(analysis.FamilyName)
		}
		return s.Name(analysis.FamilyName) + ", against an upper bound"
	})
	var largestDifference float64
	for i, s := range main {
		drawn := &panel.Series[len(others)+i]
		drawn.Neutral = true
		if len(others) == 0 {
			drawn.Name = ""
		}
		largestDifference = max(largestDifference, math.Abs(s.Estimate.Exponent-s.Theory()))
	}
	panel.Title = "Fit against theory"
	panel.Note = "the theory is an upper bound"
	if main.All(isTight) {
		panel.Note = ("largest difference " + markup.Exponent(largestDifference)).Plot()
		if len(others) > 0 && !main.Varies(analysis.FamilyName) {
			panel.Note += (" on " + familyName(main[0])).Plot()
		} else if len(others) > 0 {
			panel.Note += " on the hardest families"
		}
	}
	return panel
}

// pickEvenly picks at most count items, from the first to the last.
func pickEvenly[T any](items []T, count int) (picked []T) {
	if len(items) <= count {
		return items
	}
	for i := range count {
		index := math.Round(float64(i*(len(items)-1)) / float64(count-1))
		picked = append(picked, items[int(index)])
	}
	return picked
}
