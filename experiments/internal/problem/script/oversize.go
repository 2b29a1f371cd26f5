package script

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A step cannot be interrupted. Most make a value a few times as large as their operands at
// most, and the watchdog sees it before the next. The steps here can make one of any size, so
// they work the size out first: repeating a sequence, listing a range, and writing out text.

const (
	maxItems = 1 << 24 // which in a list are half of the limit on memory
	maxText  = maxItems * itemBytes
	maxBits  = 1 << 18
	// maxNesting keeps the library, which writes a value out recursively, within Go's stack.
	maxNesting = 10_000
)

var (
	errLongInteger = limitErrorf("too much memory: an integer has over %d bits", maxBits)
	errLongText    = limitErrorf("too much memory: that makes over %d MiB of text at once", maxText>>20)
	errLongRange   = limitErrorf("too much memory: a range of over %d items cannot be listed; "+
		"go through it with for", maxItems)
	errWideRange = limitErrorf("range takes numbers under 2^63; count with a while loop, " +
		"or add an offset, as in [start + i for i in range(count)]")
	errDeepValue = limitErrorf("a value that is nested over %d deep cannot be written out", maxNesting)
)

func checkItems(count float64) error {
	if count > maxItems {
		return limitErrorf("too much memory: that makes %.0f items at once, and the limit is %d; "+
			"keep only what was probed, in a dict", count, maxItems)
	}
	return nil
}

// A factor is the right operand of *.
type factor struct{ starlark.Value }

func asFactor(y starlark.Value) (starlark.Value, error) { return &factor{y}, nil }

func (f *factor) Binary(op syntax.Token, x starlark.Value, _ starlark.Side) (starlark.Value, error) {
	sequence, times := x, f.Value
	if _, ok := x.(starlark.Int); ok {
		sequence, times = times, sequence
	}
	if _, isInt := sequence.(starlark.Int); !isInt {
		count, _ := starlark.AsFloat(times)
		if err := checkItems(float64(max(0, starlark.Len(sequence))) * count); err != nil {
			return nil, err
		}
	}
	return starlark.Binary(op, x, f.Value)
}

// A longRange is a range of over maxItems. It is not iterable, so no built-in function can list
// it. A for loop, which stores nothing, is given the range inside.
type longRange struct{ starlark.Sliceable }

// listedLongRange matches what the library says when it is asked to list one.
var listedLongRange = regexp.MustCompile(`got range, want iterable|iterable.*\brange$|` +
	`range value is not iterable|got range in sequence assignment`)

var libraryRange = starlark.Universe["range"].(*starlark.Builtin)

