package figures

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim/tree"
)

// plane places each pair of a round and a probe exponent in the triangle that
// the paper's first open question asks to fill.
func plane(all analysis.Set) []Figure {
	pairs := all.Pairs()
	if len(pairs) < 2 {
		return nil
	}
	var rounds, probes analysis.Set
	panel := plots.Panel{Series: []plots.Series{
		reference("pairs that the open question asks for", plots.Band, []plots.Point{{X: 0, Low: 0, High: 1}, {X: 1, Low: 1, High: 1}}),
	}}
	for _, pair := range pairs {
		rounds, probes = append(rounds, pair.Rounds), append(probes, pair.Probes)
		e := pair.Probes.Estimate
		point := plots.Point{X: pair.Rounds.Estimate.Exponent, Y: e.Exponent, Low: e.CI.Low, High: e.CI.High}
		panel.Series = append(panel.Series, coloured(pairKind(pair.Probes), plots.Markers, []plots.Point{point}))
	}
	panel.X, panel.Y = unitAxis("fitted exponent of rounds", rounds), unitAxis("fitted exponent of probes", probes)
	caption := markup.Text("The exponents of rounds and of probes, each fitted on its own hard instances. The ticks are the theory's values, and the bars are" +
		" 95% intervals of the probe exponent. Nothing lies under the diagonal, since a query that reaches a distance has probed that many vertices.")
	return paginate("plane", caption, plots.Chart{Title: heading("Rounds against probes", rounds, analysis.Problem), Panels: []plots.Panel{panel}})
}

func pairKind(s *analysis.SeriesResult) markup.Text {
	if s.Tree == nil {
		return s.Name(analysis.Problem)
	}
	if compact, err := tree.Compact(s.Tree.Value()); err == nil && compact.String() == s.Tree.String() {
		return "compact tree"
	}
	return "another tree of that value"
}

// unitAxis runs from 0 to 1, with a tick at each claim.
func unitAxis(label plots.Text, set analysis.Set) *plots.Axis {
	slices.SortFunc(set, func(a, b *analysis.SeriesResult) int { return a.Claim.Exponent.Cmp(b.Claim.Exponent) })
	return &plots.Axis{Label: label, Include: []float64{0, 1}, Ticks: append([]plots.Tick{{Label: "0"}}, theoryAxis(set).Ticks...)}
}
