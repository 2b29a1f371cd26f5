package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Model is a set of rules for probing.
type Model string

// The models of Section 3.3.
const (
	// LCA may probe any vertex and read any part of the tape.
	LCA Model = "lca"
	// Volume may probe only the query and the neighbours of probed vertices,
	// and reads a vertex's random string only once it is probed.
	Volume Model = "volume"
)

// An Algorithm answers one query. It must carry nothing that it learned about
// the graph over to another query.
type Algorithm func(o *Oracle, query ID) Label

// The causes for which an oracle stops a query. [Meter.Query] wraps them with
// the details.
var (
	ErrFarProbe    = errors.New("far probe")
	ErrNoVertex    = errors.New("no such vertex")
	ErrProbeLimit  = errors.New("probe limit reached")
	ErrCallLimit   = errors.New("call limit reached")
	ErrMemoryLimit = errors.New("memory limit reached")
)

// An Oracle is an algorithm's access to the graph and the tape during one
// query. A call that the model or a limit forbids does not return: it ends the
// query, and [Meter.Query] reports why.
type Oracle struct {
	path pathFastPath
	tree treeFastPath

	graph     Graph
	lookahead lookaheadGraph // the graph again, or nil
	volume    bool           // whether the model is Volume
	stream    stream         // of the tape, as read last
	tape      Tape

	ctx       context.Context
	query     ID
	limits    Limits
	cost      Cost
	nextCheck uint64 // checkLimits runs once the calls pass this
	progress  Cost   // at the last checkLimits that found new probes
	stopped   error
	probed    probeSet
	scratch   Vertex
	watcher   Watcher      // the graph again, or nil
	holder    TapeHolder   // the graph again, or nil
	finder    VertexFinder // the graph again, or nil
	center    Vertex       // of the latest ProbeAround
}

// Probe returns the vertex id. Only a query's first probe of a vertex counts.
func (o *Oracle) Probe(id ID) Vertex {
	o.ProbeInto(id, &o.scratch)
	return o.scratch
}

// ProbeInto is [Oracle.Probe] without the copy, for inner loops.
func (o *Oracle) ProbeInto(id ID, v *Vertex) {
	s := &o.path
	if id != s.next || id.Lo >= s.end {
		o.read(id, v)
		return
	}
	s.next.Lo++
	place := id.Lo % wordIDs
	before := *s.probed
	*s.probed = before | 1<<place
	o.cost.Probes += (^before >> place) & 1
	o.cost.Calls++
	v.link(id, s.kind, s.inputs>>place)
	if id.Lo == s.tail {
		v.links[Next] = ID{}
	}
}

// read is a probe that goes to the graph.
func (o *Oracle) read(id ID, v *Vertex) {
	word := o.probed.cached(id) // first, so that the processor overlaps it with the read
	if !o.graph.Read(id, v) {
		o.stopAt(ErrNoVertex, id)
	}
	bit := bitOf(id)
	if word == nil {
		word = o.probed.remember(id, o.wordFor(id))
	}
	if *word&bit == 0 {
		// A probed parent makes the probe legal. Any other case needs the full test.
		if o.volume && !o.probed.containsRecently(v.links[Parent]) || o.cost.Probes == o.limits.Probes {
			o.admit(v)
		}
		*word |= bit
		o.cost.Probes++
	}
	o.cost.Calls++
	if o.cost.Calls > o.nextCheck {
		o.checkLimits()
	}
	o.path.end = 0
	if v.links[Next].Lo == id.Lo+1 && v.links[Right].IsNone() && o.lookahead != nil {
		o.startPathFastPath(v, word)
	}
}

// Random returns the 64 bits at a position, from 0, in the random string of id.
// Every query sees the same strings.
func (o *Oracle) Random(id ID, position uint64) uint64 {
	// The tests go from the cheapest to the costliest, and each can show that id is probed.
	if o.volume && (id != o.tree.parent || id.IsNone()) && !o.probed.containsRecently(id) && !o.probed.contains(id) {
		o.stop(fmt.Errorf("%w: the query at %v read the randomness of vertex %v before probing it%s",
			ErrFarProbe, o.query, id, callSite()))
	}
	if id.Hi != o.stream.hi || position != o.stream.position {
		if o.holder != nil {
			return o.holder.Random(id, position)
		}
		o.stream = stream{id.Hi, position, o.tape.Column(id.Hi, position)}
	}
	return o.stream.column.Word(id.Lo)
}

// Count adds to the algorithm's own counter, which starts at 0 in each query. It is
// for a cost that is not probes, such as recursive calls. The oracle only adds it up,
// and an algorithm cannot read it back.
func (o *Oracle) Count(amount uint64) { o.cost.Count += min(amount, math.MaxUint64-o.cost.Count) }

// AddSteps is for an interpreter, to say how many steps it took on the algorithm's behalf.
// They serve to budget work, and enter no result.
func (o *Oracle) AddSteps(steps uint64) { o.cost.Steps += steps }

// Probed reports whether this query has probed id.
func (o *Oracle) Probed(id ID) bool { return o.probed.contains(id) }

// wordFor returns the word of id, which it adds to the set if need be.
func (o *Oracle) wordFor(id ID) *uint64 {
	word := o.probed.find(id, true)
	if o.probed.bytes() > o.limits.Bytes {
		o.stop(ErrMemoryLimit)
	}
	return word
}

// admit ends the query unless it may probe v, which it has not probed yet.
func (o *Oracle) admit(v *Vertex) {
	if o.volume && v.ID != o.query && !o.touches(v) {
		o.stopAt(ErrFarProbe, v.ID)
	}
	if o.cost.Probes == o.limits.Probes {
		o.stop(ErrProbeLimit)
	}
}

// touches reports whether a neighbour of v has been probed. Since adjacency is
// symmetric, that is the same as an earlier answer having listed v.
func (o *Oracle) touches(v *Vertex) bool {
	if o.probed.contains(v.links[Parent]) {
		return true
	}
	var room [4]ID
	return slices.ContainsFunc(v.neighbors(&room), o.probed.contains)
}

// checkInterval is the most calls between looks at the context.
const checkInterval = 1 << 14

// checkLimits ends the query if it is cancelled or out of calls.
func (o *Oracle) checkLimits() {
	if err := o.ctx.Err(); err != nil {
		o.stop(err)
	}
	if o.cost.Probes > o.progress.Probes {
		o.progress = o.cost
	}
	allowed := o.limits.callsAfter(o.progress)
	if o.cost.Calls > allowed {
		o.stop(fmt.Errorf("%w: the query at %v made %d calls on only %d vertices%s",
			ErrCallLimit, o.query, o.cost.Calls, o.cost.Probes, callSite()))
	}
	o.nextCheck = min(allowed, o.cost.Calls+checkInterval)
}

func (o *Oracle) stopAt(cause error, id ID) {
	o.stop(fmt.Errorf("%w: the query at %v asked for vertex %v as its probe %d%s",
		cause, o.query, id, o.cost.Probes+1, callSite()))
}

// stop unwinds the algorithm. The cause is kept apart from the panic, so that
// an algorithm that recovers has failed all the same.
func (o *Oracle) stop(cause error) {
	if o.stopped == nil {
		o.stopped = cause
	}
	panic(cause)
}
