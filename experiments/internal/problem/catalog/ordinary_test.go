package catalog_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func TestAProblemGetsTheOrdinaryFamiliesAfterItsOwn(t *testing.T) {
	c, err := catalog.New(lab.Catalog{
		Problems: []lab.Problem{{
			Name: "p", Param: lab.KParam, Graphs: lab.AnyGraph, Ports: [4]string{sim.Next: "succ"},
			Theory: func(lab.Param) lab.Growth { return lab.Growth{Exponent: big.NewRat(1, 1)} }, Checker: func(lab.Param) lab.Checker { return nil },
		}},
		Solvers:  []lab.Solver{{Problem: "p", Name: "s", New: func(lab.Setting) sim.Algorithm { return nil }}},
		Families: []lab.Family{{Problem: "p", Name: "torus", New: func(lab.Setting, sim.Tape) (*families.Instance, error) { return nil, nil }}},
	})
	if err != nil {
		t.Fatal(err)
	}
	p, _ := c.Problem("p")
	var names []string
	for _, f := range p.Families {
		names = append(names, f.Name)
	}
	if got := fmt.Sprint(names, p.Ports); got != "[torus path cycle regular complete-tree random-tree comb] [parent   succ]" {
		t.Fatalf("got %s", got)
	}
	setting := lab.Setting{Param: lab.Param{K: 2}, N: big.NewInt(9), Options: lab.Options{"degree": 3}}
	if in, err := p.Families[3].New(setting, sim.Tape{}); err != nil || in.Records()[0].Kind != 1 {
		t.Errorf("the vertices have no height, or: %v", err)
	}
	setting.Options["degree"] = 2.5
	if _, err := p.Families[3].New(setting, sim.Tape{}); err == nil {
		t.Error("a degree of 2.5 passes")
	}
}
