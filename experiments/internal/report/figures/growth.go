package figures

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// instance is what the series of one panel have in common.
var instance = []study.Aspect{study.Problem, study.Param, study.Family}

// probes draws probes against n, with a panel for each kind of instance.
func probes(all study.Set, scale fit.Model) []Figure {
	name := method(all)
	groups := slices.DeleteFunc(byColours(all.Judged().GroupBy(instance...), name), func(g study.Set) bool { return scaleOf(g) != scale })
	set := slices.Concat(groups...)
	what := rich.Text("Probes of the costliest query")
	if set.All(func(s *study.Series) bool { return s.Queries == record.RootQuery }) {
		what = "Probes of the root's query"
	}
	chart := plots.Chart{
		Title: heading(what, set, instance...),
		X:     *sizeAxis(scale), Y: plots.Axis{Label: "probes", Scale: plots.Log10},
	}
	title := set.Label(instance...)
	for _, group := range groups {
		panel := plots.Panel{Title: title(group[0]).Plot(), Note: fitted(group, name)}
		for _, s := range group {
			panel.Series = withPoints(panel.Series, coloured(name(s), plots.Markers, costs(s, one)), companion(name(s), plots.Line, curve(s)),
				coloured("capped, so too low", plots.Markers, along(s, func(z study.Size) float64 { return z.CappedProbes })),
				coloured("faulty", plots.Markers, along(s, func(z study.Size) float64 { return z.FaultyProbes })))
		}
		panel.Series = withPoints(panel.Series, reference("lower bound", plots.Dashed, lowerBound(group, one)),
			reference("probes = n", plots.Dotted, wholeGraph(group)))
		chart.Panels = append(chart.Panels, panel)
	}
	return paginate("probes-"+string(scale), "Markers are the mean of the trials, bars their range, and solid lines the fits.", keepColours(chart, all))
}

// fitted lists the fitted curves of a panel, with any verdict that is a warning.
func fitted(group study.Set, name func(*study.Series) rich.Text) plots.Text {
	var lines []string
	for _, s := range group[:min(len(group), maxColours)] {
		line := s.FittedText()
		switch v := s.Verdict; {
		case line == "":
			line = "no fit"
		case v.Cause == fit.ReadsMost:
			line = "plain slope " + rich.Exponent(s.Plain.Exponent) + ", inconclusive"
		case v.Outcome == fit.Disagrees || v.Outcome == fit.Inconclusive:
			line += ", " + rich.Of(string(v.Outcome))
		case len(group) == 1:
			line = "fit " + line
		}
		if s.Claim.Expected && s.Verdict.Outcome != fit.Agrees {
			line += " (expected " + s.LeadingText() + ")"
		}
		alone := group.All(func(other *study.Series) bool { return name(other) != name(s) || other.Largest().N == s.Largest().N })
		if !alone && len(s.Points) > 0 {
			line = name(s) + " up to " + rich.Size(s.Largest().N) + ": " + line
		} else if len(group) > 1 {
			line = name(s) + ": " + line
		}
		lines = append(lines, string(line.Plot()))
	}
	return plots.Text(strings.Join(lines, "\n"))
}

