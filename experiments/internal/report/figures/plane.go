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
	var panel plots.Panel
	triangle := []plots.Point{{X: 0, Low: 0, High: 1}, {X: 1, Low: 1, High: 1}}
	add(&panel, reference("pairs that the open question asks for", plots.Band, triangle))
	var rounds, probes analysis.Set
	for _, pair := range pairs {
		rounds = append(rounds, pair.Rounds)
		probes = append(probes, pair.Probes)
		point := exponentAt(pair.Rounds.Estimate.Exponent, pair.Probes, 0)
		add(&panel, coloured(pairKind(pair.Probes), plots.Markers, []plots.Point{point}))
	}
	panel.X = unitAxis("fitted exponent of rounds", rounds)
	panel.Y = unitAxis("fitted exponent of probes", probes)
	const caption = "The exponent of rounds against that of probes." +
		" Each marker is one problem, and each exponent is fitted on the instances that are hard for it." +
		" The ticks are the theory's values, and the bars are 95% intervals of the probe exponent." +
		" No true pair lies under the diagonal, since a query that reaches a distance has probed that many vertices."
	title := heading("Rounds against probes", rounds, analysis.Problem)
	return paginate("plane", caption, plots.Chart{Title: title, Panels: []plots.Panel{panel}})
}

func pairKind(s *analysis.SeriesResult) markup.Text {
	if s.Tree == nil {
		return s.Name(analysis.Problem)
	}
	if compact, err := tree.Compact(s.Tree.Value()); err == nil && compact.String() == s.Tree.String() {
		return "the default tree"
	}
	return "another tree of that value"
}

// unitAxis runs from 0 to 1, with a tick at each claim.
func unitAxis(label plots.Text, set analysis.Set) *plots.Axis {
	slices.SortFunc(set, compareClaims)
	ticks := append([]plots.Tick{{At: 0, Label: "0"}}, theoryAxis(set).Ticks...)
	return &plots.Axis{Label: label, Include: []float64{0, 1}, Ticks: ticks}
}
