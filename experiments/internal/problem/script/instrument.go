package script

import (
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A script is compiled with hooks, whose names it cannot spell. They give the watchdog lines that
// the interpreter does not keep, refuse values that are too large to make, and let True equal 1.
const (
	hookPrefix = "$compiled-in " // is long, so that no hook is suggested for a misspelt name

	markHook    = hookPrefix + "mark"
	returnHook  = hookPrefix + "return"
	loopHook    = hookPrefix + "loop"
	factorHook  = hookPrefix + "factor"
	formatHook  = hookPrefix + "format"
	textHook    = hookPrefix + "text"
	equalHook   = hookPrefix + "equal"
	unequalHook = hookPrefix + "unequal"
	inHook      = hookPrefix + "in"
	notInHook   = hookPrefix + "notIn"
)

var hooks = starlark.StringDict{
	markHook:    starlark.True,
	returnHook:  starlark.NewBuiltin(returnHook, noteReturn),
	loopHook:    &operatorHook{apply: unwrapRange},
	factorHook:  &operatorHook{apply: asFactor},
	formatHook:  &operatorHook{apply: checkPrintable},
	textHook:    &operatorHook{apply: asText},
	equalHook:   comparing(equal, true),
	unequalHook: comparing(equal, false),
	inHook:      comparing(isIn, true),
	notInHook:   comparing(isIn, false),
}

// An operatorHook is applied as in hook % x, which takes a third of the time of a call.
type operatorHook struct {
	object
	apply func(starlark.Value) (starlark.Value, error)
}

func (h *operatorHook) Binary(_ syntax.Token, x starlark.Value, _ starlark.Side) (starlark.Value, error) {
	return h.apply(x)
}

func hooked(hook string, at syntax.Position, x syntax.Expr) syntax.Expr {
	return &syntax.BinaryExpr{X: &syntax.Ident{NamePos: at, Name: hook}, OpPos: at, Op: syntax.PERCENT, Y: x}
}

// noteReturn records the line at which the outermost function returns, in case its result is refused.
func noteReturn(
	t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple,
) (starlark.Value, error) {
	if t.CallStackDepth() == 2 {
		interp := interpreterOf(t)
		interp.returned = interp.line()
	}
	return args[0], nil
}

// An instrumenter adds the hooks to one file. It leaves out those that the syntax shows to be needless.
type instrumenter struct {
	mentioned map[string]bool
	passed    map[string]int // how often a name is used other than to define or call a function
}

// An outline is what the watchdog needs to know of a script's text.
type outline struct {
	whileLines map[int32]bool // at which while loops begin
	readsN     bool           // whether it may read setting.n
}

// instrument adds the hooks.
func instrument(file *syntax.File) outline {
	in := instrumenter{mentioned: map[string]bool{}, passed: map[string]int{}}
	found := outline{whileLines: map[int32]bool{}}
	var nodes []syntax.Node // each before its parts, which are then still as written
	syntax.Walk(file, func(node syntax.Node) bool {
		nodes = append(nodes, node)
		switch n := node.(type) {
		case *syntax.WhileStmt:
			found.whileLines[n.While.Line] = true
		case *syntax.DotExpr:
			found.readsN = found.readsN || n.Name.Name == "n"
		case *syntax.Ident:
			in.mentioned[n.Name] = true
			in.passed[n.Name]++
		case *syntax.DefStmt:
			in.passed[n.Name.Name]--
		case *syntax.CallExpr:
			if name, ok := n.Fn.(*syntax.Ident); ok {
				in.passed[name.Name]--
			}
		}
		return true
	})
	for _, node := range nodes {
		in.rewrite(node)
	}
	file.Stmts = append(copyBuiltIns(file), file.Stmts...)
	return found
}

// copyBuiltIns returns statements such as None = None, which make the constants and the hooks
// globals. The interpreter finds a global by its number, and a built-in by hashing its name.
func copyBuiltIns(file *syntax.File) (statements []syntax.Stmt) {
	at := syntax.MakePosition(&file.Path, 1, 1)
	for _, name := range append(hooks.Keys(), "None", "True", "False") {
		statements = append(statements, &syntax.AssignStmt{
			LHS: &syntax.Ident{NamePos: at, Name: name}, OpPos: at, Op: syntax.EQ,
			RHS: &syntax.Ident{NamePos: at, Name: name},
		})
	}
	return statements
}

func (in instrumenter) rewrite(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.WhileStmt:
		if !startsWithVariable(n.Cond) {
			mark := &syntax.Ident{NamePos: n.While, Name: markHook}
			n.Cond = &syntax.BinaryExpr{X: mark, OpPos: n.While, Op: syntax.AND, Y: n.Cond}
		}
	case *syntax.DefStmt:
		if in.passed[n.Name.Name] > 0 { // otherwise only the script itself calls it
			hookReturns(n)
		}
	case *syntax.ForStmt:
		n.X = in.loopedOver(n.For, n.X)
	case *syntax.ForClause:
		n.X = in.loopedOver(n.For, n.X)
	case *syntax.DotExpr:
		if textMethods[n.Name.Name] != nil {
			n.X = hooked(textHook, n.Dot, n.X)
		}
	case *syntax.AssignStmt:
		n.RHS = in.rightOperand(n.LHS, n.Op, n.OpPos, n.RHS)
	case *syntax.BinaryExpr:
		n.Y = in.rightOperand(n.X, n.Op, n.OpPos, n.Y)
		if hook := in.comparisonHook(n); hook != "" {
			n.X = hooked(hook, n.OpPos, n.X)
			n.Op = syntax.PERCENT
		}
	}
}

