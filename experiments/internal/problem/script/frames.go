package script

import (
	"reflect"
	"runtime/debug"
	"sync"
	"unsafe"

	"go.starlark.net/starlark"
)

// Starlark's debugging interface shows a frame's variables. It hides its operands, among them
// the list that a comprehension is building, and the variables that inner functions share. This
// file reads those from the library's own structures, which it may do only in a version whose
// layout is known. With any other, the memory limit sees the plain variables alone.

const (
	starlarkModule = "go.starlark.net"
	// knownStarlark keeps a frame's variables and operands in one array, in that order, and a
	// shared variable in a struct whose only field is its value.
	knownStarlark = "v0.0.0-20260908191801-89a6a09411d5"
)

var layoutIsKnown = sync.OnceValue(func() bool {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == starlarkModule {
				return module.Version == knownStarlark && module.Replace == nil
			}
		}
	}
	return true // a test lists no modules, and is built with the version in go.mod
})

// appendFrame appends the values of a running function. Some may be nil.
func appendFrame(values []starlark.Value, frame starlark.DebugFrame) []starlark.Value {
	values = append(values, frame.Callable())
	for _, v := range slots(frame) {
		if v != nil && v.Type() == "cell" && layoutIsKnown() {
			v = *(*starlark.Value)(reflect.ValueOf(v).UnsafePointer())
		}
		values = append(values, v)
	}
	return values
}

// slots returns a frame's variables and then its operands. An operand stays until it is
// overwritten, and for as long the garbage collector keeps it too.
func slots(frame starlark.DebugFrame) (values []starlark.Value) {
	f, ok := frame.Callable().(*starlark.Function)
	if ok && layoutIsKnown() {
		first := reflect.ValueOf(frame).Elem().FieldByName("locals").UnsafePointer()
		operands := reflect.ValueOf(f).Elem().FieldByName("funcode").Elem().FieldByName("MaxStack").Int()
		return unsafe.Slice((*starlark.Value)(first), frame.NumLocals()+int(operands))
	}
	for i := range frame.NumLocals() {
		_, v := frame.Local(i)
		values = append(values, v)
	}
	return values
}
