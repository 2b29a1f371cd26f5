package figures

import (
	"cmp"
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
	groups := slices.DeleteFunc(byColours(all.Judged().GroupBy(instance...), method(all)), func(g analysis.Set) bool { return scaleOf(g) != scale })
	caption := capital(cost(slices.Concat(groups...))) + " against n. Markers are the mean of the trials, bars their range, and solid lines the fits."
	return paged("probes-"+string(scale), caption, groups, func(set analysis.Set) plots.Chart {
		title := capital(cost(set))
		if set.All(func(s *analysis.SeriesResult) bool { return s.Queries == record.RootQuery && !s.OfMeans() }) {
			title += " of the root's query"
		} else if set.All((*analysis.SeriesResult).OfProbes) {
			title += " of the costliest query"
		}
		return chartOf(title, set, all, drawCosts)
	})
}

func drawCosts(panel *plots.Panel, v view) {
	panel.Y, panel.Note = &plots.Axis{Label: cost(v.Set).Plot(), Scale: plots.Log10}, fitted(v)
	for _, s := range v.Set {
		panel.Series = withPoints(panel.Series, coloured(v.name(s), plots.Markers, costs(s, one)), companion(v.name(s), plots.Line, curve(s)),
			coloured("capped, so too low", plots.Markers, along(s, func(z analysis.Size) float64 { return z.CappedProbes })),
			coloured("faulty", plots.Markers, along(s, func(z analysis.Size) float64 { return z.FaultyProbes })))
	}
	if v.fan && scaleOf(v.Set) == fit.Power && len(v.Set) > 2 {
		panel.Series = append(panel.Series, rays(v.Set)...)
	}
	panel.Series = withPoints(panel.Series, v.lowerBounds(one)...)
	if !v.fan {
		panel.Series = withPoints(panel.Series, reference((cost(v.Set)+" = n").Plot(), plots.Dotted, wholeGraph(v.Set)))
	}
}

// lowerBounds returns the bound of each instance. Among several families, only that
// of a tight one says something of the problem.
func (v view) lowerBounds(divisor func(n float64) float64) (series []plots.Series) {
	for _, same := range v.Where(func(s *analysis.SeriesResult) bool { return s.Claim.Tight || !v.Varies(analysis.Family) }).GroupBy(instance...) {
		series = append(series, reference("lower bound", plots.Dashed, lowerBound(same, divisor)))
	}
	return series
}

// rays returns each tight claim of a power of n from n = 1 on, so that their slopes fan out.
func rays(set analysis.Set) (series []plots.Series) {
	for _, same := range set.Where(func(s *analysis.SeriesResult) bool {
		return len(s.Points) > 0 && s.Claim.Tight && !s.Claim.Polylog && s.Theory() > 0
	}).ByClaim() {
		s := widest(same)
		n := min(s.Largest().N, math.Pow(s.Largest().Mean, 1/s.Theory())) // no higher than the curve
		series = append(series, reference("theory's slope", plots.Faint, []plots.Point{{X: 1, Y: 1}, {X: n, Y: s.Leading(n)}}))
	}
	return series
}

// fitted lists the fitted curves of a panel, with any verdict that is a warning.
// Among many curves it lists only those.
func fitted(panel view) plots.Text {
	const most = 4
	group, name, listed := panel.Set, panel.name, panel.Set
	if len(group) > most || panel.fan && len(group) > 2 {
		listed = group.Where(func(s *analysis.SeriesResult) bool {
			return s.Verdict.Outcome != fit.Agrees && s.Verdict.Outcome != fit.Below
		})
	}
	var lines []string
	for _, s := range listed[:min(len(listed), most)] {
		line := s.FittedText()
		switch v := s.Verdict; {
		case line == "":
			line = "no fit"
		case v.Cause == fit.ReadsMost:
			line = "plain slope " + markup.Exponent(s.Plain.Exponent) + ", inconclusive"
		case v.Outcome == fit.Disagrees || v.Outcome == fit.Inconclusive:
			line += ", " + markup.Of(string(v.Outcome))
		case len(group) == 1:
			line = "fit " + line
		}
		if s.Claim.Expected && s.Verdict.Outcome != fit.Agrees {
			line += " (expected " + s.LeadingText() + ")"
		}
		alone := group.All(func(other *analysis.SeriesResult) bool {
			return name(other) != name(s) || other.Largest().N == s.Largest().N
		})
		if !alone && len(s.Points) > 0 {
			line = name(s) + " up to " + markup.Size(s.Largest().N) + ": " + line
		} else if panel.fan {
			line = "theory " + name(s) + ", fit " + line
		} else if len(group) > 1 {
			line = name(s) + ": " + line
		}
		lines = append(lines, string(line.Plot()))
	}
	if len(listed) > most {
		lines = append(lines, fmt.Sprintf("and %d more in doubt", len(listed)-most))
	}
	return plots.Text(strings.Join(lines, "\n"))
}

