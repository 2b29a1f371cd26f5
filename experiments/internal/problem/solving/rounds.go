package solving

import (
	"context"
	"errors"
	"fmt"

	"github.com/lcalab/lcalab/sim"
)

// maxSearched is the size of the largest stored graph in which distances are
// found by searching all of it.
const maxSearched = 1 << 16

// Rounds returns the greatest distance from the latest query, which made that
// many probes, to a vertex that it probed. It is worked out afterwards, so a
// probe pays nothing for it.
//
// The distance is exact in a forest, in a small stored graph, and after a far
// probe that is cut off from the rest. Otherwise it is taken along probed
// vertices alone, and is an upper bound: a shortcut may pass through others.
func (a *Asker) Rounds(ctx context.Context, query sim.ID, probes uint64, limits sim.Limits) (uint64, error) {
	if in := a.instance; in.IDs == nil || len(in.IDs) > maxSearched {
		if rounds, missed, err := a.search(ctx, query, probes, a.Probed, limits); missed == 0 || err != nil {
			return rounds, err
		}
	}
	rounds, missed, err := a.search(ctx, query, probes, func(sim.ID) bool { return true }, limits)
	if missed != 0 && err == nil {
		err = fmt.Errorf("the query at %v probed another component, which no number of rounds reaches", query)
	}
	return rounds, err
}

// frontBytes is the memory that a search needs for each vertex of its front.
const frontBytes = 64

// search goes breadth first through the passable vertices, until it has met all
// that were probed. It runs as a query on a meter of its own, for that keeps
// sets of vertices compactly and heeds the limits.
func (a *Asker) search(
	ctx context.Context, from sim.ID, probes uint64, passable func(sim.ID) bool, limits sim.Limits,
) (rounds, missed uint64, err error) {
	if a.searcher == nil {
		a.searcher = sim.NewMeter(a.instance.Graph, sim.LCA, sim.Tape{})
	}
	missed = probes
	var full error
	breadthFirst := func(o *sim.Oracle, _ sim.ID) sim.Label {
		var v sim.Vertex
		var next []sim.ID
		front := []sim.ID{from}
		for depth := uint64(0); len(front) > 0 && missed > 0; depth++ {
			for _, id := range front {
				if a.searcher.Probed(id) {
					continue
				}
				o.ProbeInto(id, &v)
				if a.Probed(id) {
					rounds = depth
					missed--
				}
				for port := range v.Degree() {
					if to := v.Neighbor(sim.Port(port + 1)); passable(to) && !a.searcher.Probed(to) {
						next = append(next, to)
					}
				}
			}
			if uint64(len(next)) > limits.Bytes/frontBytes {
				full = sim.ErrMemoryLimit
				break
			}
			front, next = next, front[:0]
		}
		return sim.Label{}
	}
	_, _, err = a.searcher.Query(ctx, breadthFirst, from, limits)
	return rounds, missed, errors.Join(err, full)
}
