package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// ladder returns the fitted series of one scale in order of their claims, if
// these are not all the same.
func ladder(all analysis.Set, scale fit.Model) analysis.Set {
	set := all.OfModel(scale).Where(func(s *analysis.SeriesResult) bool { return s.Estimate.Determined })
	if len(set.ByClaim()) < 2 {
		return nil
	}
	slices.SortStableFunc(set, func(a, b *analysis.SeriesResult) int { return a.Claim.Exponent.Cmp(b.Claim.Exponent) })
	return set
}

// theoryAxis is named after the parameter, where that is the claimed exponent.
func theoryAxis(set analysis.Set) *plots.Axis {
	axis := &plots.Axis{Label: "theory's exponent"}
	switch {
	case set.All(func(s *analysis.SeriesResult) bool { return s.Tree != nil && s.Tree.Value().Cmp(s.Claim.Exponent) == 0 }):
		axis.Label = "val(T)"
	case set.All(func(s *analysis.SeriesResult) bool { return s.Param == s.Claim.Exponent.RatString() }):
		axis.Label = plots.Literal(string(set[0].Claim.ParamKey))
	}
	for _, same := range set.ByClaim() {
		axis.Ticks = append(axis.Ticks, plots.Tick{At: same[0].Theory(), Label: plots.Literal(same[0].Claim.Exponent.RatString())})
	}
	return axis
}

// fits returns the fitted exponents against the claimed ones, less a baseline,
// with their intervals.
func fits(set analysis.Set, name func(*analysis.SeriesResult) markup.Text, baseline func(*analysis.SeriesResult) float64) (series []plots.Series) {
	for _, s := range set {
		e, base := s.Estimate, baseline(s)
		point := plots.Point{X: s.Theory(), Y: e.Exponent - base, Low: e.CI.Low - base, High: e.CI.High - base}
		series = append(series, coloured(name(s), plots.Markers, []plots.Point{point}))
	}
	return series
}

// againstTheory draws the fitted exponents on the line where they equal the theory's.
func againstTheory(set analysis.Set, name func(*analysis.SeriesResult) markup.Text) plots.Panel {
	first, last := math.Inf(1), math.Inf(-1)
	for _, s := range set {
		first, last = min(first, s.Theory()), max(last, s.Theory())
	}
	diagonal := reference("theory", plots.Dashed, []plots.Point{{X: first, Y: first}, {X: last, Y: last}})
	return plots.Panel{
		X: theoryAxis(set), Y: &plots.Axis{Label: "fitted exponent"},
		Series: append(fits(set, name, func(*analysis.SeriesResult) float64 { return 0 }), diagonal),
	}
}

// exponents draws fitted against claimed exponents, and beside it their difference.
func exponents(all analysis.Set, scale fit.Model) []Figure {
	set := ladder(all, scale)
	if set == nil {
		return nil
	}
	figure := "exponents-" + string(scale)
	aspects := []analysis.Aspect{analysis.Problem, analysis.FamilyName, analysis.SolverName, analysis.Model, analysis.Measure}
	title := heading("Exponents of "+base(scale), set, aspects[:3]...)
	if claims := len(set.ByClaim()); claims < len(set) && claims < 5 && len(set) <= maxRows {
		return paginate(figure, "How far each fitted exponent is from the theory's. Bars are 95% intervals.",
			plots.Chart{Title: title, Panels: []plots.Panel{rowsOfExponents(set)}})
	}
	first, last := set[0].Theory(), set[len(set)-1].Theory()
	set = slices.Concat(set.Where(func(s *analysis.SeriesResult) bool { return !s.Claim.Tight }), set.Where(func(s *analysis.SeriesResult) bool { return s.Claim.Tight })) // on top
	label := set.Label(aspects...)
	name := func(s *analysis.SeriesResult) markup.Text { return cmp.Or(label(s), "fit and 95% interval") }
	tolerance := tightest(set)
	difference := plots.Panel{
		X: theoryAxis(set), Y: &plots.Axis{Label: "fit − theory", Include: []float64{-1.5 * tolerance, 1.5 * tolerance}},
		Rules:  []plots.Rule{{At: 0}},
		Series: append(fits(set, name, (*analysis.SeriesResult).Theory), band(set, first, last, 0)),
	}
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Claim.Tight }) {
		difference.Note = "a family that is not tight may lie lower, or higher by the upper bound's log factor"
	}
	chart := plots.Chart{Title: title, Panels: []plots.Panel{againstTheory(set, name), difference}}
	return paginate(figure, "Fitted exponents against the theory's, with 95% intervals. The right panel magnifies the difference.", chart)
}

