package report

import (
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/plots"
)

// builtIn returns the series of a built-in experiment, with invented costs.
func builtIn(t *testing.T, name string) analysis.Set {
	t.Helper()
	c, err := catalog.New()
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Load(c, name, plan.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	var series []invented
	for _, planned := range p.Series {
		planned.Trials = 1
		cost := func(n float64) float64 { return 100 * (&analysis.SeriesResult{Planned: planned}).Leading(n) }
		series = append(series, invented{Planned: planned, cost: cost})
		if planned.Claim.Tight || planned.Family.Name == "skewed" {
			series[len(series)-1].bound = cost
		}
	}
	return analyse(t, invent(series...))
}

// Papers include these files by name. A line of the list has an experiment, and
// then its figures and its table-NAME.csv.
func TestEveryReleasedFileIsStillWrittenAndFiguresFitAColumn(t *testing.T) {
	list, err := os.ReadFile("testdata/released-files.txt")
	if err != nil {
		t.Fatal(err)
	}
	released := map[string][]string{}
	for line := range strings.Lines(string(list)) {
		words := strings.Fields(line)
		released[words[0]] = words[1:]
	}
	for _, experiment := range configs.Names() {
		all := builtIn(t, experiment)
		var names []string
		for _, f := range figures.Of(all) {
			names = append(names, f.Name)
			if err := f.At(table.ColumnWidth).Write(io.Discard, plots.TeX); err != nil {
				t.Errorf("%s of %s does not fit a column: %v", f.Name, experiment, err)
			}
		}
		for _, each := range slices.Concat(tables.Findings(all), tables.Details(all)) {
			names = append(names, "table-"+each.Name)
		}
		for _, name := range released[experiment] {
			if !slices.Contains(names, name) {
				t.Errorf("%s no longer writes %s", experiment, name)
			}
		}
		delete(released, experiment)
	}
	if len(released) > 0 {
		t.Errorf("these experiments are gone: %v", released)
	}
}
