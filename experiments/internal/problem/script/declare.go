package script

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/experiments/lab"
)

// version goes up whenever an unchanged script would give other results.
const version = 1

// declare notes a declaration that uses some values.
func (m *machine) declare(a arguments, rank int, resolve func() (lab.Catalog, error)) (starlark.Value, error) {
	if m.task != loading {
		return nil, fmt.Errorf("call %s at the top level of the script, and not from a query", a.name)
	}
	m.declared = append(m.declared, declaration{m.line(), rank, append([]starlark.Value{a.args}, tuples(a.kwargs)...), resolve})
	return starlark.None, nil
}

func tuples(list []starlark.Tuple) (values []starlark.Value) {
	for _, t := range list {
		values = append(values, t)
	}
	return values
}

// A callback is an argument that is a function of the given parameters.
type callback struct {
	*starlark.Function
	parameters string
}

func (c *callback) Unpack(v starlark.Value) error {
	f, ok := v.(*starlark.Function)
	if !ok {
		return fmt.Errorf("got %s, want a function of (%s)", v.Type(), c.parameters)
	}
	given, takes := strings.Count(c.parameters, ",")+1, f.NumParams()-f.NumKwonlyParams()
	if !f.HasVarargs() && !f.HasKwargs() && (takes < given || takes > given && f.ParamDefault(given) == nil) {
		return fmt.Errorf("%s, on line %d, must take (%s)", f.Name(), f.Position().Line, c.parameters)
	}
	c.Function = f
	return nil
}

// An optionList is an argument like {"depth": 3, "rate": (0.5, 0, 1)}.
type optionList []lab.Option

func (o *optionList) Unpack(v starlark.Value) error {
	errForm := errors.New(`write {"name": default}, or {"name": (default, least, most)}`)
	dict, ok := v.(*starlark.Dict)
	if !ok {
		return errForm
	}
	for key, value := range dict.Entries() {
		name, named := key.(starlark.String)
		triple, ranged := items(value)
		if !ranged {
			triple = []starlark.Value{value, starlark.Float(math.Inf(-1)), starlark.Float(math.Inf(1))}
		}
		var usual, least, most number
		if !named || starlark.UnpackPositionalArgs("", triple, nil, 3, &usual, &least, &most) != nil {
			return errForm
		}
		*o = append(*o, lab.Option{Name: string(name), Default: float64(usual), Min: float64(least), Max: float64(most)})
	}
	return nil
}
