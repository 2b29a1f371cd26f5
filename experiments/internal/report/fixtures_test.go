package report

import (
	"bytes"
	"encoding/csv"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// An invented series has names that no catalog has, so that nothing in a report
// can depend on them.
type invented struct {
	record.Planned
	cost, bound func(n float64) float64 // bound may be nil
	noise       float64
	edit        func(*record.Trial)
}

func powerOf(factor, exponent float64) func(float64) float64 {
	return func(n float64) float64 { return factor * math.Pow(n, exponent) }
}

func sizes(from, step, count uint) (all []*big.Int) {
	for i := range count {
		all = append(all, new(big.Int).Lsh(big.NewInt(1), from+i*step))
	}
	return all
}

// onTree returns a series that costs three times its tight lower bound n^val(T).
func onTree(text string, changes ...func(*invented)) invented {
	t, err := tree.Parse(text)
	if err != nil {
		panic(err)
	}
	value, _ := t.Value().Float64()
	s := invented{cost: powerOf(3, value), bound: powerOf(1, value), noise: 0.02, Planned: record.Planned{
		SeriesSpec: record.SeriesSpec{
			Problem: "maze", Param: t.String(), Family: record.Choice{Name: "steep"},
			Solver: record.Choice{Name: "walk"},
			Model:  sim.Volume, Queries: record.SampleQueries,
		},
		Sizes: sizes(30, 4, 8), Trials: 4,
		Claim: record.Claim{ProblemTitle: "Maze", ParamKey: lab.TreeParam, Exponent: t.Value(), Tight: true,
			BoundLogPower: 1},
	}}
	for _, change := range changes {
		change(&s)
	}
	return s
}

// atHeight returns a series that costs 1000 log^k n, with no variance.
func atHeight(k int) invented {
	return onTree("o", func(s *invented) {
		s.Problem, s.Param, s.noise, s.bound = "tower", strconv.Itoa(k), 0, nil
		s.Claim = record.Claim{ProblemTitle: "Tower", ParamKey: lab.KParam, Polylog: true,
			Exponent: big.NewRat(int64(k), 1), Tight: true}
		s.Sizes, s.cost = sizes(50, 10, 8), func(n float64) float64 { return 1000 * math.Pow(math.Log(n), float64(k)) }
	})
}

func invent(series ...invented) record.Results {
	r := record.Results{Experiment: record.Experiment{Name: "invented", Command: "lcalab run invented.yaml",
		Source: "sweeps: []"}}
	for _, s := range series {
		random := rand.New(rand.NewPCG(1, 2))
		var trials []record.Trial
		for _, size := range s.Sizes {
			n, _ := size.Float64()
			for index := range s.Trials {
				t := record.Trial{N: size, Index: index, Status: record.OK,
					Probes: uint64(s.cost(n) * (1 + s.noise*random.NormFloat64()))}
				if s.bound != nil {
					t.LowerBound = big.NewInt(int64(s.bound(n)))
				}
				if s.edit != nil {
					s.edit(&t)
				}
				trials = append(trials, t)
			}
		}
		r.Series, r.Trials = append(r.Series, s.Planned), append(r.Trials, trials)
	}
	return r
}

func analyse(t *testing.T, r record.Results) analysis.Set {
	t.Helper()
	all, err := analysis.Of(r)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// A row maps the headers of a CSV file to one line's fields.
type row map[string]string

func rowsOf(t *testing.T, data []byte) (rows []row) {
	t.Helper()
	lines, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		r := row{}
		for i, key := range lines[0] {
			if _, repeated := r[key]; repeated {
				t.Errorf("the header %s is repeated", key)
			}
			r[key] = line[i]
		}
		rows = append(rows, r)
	}
	return rows
}

func (r row) has(t *testing.T, want row) {
	t.Helper()
	for key, value := range want {
		if got, ok := r[key]; !ok || got != value {
			t.Errorf("%s is %q, want %q", key, got, value)
		}
	}
}

func (r row) near(t *testing.T, key string, want, within float64) {
	t.Helper()
	got, err := strconv.ParseFloat(r[key], 64)
	if err != nil {
		t.Errorf("%s is %q, want a number", key, r[key])
	}
	near(t, key, got, want, within)
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %g, want %g ± %g", what, got, want, within)
	}
}

func fitsOf(t *testing.T, series ...invented) []row {
	t.Helper()
	return rowsOf(t, tables.Fits(analyse(t, invent(series...))).CSV())
}

func tableOf(t *testing.T, all analysis.Set, name string) []row {
	t.Helper()
	for _, table := range slices.Concat(tables.Findings(all), tables.Details(all)) {
		if table.Name == name {
			return rowsOf(t, table.CSV())
		}
	}
	t.Fatalf("there is no table %s", name)
	return nil
}

func figureOf[F plots.Figure](t *testing.T, all analysis.Set, name string) F {
	t.Helper()
	list := figures.Of(all)
	i := slices.IndexFunc(list, func(f figures.Figure) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("there is no figure %s", name)
	}
	return list[i].Figure.(F)
}

// pointsOf returns what a panel draws in one colour and style; a grey series has no colour.
func pointsOf(panel plots.Panel, colour string, style plots.Style) (points []plots.Point) {
	for _, s := range panel.Series {
		if s.Group == colour && s.Style == style {
			points = append(points, s.Points...)
		}
	}
	return points
}
