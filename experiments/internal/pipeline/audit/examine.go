package audit

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/problem/script"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A fault is a broken constraint, or a query that gave no label.
type fault struct {
	vertex     sim.ID
	constraint sim.Constraint // empty if there is an error
	err        error
	// unfinished says that a limit stopped the query. It may be in a loop, or only slow.
	unfinished bool
}

func (f *fault) String() string {
	if f.err != nil {
		return strings.Join(strings.Fields(f.err.Error()), " ")
	}
	return solving.Violation{ID: f.vertex, Constraint: f.constraint}.String()
}

var numbers = regexp.MustCompile(`-?[0-9]+`)

// like reports whether another fault, which may be nil, is the same but for its place.
func (f *fault) like(other *fault) bool {
	switch {
	case other == nil || f.constraint != other.constraint || f.unfinished != other.unfinished:
		return false
	case f.err == nil || f.unfinished:
		return true
	}
	return numbers.ReplaceAllString(f.String(), "") == numbers.ReplaceAllString(other.String(), "")
}

// An examination checks vertices of one specimen, and runs the queries that the checker asks
// for. It ends at the first fault, or when its allowance is spent.
type examination struct {
	specimen
	auditor *auditor
	asker   *solving.Asker
	checker lab.Checker
	// deadline is the auditor's total work at which the allowance is spent.
	deadline work

	labels  solving.Labels
	checked []sim.ID
	first   answer
	fault   *fault
	gaveUp  bool // it ended without a fault, before it had checked all that it was given
}

// An answer is the result of one query.
type answer struct {
	query  sim.ID
	label  sim.Label
	probes uint64
}

func (a *auditor) examine(s specimen, allowance work) *examination {
	e := &examination{specimen: s, auditor: a, deadline: a.spent + allowance, labels: solving.Labels{}}
	var err error
	e.asker, err = a.task.Start(s.Instance, s.tape)
	if err != nil {
		e.fault = &fault{vertex: s.Root, err: err}
	}
	return e
}

func (e *examination) ended() bool { return e.fault != nil || e.gaveUp }

// checkAll checks the vertices in order, and then repeats the first query.
func (e *examination) checkAll(vertices []sim.ID) {
	for _, id := range vertices {
		e.gaveUp = e.gaveUp || e.auditor.spent > e.deadline
		if e.ended() {
			break
		}
		e.check(id)
	}
	if e.fault == nil && len(e.labels) > 1 {
		e.repeatFirst()
	}
}

func (e *examination) check(id sim.ID) {
	a := e.auditor
	a.spent += a.prices.check
	broken, err := e.runChecker(id)
	switch {
	case e.ended(): // the checker was given a label that the solver never returned
		return
	case err != nil:
		a.note("The checker could not judge %s: %v.", e.where(), err)
		e.gaveUp = true
		return
	}
	e.checked = append(e.checked, id)
	for _, constraint := range broken {
		if constraint != a.task.Problem.Decline || a.declinesCount && !a.guilty {
			e.fault = &fault{vertex: id, constraint: constraint}
			return
		}
	}
}

func (e *examination) runChecker(id sim.ID) (broken []sim.Constraint, err error) {
	defer solving.Catch(&err, "the checker")
	if e.checker == nil {
		e.checker = e.auditor.task.Problem.Checker(e.auditor.task.Param)
	}
	e.label(id) // a checker need not ask for it, and then an error would go unseen
	return e.checker(e.Graph, e.label, id), nil
}

// label is the [sim.Labeling] that the solver gives.
func (e *examination) label(id sim.ID) sim.Label {
	if _, known := e.labels[id]; !known && !e.ended() {
		if got, ok := e.ask(id); ok {
			e.labels[id] = got.label
			if e.first.query.IsNone() {
				e.first = got
			}
		}
	}
	return e.labels[id]
}

const (
	// leastCalls are allowed to a query on a stored graph, however little work is left.
	leastCalls = 1 << 14
	// A query that is stopped with this many calls for each probe may be in a loop.
	loopingCallsPerProbe = 256
)

// ask runs a query, and reports whether it gave a label.
func (e *examination) ask(id sim.ID) (answer, bool) {
	a := e.auditor
	limits := sim.NoLimits()
	limits.Calls = a.callsWithin(e.specimen, e.deadline-a.spent)
	if e.IDs != nil {
		limits.Calls = max(limits.Calls, leastCalls)
	}
	label, cost, err := e.asker.Ask(a.ctx, id, limits)
	a.spent += a.queryPrice(e.specimen, cost)
	a.watchPace()
	outOfCalls := errors.Is(err, sim.ErrCallLimit)
	switch {
	case err == nil:
		return answer{id, label, cost.Probes}, true
	case a.ctx.Err() != nil, outOfCalls && cost.Calls < max(leastCalls, loopingCallsPerProbe*cost.Probes):
		e.gaveUp = true
	default:
		e.fault = &fault{vertex: id, err: err, unfinished: outOfCalls || errors.Is(err, script.ErrLimit)}
	}
	return answer{}, false
}

// repeatFirst catches a solver that carries what it learned from one query to the next, or
// that has randomness of its own.
func (e *examination) repeatFirst() {
	again := *e
	again.deadline = max(e.deadline, e.auditor.spent+e.auditor.prices.budget/100)
	first := e.first
	if second, ok := again.ask(first.query); ok && second != first {
		e.fault = &fault{vertex: first.query, err: fmt.Errorf(
			"the query at %v gave %v in %d probes, and later %v in %d; queries may share nothing but the tape",
			first.query, first.label, first.probes, second.label, second.probes)}
	}
}

// A recorder is a graph that lists the vertices that are read, in order and once each.
type recorder struct {
	graph sim.Graph
	read  []sim.ID
	seen  map[sim.ID]bool
}

func (r *recorder) Read(id sim.ID, v *sim.Vertex) bool {
	exists := r.graph.Read(id, v)
	if exists && !r.seen[id] {
		r.seen[id] = true
		r.read = append(r.read, id)
	}
	return exists
}

// recorded returns the specimen with a recorder around its graph.
func (s specimen) recorded() (specimen, *recorder) {
	r := &recorder{graph: s.Graph, seen: map[sim.ID]bool{}}
	wrapped := *s.Instance
	wrapped.Graph = r
	s.Instance = &wrapped
	return s, r
}
