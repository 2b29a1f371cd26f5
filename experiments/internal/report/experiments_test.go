package report

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/findings"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/plots"
)

// makes checks which tables and figures a set calls for.
func makes(t *testing.T, all analysis.Set, wantTables, wantFigures string) {
	t.Helper()
	var names, pictures []string
	for _, table := range tables.Findings(all) {
		names = append(names, table.Name)
	}
	for _, figure := range figures.Of(all) {
		pictures = append(pictures, figure.Name)
	}
	if !slices.Equal(names, strings.Fields(wantTables)) || !slices.Equal(pictures, strings.Fields(wantFigures)) {
		t.Fatalf("got the tables %v and the figures %v", names, pictures)
	}
}

func TestTheorems(t *testing.T) {
	wrong := func(s *invented) { s.cost = powerOf(3, 0.6) }
	all := analyse(t, invent(atHeight(1), atHeight(2), onTree("2/3", wrong), onTree("1/3"), onTree("1/2")))
	makes(t, all, "polylog power trees", "overview probes-power probes-polylog exponents-power exponents-polylog landscape ratios slopes")

	panel := figureOf[plots.Chart](t, all, "probes-power").Panels[0]
	means, rays, line := pointsOf(panel, "n^(1/2)", plots.Markers), pointsOf(panel, "", plots.Faint), pointsOf(panel, "n^(1/2)", plots.Line)
	if !strings.HasPrefix(string(panel.Note), "theory n^{2/3}, fit n^{0.") || len(means) != 8 || len(rays) != 6 || !(means[0].Low < means[0].Y && means[0].Y < means[0].High) {
		t.Fatalf("the panel is %+v", panel)
	}
	near(t, "the first mean", means[0].Y, 3<<15, 3000)
	near(t, "the end of the ray", rays[5].Y, 1<<29, 1)
	near(t, "the end of the fit", line[len(line)-1].Y/(3<<29), 1, 0.02)
	for _, p := range pointsOf(figureOf[plots.Chart](t, all, "ratios").Panels[1], "n^(1/2)", plots.MarkedLine) {
		near(t, "probes over n^val", p.Y, 3, 0.1)
	}
	slopes := pointsOf(figureOf[plots.Chart](t, all, "slopes").Panels[0], "log^2 n", plots.MarkedLine)
	near(t, "the last local slope", slopes[6].Y, 2, 1e-4)

	exponents := figureOf[plots.Chart](t, all, "exponents-power")
	off := pointsOf(exponents.Panels[1], "fit and 95% interval", plots.Markers)[2]
	near(t, "the theory", off.X, 2.0/3, 1e-9)
	near(t, "fit − theory", off.Y, 0.6-2.0/3, 0.002)
	if x, k := exponents.Panels[0].X.Label, figureOf[plots.Chart](t, all, "exponents-polylog").Panels[0].X.Label; x != "val(T)" || k != "k" {
		t.Errorf("the axes are %s and %s", x, k)
	}
	if note := figureOf[plots.Chart](t, all, "overview").Panels[3].Note; !strings.HasPrefix(string(note), "largest difference 0.06") {
		t.Errorf("the overview says %q", note)
	}
	if l := figureOf[plots.Landscape](t, all, "landscape"); len(l.Polylogs) != 2 || len(l.Powers) != 3 || !l.Powers[0].Unconfirmed || l.Powers[1].Unconfirmed {
		t.Errorf("the landscape is %+v", l)
	}
}

func TestABandSaysWhenTolerancesDiffer(t *testing.T) {
	for name, tolerance := range map[plots.Text]float64{"tolerance": 0.02, "tightest tolerance": 0.01} {
		all := analyse(t, invent(onTree("1/3"), onTree("1/2"), onTree("2/3", func(s *invented) { s.Claim.Tolerance = tolerance })))
		panel := figureOf[plots.Chart](t, all, "exponents-power").Panels[1]
		near(t, "the top of the band", pointsOf(panel, "", plots.Band)[0].High, tolerance, 0)
		if key := panel.Series[len(panel.Series)-1]; key.Style != plots.Band || key.Name != name {
			t.Errorf("with a tolerance of %v, the legend ends with %+v", tolerance, key)
		}
	}
}