// newRange is the script's function range.
func newRange(
	t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (starlark.Value, error) {
	for _, arg := range args {
		if i, ok := arg.(starlark.Int); ok && wideBits(i) > 0 && !i.BigInt().IsInt64() {
			return nil, errWideRange
		}
	}
	r, err := libraryRange.CallInternal(t, args, kwargs)
	if err != nil {
		return nil, err
	}
	return wrapRange(r), nil
}

func wrapRange(r starlark.Value) starlark.Value {
	if starlark.Len(r) > maxItems {
		return longRange{r.(starlark.Sliceable)}
	}
	return r
}

func unwrapRange(v starlark.Value) (starlark.Value, error) {
	if r, ok := v.(longRange); ok {
		return r.Sliceable, nil
	}
	return v, nil
}

func (r longRange) Slice(start, end, step int) starlark.Value {
	return wrapRange(r.Sliceable.Slice(start, end, step))
}

// Binary refuses += on a list, for which the library has no message of its own.
func (longRange) Binary(op syntax.Token, _ starlark.Value, _ starlark.Side) (starlark.Value, error) {
	if op == syntax.PLUS {
		return nil, errLongRange
	}
	return nil, nil
}

// Has is the operator in. The library's own finds no number of over 31 bits.
func (r longRange) Has(v starlark.Value) (bool, error) {
	x, err := starlark.NumberToInt(v)
	if err != nil {
		return false, err
	}
	first := r.Index(0).(starlark.Int)
	step := r.Index(1).(starlark.Int).Sub(first)
	index, rest := new(big.Int).QuoRem(x.Sub(first).BigInt(), step.BigInt(), new(big.Int))
	return rest.Sign() == 0 && index.Sign() >= 0 && index.Cmp(big.NewInt(int64(r.Len()))) < 0, nil
}

// A textMeter estimates the length of values that are written out. A value that is
// referred to many times is written as many times.
type textMeter struct {
	length float64
	inside []starlark.Value // the containers around the value in hand
	err    error
}

// add counts a value, and reports whether the text is still within the limits.
func (m *textMeter) add(v starlark.Value) bool {
	m.length += itemBytes // stands for a short number and a comma
	switch v := v.(type) {
	case starlark.String, starlark.Bytes, starlark.Int:
		m.length += float64(bytesOf(v))
	case *starlark.Function, *starlark.Builtin: // only the name is written
	case *starlark.List, *starlark.Dict:
		if !slices.Contains(m.inside, v) { // one that holds itself is written as [...]
			m.addParts(v, v)
		}
	default:
		m.addParts(v, nil)
	}
	if m.length > maxText {
		m.err = errLongText
	}
	return m.err == nil
}

// addParts counts the parts of v. Its identity is nil unless it can hold itself.
func (m *textMeter) addParts(v, identity starlark.Value) {
	if len(m.inside) > maxNesting {
		m.err = errDeepValue
		return
	}
	m.inside = append(m.inside, identity)
	eachPart(v, m.add)
	m.inside = m.inside[:len(m.inside)-1]
}

// checkText returns an error if writing each argument out so many times makes too much text.
func checkText(times int, args starlark.Tuple, kwargs []starlark.Tuple) error {
	var m textMeter
	for _, arg := range args {
		m.add(arg)
	}
	for _, pair := range kwargs {
		m.add(pair[1])
	}
	if m.length*float64(times) > maxText {
		return errLongText
	}
	return m.err
}

// checkPrintable is for the right operand of %, which may format it.
func checkPrintable(y starlark.Value) (starlark.Value, error) {
	if !hasParts(y) {
		return y, nil
	}
	return y, checkText(1, starlark.Tuple{y}, nil)
}

// A textCheck returns an error if a call with these arguments would make too much text.
type textCheck func(receiver string, args starlark.Tuple, kwargs []starlark.Tuple) error

// checked returns a function of the library that runs a check first.
func checked(f *starlark.Builtin, receiver string, check textCheck) *starlark.Builtin {
	return starlark.NewBuiltin(f.Name(), func(
		t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		if err := check(receiver, args, kwargs); err != nil {
			return nil, err
		}
		return f.CallInternal(t, args, kwargs)
	})
}

// textFunctions are the library's functions that write their arguments out.
var textFunctions = []string{"str", "repr", "print", "fail"}

func checkArguments(_ string, args starlark.Tuple, kwargs []starlark.Tuple) error {
	if !slices.ContainsFunc(args, hasParts) {
		return nil
	}
	return checkText(1, args, kwargs)
}

// textMethods are the methods of a string that can repeat a text. Their checks leave wrong
// arguments for the method to refuse.
var textMethods = map[string]textCheck{
	"format": func(format string, args starlark.Tuple, kwargs []starlark.Tuple) error {
		return checkText(strings.Count(format, "{"), args, kwargs)
	},
	"join": func(separator string, args starlark.Tuple, _ []starlark.Tuple) error {
		if len(args) == 1 && float64(len(separator))*float64(starlark.Len(args[0])) > maxText {
			return errLongText
		}
		return checkText(1, args, nil)
	},
	"replace": func(text string, args starlark.Tuple, _ []starlark.Tuple) error {
		var old, replacement string
		most := -1
		if starlark.UnpackPositionalArgs("", args, nil, 2, &old, &replacement, &most) != nil {
			return nil
		}
		count := strings.Count(text, old)
		if most >= 0 {
			count = min(count, most)
		}
		if float64(count)*float64(len(replacement)) > maxText {
			return errLongText
		}
		return nil
	},
}

// A textReceiver is a string of which one of the textMethods is about to be taken.
type textReceiver struct{ starlark.HasAttrs }

func asText(v starlark.Value) (starlark.Value, error) {
	if s, ok := v.(starlark.String); ok {
		return textReceiver{s}, nil
	}
	return v, nil
}

func (t textReceiver) Attr(name string) (starlark.Value, error) {
	method, err := t.HasAttrs.Attr(name)
	if err != nil {
		return nil, err
	}
	return checked(method.(*starlark.Builtin), string(t.HasAttrs.(starlark.String)), textMethods[name]), nil
}