// curve returns the fit across the sizes that it was fitted to. A solver that
// reads most of the graph has no log factor there, so it gets the plain fit.
func curve(s *analysis.SeriesResult) (points []plots.Point) {
	const steps = 24
	e := s.Estimate
	if s.Verdict.Cause == fit.ReadsMost {
		e = s.Plain
	}
	if !e.Determined {
		return nil
	}
	first, last := s.Points[0].N, s.Largest().N
	for i := 0.0; i <= steps; i++ {
		n := first * math.Pow(last/first, i/steps)
		points = append(points, plots.Point{X: n, Y: e.Predict(n)})
	}
	return points
}

// lowerBound returns the bound at every size of a group, over a divisor.
func lowerBound(group analysis.Set, divisor func(n float64) float64) (points []plots.Point) {
	for _, s := range group {
		points = append(points, along(s, func(z analysis.Size) float64 { return z.LowerBound / divisor(z.N) })...)
	}
	slices.SortStableFunc(points, func(p, q plots.Point) int { return cmp.Compare(p.X, q.X) })
	return slices.CompactFunc(points, func(p, q plots.Point) bool { return p.X == q.X })
}

// wholeGraph returns the line probes = n, as high as the costs go, if some cost
// comes near it.
func wholeGraph(group analysis.Set) []plots.Point {
	first, last, highest, near := math.Inf(1), 0.0, 0.0, false
	for _, s := range group {
		for _, p := range s.Points {
			first, last, highest, near = min(first, p.N), max(last, p.N), max(highest, p.Max), near || p.Mean > p.N/4
		}
	}
	if !near {
		return nil
	}
	const steps = 24 // it bends on the log log scale
	last = max(first, min(last, highest))
	var points []plots.Point
	for i := 0.0; i <= steps; i++ {
		n := first * math.Pow(last/first, i/steps)
		points = append(points, plots.Point{X: n, Y: n})
	}
	return points
}

// perClaim returns the figures of a chart that sets each series against its claim.
func perClaim(all analysis.Set, name string, title, caption markup.Text, draw func(*plots.Panel, view)) []Figure {
	var groups []analysis.Set
	for _, group := range all.Judged().GroupBy(instance...) {
		groups = append(groups, group.ByClaim()...)
	}
	return paged(name, caption, byColours(groups, method(all)), func(set analysis.Set) plots.Chart { return chartOf(title, set, all, draw) })
}

// ratios draws the cost over the claim's leading term, which is flat if it holds.
func ratios(all analysis.Set) []Figure {
	what := capital(cost(all.Judged()))
	caption := what + " over the theory's power of n or of log n. The right exponent gives a level line, and a log factor a slow rise."
	return perClaim(all, "ratios", what+" over the theory's growth", caption, func(panel *plots.Panel, v view) {
		panel.Y = &plots.Axis{Label: (cost(v.Set) + " / growth").Plot(), Scale: plots.Log10}
		for _, s := range v.Set {
			panel.Series = withPoints(panel.Series, coloured(v.name(s), plots.MarkedLine, means(costs(s, s.Leading), len(v.Set))))
			if level := s.Constant(func(z analysis.Size) float64 { return z.Probes }); level > 0 {
				panel.Y.Include = append(panel.Y.Include, level/2, level*2) // so that flat looks flat
			}
		}
		if len(v.ByClaim()) == 1 {
			panel.Note = ("over " + v.Set[0].LeadingText()).Plot()
			panel.Series = withPoints(panel.Series, v.lowerBounds(v.Set[0].Leading)...)
		}
	})
}

// slopes draws the exponent between each two neighbouring sizes.
func slopes(all analysis.Set) []Figure {
	const caption = "The exponent between each two neighbouring sizes. Any stated log factor is divided out." +
		" A trend is finite-size drift. Jumps are noise, or rounding in the shape of an instance."
	return perClaim(all, "slopes", "Local slopes", caption, func(panel *plots.Panel, v view) {
		panel.Y = &plots.Axis{Label: "local exponent"}
		for _, same := range v.ByClaim() {
			theory, tolerance := same[0].Theory(), tightest(same)
			panel.Y.Include = append(panel.Y.Include, theory-2*tolerance, theory+2*tolerance)
			first, last := math.Inf(1), 0.0
			for _, s := range same {
				var points []plots.Point
				for _, local := range s.Estimate.Local {
					points = append(points, plots.Point{X: math.Sqrt(local.From * local.To), Y: local.Slope})
					first, last = min(first, local.From), max(last, local.To)
				}
				panel.Series = withPoints(panel.Series, coloured(v.name(s), plots.MarkedLine, points))
			}
			if last > 0 {
				panel.Series = append(panel.Series, reference("theory", plots.Dashed, []plots.Point{{X: first, Y: theory}, {X: last, Y: theory}}))
			}
		}
	})
}

// tightest returns the least tolerance in a set.
func tightest(set analysis.Set) float64 {
	least := math.Inf(1)
	for _, s := range set {
		least = min(least, s.Verdict.Tolerance)
	}
	return least
}

// band shades the set's tolerance on both sides of middle.
func band(set analysis.Set, from, to, middle float64) plots.Series {
	name, tolerance := plots.Text("tolerance"), tightest(set)
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Verdict.Tolerance == tolerance }) {
		name = "tightest tolerance"
	}
	low, high := middle-tolerance, middle+tolerance
	return reference(name, plots.Band, []plots.Point{{X: from, Low: low, High: high}, {X: to, Low: low, High: high}})
}
