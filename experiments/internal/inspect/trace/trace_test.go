package trace

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	builtins  = must(catalog.New())
	tape      = solving.SolverTape(1)
	unlimited = sim.NoLimits().Probes
)

// A bench is a solver before an instance.
type bench struct {
	task solving.Task
	in   graphfile.Instance
}

func newBench(problem, param, family, solver, n string) bench {
	p := must(builtins.Problem(problem))
	f, s := must(p.Family(family)), must(p.Solver(solver))
	task := solving.Task{Problem: p, Param: must(p.ParseParam(param)), Solver: s, Options: catalog.Defaults(s.Options), Model: sim.Volume}
	if s.Informed != nil {
		task.Model = sim.LCA
	}
	setting := lab.Setting{Param: task.Param, N: must(size.Parse(n)), Options: catalog.Defaults(f.Options)}
	return bench{task, graphfile.Instance{Problem: p, Param: task.Param, Instance: must(solving.Draw(f, setting, solving.InstanceTape(1)))}}
}

// solvedBy is a path of 1,000 vertices, and an algorithm on it.
func solvedBy(model sim.Model, a sim.Algorithm) bench {
	b := newBench("hc", "1", "hard", "", "1000")
	b.task.Model, b.task.Solver.New = model, func(lab.Setting) sim.Algorithm { return a }
	return b
}

// follow traces a query, and holds the JSON against a run that nothing watches.
func (b bench) follow(t *testing.T, query sim.ID, budget uint64) *Trace {
	t.Helper()
	traced := must(Run(t.Context(), b.task, b.in, tape, query, budget))
	asker := must(b.task.Start(b.in.Instance, tape))
	label, cost, err := asker.Ask(t.Context(), query, sim.Limits{Probes: budget, Bytes: unlimited})
	var text bytes.Buffer
	var listed struct {
		Probes []string
		Label  *sim.Label
	}
	if err := errors.Join(traced.WriteJSON(&text), json.Unmarshal(text.Bytes(), &listed)); err != nil {
		t.Fatal(err)
	}
	if uint64(len(listed.Probes)) != cost.Probes || (listed.Label == nil) != (err != nil) || err == nil && *listed.Label != label {
		t.Fatalf("listed %d probes and %v, but the oracle gave %d, %v and %v", len(listed.Probes), listed.Label, cost.Probes, label, err)
	}
	for i, id := range traced.Probes() {
		if !asker.Probed(id) || listed.Probes[i] != id.String() || traced.probeIndex.of(id) != int32(i) {
			t.Fatalf("probe %d, of %v, is listed twice or was not counted", i+1, id)
		}
	}
	return traced
}

// accounted adds up what a group's walk shows.
func (f *folding) accounted(t *testing.T, b *branchGroup) {
	if b.walk == nil {
		return
	}
	total := b.walk.length
	for _, inner := range b.walk.groups {
		total += inner.probes
		f.accounted(t, inner)
	}
	if want := int(f.forest[b.costliest].size); total != want || f.root.probes != len(f.probes) {
		t.Errorf("a walk shows %d of its %d probes, and all show %d of %d", total, want, f.root.probes, len(f.probes))
	}
}

func TestEverySolverOnEveryFamily(t *testing.T) {
	for _, p := range builtins.Problems {
		param := map[lab.ParamKey]string{lab.TreeParam: "2/3", lab.KParam: "2"}[p.Param]
		for _, family := range p.Families {
			for _, solver := range p.Solvers {
				if family.Name == "worst" || solver.Informed != nil && family.Name != "hard" {
					continue
				}
				t.Run(p.Name+"/"+family.Name+"/"+solver.Name, func(t *testing.T) {
					b := newBench(p.Name, param, family.Name, solver.Name, "2000")
					for _, query := range append(b.in.Samples[:min(len(b.in.Samples), 2)], b.in.Root) {
						traced := b.follow(t, query, unlimited)
						for _, breadth := range []int{1, slideBreadth, listBreadth} {
							f := traced.fold(breadth, slideDepth)
							f.accounted(t, f.root)
						}
						// The order is right if each budget lets just that many through.
						all := traced.Probes()
						for _, budget := range []int{0, 1, len(all) / 3, len(all) - 1} {
							if got := b.follow(t, query, uint64(budget)).Probes(); !slices.Equal(got, all[:budget]) {
								t.Errorf("a budget of %d gave %v", budget, got)
							}
						}
						if err := errors.Join(traced.WriteText(io.Discard), traced.Picture().Write(io.Discard, plots.TeX)); err != nil {
							t.Error(err)
						}
					}
				})
			}
		}
	}
}

