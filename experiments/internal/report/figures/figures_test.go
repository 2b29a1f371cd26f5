package figures

import (
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// An experiment collects series with invented costs.
type experiment struct{ record.Results }

// planned returns a series that claims at most log n, at the sizes 2^e.
func planned(exponents ...uint) record.Planned {
	p := record.Planned{
		SeriesSpec: record.SeriesSpec{
			Problem: "maze", Family: record.Choice{Name: "wide"}, Solver: record.Choice{Name: "walk"},
			Model: sim.Volume, Queries: record.SampleQueries,
		},
		Trials: 2,
		Claim:  record.Claim{ProblemTitle: "Maze", Polylog: true, Exponent: big.NewRat(1, 1)},
	}
	for _, e := range exponents {
		p.Sizes = append(p.Sizes, new(big.Int).Lsh(big.NewInt(1), e))
	}
	return p
}

// add adds a series. Its trials get their costs from a function of log2 n.
func (e *experiment) add(p record.Planned, measure func(trial *record.Trial, bits float64)) {
	var trials []record.Trial
	for _, n := range p.Sizes {
		for index := range p.Trials {
			trial := record.Trial{N: n, Index: index, Status: record.OK}
			measure(&trial, float64(n.BitLen()-1))
			trials = append(trials, trial)
		}
	}
	e.Series = append(e.Series, p)
	e.Trials = append(e.Trials, trials)
}

func logarithmic(trial *record.Trial, bits float64) { trial.Probes = uint64(10 * bits) }

// addCurve adds a solver's own count against an option of the family.
func (e *experiment) addCurve(option string, values []float64, count func(float64) float64) {
	curve := len(e.Series)
	for _, value := range values {
		p := planned(30)
		p.Family.Options = lab.Options{option: value}
		p.Against = record.Against{Option: option, Value: value, Curve: curve}
		p.Measure = record.MostCount
		p.Claim = record.Claim{ProblemTitle: "Maze", Exponent: new(big.Rat), Unstated: true}
		e.add(p, func(trial *record.Trial, _ float64) { trial.Count.Most = uint64(math.Round(count(value))) })
	}
}

func (e *experiment) analyse(t testing.TB) analysis.Set {
	t.Helper()
	all, err := analysis.Of(e.Results)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// figures also checks what holds of every report: each figure has a name and a title of
// its own, and fits a column.
func (e *experiment) figures(t *testing.T) []Figure {
	t.Helper()
	figures := Of(e.analyse(t))
	seen := map[string]string{}
	for _, f := range figures {
		keys := []string{"name " + f.Name, "caption " + f.Gist().Plain()}
		if chart, ok := f.Figure.(plots.Chart); ok {
			keys = append(keys, "title "+string(chart.Title))
		}
		for _, key := range keys {
			if seen[key] != "" {
				t.Errorf("%s and %s have the %s", seen[key], f.Name, key)
			}
			seen[key] = f.Name
		}
		if err := f.At(3.3*72).Write(io.Discard, plots.TeX); err != nil {
			t.Errorf("%s: %v", f.Name, err)
		}
	}
	return figures
}

func named(t *testing.T, figures []Figure, name string) Figure {
	t.Helper()
	i := slices.IndexFunc(figures, func(f Figure) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("there is no figure %s", name)
	}
	return figures[i]
}

func firstPanel(f Figure) plots.Panel { return f.Figure.(plots.Chart).Panels[0] }

func inStyle(panel plots.Panel, style plots.Style) (points []plots.Point) {
	for _, s := range panel.Series {
		if s.Style == style {
			points = append(points, s.Points...)
		}
	}
	return points
}

func inLegend(panel plots.Panel, name plots.Text) bool {
	return slices.ContainsFunc(panel.Series, func(s plots.Series) bool { return s.Name == name })
}

func tickLabels(axis *plots.Axis) string {
	var labels []string
	for _, tick := range axis.Ticks {
		labels = append(labels, tick.Label.Plain())
	}
	return strings.Join(labels, " ")
}

func TestAnUpperBoundIsDrawnOverTheCosts(t *testing.T) {
	var e experiment
	p := planned(10, 20, 40, 80)
	p.Claim.UpperBound = "20 * log2(n)"
	p.UpperBounds = []float64{200, 400, 800, 1600}
	e.add(p, logarithmic)
	figures := e.figures(t)
	panel := firstPanel(figures[0])
	bound := inStyle(panel, plots.DashDotted)
	if len(bound) != 4 || bound[3] != (plots.Point{X: 0x1p80, Y: 1600}) || !inLegend(panel, "upper bound") ||
		!strings.Contains(panel.Note.Plain(), "20 * log2(n)") {
		t.Errorf("%s has the bound %v and the note %q", figures[0].Name, bound, panel.Note)
	}
	shares := inStyle(firstPanel(named(t, figures, "upper-bounds")), plots.MarkedLine)
	if len(shares) != 4 || slices.ContainsFunc(shares, func(p plots.Point) bool { return p.Y != 0.5 }) {
		t.Errorf("the shares of the bound are %v, want a half", shares)
	}
}

func TestAHiddenLowerBoundIsNotInTheLegend(t *testing.T) {
	for share, visible := range map[float64]bool{0.99: false, 0.5: true} {
		var e experiment
		e.add(planned(10, 20, 40, 80), func(trial *record.Trial, bits float64) {
			trial.Probes = uint64(100 * bits)
			trial.LowerBound = big.NewInt(int64(share * 100 * bits))
		})
		panel := firstPanel(e.figures(t)[0])
		inNote := strings.Contains(string(panel.Note), "within 2% of the lower bound")
		if inLegend(panel, "lower bound") != visible || inNote == visible || len(inStyle(panel, plots.Dashed)) != 4 {
			t.Errorf("with a bound of %v times the cost, the panel is %+v", share, panel)
		}
	}
}

func TestLabelingsLeadOnlyIfSomeAreInvalid(t *testing.T) {
	for status, first := range map[record.Status]string{record.OK: "probes-polylog", record.Declined: "labelings"} {
		var e experiment
		p := planned(8, 10, 12, 14)
		p.Queries = record.AllQueries
		e.add(p, logarithmic)
		e.Trials[0][0].Status = status
		if name := e.figures(t)[0].Name; name != first {
			t.Errorf("with a trial that is %s, the first figure is %s", status, name)
		}
	}
}

func TestTheWholeGraphIsInTheLegendOnlyIfItCanBeSeen(t *testing.T) {
	for share, visible := range map[float64]bool{1: false, 0.5: true} {
		var e experiment
		e.add(planned(8, 10, 12, 14), func(trial *record.Trial, bits float64) {
			trial.Probes = uint64(share * math.Exp2(bits))
		})
		panel := firstPanel(e.figures(t)[0])
		inNote := strings.Contains(string(panel.Note), "walk lies on probes = n")
		if inLegend(panel, "probes = n, the whole graph") != visible || inNote == visible {
			t.Errorf("at %v n, the panel is %+v", share, panel)
		}
	}
}

func TestACoveredCurveIsNamed(t *testing.T) {
	var e experiment
	for _, solver := range []string{"first", "second"} {
		p := planned(10, 20, 40, 80)
		p.Solver.Name = solver
		e.add(p, logarithmic)
	}
	if note := firstPanel(e.figures(t)[0]).Note; !strings.Contains(string(note), "first is hidden under second") {
		t.Errorf("the note is %q", note)
	}
}

func tailSeries() (record.Planned, func(*record.Trial, float64)) {
	p := planned(10, 20, 30, 40)
	p.Queries = record.TailQuery
	return p, func(trial *record.Trial, bits float64) {
		logarithmic(trial, bits)
		trial.Tail.Levels = record.FormatLevels([]record.Level{{Cost: 10, Bits: 1}, {Cost: trial.Probes, Bits: bits}})
		if bits == 40 && trial.Index == 0 {
			trial.Tail.Stuck = "no move was kept"
		}
	}
}

func TestTheTailHasItsLevelsAndEachEstimate(t *testing.T) {
	var e experiment
	e.add(tailSeries())
	panel := firstPanel(named(t, e.figures(t), "tail"))
	levels, estimates := inStyle(panel, plots.Line), inStyle(panel, plots.Markers)
	if len(levels) != 4 || levels[1] != (plots.Point{X: 400, Y: 0x1p-40}) {
		t.Errorf("the levels are %v", levels)
	}
	if len(estimates) != 4 || estimates[1].X != 200 || estimates[1].Y != 0x1p-20 {
		t.Errorf("the estimates are %v", estimates)
	}
	if !strings.HasPrefix(string(panel.Note), "1 trial ended before 1/n") {
		t.Errorf("the note is %q", panel.Note)
	}
}

func TestTheAdversaryLeadsOnlyWhereItGained(t *testing.T) {
	for share, gained := range map[float64]bool{1: true, 0.005: false} {
		var e experiment
		p := planned(10, 20, 40, 80)
		p.Family.Name = record.Worst
		e.add(p, logarithmic)
		attack := &record.Attack{}
		for _, n := range []float64{1024, 4096, 16384} {
			point := record.AttackPoint{Vertices: int(n), Cost: share * n, FamilyCost: 100, Deterministic: true}
			attack.Points = append(attack.Points, point)
		}
		e.Attacks = []*record.Attack{attack}
		figure := named(t, e.figures(t), "adversary")
		points := inStyle(firstPanel(figure), plots.MarkedLine)
		if figure.Detail == gained || len(points) != 3+3+4 || points[2] != (plots.Point{X: 16384, Y: share * 16384}) {
			t.Errorf("at %v n, Detail is %v and the points are %v", share, figure.Detail, points)
		}
	}
}

func TestACurveHasItsOptionAsItsAxis(t *testing.T) {
	for _, c := range []struct {
		option, ticks string
		values        []float64
		count         func(float64) float64
		scale         plots.Scale
	}{
		{"degree", "3 4 8 16 32", []float64{3, 4, 8, 16, 32}, func(d float64) float64 { return 50 * d * d }, plots.Log10},
		{"radius", "2 3 4 5 6 7 8 9", []float64{2, 3, 4, 5, 6, 7, 8, 9}, func(r float64) float64 { return 9 * math.Pow(3, r) }, plots.Linear},
		{"eps", "10^(−5) 0.01 0.125 0.3333", []float64{1e-5, 0.01, 0.125, 1.0 / 3}, func(e float64) float64 { return 100 / e }, plots.Log10},
	} {
		var e experiment
		e.addCurve(c.option, c.values, c.count)
		figure := e.figures(t)[0]
		panel := firstPanel(figure)
		if figure.Name != "against" || string(panel.X.Label) != c.option || tickLabels(panel.X) != c.ticks ||
			panel.X.Scale != c.scale || panel.Y.Label != "solver's own count" {
			t.Errorf("%s has the axes %+v and %+v", figure.Name, panel.X, panel.Y)
		}
		fitted := inStyle(panel, plots.Line)
		if len(fitted) == 0 {
			t.Errorf("there is no fit against %s", c.option)
		}
		for _, p := range fitted {
			if math.Abs(p.Y/c.count(p.X)-1) > 0.05 {
				t.Errorf("at %s = %v the fit is %v, and the count %v", c.option, p.X, p.Y, c.count(p.X))
			}
		}
	}
}

func TestASweepAtOneSizeShowsItsCostsAndAHint(t *testing.T) {
	var e experiment
	for _, degree := range []float64{3, 4, 5} {
		p := planned(30)
		p.Family.Options = lab.Options{"degree": degree}
		e.add(p, func(trial *record.Trial, _ float64) { trial.Probes = uint64(degree * degree) })
	}
	figure := e.figures(t)[0]
	points := inStyle(firstPanel(figure), plots.MarkedLine)
	if figure.Name != "options" || len(points) != 3 || points[2].X != 5 || points[2].Y != 25 ||
		!strings.Contains(figure.Caption.Plain(), "against: degree") {
		t.Errorf("%s has the points %v and the caption %q", figure.Name, points, figure.Caption)
	}
}

// powers returns an experiment with a tight claim of another power of n in each series.
func powers(count int) *experiment {
	var e experiment
	for i := range count {
		p := planned(20, 25, 30, 35, 40)
		p.Param = fmt.Sprint(i + 1)
		exponent := big.NewRat(int64(count+i), int64(4*count))
		p.Claim = record.Claim{ProblemTitle: "Maze", ParamKey: lab.KParam, Exponent: exponent, Tight: true}
		power, _ := exponent.Float64()
		e.add(p, func(trial *record.Trial, bits float64) { trial.Probes = uint64(100 * math.Exp2(power*bits)) })
	}
	return &e
}

func TestTheLandscapeHasTheTail(t *testing.T) {
	e := powers(2)
	e.add(tailSeries())
	landscape := named(t, e.figures(t), "landscape").Figure.(plots.Landscape)
	if len(landscape.Polylogs) != 1 || landscape.Polylogs[0].Label != "log n: Maze, tail" {
		t.Errorf("the powers of log n are %+v", landscape.Polylogs)
	}
}

func TestPagesHaveTitlesOfTheirOwn(t *testing.T) {
	e := powers(maxPanels + 1)
	e.add(planned(10, 20, 40, 80), logarithmic)
	if gist := named(t, e.figures(t), "probes-power-2").Gist(); !strings.HasSuffix(string(gist), "(part 2 of 2)") {
		t.Errorf("the second page is called %q", gist)
	}
}

func TestANarrowOverviewHasFewerCurves(t *testing.T) {
	overview := named(t, powers(8).figures(t), "overview")
	for width, curves := range map[float64]int{0: 6, 7 * 72: 6, 3.3 * 72: 3} {
		panel := firstPanel(overview.At(width))
		if len(inStyle(panel, plots.Markers)) != 5*curves || !strings.Contains(string(panel.Note), fmt.Sprint(curves, " of 8")) {
			t.Errorf("at width %v the note is %q, want %d curves", width, panel.Note, curves)
		}
	}
}
