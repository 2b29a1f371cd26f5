package figures

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// overview shows a run of theorems at a glance. Each scale whose series differ
// only in their problem and parameter gets a few curves, beside all its exponents.
func overview(all study.Set) []Figure {
	const curves = 6
	var chart plots.Chart
	for _, scale := range []fit.Model{fit.Polylog, fit.Power} {
		set := ladder(all, scale)
		if set == nil || len(set.GroupBy(study.Problem, study.Param)) < len(set) {
			continue
		}
		var shown study.Set
		for _, same := range spread(set.ByClaim(), curves) {
			shown = append(shown, widest(same))
		}
		chart.Panels = append(chart.Panels, someCurves(set, shown), allExponents(set, shown))
	}
	return paginate("overview", "Left: mean probes of the costliest query with the fits, each named by the theory's growth."+
		" Right: every fitted exponent against the theory's.", chart)
}

func someCurves(set, shown study.Set) plots.Panel {
	panel := plots.Panel{
		Title: heading("Powers of "+base(set[0].Scale()), set, study.Problem),
		X:     sizeAxis(scaleOf(set)), Y: &plots.Axis{Label: "probes", Scale: plots.Log10},
	}
	note := set.Shared((*study.Series).Name, study.Family, study.Solver)
	if len(shown) < len(set) {
		note = rich.Join("; ", note, rich.Sprintf("%d of %d series", len(shown), len(set)))
	}
	panel.Note = note.Plot()
	for _, s := range shown {
		panel.Series = append(panel.Series, coloured(s.LeadingText(), plots.Markers, costs(s, one)), companion(s.LeadingText(), plots.Line, curve(s)))
	}
	return panel
}

func allExponents(set, shown study.Set) plots.Panel {
	panel := againstTheory(set, (*study.Series).LeadingText)
	var most float64
	for i, s := range set {
		if !slices.Contains(shown, s) {
			panel.Series[i] = reference("other series", plots.Markers, panel.Series[i].Points)
		}
		most = max(most, s.Estimate.Exponent-s.Theory(), s.Theory()-s.Estimate.Exponent)
	}
	panel.Title, panel.Note = "Fit against theory", "the theory is an upper bound"
	if set.All(func(s *study.Series) bool { return s.Claim.Tight }) {
		panel.Note = ("largest difference " + rich.Exponent(most)).Plot()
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
