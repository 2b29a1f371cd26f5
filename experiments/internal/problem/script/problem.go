package script

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

func declareProblem(m *machine, a arguments) (starlark.Value, error) {
	p := lab.Problem{Graphs: lab.AnyGraph, Ports: roleNames}
	check := callback{parameters: "graph, labels, id"}
	probes, mean, rounds := theory{script: m.script}, theory{script: m.script}, theory{script: m.script}
	if err := probes.Unpack(starlark.String("n")); err != nil { // no query can need more
		return nil, err
	}
	if err := a.unpack("name", &p.Name, "check", &check, "theory??", &probes, "mean_probes??", &mean, "rounds??", &rounds,
		"symbols??", (*words[sim.Symbol])(&p.Symbols), "param??", (*string)(&p.Param), "decline??", (*string)(&p.Decline), "title??", &p.Title); err != nil {
		return nil, err
	}
	if p.Param != lab.NoParam && p.Param != lab.KParam && p.Param != lab.TreeParam {
		return nil, suggest.Unknown("param", string(p.Param), []string{string(lab.KParam), string(lab.TreeParam)})
	}
	p.Theory, p.MeanProbes, p.Rounds, p.AnySymbol = probes.growth, mean.growth, rounds.growth, p.Symbols == nil
	p.Checker = func(param lab.Param) lab.Checker { return m.script.checker(check.Function, param) }
	return m.declare(a, 0, func() (lab.Catalog, error) { return lab.Catalog{Problems: []lab.Problem{p}}, nil })
}

// A theory is an argument like "n^(1/2)", or a function from the problem's
// parameter to such a text.
type theory struct {
	*script
	growth func(lab.Param) lab.Growth
}

func (t *theory) Unpack(v starlark.Value) error {
	if _, computed := v.(*starlark.Function); !computed {
		growth, err := readGrowth(v)
		t.growth = func(lab.Param) lab.Growth { return growth }
		return err
	}
	state := callback{parameters: "setting"}
	t.growth = func(p lab.Param) (growth lab.Growth) {
		t.newMachine(stating, nil).call(state.Function, func(v starlark.Value) (err error) {
			growth, err = readGrowth(v)
			return err
		}, withParam("setting", p, starlark.StringDict{}))
		return growth
	}
	return state.Unpack(v)
}

func readGrowth(v starlark.Value) (lab.Growth, error) {
	text, ok := v.(starlark.String)
	if !ok {
		return lab.Growth{}, errors.New(`write a growth in quotes, like "n^(1/2)" or "log n"`)
	}
	expect, err := record.ParseExpect(string(text))
	if err != nil {
		return lab.Growth{}, err
	}
	expect = expect.OneAsConstant()
	star := expect.Scale == record.LogStar
	return lab.Growth{Polylog: star || expect.Scale == record.PowerOfLog, LogStar: star, Exponent: expect.Exponent, LogPower: expect.LogPower}, nil
}

// checker starts a machine for each vertex, since the labels that it asks for may
// lead to another check, and goroutines may share it.
func (s *script) checker(check *starlark.Function, param lab.Param) lab.Checker {
	shared := withParam("graph", param, starlark.StringDict{})
	return func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
		m, v := s.newMachine(checking, nil), new(sim.Vertex)
		m.subject = at
		atVertex := func(name string, answer func() starlark.Value) starlark.Value {
			return builtin(name, func(m *machine, a arguments) (starlark.Value, error) {
				id, err := m.onlyID(a)
				if err != nil {
					return nil, err
				}
				if !g.Read(id, v) {
					return nil, fmt.Errorf("%s: there is no vertex %v", name, id)
				}
				return answer(), nil
			})
		}
		graph := &object{"graph", starlark.StringDict{
			"probe": atVertex("probe", func() starlark.Value { return &vertex{*v, &m.ids} }), "k": shared.attrs["k"], "tree": shared.attrs["tree"],
		}}
		var broken words[sim.Constraint]
		m.call(check, func(v starlark.Value) error {
			if broken.Unpack(v) != nil {
				return errors.New(`a checker returns the names of the broken rules, as in [] or ["parity"]`)
			}
			return nil
		}, graph, atVertex("labels", func() starlark.Value { return labelValue(labels(v.ID)) }), m.ids.value(at))
		return broken
	}
}
