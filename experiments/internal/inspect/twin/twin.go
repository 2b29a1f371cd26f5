// Package twin executes a lower bound. Given what the root's query has probed
// so far, it builds a second instance that looks the same to that query but has
// the opposite root bit.
package twin

import (
	"errors"
	"fmt"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// ErrDetermined says that there is no twin.
var ErrDetermined = errors.New("the probed vertices determine the root's bit")

// Possible reports whether the instance's family can make twins.
func Possible(in *families.Instance) bool { return in.Plant != nil && in.Plant.Twin != nil }

// Of returns the twin of an instance for which that is [Possible], and the
// vertices whose input bits differ. The two share a graph, so one goroutine uses
// them at a time.
func Of(in *families.Instance, probed []sim.ID) (twin *families.Instance, flips []sim.ID, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the family's Twin panicked: %v", cause)
		}
	}()
	seen := setOf(probed)
	flips, determined := in.Plant.Twin(func(id sim.ID) bool { return seen[id] })
	if determined {
		return nil, nil, ErrDetermined
	}
	if len(flips) == 0 {
		return nil, nil, errors.New("the family's Twin flips no vertex")
	}
	for _, id := range flips {
		if seen[id] || !in.Graph.Read(id, new(sim.Vertex)) {
			return nil, nil, fmt.Errorf("the family's Twin flips %v, which is not an unprobed vertex", id)
		}
	}
	twin = new(*in)
	twin.Graph = flipped{in.Graph, setOf(flips)}
	twin.Plant = new(*in.Plant)
	twin.Plant.Bit ^= 1
	return twin, flips, nil
}

func setOf(ids []sim.ID) map[sim.ID]bool {
	set := make(map[sim.ID]bool, len(ids))
	for _, id := range ids {
		set[id] = true
	}
	return set
}

// flipped is a graph with some input bits inverted.
type flipped struct {
	graph sim.Graph
	flips map[sim.ID]bool
}

func (g flipped) Read(id sim.ID, v *sim.Vertex) bool {
	exists := g.graph.Read(id, v)
	if g.flips[id] {
		v.Bit ^= 1
	}
	return exists
}
