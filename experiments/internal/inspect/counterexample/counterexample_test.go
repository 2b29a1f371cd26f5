package counterexample

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

// find looks for a counterexample to an algorithm for PTL.
func find(t *testing.T, k string, algorithm sim.Algorithm) *Counterexample {
	c, err := catalog.New(lab.Catalog{Solvers: []lab.Solver{{Problem: "ptl", Name: "mine", New: func(lab.Setting) sim.Algorithm { return algorithm }}}})
	if err != nil {
		t.Fatal(err)
	}
	series := record.SeriesSpec{Problem: "ptl", Param: k, Family: record.Choice{Name: "hard"}, Solver: record.Choice{Name: "mine"}, Model: sim.Volume}
	r, err := trial.Bind(c, series, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Find(t.Context(), r)
}

func TestCounterexampleOfAFarProbeStillHasTheFarVertex(t *testing.T) {
	found := find(t, "1", func(o *sim.Oracle, id sim.ID) sim.Label {
		o.Probe(sim.NewID(6))
		return ptl.RandomWalk()(o, id)
	})
	if found == nil || found.Instance.Size.Int64() != 2 || !strings.Contains(found.Fault, "far probe") {
		t.Errorf("got %+v", found)
	}
}

// The solver leaves out the NC child of an internal vertex.
func TestCounterexampleIsShrunk(t *testing.T) {
	found := find(t, "2", func(o *sim.Oracle, id sim.ID) sim.Label {
		label, v := ptl.RandomWalk()(o, id), o.Probe(id)
		if child := v.Link(sim.Next); !child.IsNone() && label.Symbol != sim.NoSymbol {
			label.Bit ^= ptl.RandomWalk()(o, child).Bit
		}
		return label
	})
	if found == nil || found.Instance.Size.Int64() != 4 || !strings.Contains(found.Fault, "bit-equation") {
		t.Fatalf("got %+v, want a vertex with its three children", found)
	}
	if found := find(t, "1", ptl.RandomWalk()); found != nil {
		t.Errorf("a correct solver is refuted: %+v", found)
	}
}
