package script

import (
	"fmt"
	"iter"
	"runtime/metrics"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

// parts appends the values that v refers to.
func parts(list []starlark.Value, v starlark.Value) []starlark.Value {
	switch v := v.(type) {
	case starlark.Tuple:
		return append(list, v...)
	case *starlark.List:
		return slices.AppendSeq(list, v.Elements())
	case *starlark.Set:
		return slices.AppendSeq(list, v.Elements())
	case *starlark.Dict:
		for key, value := range v.Entries() {
			list = append(list, key, value)
		}
	case *starlarkstruct.Struct:
		for _, name := range v.AttrNames() {
			field, _ := v.Attr(name)
			list = append(list, field)
		}
	case *starlark.Builtin:
		return append(list, v.Receiver())
	case *starlark.Function:
		for i := range v.NumParams() {
			list = append(list, v.ParamDefault(i))
		}
		for i := range v.NumFreeVars() {
			_, captured := v.FreeVar(i)
			list = append(list, captured)
		}
	}
	return list
}

// reach yields the values that the roots lead to. Those that refer to others come
// once each.
func reach(roots []starlark.Value) iter.Seq[starlark.Value] {
	return func(yield func(starlark.Value) bool) {
		seen := map[any]bool{} // of pointers
		for stack := slices.Clone(roots); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			var identity any
			switch v := v.(type) {
			case nil:
				continue
			case starlark.Tuple:
				if len(v) > 0 {
					identity = &v[0]
				}
			case *starlark.List, *starlark.Set, *starlark.Dict, *starlarkstruct.Struct, *starlark.Function:
				identity = v
			}
			if identity != nil {
				if seen[identity] {
					continue
				}
				seen[identity] = true
			}
			if !yield(v) {
				return
			}
			stack = parts(stack, v)
		}
	}
}

// freeze makes all that the roots lead to unchangeable. The library's own Freeze
// overflows Go's stack on a nested function that calls itself, so it is given
// only the containers, and only if they hold no such function.
func (s *script) freeze(roots ...starlark.Value) error {
	var containers []starlark.Value
	for v := range reach(roots) {
		switch v.(type) {
		case *starlark.List, *starlark.Set, *starlark.Dict:
			containers = append(containers, v)
		}
	}
	for v := range reach(containers) {
		if f, ok := v.(*starlark.Function); ok && capturesItself(f) {
			return s.at(f.Position().Line, fmt.Errorf("%s is nested and recursive, so it cannot be kept in a list or dict; define it at the top level", f.Name()))
		}
	}
	for _, container := range slices.Backward(containers) {
		container.Freeze()
	}
	return nil
}

func capturesItself(f *starlark.Function) bool {
	for v := range reach(parts(nil, f)) {
		if g, ok := v.(*starlark.Function); ok && g == f {
			return true
		}
	}
	return false
}

// holdsOver reports whether the variables of the running functions hold more than
// so many bytes. It estimates from the values, so that no query is blamed for
// what another worker holds.
func (interp *interpreter) holdsOver(bytes int) bool {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	if metrics.Read(heap); heap[0].Value.Uint64() < uint64(bytes/2) {
		return false // without the cost of looking
	}
	var roots []starlark.Value
	for depth := range interp.CallStackDepth() {
		frame := interp.DebugFrame(depth)
		if roots = append(roots, frame.Callable()); interp.task == loading {
			if f, ok := frame.Callable().(*starlark.Function); ok && depth == interp.CallStackDepth()-1 {
				for _, global := range f.Globals() {
					roots = append(roots, global)
				}
			}
		}
		for i := range frame.NumLocals() {
			_, local := frame.Local(i)
			roots = append(roots, local)
		}
	}
	for v := range reach(roots) {
		if bytes -= weight(v); bytes < 0 {
			return true
		}
	}
	return false
}

// weight is about what a value takes, without its parts.
func weight(v starlark.Value) int {
	switch v := v.(type) {
	case starlark.Int:
		if small, ok := v.Int64(); ok && small == int64(int32(small)) {
			return 0
		}
		return 80
	case starlark.String, starlark.Bytes:
		return min(starlark.Len(v), 1<<16) // a long one is more likely shared than copied
	case starlark.Tuple, *starlark.List:
		return 48 + 16*starlark.Len(v)
	case *starlark.Dict, *starlark.Set:
		return 512 + 96*starlark.Len(v)
	case *vertex:
		return 256
	case *starlarkstruct.Struct, *starlark.Function:
		return 128
	}
	return 0
}
