package script

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/ptl"
)

func declareSolver(m *machine, a arguments) (starlark.Value, error) {
	s := lab.Solver{Version: version, Summary: "from " + m.name}
	solve, logPower := callback{parameters: "oracle, id, setting"}, uint8(0)
	if err := a.unpack("problem", &s.Problem, "name", &s.Name, "solve", &solve,
		"options??", (*optionList)(&s.Options), "log_power??", &logPower, "summary??", &s.Summary); err != nil {
		return nil, err
	}
	s.LogPower = func(lab.Param) int { return int(logPower) }
	return m.declare(a, 1, func() (lab.Catalog, error) {
		problem, err := m.host.Problem(s.Problem)
		s.New = func(setting lab.Setting) sim.Algorithm {
			return m.script.newOracle(&problem, setting).algorithm(solve.Function, settingValue(setting, s.Options))
		}
		return lab.Catalog{Solvers: []lab.Solver{s}}, err
	})
}

// An oracle is a script's side of the [sim.Oracle], for one solver on one
// instance. Between queries it keeps nothing that the script can see.
type oracle struct {
	*object
	m       *machine
	problem *lab.Problem
	setting lab.Setting
	current *sim.Oracle
	unused  []vertex // allocated a few at a time

	probeFunction starlark.Value
	consistency   func(*sim.Oracle, sim.ID) bool
	solvers       map[string]sim.Algorithm
	samplers      map[string]starlark.Value
}

// maxRemembered bounds the solvers and the samplers that an oracle keeps.
const maxRemembered = 1 << 10

func (s *script) newOracle(p *lab.Problem, setting lab.Setting) *oracle {
	o := &oracle{m: s.newMachine(querying, setting.N), problem: p, setting: setting, solvers: map[string]sim.Algorithm{}, samplers: map[string]starlark.Value{}}
	o.object = &object{"oracle", functions(map[string]function{"random": o.random, "consistent": o.consistent, "sampler": o.sampler, "solve": o.solve, "note": o.note, "count": o.count})}
	o.probeFunction = starlark.NewBuiltin("probe", o.probe)
	o.attrs["probe"] = o.probeFunction
	switch p.Name {
	case "ptl", "leaf":
		o.consistency = ptl.Consistency()
	case "hc":
		o.consistency = hc.Consistency(setting.Tree)
	}
	return o
}

func (o *oracle) algorithm(solve *starlark.Function, setting starlark.Value) sim.Algorithm {
	return func(current *sim.Oracle, query sim.ID) (label sim.Label) {
		o.current, o.m.subject = current, query
		o.m.call(solve, func(v starlark.Value) (err error) {
			label, err = readLabel(o.problem, v)
			return err
		}, o, o.m.ids.value(query), setting)
		return label
	}
}

func (o *oracle) Attr(name string) (starlark.Value, error) {
	if name == "probe" {
		return o.probeFunction, nil // without a look in the map
	}
	return o.object.Attr(name)
}

// approach tells the watchdog if a vertex that is about to be probed is new.
func (o *oracle) approach(id sim.ID) { o.m.advanced = o.m.advanced || !o.current.Probed(id) }

