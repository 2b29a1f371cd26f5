package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
)

// Limits bounds one query.
type Limits struct {
	Probes uint64 // distinct vertices
	Bytes  uint64 // memory for the set of probed vertices

	// Calls, unless it is 0, bounds the reads, repeats included, and so stops an
	// algorithm that goes round in circles. A walk along a path may overshoot by a
	// few dozen. With CallsPerProbe, each distinct vertex earns that many more, and
	// the count starts again, within 2^14 calls, whenever a new one is probed.
	Calls, CallsPerProbe uint64
}

// callsAfter returns the calls allowed to a query that last made progress at this cost.
func (l Limits) callsAfter(progress Cost) uint64 {
	if l.CallsPerProbe == 0 {
		progress.Calls = 0
	}
	high, earned := bits.Mul64(l.CallsPerProbe, progress.Probes)
	earned, over := bits.Add64(earned, progress.Calls, 0)
	allowed, carry := bits.Add64(l.Calls, earned, 0)
	if l.Calls != 0 && high|over|carry == 0 {
		return allowed
	}
	return math.MaxUint64 // there is no limit, or the sum overflows
}

// NoLimits returns limits that no query reaches.
func NoLimits() Limits { return Limits{Probes: math.MaxUint64, Bytes: math.MaxUint64} }

// Cost is what one query used.
type Cost struct {
	Probes uint64 // distinct vertices read
	Calls  uint64 // reads, repeats included
	Bytes  uint64 // memory for the set of probed vertices
	Count  uint64 // what the algorithm passed to [Oracle.Count]
	Steps  uint64 // what an interpreter passed to [Oracle.AddSteps]
}

// A Meter runs queries on one graph and one tape, one after another. It stands
// apart from the [Oracle] so that an algorithm cannot reach its own count.
type Meter struct{ oracle Oracle }

// NewMeter returns a meter that holds algorithms to the rules of the model.
func NewMeter(g Graph, model Model, tape Tape) *Meter {
	m := &Meter{Oracle{graph: g, volume: model == Volume, tape: tape, stream: stream{column: tape.Column(0, 0)}}}
	m.oracle.lookahead, _ = g.(lookaheadGraph)
	m.oracle.finder, _ = g.(VertexFinder)
	m.oracle.watcher, _ = g.(Watcher)
	if holder, ok := g.(TapeHolder); ok {
		// No identifier matches this stream, so every read of the tape reaches the holder.
		m.oracle.holder = holder
		m.oracle.stream = stream{hi: math.MaxUint64, position: math.MaxUint64}
	}
	m.oracle.probed.reset()
	return m
}

// Query runs the algorithm at one vertex, with nothing probed yet. An error is
// one of this package's, the context's, or the algorithm's own panic. The cost
// is valid in every case.
func (m *Meter) Query(ctx context.Context, a Algorithm, query ID, limits Limits) (label Label, cost Cost, err error) {
	o := &m.oracle
	o.ctx, o.query, o.limits = ctx, query, limits
	o.cost = Cost{}
	o.progress = Cost{}
	o.stopped = nil
	o.path = pathFastPath{}
	o.tree = treeFastPath{}
	o.probed.reset()
	defer func() {
		cause := recover()
		fault, placed := cause.(Fault)
		switch {
		case placed && o.stopped == nil:
			o.stopped = fmt.Errorf("the query at %v failed: %w", query, fault)
		case placed && errors.Is(fault, o.stopped):
			o.stopped = fault
		case cause != nil && o.stopped == nil:
			o.stopped = fmt.Errorf("the query at %v panicked%s: %v", query, callSite(), cause)
		}
		cost, err = o.cost, o.stopped
		if err != nil {
			label = Label{}
		}
		cost.Bytes = o.probed.bytes()
	}()
	o.checkLimits()
	return a(o, query), Cost{}, nil
}

// Probed reports whether the latest query probed id.
func (m *Meter) Probed(id ID) bool { return m.oracle.Probed(id) }

// callSite names the innermost source line on the stack that belongs neither to
// this package nor to the runtime: the place where an algorithm went wrong.
func callSite() string {
	own := reflect.TypeFor[Meter]().PkgPath() + "."
	var stack [32]uintptr
	frames := runtime.CallersFrames(stack[:runtime.Callers(1, stack[:])])
	for {
		frame, more := frames.Next()
		if !strings.HasPrefix(frame.Function, own) && !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf(" (%s:%d)", filepath.Base(frame.File), frame.Line)
		}
		if !more {
			return ""
		}
	}
}
