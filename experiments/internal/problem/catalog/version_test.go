package catalog_test

import (
	"maps"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
)

func hcWithScripts(t *testing.T) *catalog.Problem {
	t.Helper()
	c, err := catalog.New()
	if err != nil {
		t.Fatal(err)
	}
	c, err = c.WithScripts([]record.Script{
		{Path: "a.star", Text: `solver("hc", "same", lambda oracle, id, setting: oracle.solve("paper", id))` + "\n"},
		{Path: "b.star", Text: `solver("hc", "tight", lambda o, id, s: o.solve("lazy", id, budget = 0.01))`},
		{Path: "c.star", Text: `solver("hc", "own", lambda o, id, s: (None, 0))`},
	})
	if err != nil {
		t.Fatal(err)
	}
	p, err := c.Problem("hc")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// The digest is the one that the release fa34b2b wrote for this script.
func TestNewSolversLeaveAScriptsDigestAlone(t *testing.T) {
	if got := hcWithScripts(t).SolverDigest("same"); got != "7336a57af1a81fb184637a0d" {
		t.Error(got)
	}
}

func TestTheAllowanceRaisesAVersionOnlyWhereCountsCouldDiffer(t *testing.T) {
	p := hcWithScripts(t)
	for _, c := range []struct {
		tree, family, solver string
		options              lab.Options
		raised               bool
	}{
		{"2/3", "hard", "lazy", nil, false},
		{"2/3", "hard", "paper", lab.Options{"budget": 100}, false},
		{"2/3", "hard", "same", nil, false},
		{"1/3", "decoy", "paper", lab.Options{"budget": 0.1}, false},
		{"1/2", "worst", "tight", nil, false},
		{"2/3", "decoy", "never-exempt", nil, false},
		{"2/3", "decoy", "own", nil, false},
		{"2/3", "decoy", "lazy", nil, true},
		{"2/3", "", "same", nil, true},
		{"2/3", "hard", "lazy", lab.Options{"budget": 0.1}, true},
		{"2/3", "hard", "paper", lab.Options{"sample": 1}, true},
		{"2/3", "hard", "tight", nil, true},
		{"2/5", "decoy", "lazy", nil, true},
	} {
		if _, err := p.ParseParam(c.tree); err != nil {
			t.Fatal(err)
		}
		s, _ := p.Solver(c.solver)
		solver := record.Choice{Name: s.Name, Version: s.Version, Options: lab.Options{}}
		maps.Copy(solver.Options, catalog.Defaults(s.Options))
		maps.Copy(solver.Options, c.options)
		got := p.SolverVersion(record.SeriesSpec{Param: c.tree, Family: record.Choice{Name: c.family}, Solver: solver})
		if (got > s.Version) != c.raised {
			t.Errorf("%+v: the version is %d", c, got)
		}
	}
}
