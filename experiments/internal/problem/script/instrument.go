package script

import (
	"fmt"
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// The interpreter counts one step for an operator, however much it allocates, and
// knows no line for a step that cannot fail. So a script is compiled with calls to
// these hooks, whose names it cannot spell.
const (
	markHook   = "$mark"
	returnHook = "$return"
	termHook   = "$term"
	factorHook = "$factor"
	loopHook   = "$loop"
)

// The limits on what one operator or range makes.
const (
	maxItems = 1 << 24
	maxBits  = 1 << 16
)

func instrument(file *syntax.File) {
	syntax.Walk(file, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.WhileStmt:
			if !startsWithVariable(n.Cond) {
				n.Cond = &syntax.BinaryExpr{X: &syntax.Ident{NamePos: n.While, Name: markHook}, OpPos: n.While, Op: syntax.AND, Y: n.Cond}
			}
		case *syntax.ReturnStmt:
			if n.Result != nil {
				n.Result = hooked(returnHook, n.Return, n.Result)
			}
		case *syntax.BinaryExpr:
			if n.Y = guarded(n.X, n.Op, n.OpPos, n.Y); n.Op == syntax.LTLT && !isNumber(n.X) {
				n.X = hooked(termHook, n.OpPos, n.X)
			}
		case *syntax.AssignStmt:
			n.RHS = guarded(n.LHS, n.Op, n.OpPos, n.RHS)
			if x, ok := n.LHS.(*syntax.Ident); ok && n.Op == syntax.LTLT_EQ {
				n.Op, n.RHS = syntax.EQ, &syntax.BinaryExpr{X: &syntax.Ident{NamePos: x.NamePos, Name: x.Name}, OpPos: n.OpPos, Op: syntax.LTLT, Y: n.RHS}
			}
		case *syntax.ForStmt:
			if call, ok := n.X.(*syntax.CallExpr); ok {
				call.Fn = hooked(loopHook, n.For, call.Fn)
			}
		}
		return true
	})
}

func hooked(hook string, at syntax.Position, x syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: hook}, Lparen: at, Args: []syntax.Expr{x}, Rparen: at}
}

// guarded returns the right operand, hooked if the result might be large.
func guarded(x syntax.Expr, op syntax.Token, at syntax.Position, y syntax.Expr) syntax.Expr {
	switch op {
	case syntax.PLUS, syntax.PLUS_EQ:
		if !isNumber(x) && !isNumber(y) {
			return hooked(termHook, at, y)
		}
	case syntax.STAR, syntax.STAR_EQ:
		return hooked(factorHook, at, y)
	}
	return y
}

// startsWithVariable reports whether the first step of x has a line of its own.
func startsWithVariable(x syntax.Expr) bool {
	if binary, ok := x.(*syntax.BinaryExpr); ok {
		return startsWithVariable(binary.X)
	}
	name, ok := x.(*syntax.Ident)
	return ok && !starlark.Universe.Has(name.Name)
}

func isNumber(x syntax.Expr) bool {
	literal, ok := x.(*syntax.Literal)
	return ok && (literal.Token == syntax.INT || literal.Token == syntax.FLOAT)
}

func hook(name string, f func(*interpreter, starlark.Value) (starlark.Value, error)) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		return f(interpreterOf(t), args[0])
	})
}

var hooks = starlark.StringDict{
	markHook: starlark.True,
	returnHook: hook(returnHook, func(interp *interpreter, result starlark.Value) (starlark.Value, error) {
		if interp.CallStackDepth() == 2 {
			interp.returned = interp.line()
		}
		return result, nil
	}),
	termHook: hook(termHook, (*interpreter).charge),
	factorHook: hook(factorHook, func(interp *interpreter, y starlark.Value) (starlark.Value, error) {
		interp.factor = factor{y, interp} // the operator is the next step, so one is enough
		return &interp.factor, nil
	}),
	loopHook: hook(loopHook, func(_ *interpreter, f starlark.Value) (starlark.Value, error) {
		if b, ok := f.(*starlark.Builtin); ok && b == listableRange {
			return starlark.Universe["range"], nil // a for statement stores nothing
		}
		return f, nil
	}),
}

var listableRange = starlark.NewBuiltin("range", func(t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	r, err := starlark.Call(t, starlark.Universe["range"], args, kwargs)
	if err != nil {
		return nil, err
	}
	return interpreterOf(t).charge(r)
})

// A factor is the right operand of *. It checks the result's size.
type factor struct {
	starlark.Value
	interp *interpreter
}

func (f *factor) Binary(op syntax.Token, x starlark.Value, _ starlark.Side) (starlark.Value, error) {
	for _, pair := range [][2]starlark.Value{{x, f.Value}, {f.Value, x}} {
		if count, ok := pair[1].(starlark.Int); ok && starlark.Len(pair[0]) > 0 {
			if err := f.interp.spend(float64(starlark.Len(pair[0])) * float64(count.Float())); err != nil {
				return nil, err
			}
		}
	}
	z, err := starlark.Binary(op, x, f.Value)
	if product, ok := z.(starlark.Int); ok {
		return f.interp.charge(product)
	}
	return z, err
}

var (
	tooLarge   = starlark.MakeBigInt(new(big.Int).Lsh(big.NewInt(1), maxBits))
	tooSmall   = starlark.MakeInt(0).Sub(tooLarge)
	errTooLong = fmt.Errorf("the integer would have over %d bits", maxBits)
)

// charge counts a step for each item of a value, and refuses one that is too large.
func (interp *interpreter) charge(v starlark.Value) (starlark.Value, error) {
	i, ok := v.(starlark.Int)
	if !ok {
		return v, interp.spend(float64(starlark.Len(v)))
	}
	if _, short := i.Int64(); !short {
		above, _ := i.Cmp(tooLarge, 0)
		if below, _ := i.Cmp(tooSmall, 0); above >= 0 || below <= 0 {
			return nil, errTooLong
		}
	}
	return v, nil
}

func (interp *interpreter) spend(items float64) error {
	if items > maxItems {
		return fmt.Errorf("that makes %.0f items at once, and the limit is %d; keep only what was probed, in a dict", items, maxItems)
	}
	interp.Steps += uint64(max(items, 0))
	return nil
}
