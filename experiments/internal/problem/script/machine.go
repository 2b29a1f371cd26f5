package script

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/sim"
)

// A task is what a machine is used for, in the words of a message.
type task string

const (
	loading  task = "loading"
	stating  task = "stating the theory"
	building task = "building an instance"
	querying task = "query"
	checking task = "checking vertex"
	reading  task = "reading vertex"
	twinning task = "making a twin"
)

// A machine calls a script's functions for one goroutine, one at a time.
type machine struct {
	starlark.Thread
	*script
	watchdog

	task     task
	size     *big.Int // of the instance, if it is known
	subject  sim.ID   // the vertex that the task is about, if any
	returned int32    // the line at which the function that was called returned
	ids      idCache
	factor   factor
}

const machineKey = "machine"

func (s *script) newMachine(t task, size *big.Int) *machine {
	m := &machine{script: s, task: t, size: size}
	m.SetLocal(machineKey, m)
	m.OnMaxSteps = func(*starlark.Thread) { m.watch() }
	m.Print = func(_ *starlark.Thread, text string) { m.print(text) }
	return m
}

func machineOf(t *starlark.Thread) *machine { return t.Local(machineKey).(*machine) }

// call runs a function, and hands its result to accept. It panics with a
// [sim.Fault] if either fails.
func (m *machine) call(f *starlark.Function, accept func(starlark.Value) error, args ...starlark.Value) {
	m.reset()
	m.returned = f.Position().Line
	result, err := starlark.Call(&m.Thread, f, args, nil)
	if err != nil {
		panic(sim.Fault{Err: m.explain(err)})
	}
	if err := accept(result); err != nil {
		panic(sim.Fault{Err: m.place(m.returned, fmt.Errorf("%s returned %s; %w", f.Name(), brief(result), err))})
	}
}

// explain gives an error of the interpreter its place, and any advice.
func (m *machine) explain(err error) error {
	if inner, ok := errors.AsType[sim.Fault](err); ok {
		return inner.Err // of a script that this one called
	}
	var lines []int32 // innermost first
	if failure, ok := errors.AsType[*starlark.EvalError](err); ok {
		for i := range failure.CallStack {
			if line := failure.CallStack.At(i).Pos.Line; line > 0 {
				lines = append(lines, line)
			}
		}
	}
	if m.stopped != nil {
		return m.place(m.loop.line, m.stopped)
	}
	note := m.advise(err.Error())
	if len(lines) > 1 && lines[1] != lines[0] {
		note += fmt.Sprintf(" (called from line %d)", lines[1])
	}
	return m.place(append(lines, m.returned)[0], reworded{goSite.ReplaceAllString(err.Error(), "") + note, err})
}

// goSite is the line of Go that the oracle blames.
var goSite = regexp.MustCompile(` \(\w+\.go:\d+\)$`)

type reworded struct {
	text  string
	cause error
}

func (r reworded) Error() string { return r.text }
func (r reworded) Unwrap() error { return r.cause }

// place adds the file, the line and the task. The meter names a query itself.
func (m *machine) place(line int32, err error) error {
	if m.task != querying && m.task != loading {
		err = fmt.Errorf("%s: %w", m.doing(), err)
	}
	return m.at(line, err)
}

func (m *machine) doing() string {
	if m.subject.IsNone() {
		return string(m.task)
	}
	return fmt.Sprintf("%s %v", m.task, m.subject)
}

// line returns the line that called the built-in function now running.
func (m *machine) line() int32 { return m.CallFrame(1).Pos.Line }

const (
	maxPrints     = 200 // lines from one script in one command
	maxPrintWidth = 2000
)

func (m *machine) print(text string) {
	m.lock.Lock()
	defer m.lock.Unlock()
	switch m.printed++; {
	case m.printed <= maxPrints:
		fmt.Fprintf(m.prints, "%s:%d: %s: %s\n", m.name, m.line(), m.doing(), clip(text, maxPrintWidth))
	case m.printed == maxPrints+1:
		fmt.Fprintf(m.prints, "%s has printed %d lines, and the rest is dropped.\n", m.name, maxPrints)
	}
}

func clip(text string, width int) string {
	for i := range text {
		if width--; width < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// brief quotes a value in a message. It does not spell out a large one, which could
// be nested deeply enough to overflow Go's stack.
func brief(v starlark.Value) string {
	count := 0
	for range reach([]starlark.Value{v}) {
		if count++; count > 100 {
			return "a large " + v.Type()
		}
	}
	return clip(v.String(), 60)
}

// catch, deferred in a built-in function, turns a panic of the oracle or the
// graph into an error, to which the interpreter adds the script's stack.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case error:
		*err = cause
	default:
		*err = fmt.Errorf("panic: %v", cause)
	}
}