func (o *oracle) probe(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (_ starlark.Value, err error) {
	defer catch(&err)
	id, err := o.m.onlyID(arguments{"probe", args, kwargs})
	if err != nil {
		return nil, err
	}
	o.approach(id)
	if len(o.unused) == 0 {
		o.unused = make([]vertex, 8)
	}
	v := &o.unused[0]
	v.ids, o.unused = &o.m.ids, o.unused[1:]
	o.current.ProbeInto(id, &v.Vertex)
	return v, nil
}

func (o *oracle) random(m *machine, a arguments) (starlark.Value, error) {
	return m.random(a, o.current.Random)
}

// random reads the arguments (id, position = 0), and returns that word.
func (m *machine) random(a arguments, word func(sim.ID, uint64) uint64) (starlark.Value, error) {
	var v starlark.Value
	var position uint64
	if err := a.unpack("id", &v, "position?", &position); err != nil {
		return nil, err
	}
	id, err := m.ids.id(v)
	if err != nil {
		return nil, err
	}
	return starlark.MakeUint64(word(id, position)), nil
}

// count is count(amount = 1). It raises the solver's own counter.
func (o *oracle) count(_ *machine, a arguments) (starlark.Value, error) {
	amount := starlark.MakeInt(1)
	if err := a.unpack("amount?", &amount); err != nil {
		return nil, err
	}
	whole, ok := amount.Uint64()
	if !ok {
		return nil, fmt.Errorf("count: the amount is %s, but must be from 0 to 2^64 - 1", brief(amount))
	}
	o.current.Count(whole)
	return starlark.None, nil
}

// note is note(text, id = the latest probe).
func (o *oracle) note(m *machine, a arguments) (_ starlark.Value, err error) {
	var text string
	var v starlark.Value
	var at sim.ID
	if err = a.unpack("text", &text, "id??", &v); err == nil && v != nil {
		at, err = m.ids.id(v)
	}
	if err == nil {
		o.current.Note(at, text)
	}
	return starlark.None, err
}

func (o *oracle) consistent(m *machine, a arguments) (starlark.Value, error) {
	if o.consistency == nil {
		return nil, fmt.Errorf("consistent is defined for ptl, leaf and hc, and not for %s", o.problem.Name)
	}
	id, err := m.onlyID(a)
	if err != nil {
		return nil, err
	}
	o.approach(id)
	return starlark.Bool(o.consistency(o.current, id)), nil
}

func (o *oracle) sampler(_ *machine, a arguments) (starlark.Value, error) {
	var t *subtree
	var size starlark.Int
	c := number(4)
	if err := a.unpack("tree", &t, "size", &size, "c?", &c); err != nil {
		return nil, err
	}
	if size.Sign() <= 0 || !(c >= 0) {
		return nil, errors.New("sampler: size must be positive, and c not negative")
	}
	return remember(o.samplers, fmt.Sprintf("%p %v %v", t.tree, size, c), func() (starlark.Value, error) {
		window, sampled := hc.Sampler(t.tree, size.BigInt(), o.setting.N, float64(c))
		return &object{"sampler", starlark.StringDict{
			"window": starlark.MakeUint64(window),
			"sampled": builtin("sampled", func(m *machine, a arguments) (starlark.Value, error) {
				id, err := m.onlyID(a)
				return starlark.Bool(err == nil && sampled(o.current, id)), err
			}),
		}}, nil
	})
}

// solve is solve(name, id, problem = this one, option = value, …). The probes of
// the built-in solver count as the query's own.
func (o *oracle) solve(m *machine, a arguments) (starlark.Value, error) {
	var name string
	var v starlark.Value
	if err := starlark.UnpackPositionalArgs(a.name, a.args, nil, 2, &name, &v); err != nil {
		return nil, fmt.Errorf(`%w; write oracle.solve("paper", id)`, err)
	}
	id, err := m.ids.id(v)
	if err != nil {
		return nil, err
	}
	algorithm, err := remember(o.solvers, fmt.Sprint(name, a.kwargs), func() (sim.Algorithm, error) { return o.compiled(name, a.kwargs) })
	if err != nil {
		return nil, err
	}
	o.approach(id)
	return labelValue(algorithm(o.current, id)), nil
}

func (o *oracle) compiled(name string, kwargs []starlark.Tuple) (sim.Algorithm, error) {
	problemName, given := o.problem.Name, lab.Options{}
	for _, pair := range kwargs {
		key := string(pair[0].(starlark.String))
		if text, ok := pair[1].(starlark.String); ok && key == "problem" {
			problemName = string(text)
		} else if given[key], ok = starlark.AsFloat(pair[1]); !ok {
			return nil, fmt.Errorf("solve: the option %s must be a number", key)
		}
	}
	problem, err := o.m.host.Problem(problemName)
	if err != nil {
		return nil, err
	}
	setting := o.setting
	if problem.Param == lab.NoParam {
		setting.Param = lab.Param{}
	} else if problem.Param != o.problem.Param {
		return nil, fmt.Errorf("solve: %s needs the parameter %s, which %s lacks", problem.Name, problem.Param, o.problem.Name)
	}
	var solver lab.Solver
	if solver, setting.Options, err = o.m.host.Compiled(problem.Name, name, given); err != nil {
		return nil, err
	}
	return solver.New(setting), nil
}

func remember[T any](known map[string]T, key string, build func() (T, error)) (value T, err error) {
	value, found := known[key]
	if !found {
		if value, err = build(); err == nil && len(known) < maxRemembered {
			known[key] = value
		}
	}
	return value, err
}
