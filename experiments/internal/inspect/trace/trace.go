// Package trace follows one query: it records the probes and the solver's notes
// in order, folds them into a few walks, and lists or draws those. It watches by
// wrapping the graph, so it serves any problem, solver and size.
package trace

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim"
)

// MaxProbes is the most probes that a trace holds, and the most notes.
const MaxProbes = 10_000_000

// ErrTooLarge says that a query went past [MaxProbes].
var ErrTooLarge = errors.New("the query is too large to record")

// A Trace is what one query did.
type Trace struct {
	Query sim.ID
	Label sim.Label
	// Stopped is why there is no label: [sim.ErrProbeLimit] for the budget, or
	// else the solver's fault.
	Stopped error

	in         graphfile.Instance
	solver     string
	probes     []probe
	probeIndex probeIndex
	notes      []note
	lostNotes  int
}

// A probe is the first read of a vertex. Probes are numbered from 0, and form a tree.
type probe struct {
	id   sim.ID
	kind sim.Kind
	from int32  // the earlier probe that led here, or −1
	read uint64 // when the vertex was read last
}

type note struct {
	text  string
	at    int32 // the probe that it is about, or −1 before the first
	after int32 // the probes made by then
}

// Run asks one query for at most budget probes. A solver's fault is no error here:
// the trace ends with it.
func Run(
	ctx context.Context, task solving.Task, in graphfile.Instance, tape sim.Tape, query sim.ID, budget uint64,
) (*Trace, error) {
	return request{task, in, tape, query}.run(ctx, budget, MaxProbes)
}

// A request is a query that is yet to be run.
type request struct {
	task  solving.Task
	in    graphfile.Instance
	tape  sim.Tape
	query sim.ID
}

// firstTryShare is the capacity of a trace over that of the first try to record it.
const firstTryShare = 100

// run records a query of at most capacity probes. A recorded probe takes over 100 bytes,
// so a long query is first only counted, to refuse it before that memory is taken.
func (q request) run(ctx context.Context, budget, capacity uint64) (*Trace, error) {
	firstTry := min(budget, capacity/firstTryShare)
	t, err := q.record(ctx, firstTry, capacity)
	if err != nil || firstTry == budget || !errors.Is(t.Stopped, sim.ErrProbeLimit) {
		return t, err
	}
	if budget > capacity {
		asker, err := q.task.Start(q.in.Instance, q.tape)
		if err != nil {
			return nil, err
		}
		if _, _, err := asker.Ask(ctx, q.query, atMost(capacity)); errors.Is(err, sim.ErrProbeLimit) {
			return nil, fmt.Errorf("%w: it makes more than %s probes; choose a smaller n, "+
				"or follow its start with a budget", ErrTooLarge, withCommas(capacity))
		}
	}
	return q.record(ctx, min(budget, capacity), capacity)
}

// record runs the query, and keeps its probes and at most maxNotes notes.
func (q request) record(ctx context.Context, budget, maxNotes uint64) (t *Trace, err error) {
	t = &Trace{Query: q.query, in: q.in, solver: q.task.Solver.Name, probeIndex: probeIndex{}}
	r := &recorder{Trace: t, maxNotes: int(maxNotes)}
	watched := *q.in.Instance
	watched.Graph = r
	if r.asker, err = q.task.Start(&watched, q.tape); err != nil {
		return nil, err
	}
	t.Label, _, err = r.asker.Ask(ctx, q.query, atMost(budget))
	t.Stopped = q.in.Reword(err)
	r.confirmLast()
	return t, ctx.Err()
}

func atMost(probes uint64) sim.Limits {
	limits := sim.NoLimits()
	limits.Probes = probes
	return limits
}

// Fault returns what went wrong in the query. Running out of budget is no fault.
func (t *Trace) Fault() error {
	if errors.Is(t.Stopped, sim.ErrProbeLimit) {
		return nil
	}
	return t.Stopped
}

