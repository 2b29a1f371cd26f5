package figures

import (
	"math"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// perClaim returns the figures of a chart that sets each series against its claim.
func perClaim(all analysis.Set, name string, title, caption markup.Text, draw panelDrawer) []Figure {
	var groups []analysis.Set
	for _, group := range all.Judged().GroupBy(instanceAspects...) {
		groups = append(groups, group.ByClaim()...)
	}
	solvers := solversOf(all)
	return paginateGroups(name, caption, splitByColours(groups, solvers.name), func(set analysis.Set) plots.Chart {
		return chartOf(title, set, solvers, draw)
	})
}

// ratios draws the cost over the claim's leading term, which is flat if it holds.
func ratios(all analysis.Set) []Figure {
	what := capital(costName(all.Judged()))
	caption := what + " over the theory's power of n or of log n." +
		" The right exponent gives a level line, and a log factor a slow rise."
	return perClaim(all, "ratios", what+" over the theory's growth", caption, drawRatios)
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
		panel.Note = ("over " + shown.Set[0].LeadingText()).Plot()
		add(panel, lowerBounds(shown.Set, shown.Set[0].Leading)...)
	}
}

// slopes draws the exponent between each two neighbouring sizes.
func slopes(all analysis.Set) []Figure {
	const caption = "The exponent between each two neighbouring sizes. Any stated log factor is divided out." +
		" A trend is finite-size drift. Jumps are noise, or rounding in the shape of an instance."
	return perClaim(all, "slopes", "Local slopes", caption, drawSlopes)
}

func drawSlopes(panel *plots.Panel, shown panelSet) {
	panel.Y = &plots.Axis{Label: "local exponent"}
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
		least = min(least, s.Verdict.Tolerance)
	}
	return least
}
