// Package script turns a Starlark file into problems, solvers and families of a
// [lab.Catalog]. docs/scripts.md describes what a script sees.
//
// A file runs once. All that it leaves behind is then frozen, so goroutines can
// share its functions and queries cannot share anything else. A mistake in a
// function that runs later is a [sim.Fault] that gives the file and line.
package script

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/lcalab/lcalab/experiments/lab"
)

// MaxBytes is the size of the largest script.
const MaxBytes = 256 << 10

// A Host is the catalog that a script adds to.
type Host interface {
	Add(lab.Catalog) error
	Problem(name string) (lab.Problem, error)
	// Compiled finds a solver that is written in Go, and completes its options.
	Compiled(problem, solver string, given lab.Options) (lab.Solver, lab.Options, error)
}

// A script is one file that has been compiled.
type script struct {
	name    string
	host    Host
	limits  limits
	globals starlark.StringDict
	frozen  valueSet // all that the file left behind

	outline   outline
	heavyTurn chan struct{} // is full while a query that holds much memory has its turn

	declared []declaration // while the file runs

	lock     sync.Mutex
	prints   io.Writer
	printed  int
	runaways map[site]runaway

	ranOutOfMemory atomic.Bool // some call has been stopped for its memory
}

var dialect = &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}

// Load runs a script, and adds what it declares to the host. Its print goes to
// prints, from whichever goroutine runs it.
func Load(name, text string, host Host, prints io.Writer) error {
	return (&script{name: name, host: host, prints: prints, limits: usualLimits}).load(text)
}

func (s *script) load(text string) error {
	reserveHeap()
	startClock()
	s.runaways = map[site]runaway{}
	s.heavyTurn = make(chan struct{}, 1)
	program, err := s.compile(text)
	if err != nil {
		return err
	}
	interp := s.newInterpreter(loading, nil)
	interp.begin()
	s.globals, err = program.Init(&interp.Thread, predeclared)
	interp.end()
	if err != nil {
		return interp.explain(err)
	}
	if s.declared == nil {
		const example = `solver(problem = "ptl", name = "mine", solve = solve)`
		return fmt.Errorf("%s declares nothing; end it with a call like %s", s.name, example)
	}
	var kept []starlark.Value
	for _, name := range s.globals.Keys() {
		kept = append(kept, s.globals[name])
	}
	for _, d := range s.declared {
		kept = append(kept, d.uses...)
	}
	if s.frozen, err = s.freeze(kept...); err != nil {
		return err
	}
	slices.SortStableFunc(s.declared, func(a, b declaration) int { return cmp.Compare(a.stage, b.stage) })
	for _, d := range s.declared {
		part, err := d.resolve()
		if err == nil {
			err = s.host.Add(part)
		}
		if err != nil {
			return s.at(d.line, err)
		}
	}
	return nil
}

func (s *script) compile(text string) (*starlark.Program, error) {
	file, err := dialect.Parse(s.name, text, 0)
	if err != nil {
		return nil, s.explainSyntax(err, text)
	}
	s.outline = instrument(file)
	program, err := starlark.FileProgram(file, predeclared.Has)
	if err != nil {
		return nil, s.explainSyntax(err, text)
	}
	return program, nil
}

// at places an error in the script.
func (s *script) at(line int32, err error) error { return fmt.Errorf("%s:%d: %w", s.name, line, err) }

// reserveHeap raises the heap's size at which the collector starts. The
// interpreter makes garbage fast and keeps little, so collections would otherwise
// come hundreds of times a second and hold up every worker. The ballast itself is
// never touched, and takes no real memory.
var reserveHeap = sync.OnceFunc(func() { ballast = make([]byte, 32<<20) })

//lint:ignore U1000 it only has to stay reachable
var ballast []byte
