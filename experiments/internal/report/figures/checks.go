package figures

import (
	"cmp"
	"math"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// claimsAPower reports whether the series has a claimed exponent to be compared with.
func claimsAPower(s *analysis.SeriesResult) bool { return !s.Claim.Unstated && !s.Claim.Exponential }

// perClaim returns the figures of a chart that sets each series against its claim.
func perClaim(set analysis.Set, solvers solvers, name string, title, caption markup.Text,
	draw panelDrawer) []Figure {
	var groups []analysis.Set
	for _, group := range set.GroupBy(instanceAspects...) {
		groups = append(groups, group.ByClaim()...)
	}
	return paginateGroups(name, caption, splitByColours(groups, solvers.name), func(page analysis.Set) plots.Chart {
		return chartOf(title, page, solvers, draw)
	})
}

// ratios draws the cost over the claim's leading term, which is flat if it holds.
func ratios(all analysis.Set) []Figure {
	set := all.Fitted().Where(claimsAPower)
	what := capital(costName(set))
	caption := what + " divided by the claimed growth." +
		" A line is level where the claimed exponent is exact. It falls where the cost grows more slowly," +
		" and rises where it grows faster, if only by a factor of log n or by lower-order terms."
	return perClaim(set, solversOf(all), "ratios", what+" divided by the claimed growth", caption, drawRatios)
}

func drawRatios(panel *plots.Panel, shown panelSet) {
	panel.Y = logAxis(costName(shown.Set) + " / growth")
	for _, s := range shown.Set {
		add(panel, coloured(shown.name(s), plots.MarkedLine, rangesIfFew(costs(s, s.Leading), len(shown.Set))))
		level := s.Constant(func(z analysis.Size) float64 { return z.Probes })
		if level > 0 { // Without this margin, the noise of a level line would fill the panel.
			panel.Y.Include = append(panel.Y.Include, level/2, level*2)
		}
	}
	if len(shown.ByClaim()) == 1 {
		addNote(panel, "divided by "+shown.Set[0].LeadingText())
		addLowerBounds(panel, shown.Set, shown.Set[0].Leading)
	}
}

// slopes draws the exponent between each two neighbouring sizes.
func slopes(all analysis.Set) []Figure {
	set := all.Fitted().Where(claimsAPower).Where(func(s *analysis.SeriesResult) bool {
		return s.Estimate.Model != fit.ExponentialModel
	})
	const caption = "The exponent between each two neighbouring points." +
		" A factor of log n that the claim states is divided out first." +
		" A steady trend means that the exponent has not yet settled at these sizes." +
		" Jumps come from noise, or from rounding in the shape of an instance."
	return perClaim(set, solversOf(all), "slopes", "Slopes between neighbouring points", caption, drawSlopes)
}

func drawSlopes(panel *plots.Panel, shown panelSet) {
	panel.Y = &plots.Axis{Label: "slope"}
	for _, same := range shown.ByClaim() {
		theory := same[0].Theory()
		margin := 2 * leastTolerance(same)
		panel.Y.Include = append(panel.Y.Include, theory-margin, theory+margin)
		first, last := math.Inf(1), 0.0
		for _, s := range same {
			var points []plots.Point
			for _, local := range s.Estimate.Local {
				points = append(points, plots.Point{X: math.Sqrt(local.From * local.To), Y: local.Slope})
				first = min(first, local.From)
				last = max(last, local.To)
			}
			add(panel, coloured(shown.name(s), plots.MarkedLine, points))
		}
		if last > 0 {
			add(panel, reference("theory", plots.Dashed, []plots.Point{{X: first, Y: theory}, {X: last, Y: theory}}))
		}
	}
}

func leastTolerance(set analysis.Set) float64 {
	least := math.Inf(1)
	for _, s := range set {
		least = min(least, cmp.Or(s.Verdict.Tolerance, s.Estimate.Tolerance()))
	}
	return least
}