func TestOneSolverAtSmallAndLargeSizesSharesAPanel(t *testing.T) {
	eager := func(s *invented) { s.Solver.Name, s.cost = "eager", powerOf(300, 0.5) }
	small := func(s *invented) { s.Sizes, s.cost, s.noise = sizes(6, 1, 6), powerOf(1, 1), 0 }
	all := analyse(t, invent(onTree("1/2", eager, small), onTree("1/2", eager), onTree("1/2")))
	makes(t, all, "power solvers trees", "probes-power ratios slopes")

	panels := figureOf[plots.Chart](t, all, "probes-power").Panels
	whole := pointsOf(panels[0], "probes = n, the whole graph", plots.Dotted)
	if len(panels) != 1 || len(pointsOf(panels[0], "eager", plots.Markers)) != 14 || len(pointsOf(panels[0], "", plots.Dashed)) != 14 ||
		whole[0] != (plots.Point{X: 64, Y: 64}) || !strings.Contains(string(panels[0].Note), "eager up to 2048: reads most of the graph, slope 1.000, inconclusive") {
		t.Errorf("the panels are %+v", panels)
	}
	rows := tableOf(t, all, "solvers")
	rows[0].has(t, row{"n": "2048", "over_cheapest": ""})
	rows[1].near(t, "over_cheapest", 100, 0.01)
	rows[2].near(t, "over_lower_bound", 3, 0.1)
}

func TestSeveralClaimsOnTheSameTrials(t *testing.T) {
	wrong := func(s *invented) { s.Claim.Exponent, s.Claim.Expected = big.NewRat(1, 3), true }
	longer := func(s *invented) { s.Sizes, s.Trials = sizes(54, 4, 4), 5 } // two sizes are shared
	eager := func(s *invented) { s.Solver.Name = "eager" }
	results := invent(onTree("1/2"), onTree("1/2", wrong), onTree("1/2", longer), onTree("1/2", eager))
	results.Trials[2] = results.Trials[2][:17]
	all := analyse(t, results)
	if got := findings.Of(all).Totals.Plain(); !strings.HasPrefix(got, "4 series, 73 trials (3 more missing)") {
		t.Errorf("the summary is %q", got)
	}
	if rows := tableOf(t, all, "solvers"); len(rows) != 3 {
		t.Errorf("the solvers are %v", rows)
	}
	if note := figureOf[plots.Chart](t, all, "probes-power").Panels[0].Note; !strings.Contains(string(note), "disagrees (expected n") {
		t.Errorf("the panel says %q", note)
	}
}

func TestBudgets(t *testing.T) {
	limited := func(budget record.Budget, enough bool) invented {
		return onTree("1/2", func(s *invented) {
			s.Budget, s.Sizes, s.Trials = budget, sizes(20, 0, 1), 100
			s.edit = func(trial *record.Trial) {
				trial.Correct, trial.Determined = record.Yes, record.Yes
				if !enough {
					trial.Status, trial.Determined = record.OverBudget, record.No
					trial.Correct = []record.Answer{record.No, record.Yes}[trial.Index%2]
				}
			}
		})
	}
	all := analyse(t, invent(limited("1x", true), limited("1x-1", false), limited("256", false)))
	makes(t, all, "thresholds budgets", "budgets")
	tableOf(t, all, "thresholds")[0].has(t, row{"budget": "", "lower_bound": "1024", "success_under": "0.5", "enough": "1x"})
	rowsOf(t, tables.Fits(all).CSV())[1].has(t, row{"exponent": "", "verdict": "", "over_budget": "100"})
	r := tableOf(t, all, "budgets")[1]
	r.has(t, row{"allowed": "1023", "finished": "0", "determined": "0", "success": "0.5"})
	r.near(t, "success_low", 0.398, 0.001)

	panel := figureOf[plots.Chart](t, all, "budgets").Panels[0]
	for i, want := range []string{"256 0.5", "1x-1 0.5", "1x 1"} {
		if p := pointsOf(panel, "walk", plots.MarkedLine)[i]; fmt.Sprint(panel.X.Ticks[int(p.X)].Label, " ", p.Y) != want {
			t.Errorf("point %d is %v among %v, want %v", i, p, panel.X.Ticks, want)
		}
	}
	near(t, "the lower bound", panel.Rules[1].At, 1.5, 0)
}

