package script

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
)

func declareSolver(interp *interpreter, a arguments) (starlark.Value, error) {
	s := lab.Solver{Version: version, Summary: "from " + interp.name}
	solve := callback{parameters: "oracle, id, setting"}
	var logPower uint8
	if err := a.unpack("problem", &s.Problem, "name", &s.Name, "solve", &solve,
		"options??", (*optionList)(&s.Options), "log_power??", &logPower, "summary??", &s.Summary); err != nil {
		return nil, err
	}
	s.LogPower = func(lab.Param) int { return int(logPower) }
	return interp.declare(a, memberStage, func() (lab.Catalog, error) {
		problem, err := interp.host.Problem(s.Problem)
		s.New = func(setting lab.Setting) sim.Algorithm {
			o := interp.script.newOracle(&problem, setting)
			return o.algorithm(solve.Function, settingValue(setting, s.Options))
		}
		return lab.Catalog{Solvers: []lab.Solver{s}}, err
	})
}

// An oracle is a script's side of the [sim.Oracle], for one solver on one
// instance. Between queries it keeps nothing that the script can see.
type oracle struct {
	*object
	interp  *interpreter
	problem *lab.Problem
	setting lab.Setting
	current *sim.Oracle
	unused  []vertex // allocated a few at a time

	probeFunction, randomFunction starlark.Value

	consistency func(*sim.Oracle, sim.ID) bool
	solvers     map[string]sim.Algorithm
	samplers    map[string]starlark.Value
}

// vertexBatch is how many vertices one allocation serves.
const vertexBatch = 8

// maxRemembered bounds the solvers and the samplers that an oracle keeps.
const maxRemembered = 1 << 10

func (s *script) newOracle(p *lab.Problem, setting lab.Setting) *oracle {
	o := &oracle{
		interp:   s.newInterpreter(querying, setting.N),
		problem:  p,
		setting:  setting,
		solvers:  map[string]sim.Algorithm{},
		samplers: map[string]starlark.Value{},
	}
	if p.Consistency != nil {
		o.consistency = p.Consistency(setting.Param)
	}
	o.object = &object{"oracle", functions(map[string]function{
		"random": o.random, "count": o.count, "note": o.note,
		"consistent": o.consistent, "sampler": o.sampler, "solve": o.solve,
	})}
	o.probeFunction = starlark.NewBuiltin("probe", o.probe)
	o.attrs["probe"] = o.probeFunction
	o.randomFunction = o.attrs["random"]
	return o
}

func (o *oracle) algorithm(solve *starlark.Function, setting starlark.Value) sim.Algorithm {
	return func(current *sim.Oracle, query sim.ID) (label sim.Label) {
		o.current = current
		o.interp.subject = query
		defer func() { current.AddSteps(o.interp.Steps) }()
		o.interp.call(solve, func(v starlark.Value) (err error) {
			label, err = readLabel(o.problem, v)
			return err
		}, o, o.interp.ids.value(query), setting)
		return label
	}
}

func (o *oracle) Attr(name string) (starlark.Value, error) {
	switch name { // the commonest two need no look in the map
	case "probe":
		return o.probeFunction, nil
	case "random":
		return o.randomFunction, nil
	}
	return o.object.Attr(name)
}

// approach tells the watchdog if a vertex that is about to be probed is new.
func (o *oracle) approach(id sim.ID) {
	o.interp.advanced = o.interp.advanced || !o.current.Probed(id)
}

