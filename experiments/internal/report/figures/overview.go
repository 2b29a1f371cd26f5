package figures

import (
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// glanceCurves is the most curves in a panel of the overview.
const glanceCurves = 6

// overview shows a run of theorems at a glance. Each scale that has one series for
// each problem and parameter, or one tight series, gets a few curves beside all its
// exponents.
func overview(all analysis.Set) []Figure {
	var chart plots.Chart
	distinct := func(set analysis.Set) bool {
		return !set.Varies(analysis.Measure) && len(set.GroupBy(analysis.Problem, analysis.Param)) == len(set)
	}
	for _, scale := range []fit.Model{fit.Polylog, fit.Power} {
		set := ladder(all, scale)
		main := set
		if !distinct(main) {
			if main = set.Tight().Where((*analysis.SeriesResult).OfProbes); len(main.ByClaim()) < 3 || !distinct(main) {
				continue
			}
			set = set.Where((*analysis.SeriesResult).OfProbes)
		}
		if set != nil {
			chart.Panels = append(chart.Panels, someCurves(main), allExponents(set, main))
		}
	}
	return paginate("overview", "Growth and fitted exponents, at a glance. Left: means and fits, each named by the theory's growth."+
		" Right: every fitted exponent against the theory's, with its 95% interval.", chart)
}

func someCurves(set analysis.Set) plots.Panel {
	panel := plots.Panel{
		Title: heading("Powers of "+base(set[0].Scale()), set, analysis.Problem), NameEnds: true,
		X: sizeAxis(scaleOf(set)), Y: &plots.Axis{Label: cost(set).Plot(), Scale: plots.Log10},
	}
	var shown analysis.Set
	for _, same := range spread(set.ByClaim(), glanceCurves) {
		s := widest(same)
		shown = append(shown, s)
		panel.Series = append(panel.Series, coloured(s.LeadingText(), plots.Markers, means(costs(s, one), len(set))), companion(s.LeadingText(), plots.Line, curve(s)))
	}
	if len(shown) > 2 {
		panel.Series = append(panel.Series, rays(shown)...)
	}
	note := set.Shared((*analysis.SeriesResult).Name, analysis.Family, analysis.Solver)
	if len(shown) < len(set) {
		note = markup.Join("; ", note, markup.Sprintf("%d of %d series", len(shown), len(set)))
	}
	panel.Note = note.Plot()
	return panel
}

// allExponents draws the main series in grey, above the others.
func allExponents(set, main analysis.Set) plots.Panel {
	others := set.Where(func(s *analysis.SeriesResult) bool { return !slices.Contains(main, s) })
	panel := againstTheory(slices.Concat(others, main), func(s *analysis.SeriesResult) markup.Text {
		if s.Claim.Tight {
			return s.Name(analysis.FamilyName)
		}
		return s.Name(analysis.FamilyName) + ", against an upper bound"
	})
	var most float64
	for i, s := range main {
		own := &panel.Series[len(others)+i]
		if own.Neutral = true; len(others) == 0 {
			own.Name = ""
		}
		most = max(most, math.Abs(s.Estimate.Exponent-s.Theory()))
	}
	panel.Title, panel.Note = "Fit against theory", "the theory is an upper bound"
	if main.All(func(s *analysis.SeriesResult) bool { return s.Claim.Tight }) {
		panel.Note = ("largest difference " + markup.Exponent(most)).Plot()
		if len(others) > 0 {
			panel.Note += " where tight"
		}
	}
	return panel
}

// spread picks at most count items evenly, from the first to the last.
func spread[T any](items []T, count int) (picked []T) {
	if len(items) <= count {
		return items
	}
	for i := range count {
		picked = append(picked, items[(2*i*(len(items)-1)+count-1)/(2*(count-1))])
	}
	return picked
}