// curve returns the fit across the sizes that it was fitted to. A solver that
// reads most of the graph has no log factor there, so it gets the plain fit.
func curve(s *study.Series) (points []plots.Point) {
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
func lowerBound(group study.Set, divisor func(n float64) float64) (points []plots.Point) {
	for _, s := range group {
		points = append(points, along(s, func(z study.Size) float64 { return z.LowerBound / divisor(z.N) })...)
	}
	slices.SortStableFunc(points, func(p, q plots.Point) int { return cmp.Compare(p.X, q.X) })
	return slices.CompactFunc(points, func(p, q plots.Point) bool { return p.X == q.X })
}

// wholeGraph returns the line probes = n, as high as the costs go, if some cost
// comes near it.
func wholeGraph(group study.Set) []plots.Point {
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

// perClaim returns a chart with a panel for each claim on each kind of instance.
func perClaim(all study.Set, title rich.Text, draw func(*plots.Panel, study.Set, func(*study.Series) rich.Text)) plots.Chart {
	set, name := all.Judged(), method(all)
	var groups []study.Set
	for _, group := range set.GroupBy(instance...) {
		groups = append(groups, group.ByClaim()...)
	}
	chart := plots.Chart{Title: heading(title, set, instance...)}
	label := set.Label(instance...)
	for _, group := range byColours(groups, name) {
		// One label for both scales leaves small panels more room.
		panel := plots.Panel{Title: label(group[0]).Plot(), X: sizeAxis(scaleOf(group))}
		panel.X.Label = sizeAxis(scaleOf(set)).Label
		draw(&panel, group, name)
		chart.Panels = append(chart.Panels, panel)
	}
	return keepColours(chart, all)
}

// ratios draws probes over the claim's leading term, which is flat if it holds.
func ratios(all study.Set) []Figure {
	chart := perClaim(all, "Probes over the theory's growth", func(panel *plots.Panel, group study.Set, name func(*study.Series) rich.Text) {
		panel.Note = ("over " + group[0].LeadingText()).Plot()
		panel.Y = &plots.Axis{Label: "probes / growth", Scale: plots.Log10}
		for _, s := range group {
			panel.Series = withPoints(panel.Series, coloured(name(s), plots.MarkedLine, costs(s, s.Leading)))
			if level := s.Constant(func(z study.Size) float64 { return z.Probes }); level > 0 {
				panel.Y.Include = append(panel.Y.Include, level/2, level*2) // so that flat looks flat
			}
		}
		panel.Series = withPoints(panel.Series, reference("lower bound", plots.Dashed, lowerBound(group, group[0].Leading)))
	})
	return paginate("ratios", "Probes divided by the theory's power of n or of log n, with the range of the trials."+
		" The right exponent gives a level line, and a log factor a slow rise.", chart)
}

// slopes draws the exponent between each two neighbouring sizes.
func slopes(all study.Set) []Figure {
	chart := perClaim(all, "Local slopes", func(panel *plots.Panel, group study.Set, name func(*study.Series) rich.Text) {
		theory, tolerance := group[0].Theory(), tightest(group)
		panel.Y = &plots.Axis{Label: "exponent between neighbouring sizes", Include: []float64{theory - 2*tolerance, theory + 2*tolerance}}
		panel.Rules = []plots.Rule{{Name: "theory", At: theory}}
		first, last := math.Inf(1), 0.0
		for _, s := range group {
			var points []plots.Point
			for _, local := range s.Estimate.Local {
				points = append(points, plots.Point{X: math.Sqrt(local.From * local.To), Y: local.Slope})
				first, last = min(first, local.From), max(last, local.To)
			}
			panel.Series = withPoints(panel.Series, coloured(name(s), plots.MarkedLine, points))
		}
		if last > 0 {
			panel.Series = append(panel.Series, band(group, first, last, theory))
		}
	})
	return paginate("slopes", "The exponent between each two neighbouring sizes, with any stated log factor divided out."+
		" A trend is finite-size drift. Jumps are noise, or rounding in the shape of an instance.", chart)
}

// tightest returns the least tolerance in a set.
func tightest(set study.Set) float64 {
	least := math.Inf(1)
	for _, s := range set {
		least = min(least, s.Verdict.Tolerance)
	}
	return least
}

// band shades the set's tolerance on both sides of middle.
func band(set study.Set, from, to, middle float64) plots.Series {
	name, tolerance := plots.Text("tolerance"), tightest(set)
	if !set.All(func(s *study.Series) bool { return s.Verdict.Tolerance == tolerance }) {
		name = "tightest tolerance"
	}
	low, high := middle-tolerance, middle+tolerance
	return reference(name, plots.Band, []plots.Point{{X: from, Low: low, High: high}, {X: to, Low: low, High: high}})
}
