package figures

import (
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// attacks draws what the graphs that the adversary built cost, beside the sweep's own
// instances. Where it gained on some solver, the figure has only those, and is no detail.
func attacks(all analysis.Set) []Figure {
	set := all.Where(func(s *analysis.SeriesResult) bool { return s.Attack != nil && len(s.Attack.Points) > 0 })
	gained := set.Where(adversaryGained)
	if len(gained) > 0 {
		set = gained
	}
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.Solver}
	chart := plots.Chart{Title: heading("Graphs built to be costly", set, aspects...)}
	title := set.Label(append(aspects, analysis.Model)...)
	for _, s := range set {
		panel := attackPanel(s)
		panel.Title = title(s).Plot()
		chart.Panels = append(chart.Panels, panel)
	}
	const caption = "The cost on graphs that an adversary built against the solver." +
		" It is measured with random bits that the adversary never saw." +
		" Beside it is the cost on the problem's ready-made families at the same sizes," +
		" and that of the sweep at its own sizes."
	return detailsIf(len(gained) == 0, paginate("adversary", caption, chart))
}

// adversaryGained reports whether the built graphs show something that the families hide.
func adversaryGained(s *analysis.SeriesResult) bool {
	return decidedByAdversary(s) || s.Attack.Largest().BeatsFamilies()
}

func decidedByAdversary(s *analysis.SeriesResult) bool { return s.Verdict.Cause == analysis.Adversary }

func attackPanel(s *analysis.SeriesResult) plots.Panel {
	only := analysis.Set{s}
	panel := plots.Panel{X: sizeAxis(scaleOf(only)), Y: logAxis(costName(only))}
	var built, families []plots.Point
	for _, p := range s.Attack.Points {
		built = append(built, plots.Point{X: float64(p.Vertices), Y: p.Cost})
		if p.FamilyCost > 0 {
			families = append(families, plots.Point{X: float64(p.Vertices), Y: p.FamilyCost})
		}
	}
	add(&panel, coloured("built by the adversary", plots.MarkedLine, built))
	add(&panel, coloured("costliest family", plots.MarkedLine, families))
	if !s.AgainstOption() {
		add(&panel, coloured("the sweep", plots.MarkedLine, costs(s, undivided)))
		addUpperBounds(&panel, only)
	}
	last := s.Attack.Largest()
	if s.Measure.Quantity() != record.Counter {
		whole := graphOf(func(n float64) float64 { return n }, built[0].X, float64(last.Vertices))
		add(&panel, reference(wholeGraphName(only), plots.Dotted, whole))
	}
	addNote(&panel, markup.Spoken(last.Cost)+" on a built graph of "+markup.Spoken(float64(last.Vertices))+" vertices")
	return panel
}
