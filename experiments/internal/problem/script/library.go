package script

import (
	"errors"
	"maps"
	"math"
	"math/big"

	starmath "go.starlark.net/lib/math"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"go.starlark.net/syntax"

	"github.com/lcalab/lcalab/sim/exact"
)

// predeclared is all that a script sees beyond Starlark's own functions. None of
// it reaches a file, the network, the clock or the environment.
var predeclared = starlark.StringDict{}

func init() {
	maps.Copy(predeclared, hooks)
	maps.Copy(predeclared, functions(map[string]function{
		"problem": declareProblem, "solver": declareSolver, "family": declareFamily,
		"instance": newInstance, "vertex": newVertex,
		"sum": sum, "pow": pow,
	}))
	members := functions(map[string]function{
		"log2": logarithm(math.Log2), "log10": logarithm(math.Log10),
		"isqrt": func(interp *interpreter, a arguments) (starlark.Value, error) {
			a.args = append(a.args, starlark.MakeInt(2))
			return iroot(interp, a)
		},
		"iroot": iroot,
	})
	maps.Copy(members, starmath.Module.Members)
	members["inf"] = starlark.Float(math.Inf(1))
	predeclared["math"] = &starlarkstruct.Module{Name: "math", Members: members}
	predeclared["struct"] = starlark.NewBuiltin("struct", starlarkstruct.Make)
	predeclared["range"] = starlark.NewBuiltin("range", newRange)
	for _, name := range textFunctions {
		predeclared[name] = checked(starlark.Universe[name].(*starlark.Builtin), "", checkArguments)
	}
}

// A function is the body of a built-in function.
type function func(*interpreter, arguments) (starlark.Value, error)

type arguments struct {
	name   string
	args   starlark.Tuple
	kwargs []starlark.Tuple
}

// unpack takes pairs of a parameter's name and its variable.
func (a arguments) unpack(pairs ...any) error {
	return starlark.UnpackArgs(a.name, a.args, a.kwargs, pairs...)
}

func builtin(name string, f function) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (_ starlark.Value, err error) {
		defer catch(&err)
		return f(interpreterOf(t), arguments{name, args, kwargs})
	})
}

func functions(bodies map[string]function) starlark.StringDict {
	named := starlark.StringDict{}
	for name, body := range bodies {
		named[name] = builtin(name, body)
	}
	return named
}

// A number is an argument that may be an int or a float.
type number float64

func (n *number) Unpack(v starlark.Value) error {
	x, ok := starlark.AsFloat(v)
	*n = number(x)
	if !ok {
		return errors.New("got " + v.Type() + ", want a number")
	}
	return nil
}

func sum(_ *interpreter, a arguments) (total starlark.Value, err error) {
	var items starlark.Iterable
	total = starlark.MakeInt(0)
	if err := a.unpack("items", &items, "start?", &total); err != nil {
		return nil, err
	}
	for item := range starlark.Elements(items) {
		if total, err = starlark.Binary(syntax.PLUS, total, truthAsNumber(item)); err != nil {
			return nil, err
		}
		if err := checkItems(float64(starlark.Len(total))); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// pow is Python's: exact for whole numbers, and a float otherwise.
func pow(_ *interpreter, a arguments) (starlark.Value, error) {
	var base, exponent, modulus starlark.Int
	if len(a.args) == 3 {
		if err := a.unpack("base", &base, "exp", &exponent, "mod", &modulus); err != nil {
			return nil, err
		}
		if exponent.Sign() < 0 || modulus.Sign() <= 0 {
			return nil, errors.New("pow: with a modulus, it must be positive and the exponent not negative")
		}
		return starlark.MakeBigInt(new(big.Int).Exp(base.BigInt(), exponent.BigInt(), modulus.BigInt())), nil
	}
	var x, y number
	if err := a.unpack("base", &x, "exp", &y); err != nil {
		return nil, err
	}
	if a.unpack("base", &base, "exp", &exponent) != nil || y < 0 {
		return starlark.Float(math.Pow(float64(x), float64(y))), nil
	}
	if float64(base.BigInt().BitLen()-1)*float64(y) >= maxBits {
		return nil, errLongInteger
	}
	return starlark.MakeBigInt(new(big.Int).Exp(base.BigInt(), exponent.BigInt(), nil)), nil
}

func logarithm(log func(float64) float64) function {
	return func(_ *interpreter, a arguments) (starlark.Value, error) {
		var x number
		if err := a.unpack("x", &x); err != nil {
			return nil, err
		}
		if x <= 0 {
			return nil, errors.New(a.name + ": the number must be positive")
		}
		return starlark.Float(log(float64(x))), nil
	}
}

// iroot returns ⌊n^(1/k)⌋ exactly.
func iroot(_ *interpreter, a arguments) (starlark.Value, error) {
	var whole starlark.Int
	var k int
	if err := a.unpack("n", &whole, "k", &k); err != nil {
		return nil, err
	}
	if whole.Sign() < 0 || k < 1 {
		return nil, errors.New(a.name + ": n must not be negative, and k must be positive")
	}
	n := whole.BigInt()
	k = min(k, n.BitLen()+1) // any higher root is the same, and slower to find
	return starlark.MakeBigInt(exact.Root(n, k)), nil
}
