package script

import (
	"runtime/metrics"
	"time"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

// Memory is bounded by adding up the values that a call holds, however it came by them. The
// process's own counters only say when that is worth doing, so a call is never blamed for what
// another worker or the program holds. The few operations that can make a huge value in a
// single step are refused beforehand, in oversize.go.

const (
	// A call is heavy once it holds this fraction of the limit beyond what its probes explain.
	heavyShare = 16
	// bytesPerAdvance is what a call's probes explain, for each stretch of lookEvery steps in which
	// it probed a new vertex. It is enough for an empty dict every eight steps.
	bytesPerAdvance = 64 << 10
	// restFactor keeps the time that goes into adding up values that do not grow to a tenth.
	restFactor = 10
)

// A memoryState is what the watchdog knows of one call's memory.
type memoryState struct {
	held      int       // bytes, when the values were last added up
	heap      heapState // at that time, or else at the call's first tick
	restUntil time.Time
	heavy     bool
	hasTurn   bool
}

// A heapState has the process's counters, in bytes.
type heapState struct {
	inUse     int64 // garbage included
	allocated int64 // since the process began
}

func readHeap() heapState {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(samples)
	return heapState{inUse: int64(samples[0].Value.Uint64()), allocated: int64(samples[1].Value.Uint64())}
}

// allowance returns a fraction of the limit, and the bytes that the call's probes explain.
func (interp *interpreter) allowance(share int) int {
	explained := min(interp.advances, interp.limits.bytes/bytesPerAdvance) * bytesPerAdvance
	return min(interp.limits.bytes, interp.limits.bytes/share+explained)
}

// checkMemory returns an error if the call holds too much. Heavy calls take turns, so that all
// workers do not fill the limit at once, and once one has been stopped the others need not.
func (interp *interpreter) checkMemory() error {
	m := &interp.memory
	threshold := interp.allowance(heavyShare)
	switch {
	case m.heavy:
		threshold = interp.limits.bytes
	case interp.earlierStop(interp.memorySite()) != nil:
		threshold = interp.allowance(shortening)
	}
	heap := readHeap()
	if !m.mayHold(threshold, heap) {
		return nil
	}
	start := time.Now()
	m.held = int(min(int64(interp.held()), heap.inUse))
	m.heap = heap
	m.restUntil = time.Now().Add(restFactor * time.Since(start))
	switch {
	case m.held > interp.limits.bytes:
		return interp.tooMuchMemory()
	case m.held <= threshold:
		return nil
	}
	m.heavy = true
	if interp.earlierStop(interp.memorySite()) == nil {
		interp.awaitTurn()
	}
	return interp.earlierStop(interp.memorySite())
}

// awaitTurn waits until no other query is heavy. Only queries take turns, since calls of other
// kinds run inside a query or around it, and would wait for themselves.
func (interp *interpreter) awaitTurn() {
	if interp.task != querying {
		return
	}
	select {
	case interp.heavyTurn <- struct{}{}:
		interp.memory.hasTurn = true
	case <-time.After(interp.limits.time): // the other query has got on, and may run for hours
	}
}

// mayHold reports whether it is time to find out if the call holds so many bytes.
func (m *memoryState) mayHold(bytes int, now heapState) bool {
	if m.heap == (heapState{}) {
		m.heap = now
	}
	room := int64(max(bytes-m.held, m.held/8))
	if now.inUse < int64(bytes) || now.allocated-m.heap.allocated < room {
		return false
	}
	return now.inUse-m.heap.inUse >= room/2 || time.Now().After(m.restUntil)
}

// held estimates the bytes that the running functions hold, and stops counting at the limit.
// What was frozen when the script was loaded is shared by all calls, and is not counted.
func (interp *interpreter) held() (bytes int) {
	var roots []starlark.Value
	for depth := range interp.CallStackDepth() {
		roots = appendFrame(roots, interp.DebugFrame(depth))
	}
	if interp.task == loading {
		for _, global := range interp.outermost().Globals() {
			roots = append(roots, global)
		}
	}
	for v := range reach(roots, valueSet{}, interp.frozen) {
		bytes += bytesOf(v)
		if bytes > interp.limits.bytes {
			break
		}
	}
	return bytes
}

// outermost returns the function with which the call began.
func (interp *interpreter) outermost() *starlark.Function {
	return interp.DebugFrame(interp.CallStackDepth() - 1).Callable().(*starlark.Function)
}

// The sizes of Starlark's values on a 64-bit machine, rounded.
const (
	itemBytes     = 16 // an interface
	listBytes     = 48
	bigIntBytes   = 64
	tableBytes    = 512 // a dict or set starts with room for eight entries
	entryBytes    = 96
	vertexBytes   = 256
	functionBytes = 128
)

// bytesOf is about what a value takes, without its parts.
func bytesOf(v starlark.Value) int {
	switch v := v.(type) {
	case starlark.Int:
		if bits := wideBits(v); bits > 0 {
			return bigIntBytes + bits/8
		}
	case starlark.String, starlark.Bytes:
		return starlark.Len(v)
	case starlark.Tuple, *starlark.List:
		return listBytes + itemBytes*starlark.Len(v)
	case *starlark.Dict, *starlark.Set:
		return tableBytes + entryBytes*starlark.Len(v)
	case *vertex:
		return vertexBytes
	case *starlarkstruct.Struct, *starlark.Function, *starlark.Builtin:
		return functionBytes
	}
	return 0
}

// wideBits returns about how many bits an integer has, or 0 for one that takes no memory of its own.
func wideBits(i starlark.Int) int {
	small, ok := i.Int64()
	switch {
	case !ok:
		return i.BigInt().BitLen()
	case small != int64(int32(small)):
		return 64
	}
	return 0
}

// holdsLongInteger reports whether the innermost function has an integer of over maxBits.
// Arithmetic on one that keeps growing takes hours before it takes much memory.
func (interp *interpreter) holdsLongInteger() bool {
	for _, v := range appendFrame(nil, interp.DebugFrame(0)) {
		if i, ok := v.(starlark.Int); ok && wideBits(i) > maxBits {
			return true
		}
	}
	return false
}