// Probes returns the vertices that the oracle counted, in order.
func (t *Trace) Probes() []sim.ID {
	ids := make([]sim.ID, len(t.probes))
	for i, p := range t.probes {
		ids[i] = p.id
	}
	return ids
}

// Probed reports whether id is among them.
func (t *Trace) Probed(id sim.ID) bool { return t.probeIndex.of(id) >= 0 }

// Summary says in a line how the query ended.
func (t *Trace) Summary() string {
	return t.outcome() + " after " + phrase.Count(len(t.probes), "probe")
}

func (t *Trace) outcome() string {
	outcome := fmt.Sprintf("answered %s with bit %d", cmp.Or(t.Label.Symbol, "⊥"), t.Label.Bit)
	switch {
	case t.Fault() != nil:
		outcome = "failed"
	case t.Stopped != nil:
		outcome = "was stopped"
	case t.in.Problem.Symbols == nil && t.Label.Symbol == sim.NoSymbol:
		outcome = fmt.Sprintf("answered bit %d", t.Label.Bit)
	}
	return fmt.Sprintf("solver %s at vertex %s %s", t.solver, t.in.Name(t.Query), outcome)
}

// A recorder is the [sim.Watcher] that fills a trace. The oracle reads a vertex
// before it decides whether to allow the probe, so the latest one is kept only
// once the oracle is seen to have counted it.
type recorder struct {
	*Trace
	asker    *solving.Asker
	maxNotes int
	reads    uint64
	pending  bool
}

func (r *recorder) Read(id sim.ID, v *sim.Vertex) bool {
	r.confirmLast()
	if !r.in.Graph.Read(id, v) {
		return false
	}
	r.reads++
	if place := r.probeIndex.of(id); place >= 0 {
		r.probes[place].read = r.reads
	} else {
		r.probes = append(r.probes, probe{id, v.Kind, r.origin(v), r.reads})
		r.pending = true
	}
	return true
}

// confirmLast keeps the latest probe if the oracle has counted it, and else drops it.
func (r *recorder) confirmLast() {
	if !r.pending {
		return
	}
	r.pending = false
	if last := len(r.probes) - 1; r.asker.Probed(r.probes[last].id) {
		r.probeIndex.set(r.probes[last].id, int32(last))
	} else {
		r.probes = r.probes[:last]
	}
}

// origin returns the probe that led to v: its parent, or else the neighbour that
// was read last.
func (r *recorder) origin(v *sim.Vertex) int32 {
	from := r.probeIndex.of(v.Link(sim.Parent))
	if from >= 0 {
		return from
	}
	for i := range v.Degree() {
		place := r.probeIndex.of(v.Neighbor(sim.Port(i + 1)))
		if place >= 0 && (from < 0 || r.probes[place].read > r.probes[from].read) {
			from = place
		}
	}
	return from
}

func (r *recorder) Note(at sim.ID, text string) {
	r.confirmLast()
	if len(r.notes) == r.maxNotes {
		r.lostNotes++
		return
	}
	place := r.probeIndex.of(at)
	made := int32(len(r.probes))
	if place < 0 {
		place = made - 1
	}
	r.notes = append(r.notes, note{text, place, made})
}

// probeIndex finds the probe of a vertex. Neighbouring ids share an entry, which makes
// a long path cheap. An entry holds numbers from 1.
type probeIndex map[sim.ID]*[8]int32

// of returns −1 for a vertex that was not probed.
func (p probeIndex) of(id sim.ID) int32 {
	if entry := p[sim.ID{Lo: id.Lo / 8, Hi: id.Hi}]; entry != nil {
		return entry[id.Lo%8] - 1
	}
	return -1
}

func (p probeIndex) set(id sim.ID, place int32) {
	key := sim.ID{Lo: id.Lo / 8, Hi: id.Hi}
	if p[key] == nil {
		p[key] = new([8]int32)
	}
	p[key][id.Lo%8] = place + 1
}
