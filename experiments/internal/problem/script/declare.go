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

// A declaration is a call of problem, solver or family. It is resolved once the
// file has run, so a script may make its declarations in any order.
type declaration struct {
	line    int32
	stage   stage
	uses    []starlark.Value // the call's arguments, which must be frozen
	resolve resolver
}

// A resolver returns what one declaration adds to the catalog.
type resolver func() (lab.Catalog, error)

// A stage says when a declaration is resolved: solvers and families need their problem.
type stage int

const (
	problemStage stage = iota
	memberStage
)

// declare records a call of problem, solver or family. Once the file has run, resolve
// gives what the call adds to the catalog.
func (interp *interpreter) declare(a arguments, when stage, resolve resolver) (starlark.Value, error) {
	if interp.task != loading {
		return nil, fmt.Errorf("call %s at the top level of the script, and not from a query", a.name)
	}
	uses := []starlark.Value{a.args}
	for _, pair := range a.kwargs {
		uses = append(uses, pair)
	}
	interp.declared = append(interp.declared, declaration{interp.line(), when, uses, resolve})
	return starlark.None, nil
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
	given := strings.Count(c.parameters, ",") + 1
	takes := f.NumParams() - f.NumKwonlyParams()
	needsMore := takes > given && f.ParamDefault(given) == nil
	if !f.HasVarargs() && !f.HasKwargs() && (takes < given || needsMore) {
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
		*o = append(*o, lab.Option{
			Name: string(name), Default: float64(usual), Min: float64(least), Max: float64(most),
		})
	}
	return nil
}
