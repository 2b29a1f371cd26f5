package sim_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/ptl"
)

// A watched graph counts its reads. As a wrapper, it gets no fast path.
type watched struct {
	sim.Graph
	reads uint64
}

func (g *watched) Read(id sim.ID, v *sim.Vertex) bool {
	g.reads++
	return g.Graph.Read(id, v)
}

func shortcutPaths() map[string]path {
	return map[string]path{
		"hc hard":    hcPath(families.HardHC, "1/3", pow2(27), true),
		"hc short":   hcPath(families.HardHC, "1/4", pow2(13), false),
		"hc random":  hcPath(families.RandomHC, "2/3", pow2(13), false),
		"hc decoy":   hcPath(families.DecoyHC, "1/2", pow2(16), true),
		"hc cyclic":  hcPath(families.CyclicHC, "1", pow2(10), true),
		"hc wide":    hcPath(families.HardHC, "1/9", pow2(80), true),
		"ptl hard":   ptlPath(families.HardPTL, 3, pow2(33)),
		"ptl wide":   ptlPath(families.HardPTL, 2, pow2(120)),
		"ptl graded": ptlPath(families.GradedPTL, 2, pow2(90)),
		"ptl cyclic": ptlPath(families.CyclicPTL, 2, pow2(30)),
	}
}

func TestShortcutsChangeNoLabelOrCount(t *testing.T) {
	for name, p := range shortcutPaths() {
		rng, tape := fixture.Seeded(len(name))
		wrapper := &watched{Graph: p.instance.Graph}
		fast, slow := sim.NewMeter(p.instance.Graph, sim.Volume, tape), sim.NewMeter(wrapper, sim.Volume, tape)
		for _, id := range append(p.instance.Samples, p.instance.Root) {
			limits := sim.NoLimits()
			for range 8 {
				wrapper.reads = 0
				label, cost, err := fast.Query(t.Context(), p.algorithm, id, limits)
				want, wantCost, wantErr := slow.Query(t.Context(), p.algorithm, id, limits)
				wantCost.Bytes = cost.Bytes // which depend on the searches made
				if label != want || cost != wantCost || (err == nil) != (wantErr == nil) || err == nil && wrapper.reads != cost.Calls {
					t.Fatalf("%s at %v, %+v: %v, %+v, %v; wrapped, %v, %+v, %v in %d reads", name, id, limits, label, cost, err, want, wantCost, wantErr, wrapper.reads)
				}
				limits.Probes = rng.Uint64N(cost.Probes + 1)
			}
		}
	}
}

func TestShortcutsDescribeWhatTheGraphDoes(t *testing.T) {
	for name, p := range shortcutPaths() {
		rng, tape := fixture.Seeded(len(name))
		var seen []sim.Vertex
		wander := func(o *sim.Oracle, id sim.ID) sim.Label {
			var run [9]sim.Vertex
			for v := o.Probe(id); len(seen) < 3000; {
				count := 0
				switch left, right, next := v.Link(sim.Left), v.Link(sim.Right), v.Link(sim.Next); {
				case !left.IsNone() && !right.IsNone() && name[0] == 'p' && (next.IsNone() || rng.IntN(3) > 0):
					o.ProbeChildren(&v, &run[0], &run[1])
					count, v = 2, run[rng.IntN(2)]
				case !next.IsNone() && (right.IsNone() || rng.IntN(3) > 0):
					count = o.ProbeAlong(next, run[:1+rng.IntN(len(run))])
					v = run[count-1]
				case !right.IsNone():
					v = o.Probe(right)
				default:
					seen, v = append(seen, v), o.Probe(id)
				}
				seen = append(seen, run[:count]...)
			}
			return sim.Label{}
		}
		meter := sim.NewMeter(p.instance.Graph, sim.Volume, tape)
		fixture.Ask(t, meter, wander, p.instance.Root)
		describe := func(v *sim.Vertex) string {
			return fmt.Sprint(v.ID, v.Kind, v.Bit, v.Link(sim.Parent), v.Link(sim.Left), v.Link(sim.Right), v.Link(sim.Next))
		}
		var want sim.Vertex
		for _, got := range seen {
			if p.instance.Graph.Read(got.ID, &want); describe(&got) != describe(&want) || !meter.Probed(got.ID) {
				t.Fatalf("%s: got %s, want %s and its mark", name, describe(&got), describe(&want))
			}
		}
	}
}

// A vertex kept from an earlier query opens no way to its children.
func TestChildrenOfAnUnprobedVertexAreFar(t *testing.T) {
	in := fixture.Must(families.HardPTL(1, big.NewInt(1000), sim.Tape{}))
	var kept, left, right sim.Vertex
	_, _, err := sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}).Query(t.Context(), func(o *sim.Oracle, _ sim.ID) sim.Label {
		in.Graph.Read(sim.NewID(2), &kept)
		o.ProbeChildren(&kept, &left, &right)
		return sim.Label{}
	}, in.Root, sim.NoLimits())
	if err == nil {
		t.Error("no error")
	}
}

func TestBytesForEachProbe(t *testing.T) {
	for bits := uint(24); bits <= 45; bits += 3 {
		if _, cost := ptlPath(families.HardPTL, 3, pow2(bits)).scattered().run(t); cost.Bytes > 40*cost.Probes {
			t.Errorf("scattered at 2^%d: %+v", bits, cost)
		}
	}
	in := fixture.Must(families.HardPTL(3, pow2(42), instanceTape)) // trees as deep as the benchmark's
	if _, cost := fixture.Ask(t, sim.NewMeter(in.Graph, sim.Volume, solverTape), ptl.RandomWalk(), in.Root); cost.Bytes > 6*cost.Probes {
		t.Errorf("hard: %+v", cost)
	}
}