// maxRows is the most rows that a figure names.
const maxRows = 45

// rowsOfExponents gives each series a row with its name, for series that share
// their claims and would hide each other.
func rowsOfExponents(set analysis.Set) plots.Panel {
	panel := plots.Panel{X: &plots.Axis{Label: "fit − theory"}, Y: &plots.Axis{Scale: plots.Category}, Rules: []plots.Rule{{Vertical: true}}}
	label := set.Label(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Measure)
	for i, s := range set {
		row, e, kind := float64(len(set)-1-i), s.Estimate, markup.Text("upper bound")
		if s.Claim.Tight {
			kind = "tight claim"
		}
		name := label(s)
		if set.Repeats() {
			name += " up to " + markup.Size(s.Largest().N)
		}
		if s.Tree == nil || s.Tree.Value().Cmp(s.Claim.Exponent) != 0 || !set.Varies(analysis.Param) {
			name = markup.Join(": ", name, s.LeadingText())
		}
		panel.Y.Ticks = append(panel.Y.Ticks, plots.Tick{At: row, Label: name.Plot()})
		point := plots.Point{X: e.Exponent - s.Theory(), Y: row, Low: e.CI.Low - s.Theory(), High: e.CI.High - s.Theory()}
		series := coloured(kind+": "+markup.Of(string(s.Verdict.Outcome)), plots.Markers, []plots.Point{point})
		series.Sideways = true
		panel.Series = append(panel.Series, series)
	}
	slices.Reverse(panel.Y.Ticks)
	return panel
}

func base(scale fit.Model) markup.Text {
	if scale == fit.Polylog {
		return "log n"
	}
	return "n"
}

// widest returns the series that stands for several with one claim: the first
// to reach the largest n, on a tight family if there is one. How well it agrees
// plays no part.
func widest(same analysis.Set) *analysis.SeriesResult {
	return slices.MaxFunc(same.Tight(), func(a, b *analysis.SeriesResult) int { return cmp.Compare(a.Largest().N, b.Largest().N) })
}

// landscape places the classes that tight families measured among those known.
func landscape(all analysis.Set) []Figure {
	set := all.Judged().Where(func(s *analysis.SeriesResult) bool {
		theory := s.Theory()
		inRange := s.Claim.Polylog && theory >= 1 && theory <= maxLogPower || !s.Claim.Polylog && theory > 0 && theory <= 1
		return inRange && s.OfProbes() && s.Claim.Tight && !s.Claim.Expected && s.Estimate.Determined
	})
	claims := set.ByClaim()
	if len(claims) < 2 {
		return nil
	}
	figure := plots.Landscape{Title: "The landscape of randomized VOLUME complexities", Counts: counts(all)}
	for _, same := range claims {
		s := widest(same)
		class := plots.Class{Label: s.LeadingText().Plot(), Claimed: s.Theory(), Fitted: s.Estimate.Exponent, Unconfirmed: s.Verdict.Outcome != fit.Agrees}
		if s.Claim.Polylog {
			figure.Polylogs = append(figure.Polylogs, class)
		} else {
			figure.Powers = append(figure.Powers, class)
		}
	}
	caption := markup.Sprintf("The known complexities, with the %d classes measured here.", len(claims)+len(figure.Counts)) +
		" Where several series measure one class, the one that reaches the largest n is shown."
	return []Figure{{Name: "landscape", Caption: caption, Detail: len(claims) < 7, Figure: figure}}
}

// counts gives the cost at the largest n of a series that claims a constant, and of
// one that claims log* n.
func counts(all analysis.Set) (list []plots.Count) {
	flat := all.Judged().Where(func(s *analysis.SeriesResult) bool {
		return s.Claim.Polylog && s.Theory() == 0 && s.Measure != record.Rounds && s.Model == sim.Volume && s.Estimate.Determined
	})
	for _, same := range flat.ByClaim() {
		s := widest(same)
		label := s.LeadingText() + ": " + s.Name(analysis.Problem) + markup.Sprintf(", %.3g probes", s.Largest().Mean)
		if s.OfMeans() {
			label += " on average"
		}
		if s.Claim.LogStar {
			label += markup.Sprintf(" at log* n = %v; no fit tells that from 1", fit.LogStar(s.Largest().N))
		}
		list = append(list, plots.Count{Label: label.Plot(), Unconfirmed: s.Verdict.Outcome == fit.Disagrees || s.Verdict.Outcome == fit.Inconclusive && !s.Claim.LogStar})
	}
	return list
}

// maxLogPower is far above any power of log n that 2^120 vertices can show.
const maxLogPower = 64
