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

func declareProblem(interp *interpreter, a arguments) (starlark.Value, error) {
	p := lab.Problem{Graphs: lab.AnyGraph, Ports: roleNames}
	check := callback{parameters: "graph, labels, id"}
	probes := theory{script: interp.script}
	mean := theory{script: interp.script}
	rounds := theory{script: interp.script}
	if err := probes.Unpack(starlark.String("n")); err != nil { // the default, since no query can need more
		return nil, err
	}
	err := a.unpack("name", &p.Name, "check", &check, "theory??", &probes, "mean_probes??", &mean, "rounds??", &rounds,
		"symbols??", (*words[sim.Symbol])(&p.Symbols), "param??", (*string)(&p.Param),
		"decline??", (*string)(&p.Decline), "title??", &p.Title, "summary??", &p.Summary)
	if err != nil {
		return nil, err
	}
	if p.Param != lab.NoParam && p.Param != lab.KParam && p.Param != lab.TreeParam {
		return nil, suggest.Unknown("param", string(p.Param), []string{string(lab.KParam), string(lab.TreeParam)})
	}
	p.Theory = probes.growth
	p.MeanProbes = mean.growth
	p.Rounds = rounds.growth
	p.AnySymbol = p.Symbols == nil
	p.Checker = func(param lab.Param) lab.Checker { return interp.script.checker(check.Function, param) }
	return interp.declare(a, problemStage, func() (lab.Catalog, error) {
		return lab.Catalog{Problems: []lab.Problem{p}}, nil
	})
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
		t.newInterpreter(stating, nil).call(state.Function, func(v starlark.Value) (err error) {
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
	return lab.Growth{
		Polylog:  star || expect.Scale == record.PowerOfLog,
		LogStar:  star,
		Exponent: expect.Exponent,
		LogPower: expect.LogPower,
	}, nil
}

// checker starts an interpreter for each vertex, since the labels that it asks for may
// lead to another check, and goroutines may share it.
func (s *script) checker(check *starlark.Function, param lab.Param) lab.Checker {
	shared := withParam("graph", param, starlark.StringDict{})
	return func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
		interp := s.newInterpreter(checking, nil)
		interp.subject = at
		v := new(sim.Vertex)
		// atVertex makes a function of an identifier, which reads that vertex into v before it answers.
		atVertex := func(name string, answer func() starlark.Value) starlark.Value {
			return builtin(name, func(interp *interpreter, a arguments) (starlark.Value, error) {
				id, err := interp.onlyID(a)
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
			"probe": atVertex("probe", func() starlark.Value { return &vertex{*v, &interp.ids} }),
			"k":     shared.attrs["k"],
			"tree":  shared.attrs["tree"],
		}}
		labelAt := atVertex("labels", func() starlark.Value { return labelValue(labels(v.ID)) })
		var broken words[sim.Constraint]
		interp.call(check, func(v starlark.Value) error {
			if broken.Unpack(v) != nil {
				return errors.New(`a checker returns the names of the broken rules, as in [] or ["parity"]`)
			}
			return nil
		}, graph, labelAt, interp.ids.value(at))
		return broken
	}
}
