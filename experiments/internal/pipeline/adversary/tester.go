package adversary

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A tester runs the solver on one graph after another. It stands between the two as a
// [sim.TapeHolder], so that one solver serves for all graphs of a size and for all tapes,
// and so that it sees whether the tape is read.
type tester struct {
	ctx  context.Context
	task solving.Task
	// tapes are for the search alone. Graphs are built on the first, learned numberings may use
	// the next scoreTapes too, and plans are compared on the last comparisonTapes.
	tapes [1 + scoreTapes + comparisonTapes]sim.Tape
	rng   *rand.Rand

	graph    sim.Graph
	tape     sim.Tape
	readTape bool // by the latest query

	asker *solving.Asker
	told  facts  // to the asker's solver
	calls uint64 // to the oracle, by the latest query
	spent uint64 // the calls of all queries
}

func (a *Adversary) newTester(ctx context.Context) *tester {
	t := &tester{ctx: ctx, task: a.Task, rng: rand.New(rand.NewPCG(a.Seed, 0))}
	for i := range t.tapes {
		t.tapes[i] = sim.NewTape(a.Seed, fmt.Sprint("adversary|", i))
	}
	return t
}

func (t *tester) Read(id sim.ID, v *sim.Vertex) bool { return t.graph.Read(id, v) }

func (t *tester) Random(id sim.ID, position uint64) uint64 {
	t.readTape = true
	return t.tape.Word(id, position)
}

// A query is one run of the solver.
type query struct {
	graph sim.Graph
	facts
	at   sim.ID
	tape sim.Tape
	// maxProbes ends the query with [sim.ErrProbeLimit], unless it is 0.
	maxProbes uint64
}

// callsPerVertex bounds the oracle calls of a query, so that a solver that takes exponential
// time on some graph fails there quickly.
const callsPerVertex = 1024

// ask returns one quantity of a query's cost. After an error, the probes are those made so far.
func (t *tester) ask(q query, quantity record.Quantity) (uint64, error) {
	if t.asker == nil || t.told != q.facts {
		in := &families.Instance{Graph: t, Size: big.NewInt(int64(q.size)), MaxDegree: q.maxDegree}
		asker, err := t.task.Start(in, sim.Tape{})
		if err != nil {
			return 0, err
		}
		t.asker, t.told = asker, q.facts
	}
	t.graph, t.tape, t.readTape = q.graph, q.tape, false
	limits := sim.NoLimits()
	limits.Calls = callsPerVertex * uint64(max(q.size, firstSize))
	if q.maxProbes != 0 {
		limits.Probes = q.maxProbes
	}
	_, cost, err := t.asker.Ask(t.ctx, q.at, limits)
	t.calls = cost.Calls
	t.spent += cost.Calls
	if err != nil {
		return cost.Probes, err
	}
	return t.asker.Quantity(t.ctx, quantity, q.at, cost, limits)
}

// grow starts a draft afresh, and runs the root's query on it. It returns the probes.
func (t *tester) grow(d *draft, told facts, tape sim.Tape, maxProbes uint64) (uint64, error) {
	d.restart()
	return t.ask(query{graph: d, facts: told, at: d.root(), tape: tape, maxProbes: maxProbes}, record.Probes)
}

// Making verticesPerCall vertices is charged as one call to the oracle.
const verticesPerCall = 4

// build grows a draft under the root's query, and finishes it. A solver may act on what it is
// told, so if the graph comes out a little smaller than was promised, it is grown once more.
//
// A query may fail on a draft and not on the graph, since a far probe finds no vertex there
// yet. So failures are left to the queries on the finished graph.
func (t *tester) build(d *draft) {
	told := d.promised()
	_, _ = t.grow(d, told, t.tapes[0], 0)
	d.finish()
	t.spent += uint64(len(d.vertices) / verticesPerCall)
	if actual := d.actual(); actual != told {
		d.ceiling = actual.size
		_, _ = t.grow(d, actual, t.tapes[0], 0)
		d.finish()
	}
}
