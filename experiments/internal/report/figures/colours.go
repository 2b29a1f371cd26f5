package figures

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// maxColours can be told apart in one panel.
const maxColours = 7

// A namer returns what a legend calls a series. Series with one name have one colour.
type namer func(*analysis.SeriesResult) markup.Text

// splitByColours splits each group into parts that have no more names than a panel
// has colours.
func splitByColours(groups []analysis.Set, name namer) (parts []analysis.Set) {
	for _, group := range groups {
		first := len(parts)
		colours := map[markup.Text]int{}
		for _, s := range group {
			colour, known := colours[name(s)]
			if !known {
				colour = len(colours)
				colours[name(s)] = colour
			}
			part := first + colour/maxColours
			if part == len(parts) {
				parts = append(parts, nil)
			}
			parts[part] = append(parts[part], s)
		}
	}
	return parts
}

// solvers names and colours the solvers of an experiment alike in all its figures.
type solvers struct {
	name namer
	// order has a series without points for each solver. At the start of a chart, these
	// take its colours in this order.
	order []plots.Series
}

// solversOf names each solver, with its model if the set has two for one solver. It also
// tells a solver's tail from the costliest query of a sample.
func solversOf(set analysis.Set) solvers {
	aspects := []analysis.Aspect{analysis.Solver}
	inTwoModels := func(same analysis.Set) bool { return same.Varies(analysis.Model) }
	if slices.ContainsFunc(set.GroupBy(analysis.Solver), inTwoModels) {
		aspects = append(aspects, analysis.Model)
	}
	hasSample := func(s *analysis.SeriesResult) bool { return !s.OfTail() && !s.OfMeans() }
	besideSamples := slices.ContainsFunc(set, hasSample)
	all := solvers{name: func(s *analysis.SeriesResult) markup.Text {
		if s.OfTail() && besideSamples {
			return s.Describe(aspects...) + ", one query in n"
		}
		return s.Describe(aspects...)
	}}
	for _, same := range set.GroupBy(analysis.Solver, analysis.Model) {
		all.order = append(all.order, sameColour(all.name(same[0]), plots.Line, nil))
	}
	return all
}

// keepColours gives each solver the colour that it has in every other figure. It
// cannot if there are too many, since two in one panel might then share a colour.
func (all solvers) keepColours(chart plots.Chart) plots.Chart {
	colouredBySolver := func(p plots.Panel) bool {
		return len(p.Series) > 0 &&
			slices.ContainsFunc(all.order, func(solver plots.Series) bool { return p.Series[0].Group == solver.Group })
	}
	if len(all.order) <= maxColours && slices.ContainsFunc(chart.Panels, colouredBySolver) {
		chart.Panels[0].Series = slices.Concat(all.order, chart.Panels[0].Series)
	}
	return chart
}

// coloured returns a series with a colour and an entry in the legend.
func coloured(name markup.Text, style plots.Style, points []plots.Point) plots.Series {
	return plots.Series{Name: name.Plot(), Group: name.Plain(), Style: style, Points: points}
}

// sameColour returns a series in the colour of another, with no entry in the legend.
func sameColour(as markup.Text, style plots.Style, points []plots.Point) plots.Series {
	return plots.Series{Group: as.Plain(), Style: style, Points: points}
}

// reference returns a grey series, which the costs are compared with.
func reference(name plots.Text, style plots.Style, points []plots.Point) plots.Series {
	return plots.Series{Name: name, Neutral: true, Style: style, Points: points}
}

// unlisted takes a reference out of the legend. Its points keep their name in a CSV file.
func unlisted(s plots.Series) plots.Series {
	s.Group = s.Name.Plain()
	s.Name = ""
	return s
}

// add adds to a panel those of the series that have something to show.
func add(panel *plots.Panel, series ...plots.Series) {
	for _, s := range series {
		if len(s.Points) > 0 {
			panel.Series = append(panel.Series, s)
		}
	}
}
