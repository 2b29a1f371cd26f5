package script

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"unsafe"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

// eachPart calls visit for every value that v refers to, until it returns false. A part may be nil.
func eachPart(v starlark.Value, visit func(starlark.Value) bool) {
	switch v := v.(type) {
	case starlark.Tuple:
		v.Elements()(visit)
	case *starlark.List:
		for i := 0; i < v.Len() && visit(v.Index(i)); i++ {
		}
	case *starlark.Set:
		v.Elements()(visit)
	case *starlark.Dict:
		v.Entries()(func(key, value starlark.Value) bool { return visit(key) && visit(value) })
	case *starlarkstruct.Struct:
		v.Entries()(func(_ string, field starlark.Value) bool { return visit(field) })
	case *starlark.Builtin:
		visit(v.Receiver())
	case *starlark.Function:
		captured(v).Elements()(visit)
	}
}

// hasParts reports whether v is of a type that refers to other values.
func hasParts(v starlark.Value) bool {
	switch v.(type) {
	case starlark.Tuple, *starlark.List, *starlark.Set, *starlark.Dict,
		*starlarkstruct.Struct, *starlark.Builtin, *starlark.Function:
		return true
	}
	return false
}

// captured returns a function's default arguments, and the variables of outer functions that it uses.
func captured(f *starlark.Function) (values starlark.Tuple) {
	for i := range f.NumParams() {
		values = append(values, f.ParamDefault(i))
	}
	for i := range f.NumFreeVars() {
		_, value := f.FreeVar(i)
		values = append(values, value)
	}
	return values
}

// A valueSet is a set of values by their addresses. It has a bit for each word of memory, so
// that values that were made one after another share an entry: a map with an entry for each
// of millions of values takes seconds to fill.
type valueSet map[memoryBlock]uint64

// A memoryBlock is 64 words. Slices of one tuple or string may start at the same address, and
// are told apart by their lengths.
type memoryBlock struct {
	index  uintptr
	length int
}

// locate returns where a valueSet keeps v. The bit is 0 for a value without an identity.
func locate(v starlark.Value) (block memoryBlock, bit uint64) {
	var address uintptr
	switch v := v.(type) {
	case starlark.Tuple:
		address = uintptr(unsafe.Pointer(unsafe.SliceData(v)))
		block.length = len(v)
	case starlark.String:
		address = uintptr(unsafe.Pointer(unsafe.StringData(string(v))))
		block.length = -len(v)
	case *starlark.List, *starlark.Set, *starlark.Dict, *starlarkstruct.Struct, *starlark.Function, *vertex:
		address = reflect.ValueOf(v).Pointer()
	default:
		return block, 0
	}
	word := address / unsafe.Sizeof(address)
	block.index = word / 64
	return block, 1 << (word % 64)
}

// reach yields the roots and all values that they lead to, but for those in skip and what lies
// behind them. A value with an identity comes once, and is added to seen.
func reach(roots []starlark.Value, seen, skip valueSet) iter.Seq[starlark.Value] {
	return func(yield func(starlark.Value) bool) {
		pending := []starlark.Value{starlark.Tuple(roots)} // values whose parts are still to come
		more := true
		visit := func(v starlark.Value) bool {
			if v == nil {
				return true
			}
			if block, bit := locate(v); bit != 0 {
				if (seen[block]|skip[block])&bit != 0 {
					return true
				}
				seen[block] |= bit
			}
			if hasParts(v) {
				pending = append(pending, v)
			}
			more = yield(v)
			return more
		}
		for more && len(pending) > 0 {
			v := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			eachPart(v, visit)
		}
	}
}

// freeze makes all that the roots lead to unchangeable, and returns those values. The library's
// own Freeze overflows Go's stack on a nested function that calls itself, so it is given only
// the containers, and only if they hold no such function.
func (s *script) freeze(roots ...starlark.Value) (valueSet, error) {
	frozen := valueSet{}
	var containers []starlark.Value
	for v := range reach(roots, frozen, nil) {
		switch v.(type) {
		case *starlark.List, *starlark.Set, *starlark.Dict:
			containers = append(containers, v)
		}
	}
	for v := range reach(containers, valueSet{}, nil) {
		if f, ok := v.(*starlark.Function); ok && capturesItself(f) {
			const advice = "so it cannot be kept in a list or dict; define it at the top level"
			return nil, s.at(f.Position().Line, fmt.Errorf("%s is nested and recursive, %s", f.Name(), advice))
		}
	}
	// Inner containers come first, so that Freeze does not have to recurse far.
	for _, container := range slices.Backward(containers) {
		container.Freeze()
	}
	return frozen, nil
}

func capturesItself(f *starlark.Function) bool {
	for v := range reach(captured(f), valueSet{}, nil) {
		if g, ok := v.(*starlark.Function); ok && g == f {
			return true
		}
	}
	return false
}
