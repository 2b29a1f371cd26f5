package catalog_test

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func TestBadAdditionsAreNamed(t *testing.T) {
	solver := func(problem, name string, options ...lab.Option) lab.Catalog {
		return lab.Catalog{Solvers: []lab.Solver{{Problem: problem, Name: name, Options: options, New: func(lab.Setting) sim.Algorithm { return nil }}}}
	}
	bare := lab.Problem{Name: "p", Theory: func(lab.Param) lab.Growth { return lab.Growth{} }, Checker: func(lab.Param) lab.Checker { return nil }}
	for want, addition := range map[string]lab.Catalog{
		`"lazy": the name is taken`: solver("hc", "lazy"),
		`did you mean "ptl"?`:       solver("plt", "mine"),
		"lower-case":                solver("hc", "My Solver"),
		"must be from 0 to 0":       solver("hc", "mine", lab.Option{Name: "c", Default: 4}),
		`option "name"`:             solver("hc", "mine", lab.Option{Name: "name"}),
		"exactly one of New":        {Solvers: []lab.Solver{{Problem: "hc", Name: "mine"}}},
		`"mine": set New`:           {Families: []lab.Family{{Problem: "hc", Name: "mine"}}},
		"set Theory and Checker":    {Problems: []lab.Problem{{Name: "p"}}},
		"at least one solver":       {Problems: []lab.Problem{bare}},
	} {
		if _, err := catalog.New(addition); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestParseParam(t *testing.T) {
	c, _ := catalog.New()
	for input, want := range map[[2]string]string{
		{"HC", "0.5"}: "(. o)", {"ptl", " 3"}: "3", {"leaf", ""}: "",
		{"hc", "(o o)"}: "not good", {"hc", "0"}: "empty", {"thc", "65"}: "from 1 to 64", {"leaf", "2"}: "neither",
	} {
		problem, err := c.Problem(input[0])
		if err != nil {
			t.Fatal(err)
		}
		if param, err := problem.ParseParam(input[1]); err == nil && param.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want %q", input, param, err, want)
		}
	}
}

// A program may have had these names before they were built in.
func TestLaterBuiltInNamesGiveWay(t *testing.T) {
	solver := func(problem, name string) lab.Solver {
		return lab.Solver{Problem: problem, Name: name, Summary: "mine", New: func(lab.Setting) sim.Algorithm { return nil }}
	}
	family := func(problem, name string) lab.Family {
		return lab.Family{Problem: problem, Name: name, Summary: "mine", New: func(lab.Setting, sim.Tape) (*families.Instance, error) { return nil, nil }}
	}
	mine := lab.Catalog{
		Problems: []lab.Problem{{Name: "mis", Theory: func(lab.Param) lab.Growth { return lab.Growth{} }, Checker: func(lab.Param) lab.Checker { return nil }}},
		Solvers:  []lab.Solver{solver("mis", "luby"), solver("hc", "local")},
		Families: []lab.Family{family("mis", "cycle"), family("hc", "deep")},
	}
	c, err := catalog.New(mine)
	if err != nil {
		t.Fatal(err)
	}
	mis, _ := c.Problem("mis")
	hc, _ := c.Problem("hc")
	local, _ := hc.Solver("local")
	deep, _ := hc.Family("deep")
	if len(mis.Solvers) != 1 || len(mis.Families) != 1 || local.Summary != "mine" || deep.Summary != "mine" {
		t.Errorf("got %+v, %+v and %+v", mis, local, deep)
	}
	if _, err := catalog.New(mine, lab.Catalog{Solvers: mine.Solvers[1:]}); err == nil {
		t.Error("one addition took over another's name")
	}
}