func TestFamiliesAndTheTent(t *testing.T) {
	series := []invented{onTree("2/3")}
	for _, tilt := range []float64{0.5, 0.2, 1.0 / 3} {
		series = append(series, onTree("2/3", func(s *invented) {
			s.Family, s.Claim.Tight = record.Choice{Name: "tilted", Options: lab.Options{"tilt": tilt}}, false
			s.bound = powerOf(1, min((1+tilt)/2, 1-tilt))
			s.cost = func(n float64) float64 { return 2 * s.bound(n) }
		}))
	}
	all := analyse(t, invent(series...))
	makes(t, all, "power families options trees", "families options probes-power ratios slopes")

	panel := figureOf[plots.Chart](t, all, "options").Panels[0]
	tent, solver := pointsOf(panel, "lower bound", plots.MarkedLine), pointsOf(panel, "walk", plots.MarkedLine)
	for i, want := range []float64{0.6, 2.0 / 3, 0.5} {
		near(t, "the tent", tent[i].Y, want, 1e-4)
		near(t, "the solver", solver[i].Y, want, 0.002)
	}
	if !slices.Contains(panel.Rules, plots.Rule{Name: "β", At: 1.0 / 3, Vertical: true}) {
		t.Errorf("the rules are %v", panel.Rules)
	}
	tableOf(t, all, "options")[0].has(t, row{"family_options": "tilt=0.2", "beta": "1/3"})
	tableOf(t, all, "power")[1].has(t, row{"verdict": "below"})

	tableOf(t, all, "families")[0].near(t, "last_ratio", 3/(58*math.Ln2), 0.003)
	panel = figureOf[plots.Chart](t, all, "families").Panels[0]
	near(t, "the costliest setting", pointsOf(panel, "tilted", plots.MarkedLine)[7].Y, 2/(58*math.Ln2), 0.002)
}

func TestInvalidLabelings(t *testing.T) {
	effort := func(value float64, declines int) invented {
		return onTree("1/2", func(s *invented) {
			s.Queries, s.Sizes, s.Trials = record.AllQueries, []*big.Int{big.NewInt(10), big.NewInt(1000)}, 100
			s.Solver.Options = lab.Options{"effort": value, "other": 1}
			s.edit = func(trial *record.Trial) {
				if trial.Index < declines {
					trial.Status = []record.Status{record.Declined, record.Invalid}[trial.Index%2]
				}
			}
		})
	}
	all := analyse(t, invent(effort(2, 0), effort(1, 30)))
	makes(t, all, "labelings", "labelings-options labelings")
	rows := tableOf(t, all, "labelings")
	rows[0].has(t, row{"rate": "0", "promised": "0.1", "against_promise": "below"})
	rows[1].has(t, row{"rate": "0", "promised": "0.001", "against_promise": "consistent"})
	rows[2].has(t, row{"invalid": "30", "labelings": "100", "against_promise": "above"})

	panel := figureOf[plots.Chart](t, all, "labelings-options").Panels[1]
	if p := pointsOf(panel, "walk", plots.MarkedLine); p[0].X != 1 || p[0].Y != 0.3 || p[1].Y != 0 || p[1].High < 0.03 || panel.Rules[0].At != 0.001 {
		t.Errorf("the panel is %+v", panel)
	}
	panel = figureOf[plots.Chart](t, all, "labelings").Panels[0]
	if pointsOf(panel, "walk effort=1", plots.MarkedLine)[1].Y != 0.3 || pointsOf(panel, "", plots.Dashed)[0].Y != 0.1 {
		t.Errorf("the panel is %+v", panel)
	}
	if alone := analyse(t, invent(effort(2, 0))); !alone[0].Judged {
		t.Error("whole labelings with one setting have no verdict")
	}
}

