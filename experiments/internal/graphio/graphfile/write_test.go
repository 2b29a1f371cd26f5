package graphfile

import (
	"fmt"
	"maps"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

var someParams = map[lab.ParamKey][]string{lab.NoParam: {""}, lab.KParam: {"1", "3"}, lab.TreeParam: {"1", "1/2", "2/3", "3/5"}}

// drawn returns an instance of a family, with its default options.
func drawn(p *catalog.Problem, param string, f lab.Family, n int64) (in Instance, err error) {
	in = Instance{Problem: p, Param: must(p.ParseParam(param))}
	setting := lab.Setting{Param: in.Param, N: big.NewInt(n), Options: catalog.Defaults(f.Options)}
	in.Instance, err = solving.Draw(f, setting, solving.InstanceTape(1))
	return in, err
}

func TestAnExportedCopyIsTheSameLabelledGraph(t *testing.T) {
	c := builtIn()
	for _, p := range c.Problems {
		for _, family := range p.Families {
			for _, param := range someParams[p.Param] {
				t.Run(fmt.Sprint(p.Name, " ", family.Name, " ", param), func(t *testing.T) {
					implicit, err := drawn(p, param, family, 600)
					if err != nil {
						t.Fatal(err)
					}
					stored := must(ReadInstance(c, "copy", strings.NewReader(must(instanceText(implicit))), Pose{}))
					expectSameGraph(t, implicit, stored)
					for _, solver := range p.Solvers {
						if solver.Informed == nil {
							expectSameLabels(t, solver, implicit, stored)
						}
					}
				})
			}
		}
	}
}

func expectSameGraph(t *testing.T, implicit, stored Instance) {
	t.Helper()
	if !reflect.DeepEqual(implicit.Records(), stored.Records()) {
		t.Error("the vertices differ")
	}
	describe := func(in Instance) string {
		if in.Plant == nil {
			return fmt.Sprint(in.Problem.Name, in.Param, in.Size, in.Root)
		}
		return fmt.Sprint(in.Problem.Name, in.Param, in.Size, in.Root, in.Plant.Bit, in.Plant.LowerBound)
	}
	if describe(implicit) != describe(stored) {
		t.Errorf("%s became %s", describe(implicit), describe(stored))
	}
}

func expectSameLabels(t *testing.T, solver lab.Solver, implicit, stored Instance) {
	t.Helper()
	task := solving.Task{Problem: stored.Problem, Param: stored.Param, Solver: solver, Options: catalog.Defaults(solver.Options), Model: sim.Volume}
	want := must(task.Label(t.Context(), implicit.Instance, solving.SolverTape(1)))
	got := must(task.Label(t.Context(), stored.Instance, solving.SolverTape(1)))
	if reread := must(ReadLabeling(stored, "labels", strings.NewReader(must(labelingText(stored, got))))); !maps.Equal(reread, want) {
		t.Errorf("the labels of %s differ", solver.Name)
	}
}

// own returns an instance of a problem that is not built in.
func own(ports [4]string, records ...families.Record) (*catalog.Catalog, Instance) {
	p := &catalog.Problem{Problem: lab.Problem{Name: "own", Ports: ports, Symbols: []sim.Symbol{"a", "A", `"⊥"`}}}
	return &catalog.Catalog{Problems: []*catalog.Problem{p}}, Instance{Problem: p, Instance: must(families.Stored(records))}
}

func TestAReadersOwnProblem(t *testing.T) {
	one, two, three := sim.NewID(1), sim.NewID(2), sim.NewID(3)
	c, in := own([4]string{sim.Next: `"next"`},
		families.Record{ID: one, Neighbors: []sim.ID{two}, Ports: sim.Ports{sim.Next: 1}},
		families.Record{ID: two, Neighbors: []sim.ID{one}, Bit: 1},
		families.Record{ID: three})
	text := must(instanceText(in))
	if want := `{"id": 1, "adj": [2], "\"next\"": 1, "bit": 0}`; !strings.Contains(text, want) {
		t.Errorf("%s lacks %s", text, want)
	}
	expectSameGraph(t, in, must(ReadInstance(c, "own", strings.NewReader(text), Pose{})))

	labels := solving.Labels{one: {Symbol: "a"}, two: {Symbol: "A", Bit: 1}, three: {Symbol: `"⊥"`}}
	if got := must(ReadLabeling(in, "own", strings.NewReader(must(labelingText(in, labels))))); !maps.Equal(got, labels) {
		t.Errorf("the labels %v became %v", labels, got)
	}
}

func TestWideIdentifiersAndVertexZeroSurvive(t *testing.T) {
	wide, odd, zero := sim.ID{Lo: 5, Hi: 1 << 56}, sim.NewID(MaxID+2), sim.VertexZero()
	c, in := own([4]string{"P"},
		families.Record{ID: wide, Neighbors: []sim.ID{zero, odd}},
		families.Record{ID: odd, Neighbors: []sim.ID{wide}, Ports: sim.Ports{1}},
		families.Record{ID: zero, Neighbors: []sim.ID{wide}, Ports: sim.Ports{1}})
	text := must(instanceText(in))
	if want := `"1329227995784915872903807060280344581", "adj": [0, "9007199254740993"]`; !strings.Contains(text, want) {
		t.Errorf("%s lacks %s", text, want)
	}
	expectSameGraph(t, in, must(ReadInstance(c, "own", strings.NewReader(text), Pose{})))

	labels := solving.Labels{wide: {Symbol: "a"}, odd: {Bit: 1}, zero: {}}
	got := must(ReadLabeling(in, "own", strings.NewReader(must(labelingText(in, labels)))))
	if !maps.Equal(got, labels) {
		t.Errorf("the labels %v became %v", labels, got)
	}
}

type brokenGraph struct{}

func (brokenGraph) Read(sim.ID, *sim.Vertex) bool { panic("broken") }

func TestWhatNoFileCanHold(t *testing.T) {
	one := sim.NewID(1)
	instanceFault := func(ports [4]string, r families.Record, change func(*families.Instance)) error {
		_, in := own(ports, r)
		if change != nil {
			change(in.Instance)
		}
		_, err := instanceText(in)
		return err
	}
	labelFault := func(label sim.Label) error {
		_, in := own([4]string{}, families.Record{ID: one})
		_, err := labelingText(in, solving.Labels{one: label})
		return err
	}
	var none [4]string
	for want, err := range map[string]error{
		"does not fit":             instanceFault(none, families.Record{ID: sim.ID{Lo: 1, Hi: 1 << 63}}, nil),
		"kind 1 is outside":        instanceFault(none, families.Record{ID: one, Kind: 1}, nil),
		"has no key in Ports":      instanceFault(none, families.Record{ID: one, Ports: sim.Ports{1}}, nil),
		`cannot call a port "Bit"`: instanceFault([4]string{"Bit"}, families.Record{ID: one}, nil),
		`cannot call a port "P"`:   instanceFault([4]string{"p", "P"}, families.Record{ID: one}, nil),
		"a file holds at most":     instanceFault(none, families.Record{ID: one}, func(in *families.Instance) { in.Size.SetInt64(MaxVertices + 1) }),
		"no such vertex":           instanceFault(none, families.Record{ID: one}, func(in *families.Instance) { in.IDs[0].Lo = 2 }),
		"panicked: broken":         instanceFault(none, families.Record{ID: one}, func(in *families.Instance) { in.Graph = brokenGraph{} }),
		`symbol "b" is not among`:  labelFault(sim.Label{Symbol: "b"}),
		"its bit is 2":             labelFault(sim.Label{Bit: 2}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}
