package script

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim"
)

// A task is what an interpreter is used for, in the words of a message.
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

// An interpreter calls a script's functions for one goroutine, one at a time.
type interpreter struct {
	starlark.Thread
	*script
	watchdog

	task     task
	size     *big.Int // of the instance, if it is known
	subject  sim.ID   // the vertex that the task is about, if any
	returned int32    // the line at which the function that was called returned
	ids      idCache
}

const interpreterKey = "interpreter"

func (s *script) newInterpreter(t task, size *big.Int) *interpreter {
	interp := &interpreter{script: s, task: t, size: size}
	interp.SetLocal(interpreterKey, interp)
	interp.OnMaxSteps = interp.poll
	interp.Print = func(_ *starlark.Thread, text string) { interp.print(text) }
	return interp
}

func interpreterOf(t *starlark.Thread) *interpreter { return t.Local(interpreterKey).(*interpreter) }

// call runs a function, and hands its result to accept. It panics with a
// [sim.Fault] if either fails.
func (interp *interpreter) call(f *starlark.Function, accept func(starlark.Value) error, args ...starlark.Value) {
	interp.begin()
	defer interp.end()
	interp.returned = f.Position().Line
	result, err := starlark.Call(&interp.Thread, f, args, nil)
	if err != nil {
		panic(sim.Fault{Err: interp.explain(err)})
	}
	if err := accept(result); err != nil {
		err = fmt.Errorf("%s returned %s; %w", f.Name(), brief(result), err)
		panic(sim.Fault{Err: interp.place(interp.returned, err)})
	}
}

// explain gives an error of the interpreter its place, and any advice.
func (interp *interpreter) explain(err error) error {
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
	if interp.stopped != nil {
		return interp.place(interp.stopAt, interp.stopped)
	}
	if listedLongRange.MatchString(err.Error()) {
		err = errLongRange
	}
	note := interp.advise(err.Error())
	if len(lines) > 1 && lines[1] != lines[0] {
		note += fmt.Sprintf(" (called from line %d)", lines[1])
	}
	line := interp.returned
	if len(lines) > 0 {
		line = lines[0]
	}
	return interp.place(line, reworded{goSite.ReplaceAllString(err.Error(), "") + note, err})
}

// goSite matches the line of Go with which the oracle ends an error. It means nothing to a script.
var goSite = regexp.MustCompile(` \(\w+\.go:\d+\)$`)

// A reworded error has a new text, and keeps its cause for [errors.Is].
type reworded struct {
	text  string
	cause error
}

func (r reworded) Error() string { return r.text }
func (r reworded) Unwrap() error { return r.cause }

// place adds the file, the line and the task. The meter names a query itself.
func (interp *interpreter) place(line int32, err error) error {
	if interp.task != querying && interp.task != loading {
		err = fmt.Errorf("%s: %w", interp.doing(), err)
	}
	return interp.at(line, err)
}

func (interp *interpreter) doing() string {
	if interp.subject.IsNone() {
		return string(interp.task)
	}
	return fmt.Sprintf("%s %v", interp.task, interp.subject)
}

// line returns the line that called the built-in function now running.
func (interp *interpreter) line() int32 { return interp.CallFrame(1).Pos.Line }

const (
	maxPrints     = 200 // lines from one script in one command
	maxPrintWidth = 2000
)

func (interp *interpreter) print(text string) {
	interp.lock.Lock()
	defer interp.lock.Unlock()
	interp.printed++
	switch {
	case interp.printed <= maxPrints:
		text = phrase.Clip(text, maxPrintWidth)
		fmt.Fprintf(interp.prints, "%s:%d: %s: %s\n", interp.name, interp.line(), interp.doing(), text)
	case interp.printed == maxPrints+1:
		fmt.Fprintf(interp.prints, "%s has printed %d lines, and the rest is dropped.\n", interp.name, maxPrints)
	}
}

// brief quotes a value in a message, unless it is too large to write out.
func brief(v starlark.Value) string {
	if checkText(1, starlark.Tuple{v}, nil) != nil {
		return "a large " + v.Type()
	}
	return phrase.Excerpt(v.String())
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