func TestLargeQueriesFitASlide(t *testing.T) {
	viewBox := regexp.MustCompile(`viewBox="\S+ \S+ (\S+) (\S+)"`)
	for _, c := range []struct {
		bench
		shows []string
	}{
		{newBench("hc", "2/3", "hard", "", "2^30"), []string{"568,766 steps", "20 × LC", "sample j = 19", "size guess"}},
		{newBench("ptl", "2", "hard", "", "2^100"), []string{"49 steps", "50 × NC", "99 probes each", "WalkToLeaf"}},
	} {
		traced := c.follow(t, c.in.Root, unlimited)
		var svg, text strings.Builder
		if err := errors.Join(traced.Picture().Write(&svg, plots.SVG), traced.WriteText(&text)); err != nil {
			t.Fatal(err)
		}
		// On a slide of 960 by 540 points, the smallest text then has 13. The box is in twentieths.
		box := viewBox.FindStringSubmatch(svg.String())
		if must(strconv.ParseFloat(box[1], 64)) > 20*590 || must(strconv.ParseFloat(box[2], 64)) > 20*330 || strings.Count(text.String(), "\n") > 20 {
			t.Errorf("the picture has the %s, and the list is\n%s", box[0], &text)
		}
		for _, words := range c.shows {
			if !strings.Contains(svg.String(), words) {
				t.Errorf("the picture lacks %q; the list is\n%s", words, &text)
			}
		}
	}
}

func TestARefusedProbeIsNotListed(t *testing.T) {
	jump := func(o *sim.Oracle, id sim.ID) sim.Label {
		o.Probe(id)
		func() {
			defer func() { _ = recover() }()
			o.Probe(sim.NewID(3))
		}()
		o.Probe(sim.NewID(2))
		o.Probe(sim.NewID(3))
		o.Probe(sim.NewID(700))
		return sim.Label{}
	}
	for model, want := range map[sim.Model]string{sim.Volume: "[1 2 3]", sim.LCA: "[1 3 2 700]"} {
		traced := solvedBy(model, jump).follow(t, sim.NewID(1), unlimited)
		if fmt.Sprint(traced.Probes()) != want || errors.Is(traced.Fault(), sim.ErrFarProbe) != (model == sim.Volume) {
			t.Errorf("%s: the probes are %v, and the fault is %v", model, traced.Probes(), traced.Fault())
		}
	}
}

func TestNotesThatDifferInNumbersAreJoined(t *testing.T) {
	traced := solvedBy(sim.Volume, func(o *sim.Oracle, id sim.ID) sim.Label {
		o.Note(id, "before any probe")
		for j := range uint64(120) {
			v := o.Probe(id)
			if id = v.Link(sim.Next); j >= 9 {
				o.Note(sim.ID{}, "N1 is\n%d", j)
			}
		}
		return sim.Label{}
	}).follow(t, sim.NewID(1), unlimited)
	var text strings.Builder
	want := `probes  what they read
1–120   walk of 120 vertices by DC, type root, from 1 to 120
          before any probe
          N1 is 9–119 (× 111)
solver lazy at vertex 1 answered ⊥ with bit 0 after 120 probes
`
	if traced.WriteText(&text); text.String() != want {
		t.Errorf("the list is\n%s", &text)
	}
}

func TestAQueryTooLargeToRecord(t *testing.T) {
	b := newBench("hc", "1", "hard", "", "1000")
	for _, c := range []struct {
		budget, capacity uint64
		fits             bool
	}{{unlimited, 999, false}, {unlimited, 1000, true}, {999, 999, true}} {
		if _, err := (request{b.task, b.in, tape, b.in.Root}).run(t.Context(), c.budget, c.capacity); errors.Is(err, ErrTooLarge) == c.fits {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
