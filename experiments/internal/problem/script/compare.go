package script

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// In Starlark 1 == True is False. A solver may return either for its bit, so a checker that
// compared a bit with a truth value would accept anything. Here they are equal, as in Python.

// A test says whether two values stand in some relation.
type test func(x, y starlark.Value) (bool, error)

// A comparison is a test with its left operand. The operator % then gives it the right one.
type comparison struct {
	starlark.Value
	test test
	want bool
}

// comparing returns the hook for an operator that is true if the test gives what is wanted.
func comparing(t test, want bool) *operatorHook {
	return &operatorHook{apply: func(x starlark.Value) (starlark.Value, error) { return &comparison{x, t, want}, nil }}
}

func (c *comparison) Binary(_ syntax.Token, y starlark.Value, _ starlark.Side) (starlark.Value, error) {
	got, err := c.test(c.Value, y)
	return starlark.Bool(got == c.want), err
}

func equal(x, y starlark.Value) (bool, error) { return equalWithin(x, y, starlark.CompareLimit) }

// equalWithin compares to a depth, beyond which the library reports an error.
func equalWithin(x, y starlark.Value, depth int) (bool, error) {
	if !isSequence(x) || x.Type() != y.Type() || depth < 1 {
		return starlark.EqualDepth(truthAsNumber(x), truthAsNumber(y), depth)
	}
	xs, ys := x.(starlark.Indexable), y.(starlark.Indexable)
	if xs.Len() != ys.Len() {
		return false, nil
	}
	for i := range xs.Len() {
		if same, err := equalWithin(xs.Index(i), ys.Index(i), depth-1); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}

func isIn(x, container starlark.Value) (bool, error) {
	if !isSequence(container) {
		found, err := starlark.Binary(syntax.IN, x, container)
		return found == starlark.True, err
	}
	sequence := container.(starlark.Indexable)
	for i := range sequence.Len() {
		if same, err := equal(x, sequence.Index(i)); same || err != nil {
			return same, err
		}
	}
	return false, nil
}

// isSequence reports whether v is a list or a tuple.
func isSequence(v starlark.Value) bool {
	switch v.(type) {
	case starlark.Tuple, *starlark.List:
		return true
	}
	return false
}

// truthAsNumber returns 0 for False, 1 for True, and any other value as it is.
func truthAsNumber(v starlark.Value) starlark.Value {
	if flag, ok := v.(starlark.Bool); ok {
		return starlark.MakeInt(int(bitOf(flag)))
	}
	return v
}
