package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// addUpperBounds draws the formula that each series is held against. A panel's only formula
// is grey and stands in its note. Of several, each has a colour and an entry in the legend.
func addUpperBounds(panel *plots.Panel, set analysis.Set) {
	set = set.Where((*analysis.SeriesResult).HasUpperBound)
	var drawn [][]plots.Point
	for _, s := range set {
		points := wherePositive(s, func(z analysis.Size) float64 { return z.UpperBound })
		// Two lines in one place would fill each other's gaps, and look solid.
		if slices.ContainsFunc(drawn, func(other []plots.Point) bool { return slices.Equal(other, points) }) {
			continue
		}
		drawn = append(drawn, points)
		if hasOneFormula(set) {
			add(panel, reference("upper bound", plots.DashDotted, points))
		} else {
			add(panel, coloured(formulaOf(s), plots.DashDotted, points))
		}
	}
	if hasOneFormula(set) {
		addNote(panel, "upper bound: "+formulaOf(set[0]))
	}
}

func hasOneFormula(set analysis.Set) bool {
	return len(set) > 0 && set.All(func(s *analysis.SeriesResult) bool { return formulaOf(s) == formulaOf(set[0]) })
}

func formulaOf(s *analysis.SeriesResult) markup.Text { return markup.Powers(s.Claim.UpperBound) }

// addLowerBounds draws the bound of each instance. Among several families, only that of
// a tight one says something of the problem. Where the costs cover the bounds, a note
// takes the place of the entry in the legend.
func addLowerBounds(panel *plots.Panel, set analysis.Set, over divisor) {
	if set.Varies(analysis.Family) {
		set = set.Where(isTight)
	}
	var bounds []plots.Series
	for _, same := range set.GroupBy(instanceAspects...) {
		bounds = append(bounds, reference("lower bound", plots.Dashed, lowerBound(same, over)))
	}
	gap := gapToLowerBounds(set)
	// A marker reaches over about this share of a panel's height.
	const markerShare = 0.02
	if gap >= 1 && math.Log(gap) < markerShare*math.Log(heightRatio(*panel)) {
		for i := range bounds {
			bounds[i] = unlisted(bounds[i])
		}
		addNote(panel, markup.Sprintf("within %.0f%% of the lower bound", max(1, math.Ceil(100*(gap-1)))))
	}
	add(panel, bounds...)
}

// gapToLowerBounds returns how far the lower bounds are from the nearest costs, as the
// largest ratio at any size. It returns 0 if there is no bound.
func gapToLowerBounds(set analysis.Set) (gap float64) {
	for _, same := range set.GroupBy(instanceAspects...) {
		nearest := map[float64]float64{}
		for _, s := range same {
			for _, z := range s.Measured {
				if z.LowerBound > 0 && z.Probes > 0 {
					ratio := max(z.Probes/z.LowerBound, z.LowerBound/z.Probes)
					nearest[z.X] = min(ratio, cmp.Or(nearest[z.X], ratio))
				}
			}
		}
		for _, ratio := range nearest {
			gap = max(gap, ratio)
		}
	}
	return gap
}

// heightRatio returns the highest positive value of a panel over its lowest.
func heightRatio(panel plots.Panel) float64 {
	heights := slices.Clone(panel.Y.Include)
	for _, s := range panel.Series {
		for _, p := range s.Points {
			if p.Y > 0 {
				heights = append(heights, p.Y)
			}
		}
	}
	if len(heights) == 0 {
		return 1
	}
	return slices.Max(heights) / slices.Min(heights)
}

// upperBounds draws each cost as a share of its formula. Beside a cost that spans many
// powers of ten, the distance between the two would be too small to see.
func upperBounds(all analysis.Set) []Figure {
	set := all.Fitted().Where((*analysis.SeriesResult).HasUpperBound)
	const caption = "The cost as a share of the claimed upper bound." +
		" The bound is a formula with its constants, so it allows anything up to 1." +
		" " + markersAndBars +
		" The verdict allows for sampling error, so a marker just above 1 need not refute the bound."
	solvers := solversOf(all)
	return paginateGroups("upper-bounds", caption, instanceGroups(set, solvers), func(page analysis.Set) plots.Chart {
		return chartOf("Cost as a share of the claimed bound", page, solvers, drawShares)
	})
}

func drawShares(panel *plots.Panel, shown panelSet) {
	panel.Y = &plots.Axis{Label: "cost / bound", Include: []float64{0}}
	panel.Rules = []plots.Rule{{Name: "the bound", At: 1}}
	for _, s := range shown.Set {
		name := shown.name(s)
		if shown.namedByClaim { // Here the claims are the formulas, and not the growths.
			name = s.Describe(analysis.Param)
		}
		if !hasOneFormula(shown.Set) {
			name += ", over " + formulaOf(s)
		}
		bounds := map[float64]float64{}
		for _, z := range s.Measured {
			bounds[z.X] = z.UpperBound
		}
		add(panel, coloured(name, plots.MarkedLine, costs(s, func(x float64) float64 { return bounds[x] })))
		const maxLinearRatio = 10 // Beyond this, a linear axis would press the line at 1 against 0.
		if s.UpperBoundRatio > maxLinearRatio {
			panel.Y = logAxis("cost / bound")
		}
	}
	if hasOneFormula(shown.Set) {
		addNote(panel, costName(shown.Set)+" ≤ "+formulaOf(shown.Set[0]))
	}
}