func (o *oracle) probe(
	_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (_ starlark.Value, err error) {
	defer catch(&err)
	id, err := o.interp.onlyID(arguments{"probe", args, kwargs})
	if err != nil {
		return nil, err
	}
	o.approach(id)
	if len(o.unused) == 0 {
		o.unused = make([]vertex, vertexBatch)
	}
	v := &o.unused[0]
	o.unused = o.unused[1:]
	v.ids = &o.interp.ids
	o.current.ProbeInto(id, &v.Vertex)
	return v, nil
}

func (o *oracle) random(interp *interpreter, a arguments) (starlark.Value, error) {
	return interp.random(a, o.current.Random)
}

// random reads the arguments (id, position = 0), and returns that word.
func (interp *interpreter) random(a arguments, word func(sim.ID, uint64) uint64) (starlark.Value, error) {
	v, position, err := randomArguments(a)
	if err != nil {
		return nil, err
	}
	id, err := interp.ids.id(v)
	if err != nil {
		return nil, err
	}
	return starlark.MakeUint64(word(id, position)), nil
}

// randomArguments reads the usual forms by hand, since the library's way allocates.
func randomArguments(a arguments) (starlark.Value, uint64, error) {
	if len(a.kwargs) == 0 && len(a.args) == 1 {
		return a.args[0], 0, nil
	}
	if len(a.kwargs) == 0 && len(a.args) == 2 {
		if position, err := starlark.AsInt32(a.args[1]); err == nil && position >= 0 {
			return a.args[0], uint64(position), nil
		}
	}
	var id starlark.Value
	var position uint64
	err := a.unpack("id", &id, "position?", &position)
	return id, position, err
}

// count is count(amount = 1). It raises the solver's own counter.
func (o *oracle) count(_ *interpreter, a arguments) (starlark.Value, error) {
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
func (o *oracle) note(interp *interpreter, a arguments) (_ starlark.Value, err error) {
	var text string
	var v starlark.Value
	var at sim.ID
	if err = a.unpack("text", &text, "id??", &v); err == nil && v != nil {
		at, err = interp.ids.id(v)
	}
	if err == nil {
		o.current.Note(at, text)
	}
	return starlark.None, err
}

func (o *oracle) consistent(interp *interpreter, a arguments) (starlark.Value, error) {
	if o.consistency == nil {
		return nil, fmt.Errorf("consistent: the problem %s has no test of consistency", o.problem.Name)
	}
	id, err := interp.onlyID(a)
	if err != nil {
		return nil, err
	}
	o.approach(id)
	return starlark.Bool(o.consistency(o.current, id)), nil
}

// paperSampleConstant is the 4 in the sampling rate of Algorithm 5.
const paperSampleConstant = 4

// sampler is sampler(tree, size, c = 4).
func (o *oracle) sampler(_ *interpreter, a arguments) (starlark.Value, error) {
	var t *subtree
	var size starlark.Int
	c := number(paperSampleConstant)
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
			"sampled": builtin("sampled", func(interp *interpreter, a arguments) (starlark.Value, error) {
				id, err := interp.onlyID(a)
				return starlark.Bool(err == nil && sampled(o.current, id)), err
			}),
		}}, nil
	})
}

// solve is solve(name, id, problem = this one, option = value, …). The probes of
// the built-in solver count as the query's own.
func (o *oracle) solve(interp *interpreter, a arguments) (starlark.Value, error) {
	var name string
	var v starlark.Value
	if err := starlark.UnpackPositionalArgs(a.name, a.args, nil, 2, &name, &v); err != nil {
		return nil, fmt.Errorf(`%w; write oracle.solve("paper", id)`, err)
	}
	id, err := interp.ids.id(v)
	if err != nil {
		return nil, err
	}
	algorithm, err := remember(o.solvers, fmt.Sprint(name, a.kwargs), func() (sim.Algorithm, error) {
		return o.compiled(name, a.kwargs)
	})
	if err != nil {
		return nil, err
	}
	o.approach(id)
	return labelValue(algorithm(o.current, id)), nil
}

// compiled starts the solver in Go that a call of solve names.
func (o *oracle) compiled(name string, kwargs []starlark.Tuple) (sim.Algorithm, error) {
	problemName := o.problem.Name
	given := lab.Options{}
	for _, pair := range kwargs {
		key := string(pair[0].(starlark.String))
		if text, ok := pair[1].(starlark.String); ok && key == "problem" {
			problemName = string(text)
			continue
		}
		value, ok := starlark.AsFloat(pair[1])
		if !ok {
			return nil, fmt.Errorf("solve: the option %s must be a number", key)
		}
		given[key] = value
	}
	problem, err := o.interp.host.Problem(problemName)
	if err != nil {
		return nil, err
	}
	setting := o.setting
	if problem.Param == lab.NoParam {
		setting.Param = lab.Param{}
	} else if problem.Param != o.problem.Param {
		return nil, fmt.Errorf("solve: %s needs the parameter %s, which %s lacks",
			problem.Name, problem.Param, o.problem.Name)
	}
	var solver lab.Solver
	if solver, setting.Options, err = o.interp.host.Compiled(problem.Name, name, given); err != nil {
		return nil, err
	}
	return solver.New(setting), nil
}

// remember returns the value under a key, and builds it if there is none.
func remember[T any](known map[string]T, key string, build func() (T, error)) (value T, err error) {
	value, found := known[key]
	if !found {
		if value, err = build(); err == nil && len(known) < maxRemembered {
			known[key] = value
		}
	}
	return value, err
}
