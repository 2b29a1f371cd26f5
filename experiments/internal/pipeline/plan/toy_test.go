package plan

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// toys returns a catalog with problems whose sizes and costs are easy to work
// out: poly costs n^val(T), logs costs log^k n, and bare has no parameter. None
// of them can be run.
func toys(t testing.TB) *catalog.Catalog {
	var all lab.Catalog
	add := func(name string, key lab.ParamKey, theory func(lab.Param) lab.Growth) {
		all.Problems = append(all.Problems, lab.Problem{Name: name, Param: key, Theory: theory, Checker: func(lab.Param) lab.Checker { return nil }})
		solve := func(lab.Setting) sim.Algorithm { return nil }
		all.Solvers = append(all.Solvers,
			lab.Solver{Problem: name, Name: "plain", New: solve},
			lab.Solver{Problem: name, Name: "tuned", New: solve, LogPower: func(lab.Param) int { return 1 },
				Options: []lab.Option{{Name: "a", Default: 4, Max: 9}, {Name: "b", Default: 1, Max: 9}}},
			lab.Solver{Problem: name, Name: "told", Informed: func(iter.Seq[sim.ID]) sim.Algorithm { return nil }})
		all.Families = append(all.Families,
			lab.Family{Problem: name, Name: "tens", Tight: true, New: tens(&families.Plant{LowerBound: big.NewInt(5), Certificate: func(func(sim.ID) bool) {}})},
			lab.Family{Problem: name, Name: "easy", New: tens(nil), Options: []lab.Option{{Name: "rate", Default: 0.5, Max: 1}}})
	}
	add("poly", lab.TreeParam, func(p lab.Param) lab.Growth { return lab.Growth{Exponent: p.Tree.Value(), LogPower: 2} })
	add("logs", lab.KParam, func(p lab.Param) lab.Growth { return lab.Growth{Polylog: true, Exponent: big.NewRat(int64(p.K), 1)} })
	add("bare", lab.NoParam, func(lab.Param) lab.Growth { return lab.Growth{Exponent: big.NewRat(1, 1)} })
	c, err := catalog.New(all)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// tens returns a family whose sizes are the multiples of ten.
func tens(plant *families.Plant) func(lab.Setting, sim.Tape) (*families.Instance, error) {
	return func(s lab.Setting, _ sim.Tape) (*families.Instance, error) {
		n := new(big.Int).Sub(s.N, new(big.Int).Mod(s.N, big.NewInt(10)))
		if n.Sign() == 0 {
			return nil, errors.New("the smallest instance has 10 vertices")
		}
		return &families.Instance{Graph: struct{ sim.Graph }{}, Size: n, Root: sim.NewID(1), Plant: plant}, nil
	}
}

// sweeps returns a config whose i-th sweep has these keys, on line i+1 from
// column 4.
func sweeps(keys ...string) Source {
	return Source{Name: "c", Text: "sweeps:\n- {" + strings.Join(keys, "}\n- {") + "}\n"}
}

func planOf(t *testing.T, source Source) *Plan {
	t.Helper()
	p, err := LoadText(toys(t), source, Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	if len(p.Runners) != len(p.Series) {
		t.Fatalf("%d runners for %d series", len(p.Runners), len(p.Series))
	}
	return p
}

// wantSeries compares some fields of every series with one line each.
func wantSeries(t *testing.T, source Source, fields func(record.Planned) []any, want ...string) {
	t.Helper()
	var got []string
	for _, s := range planOf(t, source).Series {
		got = append(got, strings.Join(strings.Fields(fmt.Sprintln(fields(s)...)), " "))
	}
	if got, want := strings.Join(got, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("%s\ngot\n%s\nwant\n%s", source.Text, got, want)
	}
}
