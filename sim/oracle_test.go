package sim_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/fixture"
)

// A line is the path 1, 2, …, n.
type line uint64

func (n line) Read(id sim.ID, v *sim.Vertex) bool {
	if id.Hi != 0 || id.Lo == 0 || id.Lo > uint64(n) {
		return false
	}
	v.ID, v.Kind, v.Bit = id, 1, 0
	v.Connect(sim.NewID(id.Lo-1), sim.ID{}, sim.ID{}, sim.NewID((id.Lo+1)%(uint64(n)+1)))
	return true
}

// dust has every identifier as a vertex, and no edges.
type dust struct{}

func (dust) Read(id sim.ID, v *sim.Vertex) bool {
	*v = sim.Vertex{ID: id}
	return !id.IsNone()
}

func probing(ids ...uint64) sim.Algorithm {
	return func(o *sim.Oracle, _ sim.ID) sim.Label {
		for _, id := range ids {
			o.Probe(sim.NewID(id))
		}
		return sim.Label{Bit: 1}
	}
}

func walk(o *sim.Oracle, id sim.ID) sim.Label {
	for v := new(sim.Vertex); !id.IsNone(); id = v.Link(sim.Next) {
		o.ProbeInto(id, v)
	}
	return sim.Label{}
}

func TestModelsCountDistinctProbesAndRefuseWhatTheyMust(t *testing.T) {
	random := func(first sim.Algorithm) sim.Algorithm {
		return func(o *sim.Oracle, id sim.ID) sim.Label {
			first(o, id)
			o.Random(sim.NewID(6), 0)
			return sim.Label{Bit: 1}
		}
	}
	hiding := func(o *sim.Oracle, id sim.ID) sim.Label {
		defer func() { _ = recover() }()
		return probing(5, 9)(o, id)
	}
	for name, c := range map[string]struct {
		model         sim.Model
		algorithm     sim.Algorithm
		probes, calls uint64
		want          error
	}{
		"repeats":                   {sim.Volume, probing(5, 6, 5, 4, 6, 7, 3), 5, 7, nil},
		"far in LCA":                {sim.LCA, probing(9, 1), 2, 2, nil},
		"far in VOLUME":             {sim.Volume, probing(5, 6, 8), 2, 2, sim.ErrFarProbe},
		"a neighbour, query unread": {sim.Volume, probing(6), 0, 0, sim.ErrFarProbe},
		"a root, query unread":      {sim.Volume, probing(1), 0, 0, sim.ErrFarProbe},
		"a recovered far probe":     {sim.Volume, hiding, 1, 1, sim.ErrFarProbe},
		"randomness after a probe":  {sim.Volume, random(probing(5, 6)), 2, 2, nil},
		"randomness before a probe": {sim.Volume, random(probing(5)), 1, 1, sim.ErrFarProbe},
		"any randomness in LCA":     {sim.LCA, random(probing()), 0, 0, nil},
		"no such vertex":            {sim.LCA, probing(11), 0, 0, sim.ErrNoVertex},
		"⊥":                         {sim.LCA, probing(0), 0, 0, sim.ErrNoVertex},
	} {
		meter := sim.NewMeter(line(10), c.model, sim.Tape{})
		for range 2 { // nothing carries over
			label, cost, err := meter.Query(context.Background(), c.algorithm, sim.NewID(5), sim.NoLimits())
			if !errors.Is(err, c.want) || cost.Probes != c.probes || cost.Calls != c.calls || (label.Bit == 1) != (err == nil) {
				t.Errorf("%s: %v, %+v, %v", name, label, cost, err)
			}
		}
	}
}

func TestErrorsNameTheAlgorithmsLine(t *testing.T) {
	panicking := func(*sim.Oracle, sim.ID) sim.Label { panic("oops") }
	for want, algorithm := range map[string]sim.Algorithm{"asked for vertex 9 as its probe 2": probing(5, 9), "oops": panicking} {
		_, _, err := sim.NewMeter(line(10), sim.Volume, sim.Tape{}).Query(context.Background(), algorithm, sim.NewID(5), sim.NoLimits())
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "(oracle_test.go:") {
			t.Errorf("got %v, want %q and a line", err, want)
		}
	}
}

func TestLimitsStopAQueryExactly(t *testing.T) {
	meter, ctx := sim.NewMeter(line(5000), sim.Volume, sim.Tape{}), context.Background()
	for _, limit := range []uint64{0, 1, 255, 256, 257, 4999, 5000} {
		_, cost, err := meter.Query(ctx, walk, sim.NewID(1), sim.Limits{Probes: limit, Bytes: math.MaxUint64})
		if cost.Probes != limit || errors.Is(err, sim.ErrProbeLimit) != (limit < 5000) || meter.Probed(sim.NewID(limit+1)) {
			t.Errorf("limit %d: %+v, %v", limit, cost, err)
		}
	}
	if _, cost, err := meter.Query(ctx, walk, sim.NewID(1), sim.Limits{Probes: math.MaxUint64, Bytes: 600}); !errors.Is(err, sim.ErrMemoryLimit) {
		t.Errorf("600 bytes: %+v, %v", cost, err)
	}
	if _, _, err := meter.Query(ctx, probing(1, 2, 1, 2), sim.NewID(1), sim.Limits{Probes: 2, Bytes: math.MaxUint64}); err != nil {
		t.Errorf("a repeat at the limit: %v", err)
	}
}

