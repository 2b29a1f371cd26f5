package sim

import (
	"context"
	"errors"
	"fmt"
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
	streak streak

	graph Graph
	paths pathGraph // the graph again, or nil
	model Model
	tape  Tape

	ctx     context.Context
	query   ID
	limits  Limits
	cost    Cost
	due     uint64 // checkIn runs once the calls pass this
	stopped error
	probed  probeSet
	scratch Vertex
}

// Probe returns the vertex id. Only a query's first probe of a vertex counts.
func (o *Oracle) Probe(id ID) Vertex {
	o.ProbeInto(id, &o.scratch)
	return o.scratch
}

// ProbeInto is [Oracle.Probe] without the copy, for inner loops.
func (o *Oracle) ProbeInto(id ID, v *Vertex) {
	s := &o.streak
	if id != s.next || id.Lo >= s.end {
		o.read(id, v)
		return
	}
	place := id.Lo % wordIDs
	s.next.Lo++
	o.cost.Calls++
	o.cost.Probes += ^*s.probed >> place & 1
	*s.probed |= 1 << place
	v.ID, v.Kind, v.Bit = id, s.kind, Bit(s.inputs>>place&1)
	v.Connect(ID{id.Lo - 1, id.Hi}, ID{}, ID{}, ID{id.Lo + 1, id.Hi})
}

// read is a probe that continues no streak.
func (o *Oracle) read(id ID, v *Vertex) {
	if !o.graph.Read(id, v) {
		o.stopAt(ErrNoVertex, id)
	}
	page := o.probed.recent[recentSlot(id)]
	if page.key != pageKey(id) {
		page = o.turnTo(id)
	}
	word, bit := page.locate(id)
	if *word&bit == 0 {
		if o.model == Volume && !o.probed.cached(v.links[Parent]) || o.cost.Probes == o.limits.Probes {
			o.admit(v)
		}
		*word |= bit
		o.cost.Probes++
	}
	if o.cost.Calls++; o.cost.Calls > o.due {
		o.checkIn()
	}
	if o.streak.end = 0; v.links[Next].Lo == id.Lo+1 && v.links[Right].IsNone() && o.paths != nil {
		o.startStreak(v, word)
	}
}

// Random returns the 64 bits at a position, from 0, in the random string of id.
// Every query sees the same strings.
func (o *Oracle) Random(id ID, position uint64) uint64 {
	if o.model == Volume && !o.probed.contains(id) {
		o.stop(fmt.Errorf("%w: the query at %v read the randomness of vertex %v before probing it%s",
			ErrFarProbe, o.query, id, callSite()))
	}
	return o.tape.Word(id, position)
}

// Probed reports whether this query has probed id.
func (o *Oracle) Probed(id ID) bool { return o.probed.contains(id) }

// turnTo returns the page of id, which is not among the recent ones.
func (o *Oracle) turnTo(id ID) *page {
	page := o.probed.page(id)
	if o.probed.bytes() > o.limits.Bytes {
		o.stop(ErrMemoryLimit)
	}
	return page
}

// admit ends the query unless it may probe v, which it has not probed yet.
func (o *Oracle) admit(v *Vertex) {
	if o.model == Volume && !o.touches(v) && v.ID != o.query {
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
	for i := range v.Degree() {
		if o.probed.contains(v.Neighbor(Port(i + 1))) {
			return true
		}
	}
	return false
}

// checkInterval is the most calls between looks at the context.
const checkInterval = 1 << 14

// checkIn ends the query if it is cancelled or out of calls.
func (o *Oracle) checkIn() {
	if err := o.ctx.Err(); err != nil {
		o.stop(err)
	}
	allowed := o.limits.callsAfter(o.cost.Probes)
	if o.cost.Calls > allowed {
		o.stop(fmt.Errorf("%w: the query at %v made %d calls on only %d vertices%s",
			ErrCallLimit, o.query, o.cost.Calls, o.cost.Probes, callSite()))
	}
	o.due = min(allowed, o.cost.Calls+checkInterval)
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
