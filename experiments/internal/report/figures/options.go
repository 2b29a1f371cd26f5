package figures

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// options draws the series that differ only in the value of one option. Those of several
// sizes have an exponent to show, and those of one size have only their cost.
func options(all analysis.Set) (costs, exponents []Figure) {
	againstN := all.Fitted().Where((*analysis.SeriesResult).AgainstN)
	oneSize := againstN.Where(func(s *analysis.SeriesResult) bool { return len(s.Sizes) == 1 })
	exponents = exponentsByOption(without(againstN, oneSize).FamilyScans(), solversOf(all))
	name := "options"
	if exponents != nil {
		name = "options-costs"
	}
	return costsByOption(name, oneSize), exponents
}

// costsByOption draws the cost at one size against an option of the family or of the solver.
func costsByOption(name string, oneSize analysis.Set) []Figure {
	ofFamilies := oneSize.Scans(analysis.Family, 2,
		analysis.Problem, analysis.Param, analysis.FamilyName, analysis.Measure)
	ofSolvers := oneSize.Scans(analysis.Solver, 2,
		analysis.Problem, analysis.Param, analysis.SolverName, analysis.Measure)
	scans := slices.Concat(ofFamilies, ofSolvers)
	if len(scans) == 0 {
		return nil
	}
	set := seriesOf(scans)
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param}
	chart := plots.Chart{Title: heading("Cost against an option", set, aspects...)}
	title := set.Label(aspects...)
	for i, scan := range scans {
		varied, bareName, rival := analysis.Family, analysis.FamilyName, analysis.Solver
		if i >= len(ofFamilies) {
			varied, bareName, rival = analysis.Solver, analysis.SolverName, analysis.Family
		}
		panel := costsAlong(scan, varied, rival)
		first := scan.Set[0]
		panel.Title = markup.Join(", ", title(first), varied.Word()+" "+first.Name(bareName)).Plot()
		chart.Panels = append(chart.Panels, panel)
	}
	const hint = ` Nothing is fitted here: for a fit and a verdict, add "against: %s" to the sweep.`
	caption := "The cost against an option, at one size. " + markersAndBars + markup.Sprintf(hint, scans[0].Option)
	return paginate(name, caption, chart)
}

func seriesOf(scans []analysis.Scan) (set analysis.Set) {
	for _, scan := range scans {
		set = append(set, scan.Set...)
	}
	return set
}

// costsAlong has a line for each rival: each solver along an option of the family, or
// each family along an option of the solver.
func costsAlong(scan analysis.Scan, of, rival analysis.Aspect) plots.Panel {
	panel := plots.Panel{X: scanAxis(scan, of), Y: logAxis(costName(scan.Set))}
	others := scan.Label(analysis.Model, analysis.Queries)
	for _, same := range scan.GroupBy(rival, analysis.Model, analysis.Queries) {
		var points []plots.Point
		for _, s := range same {
			for _, p := range costs(s, undivided) {
				p.X = s.Option(of, scan.Option)
				points = append(points, p)
			}
		}
		add(&panel, coloured(markup.Join(", ", same[0].Name(rival), others(same[0])), plots.MarkedLine, points))
	}
	addNote(&panel, markup.Join(", ", sizesText(scan.Set), scan.Others))
	return panel
}

// exponentsByOption draws fitted exponents against an option of the family.
func exponentsByOption(scans []analysis.Scan, solvers solvers) []Figure {
	set := seriesOf(scans)
	aspects := []analysis.Aspect{analysis.Problem, analysis.Param, analysis.FamilyName}
	chart := plots.Chart{
		Title: heading("Exponents against an option", set, aspects...),
		Y:     plots.Axis{Label: "fitted exponent"},
	}
	title := set.Label(aspects...)
	for _, scan := range scans {
		panel := exponentsAlong(scan, solvers.name)
		panel.Title = title(scan.Set[0]).Plot()
		chart.Panels = append(chart.Panels, panel)
	}
	caption := markup.Text("How the fitted exponent changes with an option of the family. Bars are 95% intervals.")
	if slices.ContainsFunc(chart.Panels, func(p plots.Panel) bool { return slices.ContainsFunc(p.Rules, isBeta) }) {
		caption += " β is the exponent of the top path's length in the paper's hard instance," +
			" where the lower bound is highest. The solver promises only to stay under the theory's exponent."
	}
	return paginate("options", caption, solvers.keepColours(chart))
}

func isBeta(r plots.Rule) bool { return r.Name == "β" }

func exponentsAlong(scan analysis.Scan, solver namer) plots.Panel {
	panel := plots.Panel{
		Note: scan.Others.Plot(),
		X:    scanAxis(scan, analysis.Family),
	}
	if claimsAPower(scan.Set[0]) {
		panel.Rules = []plots.Rule{{Name: "theory", At: scan.Set[0].Theory()}}
	}
	measure := scan.Label(analysis.Measure)
	for _, same := range scan.GroupBy(analysis.Solver, analysis.Model, analysis.Queries, analysis.Measure) {
		var points []plots.Point
		for _, s := range same.Where(hasFit) {
			points = append(points, exponentAt(s.Option(analysis.Family, scan.Option), s, 0))
		}
		add(&panel, coloured(markup.Join(", ", solver(same[0]), measure(same[0])), plots.MarkedLine, points))
	}
	addBoundExponents(&panel, scan)
	return panel
}

// addBoundExponents adds the exponents of the lower bound, and β where the option
// could be an exponent too.
func addBoundExponents(panel *plots.Panel, scan analysis.Scan) {
	var points []plots.Point
	bounded := scan.Where(func(s *analysis.SeriesResult) bool { return s.Bound.Determined })
	for _, same := range bounded.GroupBy(analysis.Family) {
		s := representative(same)
		points = append(points, plots.Point{X: s.Option(analysis.Family, scan.Option), Y: s.Bound.Exponent})
	}
	if len(points) == 0 {
		return
	}
	add(panel, coloured("lower bound", plots.MarkedLine, points))
	t := scan.Set[0].Tree
	if t != nil && points[0].X >= 0 && points[len(points)-1].X <= 1 {
		beta, _ := t.Beta().Float64()
		panel.X = &plots.Axis{Label: panel.X.Label}
		panel.Rules = append(panel.Rules, plots.Rule{Name: "β", At: beta, Vertical: true})
		panel.Note = markup.Join(", ", "β = "+markup.Of(t.Beta().RatString()), scan.Others).Plot()
	}
}