// startsWithVariable reports whether the first step of x has a line of its own.
func startsWithVariable(x syntax.Expr) bool {
	if binary, ok := x.(*syntax.BinaryExpr); ok {
		return startsWithVariable(binary.X)
	}
	name, ok := x.(*syntax.Ident)
	return ok && !starlark.Universe.Has(name.Name)
}

func hookReturns(def *syntax.DefStmt) {
	syntax.Walk(def, func(node syntax.Node) bool {
		if n, ok := node.(*syntax.ReturnStmt); ok && n.Result != nil {
			hook := &syntax.Ident{NamePos: n.Return, Name: returnHook}
			n.Result = &syntax.CallExpr{Fn: hook, Lparen: n.Return, Args: []syntax.Expr{n.Result}, Rparen: n.Return}
		}
		inner, isDef := node.(*syntax.DefStmt)
		return !isDef || inner == def
	})
}

func (in instrumenter) loopedOver(at syntax.Position, x syntax.Expr) syntax.Expr {
	if !in.mentioned["range"] {
		return x
	}
	return hooked(loopHook, at, x)
}

// rightOperand returns y, hooked if the operator might repeat a sequence or write y out as text.
func (in instrumenter) rightOperand(x syntax.Expr, op syntax.Token, at syntax.Position, y syntax.Expr) syntax.Expr {
	switch op {
	case syntax.STAR, syntax.STAR_EQ:
		if in.typeOf(x) != aNumber || in.typeOf(y) != aNumber {
			return hooked(factorHook, at, y)
		}
	case syntax.PERCENT, syntax.PERCENT_EQ:
		if in.typeOf(x) != aNumber && in.typeOf(y) != aNumber {
			return hooked(formatHook, at, y)
		}
	}
	return y
}

// comparisonHook returns the hook for an operator that might compare a truth value with a number.
func (in instrumenter) comparisonHook(n *syntax.BinaryExpr) string {
	hook := comparisonHooks[n.Op]
	if hook == "" || isNeverABit(n.X) || isNeverABit(n.Y) {
		return ""
	}
	left := in.typeOf(n.X)
	if n.Op == syntax.IN || n.Op == syntax.NOT_IN {
		if _, writtenOut := elements(n.Y); !writtenOut && left != aTruth {
			return "" // a search's "id in seen" must stay fast
		}
	} else if left != anything && left == in.typeOf(n.Y) {
		return ""
	}
	return hook
}

var comparisonHooks = map[syntax.Token]string{
	syntax.EQL: equalHook, syntax.NEQ: unequalHook, syntax.IN: inHook, syntax.NOT_IN: notInHook,
}

// A staticType is what the syntax alone shows of an expression's value.
type staticType int

const (
	anything staticType = iota
	aNumber             // or None or a set, but no truth value and no sequence
	aTruth
)

// numberFields are the attributes that hold a number or None, unless they are a struct's.
var numberFields = []string{"id", "kind", "bit", "parent", "left", "right", "next", "n", "k"}

func (in instrumenter) typeOf(x syntax.Expr) staticType {
	switch x := x.(type) {
	case *syntax.ParenExpr:
		return in.typeOf(x.X)
	case *syntax.Literal:
		if x.Token == syntax.INT || x.Token == syntax.FLOAT {
			return aNumber
		}
	case *syntax.Ident:
		if x.Name == "True" || x.Name == "False" {
			return aTruth
		}
	case *syntax.DotExpr:
		if !in.mentioned["struct"] && slices.Contains(numberFields, x.Name.Name) {
			return aNumber
		}
	case *syntax.UnaryExpr:
		if x.Op == syntax.NOT {
			return aTruth
		}
		return aNumber
	case *syntax.BinaryExpr:
		return in.typeOfOperation(x)
	}
	return anything
}

func (in instrumenter) typeOfOperation(x *syntax.BinaryExpr) staticType {
	switch x.Op {
	case syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE, syntax.IN, syntax.NOT_IN:
		return aTruth
	case syntax.MINUS, syntax.SLASH, syntax.SLASHSLASH, syntax.AMP, syntax.CIRCUMFLEX, syntax.LTLT, syntax.GTGT:
		return aNumber
	case syntax.PERCENT:
		if _, isFormat := x.X.(*syntax.Literal); !isFormat && in.typeOf(x.Y) == aNumber {
			return aNumber
		}
	}
	return anything
}

// isNeverABit reports whether x is written so that it cannot be, or hold, 0, 1, False or True.
func isNeverABit(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Ident:
		return x.Name == "None"
	case *syntax.Literal:
		return !slices.Contains([]any{int64(0), int64(1), 0.0, 1.0}, x.Value)
	}
	list, writtenOut := elements(x)
	return writtenOut && !slices.ContainsFunc(list, func(item syntax.Expr) bool { return !isNeverABit(item) })
}

// elements returns those of a list or tuple that is written out.
func elements(x syntax.Expr) (list []syntax.Expr, ok bool) {
	switch x := x.(type) {
	case *syntax.ParenExpr:
		return elements(x.X)
	case *syntax.ListExpr:
		return x.List, true
	case *syntax.TupleExpr:
		return x.List, true
	}
	return nil, false
}
