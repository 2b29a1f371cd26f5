// Package formula evaluates the arithmetic of a bound, such as
// 2 * choose(log2(n) + k, k).
//
// A formula is a Starlark expression in which ^ is a power. Starlark only parses it. It is
// evaluated here, in floating point, so it cannot loop, allocate or reach anything.
package formula

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/syntax"

	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

// A Formula is an expression that has been parsed.
type Formula struct{ root syntax.Expr }

// maxLength keeps the parser's recursion shallow.
const maxLength = 1000

var errForm = errors.New("not a formula; write it like 1 + degree/2 or 3 * sqrt(n) * log(n)^2, " +
	"with * for every product and parentheses after every function")

// Parse reads a formula. An error does not repeat the text.
func Parse(text string) (*Formula, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("longer than the limit of %d characters", maxLength)
	}
	text = strings.NewReplacer("**", "^", "·", "*", "×", "*", "−", "-", "math.", "").Replace(text)
	root, err := new(syntax.FileOptions).ParseExpr("", powersAsIndexes(strings.TrimSpace(text)), 0)
	if err != nil || strings.ContainsAny(text, "[]") {
		return nil, errForm
	}
	return &Formula{root}, nil
}

// operandStart matches a sign and then a number or a name, if there is one.
var operandStart = regexp.MustCompile(`^[-+ ]*(?:[0-9.]+(?:[eE][-+]?[0-9]+)?|\w*)`)

// powersAsIndexes writes each a^b as a[b]. In Starlark, ^ binds more loosely than a sum,
// while an index binds as a power should. Going from the right makes a^b^c into a[b[c]].
func powersAsIndexes(text string) string {
	for {
		caret := strings.LastIndex(text, "^")
		if caret < 0 {
			return text
		}
		rest := text[caret+1:]
		end := afterBrackets(rest, len(operandStart.FindString(rest)))
		text = text[:caret] + "[" + rest[:end] + "]" + rest[end:]
	}
}

// afterBrackets returns the end of the bracketed groups that follow a position.
func afterBrackets(text string, position int) int {
	depth := 0
	for ; position < len(text); position++ {
		letter := text[position]
		switch {
		case letter == '(' || letter == '[':
			depth++
		case depth == 0 && letter != ' ':
			return position
		case letter == ')' || letter == ']':
			depth--
		}
	}
	return position
}

// keptDigits leaves out the last digits of a value, in which processors differ.
const keptDigits = 12

// Evaluate returns the formula's value. It may be infinite, or not a number.
func (f *Formula) Evaluate(variables map[string]float64) (float64, error) {
	e := evaluator{variables: variables}
	value := e.value(f.root)
	if e.err != nil {
		return 0, e.err
	}
	return strconv.ParseFloat(strconv.FormatFloat(value, 'g', keptDigits, 64), 64)
}

// An evaluator walks an expression, and keeps the first error.
type evaluator struct {
	variables map[string]float64
	err       error
}

func (e *evaluator) fail(err error) float64 {
	if e.err == nil {
		e.err = err
	}
	return math.NaN()
}

func (e *evaluator) value(expr syntax.Expr) float64 {
	switch expr := expr.(type) {
	case *syntax.Literal:
		return e.number(expr)
	case *syntax.Ident:
		if value, ok := e.variables[strings.ToLower(expr.Name)]; ok {
			return value
		}
		return e.fail(suggest.Unknown("name", expr.Name, slices.Sorted(maps.Keys(e.variables))))
	case *syntax.ParenExpr:
		return e.value(expr.X)
	case *syntax.IndexExpr:
		return math.Pow(e.value(expr.X), e.value(expr.Y))
	case *syntax.UnaryExpr:
		return e.operate(expr.Op, 0, e.value(expr.X))
	case *syntax.BinaryExpr:
		return e.operate(expr.Op, e.value(expr.X), e.value(expr.Y))
	case *syntax.CondExpr:
		if e.value(expr.Cond) != 0 {
			return e.value(expr.True)
		}
		return e.value(expr.False)
	case *syntax.CallExpr:
		return e.call(expr)
	}
	return e.fail(errForm)
}

func (e *evaluator) number(literal *syntax.Literal) float64 {
	switch value := literal.Value.(type) {
	case float64:
		return value
	case int64:
		return float64(value)
	case *big.Int:
		nearest, _ := value.Float64()
		return nearest
	}
	return e.fail(errForm)
}

func (e *evaluator) operate(op syntax.Token, x, y float64) float64 {
	switch op {
	case syntax.PLUS:
		return x + y
	case syntax.MINUS:
		return x - y
	case syntax.STAR:
		return x * y
	case syntax.SLASH:
		return x / y
	case syntax.SLASHSLASH:
		return math.Floor(x / y)
	case syntax.PERCENT:
		return x - y*math.Floor(x/y)
	}
	holds, compares := map[syntax.Token]bool{
		syntax.LT: x < y, syntax.LE: x <= y, syntax.GT: x > y, syntax.GE: x >= y,
		syntax.EQL: x == y, syntax.NEQ: x != y,
	}[op]
	switch {
	case !compares:
		return e.fail(errForm)
	case holds:
		return 1
	}
	return 0
}

func (e *evaluator) call(call *syntax.CallExpr) float64 {
	name, ok := call.Fn.(*syntax.Ident)
	if !ok {
		return e.fail(errForm)
	}
	unary, binary := unaryFunctions[name.Name], binaryFunctions[name.Name]
	switch {
	case unary != nil && len(call.Args) == 1:
		return unary(e.value(call.Args[0]))
	case binary != nil && len(call.Args) == 2:
		return binary(e.value(call.Args[0]), e.value(call.Args[1]))
	case unary != nil:
		return e.fail(fmt.Errorf("%s takes one number", name.Name))
	case binary != nil:
		return e.fail(fmt.Errorf("%s takes two numbers", name.Name))
	}
	known := slices.AppendSeq(slices.Collect(maps.Keys(unaryFunctions)), maps.Keys(binaryFunctions))
	slices.Sort(known)
	return e.fail(suggest.Unknown("function", name.Name, known))
}

var unaryFunctions = map[string]func(float64) float64{
	"log": math.Log, "ln": math.Log, "log2": math.Log2, "sqrt": math.Sqrt, "exp": math.Exp,
	"ceil": math.Ceil, "floor": math.Floor,
}

var binaryFunctions = map[string]func(x, y float64) float64{
	"choose": choose, "pow": math.Pow, "min": math.Min, "max": math.Max,
}

// choose is the binomial coefficient, for any x: x (x−1) … (x−k+1) / k!. Where k is
// no small whole number, it is taken from the gamma function.
func choose(x, k float64) float64 {
	const mostFactors = 1000
	if k != math.Floor(k) || k < 0 || k > mostFactors {
		logFactorial := func(x float64) float64 {
			value, _ := math.Lgamma(x + 1)
			return value
		}
		return math.Exp(logFactorial(x) - logFactorial(k) - logFactorial(x-k))
	}
	product := 1.0
	for i := 0.0; i < k; i++ {
		product *= (x - i) / (i + 1)
	}
	return product
}
