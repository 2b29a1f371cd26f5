package plots

import (
	"fmt"
	"math"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A sample is a figure like those of a real report, with invented numbers.
type sample interface {
	Figure
	draw() (*graphic.Sheet, error)
}

func samples() map[string]sample {
	return map[string]sample{
		"panels-1": probePanels(1), "panels-3": probePanels(3), "panels-18": probePanels(18), "panels-53": probePanels(53),
		"series-40": manySeries(40), "fan": fanChart(18), "polylog": polylogChart(), "failures": failureChart(), "fractions": fractionChart(),
		"categories": categoryChart(false), "categories-y": categoryChart(true), "awkward": awkwardChart(),
		"landscape-18": landscape(7), "landscape-46": landscape(12),
		"paths-small": nestedPaths(4, 3, 0), "paths-large": nestedPaths(14, 14, 0), "paths-both": nestedPaths(4, 3, 2),
		"path-long": nestedPaths(130, 0, 0), "trees-small": nestedTrees(3, 2), "trees-large": nestedTrees(4, 3),
		"damaged": damaged(1), "caterpillar": caterpillar(30),
	}
}

type fraction struct{ p, q int }

func (f fraction) value() float64 { return float64(f.p) / float64(f.q) }
func (f fraction) text() Text     { return Text(fmt.Sprintf("%d/%d", f.p, f.q)) }

// fractions lists the reduced fractions in (0, 1] up to a denominator.
func fractions(denominator int) []fraction {
	var all []fraction
	seen := map[float64]bool{}
	for q := 1; q <= denominator; q++ {
		for p := 1; p <= q; p++ {
			if f := (fraction{p, q}); !seen[f.value()] {
				seen[f.value()], all = true, append(all, f)
			}
		}
	}
	return all
}

// curve returns eight points of f, between n = 2^from and 2^to.
func curve(from, to, spread float64, f func(n float64) float64) []Point {
	var points []Point
	for i := range 8 {
		n := math.Exp2(from + (to-from)*float64(i)/7)
		points = append(points, Point{n, f(n), f(n) / (1 + spread), f(n) * (1 + spread)})
	}
	return points
}

func probePanels(count int) Chart {
	c := Chart{Title: "Probes on the hard family", X: Axis{Label: "vertices n", Scale: Log2}, Y: Axis{Label: "probes per query", Scale: Log10}}
	for _, f := range fractions(13)[:count] {
		power := func(factor, spread float64) []Point {
			top := min(120, 22/f.value())
			return curve(top/2, top, spread, func(n float64) float64 { return factor * math.Pow(n, f.value()) })
		}
		c.Panels = append(c.Panels, Panel{
			Title: "Θ̃(n^{" + f.text() + "})", Note: Text(fmt.Sprintf("fitted %.3f", f.value()+0.002)),
			Series: []Series{
				{Name: "lazy: mean and range", Group: "lazy", Points: power(5, 0.4)},
				{Name: "fit", Group: "lazy", Style: Line, Points: power(5, 0)},
				{Name: "lower bound", Neutral: true, Style: Dashed, Points: power(0.8, 0)},
			},
		})
	}
	return c
}

func manySeries(count int) Chart {
	var panel Panel
	for _, f := range fractions(12)[:count] {
		points := curve(20, 120, 0, func(n float64) float64 { return math.Pow(n, f.value()) })
		panel.Series = append(panel.Series, Series{Name: "val " + f.text(), Style: MarkedLine, Points: points})
	}
	return Chart{X: Axis{Label: "n", Scale: Log2}, Y: Axis{Label: "probes", Scale: Log2}, Panels: []Panel{panel}}
}

func fanChart(count int) Chart {
	panel := Panel{NameEnds: true}
	for _, f := range fractions(12)[:count] {
		points := curve(10, min(120, 21/f.value()), 0, func(n float64) float64 { return math.Pow(n, f.value()) })
		panel.Series = append(panel.Series, Series{Name: "n^{" + f.text() + "}", Style: MarkedLine, Points: points})
	}
	return Chart{X: Axis{Label: "n", Scale: Log2}, Y: Axis{Label: "probes", Scale: Log10}, Panels: []Panel{panel}}
}

func polylogChart() Chart {
	var panel Panel
	for k := 1.0; k <= 6; k++ {
		points := curve(12, 120, 0, func(n float64) float64 { return math.Pow(math.Log2(n)/k, k) })
		panel.Series = append(panel.Series, Series{Name: Text(fmt.Sprintf("PTL^{%g}", k)), Style: MarkedLine, Points: points})
	}
	return Chart{X: Axis{Label: "n (log log scale)", Scale: LogLog}, Y: Axis{Label: "probes", Scale: Log10}, Panels: []Panel{panel}}
}

func failureChart() Chart {
	rates := Panel{
		Title: "Invalid labelings",
		Series: []Series{
			{Name: "n = 2^{8}", Style: MarkedLine, Points: []Point{{0.25, 0.6, 0.5, 0.7}, {0.5, 0.1, 0.06, 0.15}, {1, 0.005, 0.0002, 0.03}, {2, 0, 0, 0.018}}},
			{Name: "1/n", Neutral: true, Style: Dotted, Points: []Point{{X: 0.25, Y: 1.0 / 256}, {X: 2, Y: 1.0 / 256}}},
		},
	}
	tent := Panel{
		Title: "The tent over γ", Note: "T = ((⊥ •) •)",
		X: &Axis{Label: "γ", Include: []float64{0, 1}}, Y: &Axis{Label: "exponent"},
		Rules: []Rule{{Name: "β", At: 0.4, Vertical: true}, {Name: "val(T)", At: 0.4}},
		Series: []Series{
			{Name: "skewed", Style: MarkedLine, Points: []Point{{X: 0.1, Y: 0.1}, {X: 0.4, Y: 0.39}, {X: 0.9, Y: 0.07}}},
			{Name: "skewed", Style: Band, Points: []Point{{0.1, 0, 0.08, 0.12}, {0.4, 0, 0.37, 0.42}, {0.9, 0, 0.04, 0.1}}},
		},
	}
	return Chart{X: Axis{Label: "sampling constant", Scale: Log2}, Y: Axis{Label: "failure rate", Scale: Log10}, Panels: []Panel{rates, tent}}
}

func fractionChart() Chart {
	fitted := Series{Name: "fitted"}
	x := Axis{Label: "val(T)", Include: []float64{0}}
	for _, f := range fractions(12) {
		x.Ticks = append(x.Ticks, Tick{f.value(), f.text()})
		fitted.Points = append(fitted.Points, Point{f.value(), f.value() + 0.004, f.value() - 0.02, f.value() + 0.02})
	}
	theory := Series{Name: "theory", Neutral: true, Style: Dashed, Points: []Point{{}, {X: 1, Y: 1}}}
	return Chart{X: x, Y: Axis{Label: "fitted exponent"}, Panels: []Panel{{Series: []Series{fitted, theory}}}}
}

func categoryChart(sideways bool) Chart {
	c := Chart{X: Axis{Label: "tree", Scale: Category}, Y: Axis{Label: "probes / n^{val(T)}", Scale: Log10}}
	series := []Series{{Name: "lazy"}, {Name: "paper"}}
	for i, f := range fractions(7) {
		c.X.Ticks = append(c.X.Ticks, Tick{float64(i), "(((. o) (. o)) o) at " + f.text()})
		for j := range series {
			cost := float64(f.q * (1 + 5*j))
			p := Point{float64(i), cost, cost * 0.8, cost * 1.3}
			if sideways {
				p = Point{X: p.Y, Y: p.X}
			}
			series[j].Points = append(series[j].Points, p)
		}
	}
	if sideways {
		c.X, c.Y = c.Y, c.X
	}
	c.Panels = []Panel{{Series: series}}
	return c
}

func awkwardChart() Chart {
	panel := func(title Text, points ...Point) Panel {
		return Panel{Title: title, Series: []Series{{Name: Literal(`<b>a^{2}</b> & 中 x⁻⁹ ⌈y⌉ \`), Style: MarkedLine, Points: points}}}
	}
	return Chart{X: Axis{Label: "n", Scale: Log2}, Y: Axis{Label: "probes", Scale: Log10}, Panels: []Panel{
		panel("one point", Point{X: 1 << 60, Y: 1234}),
		panel("flat", Point{10, 7, 7, 7}, Point{100, 7, 7, 7}),
		panel("empty"),
		panel("all zero", Point{X: 10}, Point{X: 1000}),
		panel("negative and NaN", Point{X: 10, Y: -1}, Point{X: 20, Y: math.NaN()}, Point{30, 5, -1, math.Inf(1)}),
		panel("a title that is a good deal longer than its panel is wide, as titles can be", Point{X: 1000, Y: 1e7}, Point{X: 1100, Y: 3e7}),
	}}
}

func landscape(denominator int) Landscape {
	var l Landscape
	for k := 1.0; k <= 7; k++ {
		l.Polylogs = append(l.Polylogs, Class{Text(fmt.Sprintf("log^{%g} n", k)), k, k * 0.985, k == 7})
	}
	for _, f := range fractions(denominator) {
		l.Powers = append(l.Powers, Class{"n^{" + f.text() + "}", f.value(), f.value() + 0.003*math.Sin(float64(f.p*f.q)), false})
	}
	return l
}