func TestCancellingEndsAnEndlessQuery(t *testing.T) {
	for name, endless := range map[string]sim.Algorithm{
		"new probes": walk,
		"repeats": func(o *sim.Oracle, id sim.ID) sim.Label {
			for {
				o.Probe(id)
			}
		},
	} {
		ctx, cancel := context.WithCancel(context.Background())
		_, _, err := sim.NewMeter(line(1<<62), sim.Volume, sim.Tape{}).Query(ctx, func(o *sim.Oracle, id sim.ID) sim.Label {
			cancel()
			return endless(o, id)
		}, sim.NewID(1), sim.NoLimits())
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestProbedSetAgreesWithAMap(t *testing.T) {
	meter := sim.NewMeter(dust{}, sim.LCA, sim.Tape{})
	for seed := range 20 {
		rng, _ := fixture.Seeded(seed)
		draw := func() sim.ID { // clustered, and with equal low halves under different high ones
			return sim.ID{Lo: 1 + rng.Uint64N(3000)<<[...]int{0, 5, 9, 12, 24, 48}[seed%6] + rng.Uint64N(3), Hi: rng.Uint64N(3)}
		}
		want := map[sim.ID]bool{}
		_, cost := fixture.Ask(t, meter, func(o *sim.Oracle, _ sim.ID) sim.Label {
			for range rng.IntN(20000) {
				want[o.Probe(draw()).ID] = true
			}
			return sim.Label{}
		}, sim.NewID(1))
		if cost.Probes != uint64(len(want)) {
			t.Fatalf("seed %d: counted %d of %d", seed, cost.Probes, len(want))
		}
		for range 5000 {
			if id := draw(); meter.Probed(id) != want[id] {
				t.Fatalf("seed %d: wrong about %v", seed, id)
			}
		}
	}
}

func TestTapesAreFixedAndUnrelated(t *testing.T) {
	tape := sim.NewTape(1, "a")
	for name, other := range map[string]func(i uint64) uint64{
		"seed":      func(i uint64) uint64 { return sim.NewTape(2, "a").Word(sim.NewID(i), 0) },
		"purpose":   func(i uint64) uint64 { return sim.NewTape(1, "b").Word(sim.NewID(i), 0) },
		"position":  func(i uint64) uint64 { return tape.Word(sim.NewID(i), 1) },
		"next id":   func(i uint64) uint64 { return tape.Word(sim.NewID(i+1), 0) },
		"high half": func(i uint64) uint64 { return tape.Word(sim.ID{Lo: i, Hi: 1}, 0) },
	} {
		differing := 0
		for i := range uint64(4096) {
			differing += bits.OnesCount64(sim.NewTape(1, "a").Word(sim.NewID(i), 0) ^ other(i))
		}
		if math.Abs(float64(differing)-4096*32) > 4*256 { // four standard deviations
			t.Errorf("another %s: %d of %d bits differ", name, differing, 4096*64)
		}
	}
}

func TestVertexPorts(t *testing.T) {
	a, b := sim.NewID(7), sim.NewID(8)
	var v sim.Vertex
	v.Wire([]sim.ID{a, sim.NewID(1), sim.NewID(2), sim.NewID(3), b}, sim.Ports{sim.Parent: 5, sim.Next: 1})
	if !v.PortsValid() || v.Link(sim.Parent) != b || v.Link(sim.Next) != a || v.Degree() != 5 {
		t.Errorf("wired: %+v", v)
	}
	for _, ports := range []sim.Ports{{1, 1}, {3}} {
		if v.Wire([]sim.ID{a, b}, ports); v.PortsValid() {
			t.Errorf("%v passes as valid", ports)
		}
	}
	v.Connect(sim.ID{}, a, sim.ID{}, b)
	if !v.PortsValid() || v.Ports() != (sim.Ports{0, 1, 0, 2}) || v.Neighbor(2) != b || !v.Neighbor(3).IsNone() {
		t.Errorf("connected: %+v", v)
	}
}

func TestACallLimitStopsALoop(t *testing.T) {
	in, err := families.HardPTL(1, big.NewInt(100), sim.Tape{})
	if err != nil {
		t.Fatal(err)
	}
	toAndFro := func(o *sim.Oracle, id sim.ID) sim.Label {
		for {
			v := o.Probe(id)
			o.Probe(v.Link(sim.Left))
		}
	}
	for perProbe, want := range map[uint64]uint64{0: 51, 100_000: 51 + 200_051} {
		limits := sim.NoLimits()
		limits.Calls, limits.CallsPerProbe = 50, perProbe
		_, cost, err := sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}).Query(t.Context(), toAndFro, in.Root, limits)
		if !errors.Is(err, sim.ErrCallLimit) || cost.Calls != want || cost.Probes != 2 {
			t.Errorf("got %+v and %v, want the limit at call %d", cost, err, want)
		}
	}
}

func TestAQueryThatKeepsFindingVerticesOutlastsItsCalls(t *testing.T) {
	in, err := families.HardPTL(1, big.NewInt(1<<20), sim.Tape{})
	if err != nil {
		t.Fatal(err)
	}
	dawdle := func(o *sim.Oracle, id sim.ID) sim.Label {
		for !id.IsNone() {
			var v sim.Vertex
			for range 50_000 {
				v = o.Probe(id)
			}
			id = v.Link(sim.Left)
		}
		return sim.Label{}
	}
	meter, limits := sim.NewMeter(in.Graph, sim.Volume, sim.Tape{}), sim.NoLimits()
	limits.Calls, limits.CallsPerProbe = 100_000, 1
	for range 2 {
		if _, cost, err := meter.Query(t.Context(), dawdle, in.Root, limits); err != nil || cost.Calls != 20*50_000 {
			t.Errorf("got %+v and %v", cost, err)
		}
	}
}
