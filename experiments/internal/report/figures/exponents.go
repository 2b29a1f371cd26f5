package figures

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// sortedByClaim returns the fitted series of one scale in order of their claims, and
// nil if these are all the same.
func sortedByClaim(all analysis.Set, scale fit.Model) analysis.Set {
	set := all.OfModel(scale).Where(hasFit).Where(claimsAPower)
	if len(set.ByClaim()) < 2 {
		return nil
	}
	slices.SortStableFunc(set, compareClaims)
	return set
}

func hasFit(s *analysis.SeriesResult) bool { return s.Estimate.Determined }

func compareClaims(a, b *analysis.SeriesResult) int { return a.Claim.Exponent.Cmp(b.Claim.Exponent) }

// representative returns the series that stands for several with one claim: the first
// to reach the largest n, on a tight family if there is one. How well it agrees
// plays no part.
func representative(same analysis.Set) *analysis.SeriesResult {
	return slices.MaxFunc(same.Tight(), func(a, b *analysis.SeriesResult) int {
		return cmp.Compare(a.Largest().N, b.Largest().N)
	})
}

// exponentAt returns the fitted exponent of a series less a baseline, with its interval.
func exponentAt(x float64, s *analysis.SeriesResult, baseline float64) plots.Point {
	e := s.Estimate
	return plots.Point{X: x, Y: e.Exponent - baseline, Low: e.CI.Low - baseline, High: e.CI.High - baseline}
}

const (
	maxRows = 45 // is the most rows that a figure names
	// With fewer claims than this, series that share them are better shown in rows.
	minClaimsOnAnAxis = 5
)

// exponents draws fitted against claimed exponents, and beside it their difference.
func exponents(all analysis.Set, scale fit.Model) []Figure {
	set := sortedByClaim(all, scale)
	if set == nil {
		return nil
	}
	figure := "exponents-" + string(scale)
	aspects := []analysis.Aspect{analysis.Problem, analysis.FamilyName, analysis.SolverName}
	chart := plots.Chart{Title: heading("Exponents of "+baseOf(scale), set, aspects...)}
	claims := len(set.ByClaim())
	if claims < len(set) && claims < minClaimsOnAnAxis && len(set) <= maxRows {
		chart.Panels = []plots.Panel{differencesInRows(set)}
		caption := "How far each fitted power of " + baseOf(scale) + " is from the theory's. Bars are 95% intervals."
		return paginate(figure, caption, chart)
	}
	tight := set.Where(isTight)
	set = slices.Concat(without(set, tight), tight) // The tight series are drawn on top.
	label := set.Label(append(aspects, analysis.Model, analysis.Measure)...)
	name := func(s *analysis.SeriesResult) markup.Text { return cmp.Or(label(s), "fit and 95% interval") }
	chart.Panels = []plots.Panel{againstTheory(set, name), differences(set, name)}
	caption := "The fitted powers of " + baseOf(scale) + " against the theory's. Bars are 95% intervals." +
		" The second panel magnifies the differences, and shades those that a verdict counts as no difference."
	return paginate(figure, caption, chart)
}

// claimRange returns the least and the greatest exponent that a set claims.
func claimRange(set analysis.Set) (least, greatest float64) {
	return slices.MinFunc(set, compareClaims).Theory(), slices.MaxFunc(set, compareClaims).Theory()
}

// againstTheory draws the fitted exponents on the line where they equal the theory's.
func againstTheory(set analysis.Set, name namer) plots.Panel {
	panel := plots.Panel{X: theoryAxis(set), Y: &plots.Axis{Label: "fitted exponent"}}
	for _, s := range set {
		add(&panel, coloured(name(s), plots.Markers, []plots.Point{exponentAt(s.Theory(), s, 0)}))
	}
	first, last := claimRange(set)
	add(&panel, reference("theory", plots.Dashed, []plots.Point{{X: first, Y: first}, {X: last, Y: last}}))
	return panel
}

// differences draws each fitted exponent less the theory's, over a band of the tolerance.
func differences(set analysis.Set, name namer) plots.Panel {
	tolerance := leastTolerance(set)
	panel := plots.Panel{
		X:     theoryAxis(set),
		Y:     &plots.Axis{Label: "fit − theory", Include: []float64{-1.5 * tolerance, 1.5 * tolerance}},
		Rules: []plots.Rule{{At: 0}},
	}
	for _, s := range set {
		add(&panel, coloured(name(s), plots.Markers, []plots.Point{exponentAt(s.Theory(), s, s.Theory())}))
	}
	bandName := plots.Text("tolerance")
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Verdict.Tolerance == tolerance }) {
		bandName = "tightest tolerance"
	}
	first, last := claimRange(set)
	band := []plots.Point{{X: first, Low: -tolerance, High: tolerance}, {X: last, Low: -tolerance, High: tolerance}}
	add(&panel, reference(bandName, plots.Band, band))
	if !set.All(isTight) {
		panel.Note = "where the theory is only an upper bound, a fit may lie lower, or higher by a factor of log n"
	}
	return panel
}

// differencesInRows gives each series a row with its name, for series that share
// their claims and would hide each other.
func differencesInRows(set analysis.Set) plots.Panel {
	panel := plots.Panel{
		X:     &plots.Axis{Label: "fit − theory"},
		Y:     &plots.Axis{Scale: plots.Category},
		Rules: []plots.Rule{{Vertical: true}},
	}
	label := set.Label(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Measure)
	repeats := set.Repeats()
	for i, s := range set {
		row := float64(len(set) - 1 - i) // The first is at the top.
		name := label(s)
		if repeats {
			name += " up to " + markup.Size(s.Largest().N)
		}
		if !s.ClaimsTreeValue() || !set.Varies(analysis.Param) {
			name = markup.Join(": ", name, s.LeadingText())
		}
		panel.Y.Ticks = append(panel.Y.Ticks, plots.Tick{At: row, Label: name.Plot()})

		kind := markup.Text("upper bound")
		if s.Claim.Tight {
			kind = "exact claim"
		}
		kind = markup.Join(": ", kind, markup.Of(string(s.Verdict.Outcome)))
		point := exponentAt(row, s, s.Theory())
		point.X, point.Y = point.Y, point.X
		series := coloured(kind, plots.Markers, []plots.Point{point})
		series.Sideways = true
		add(&panel, series)
	}
	slices.Reverse(panel.Y.Ticks)
	return panel
}
