// Package plain runs the paper's pseudocode with no tuning at all: probed
// vertices are kept in a Go map, every identifier is decoded from scratch, and
// every consistency check probes afresh.
//
// Only tests import it. It is the reference that the tuned solvers must match in
// labels and in counts, and the baseline of their benchmarks.
package plain

import (
	"fmt"
	"math"

	"github.com/lcalab/lcalab/sim"
)

// An oracle serves one query in the VOLUME model.
type oracle struct {
	graph  sim.Graph
	forget func()
	tape   sim.Tape
	query  sim.ID
	probed map[sim.ID]bool
	read   sim.Vertex
	calls  uint64
	open   []*budget // from the outermost
}

// A budget bounds the distinct vertices that some work reads, whether or not the
// query has read them before.
type budget struct {
	limit float64
	read  map[sim.ID]bool
}

// within runs the work, and stops it if it exceeds the limit.
func (o *oracle) within(limit float64, work func()) {
	if math.IsInf(limit, 1) {
		work()
		return
	}
	own, outer := &budget{limit, map[sim.ID]bool{}}, o.open
	defer func() {
		o.open = outer
		if cause := recover(); cause != nil && cause != own {
			panic(cause)
		}
	}()
	o.open = append(o.open, own)
	work()
}

func newOracle(g sim.Graph, tape sim.Tape, query sim.ID) *oracle {
	o := &oracle{graph: g, forget: func() {}, tape: tape, query: query, probed: map[sim.ID]bool{}}
	if implicit, ok := g.(interface{ Forget() }); ok {
		o.forget = implicit.Forget
	}
	return o
}

func (o *oracle) probe(id sim.ID) sim.Vertex {
	for _, b := range o.open {
		b.read[id] = true
		if float64(len(b.read)) > b.limit {
			panic(b)
		}
	}
	o.calls++
	o.forget()
	if !o.graph.Read(id, &o.read) {
		panic(fmt.Sprintf("no vertex %v", id))
	}
	if !o.probed[id] {
		legal := id == o.query
		for port := 1; !legal && port <= o.read.Degree(); port++ {
			legal = o.probed[o.read.Neighbor(sim.Port(port))]
		}
		if !legal {
			panic(fmt.Sprintf("far probe of %v", id))
		}
		o.probed[id] = true
	}
	return o.read
}

// link returns the neighbour of id in a role.
func (o *oracle) link(id sim.ID, role sim.Role) sim.ID {
	v := o.probe(id)
	return v.Link(role)
}

// childrenAgree reports whether the children of v name it as their parent, and
// have the given kinds.
func (o *oracle) childrenAgree(v *sim.Vertex, left, right, next sim.Kind) bool {
	for i, kind := range [...]sim.Kind{left, right, next} {
		if id := v.Link(sim.Left + sim.Role(i)); !id.IsNone() {
			if child := o.probe(id); child.Link(sim.Parent) != v.ID || child.Kind != kind {
				return false
			}
		}
	}
	return true
}