func TestTreesOfOneValue(t *testing.T) {
	all := analyse(t, invent(onTree("5/8"), onTree("lemma:5/8", func(s *invented) { s.cost = powerOf(7, 0.625) })))
	makes(t, all, "power trees", "trees probes-power ratios slopes")
	rows := tableOf(t, all, "trees")
	rows[0].has(t, row{"value": "5/8", "nodes": "7"})
	rows[1].has(t, row{"value": "5/8", "nodes": "23"})
	rows[1].near(t, "cost", 7, 0.1)
	rows[1].near(t, "lower_bound", 1, 0.001)
	last := pointsOf(figureOf[plots.Chart](t, all, "trees").Panels[0], "walk", plots.Markers)[15]
	near(t, "the second tree's cost", last.X, 7, 0.2)
	near(t, "its row", last.Y, 0, 0)
}

func TestFamiliesShareAPanelAndEachExponentHasARow(t *testing.T) {
	on := func(text, family string) invented {
		return onTree(text, func(s *invented) { s.Family.Name, s.Claim.Tight = family, family == "steep" })
	}
	all := analyse(t, invent(on("1/2", "steep"), on("1/2", "bent"), on("1/2", "odd"), on("2/3", "steep"), on("2/3", "bent"), on("2/3", "odd")))
	for _, name := range []string{"probes-power", "ratios", "slopes"} {
		if panels := figureOf[plots.Chart](t, all, name).Panels; len(panels) != 2 || panels[1].Title != "val 2/3" {
			t.Errorf("%s has the panels %+v", name, panels)
		}
	}
	if rows := figureOf[plots.Chart](t, all, "exponents-power").Panels[0].Y.Ticks; len(rows) != 6 || rows[5].Label != "val 1/2, steep" {
		t.Errorf("the rows are %v", rows)
	}
}

func TestUpperBoundsJoinTheOverview(t *testing.T) {
	loose := onTree("1/2", func(s *invented) { s.Family.Name, s.Claim.Tight = "bent", false })
	panels := figureOf[plots.Chart](t, analyse(t, invent(onTree("1/3"), onTree("1/2"), onTree("2/3"), loose)), "overview").Panels
	if len(pointsOf(panels[0], "n^(1/2)", plots.Markers)) != 8 || len(pointsOf(panels[1], "bent, against an upper bound", plots.Markers)) != 1 {
		t.Errorf("the panels are %+v", panels)
	}
}

func TestEachMeasureHasItsOwnAxis(t *testing.T) {
	rounds := func(s *invented) {
		s.Measure, s.edit = record.Rounds, func(t *record.Trial) { t.Rounds = t.Probes / 2 }
	}
	all := analyse(t, invent(onTree("1/3"), onTree("1/2"), onTree("1/3", rounds), onTree("1/2", rounds)))
	panels := figureOf[plots.Chart](t, all, "probes-power").Panels
	if len(panels) != 2 || panels[0].Y.Label != "probes" || panels[1].Y.Label != "rounds" {
		t.Fatalf("the panels are %+v", panels)
	}
	near(t, "the rounds", pointsOf(panels[1], "n^(1/2)", plots.Markers)[0].Y, 3<<14, 1500)
}

func TestAFiguresPointsAreTheMeans(t *testing.T) {
	all := analyse(t, invent(onTree("1/2", func(s *invented) { s.noise = 0 })))
	rowsOf(t, figures.Of(all)[0].Points().CSV())[0].has(t, row{"series": "walk", "style": "markers", "x": "1073741824", "y": "98304", "y_axis": "probes"})
}
