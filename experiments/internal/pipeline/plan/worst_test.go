package plan_test

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func TestAFamilyNamedWorstHidesTheSearchOnlyInAUsersConfig(t *testing.T) {
	c, err := catalog.New(lab.Catalog{Families: []lab.Family{{
		Problem: "ptl", Name: record.Worst,
		New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
			return families.HardPTL(s.K, s.N, tape)
		},
	}}})
	if err != nil {
		t.Fatal(err)
	}
	source := plan.Source{Name: "paper", Text: "sweeps: [{problem: ptl, k: 1, family: {name: worst, probes: 2e6}, n: 99}]"}
	builtIn, err := plan.LoadText(c, source, plan.Overrides{})
	if err != nil || !builtIn.Runners[0].Searches() {
		t.Errorf("a built-in experiment does not search; the error is %v", err)
	}
	source.Path = "paper.yaml"
	if _, err := plan.LoadText(c, source, plan.Overrides{}); err == nil || !strings.Contains(err.Error(), "hides the search") {
		t.Errorf("a copy of it gives the error %v", err)
	}
}
