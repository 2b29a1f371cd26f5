package graphfile

import (
	"cmp"
	"fmt"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// checkClass fails if the graph is not one of those that its problem is posed on.
func (in Instance) checkClass() error {
	switch in.Problem.Graphs {
	case lab.PathsAndCycles:
		return in.checkOriented()
	case lab.PathsAndEvenCycles:
		return cmp.Or(in.checkOriented(), in.checkBipartite())
	case lab.Bipartite:
		if in.MaxDegree <= 2 && in.checkOriented() != nil {
			// A bound of 2 would tell a solver that it may follow the orientation.
			in.MaxDegree = 3
		}
		return in.checkBipartite()
	}
	return nil
}

// checkOriented fails unless the graph consists of oriented paths and cycles.
func (in Instance) checkOriented() error {
	var v, neighbor sim.Vertex
	for _, id := range in.IDs {
		in.Graph.Read(id, &v)
		if v.Degree() > 2 {
			return fmt.Errorf("problem %s needs paths or cycles, but vertex %s has %d neighbours",
				in.Problem.Name, in.Name(id), v.Degree())
		}
	}
	if in.Bare {
		return nil // it was oriented as it was read
	}
	for _, id := range in.IDs {
		in.Graph.Read(id, &v)
		oriented := 0
		for _, roles := range [][2]sim.Role{{sim.Parent, sim.Next}, {sim.Next, sim.Parent}} {
			if in.Graph.Read(v.Link(roles[0]), &neighbor) && neighbor.Link(roles[1]) == id {
				oriented++
			}
		}
		if !v.PortsValid() || oriented != v.Degree() {
			return fmt.Errorf("problem %s needs each edge to be the %q of one end and the %q of the other, "+
				"which fails at vertex %v",
				in.Problem.Name, in.Problem.Ports[sim.Next], in.Problem.Ports[sim.Parent], id)
		}
	}
	return nil
}

// checkBipartite searches each component breadth first. An edge within one level of the
// search closes an odd cycle.
func (in Instance) checkBipartite() error {
	level := levels{small: make([]int32, 2*len(in.IDs)), large: map[sim.ID]int32{}}
	queue := make([]sim.ID, 0, len(in.IDs))
	var v sim.Vertex
	for _, start := range in.IDs {
		if level.of(start) != 0 {
			continue
		}
		level.set(start, 1)
		queue = append(queue[:0], start)
		for i := 0; i < len(queue); i++ {
			in.Graph.Read(queue[i], &v)
			own := level.of(v.ID)
			for port := range v.Degree() {
				neighbor := v.Neighbor(sim.Port(port + 1))
				switch level.of(neighbor) {
				case 0:
					level.set(neighbor, own+1)
					queue = append(queue, neighbor)
				case own:
					return in.oddCycleError(level, v.ID, neighbor)
				}
			}
		}
	}
	return nil
}

// oddCycleError climbs from two neighbours on one level until their paths meet.
func (in Instance) oddCycleError(level levels, a, b sim.ID) error {
	above := func(id sim.ID) sim.ID {
		var v sim.Vertex
		in.Graph.Read(id, &v)
		port := sim.Port(1)
		for level.of(v.Neighbor(port)) != level.of(id)-1 {
			port++
		}
		return v.Neighbor(port)
	}
	length := 1
	for a != b {
		a = above(a)
		b = above(b)
		length += 2
	}
	return fmt.Errorf("problem %s needs a graph without odd cycles, but vertex %s is on an odd cycle, of %d vertices",
		in.Problem.Name, in.Name(a), length)
}

// levels holds each vertex's level in a search, from 1, or 0 before it is reached. Most
// identifiers are small, and for those a slice is several times faster than a map.
type levels struct {
	small []int32
	large map[sim.ID]int32
}

func (l levels) of(id sim.ID) int32 {
	if id.Hi == 0 && id.Lo < uint64(len(l.small)) {
		return l.small[id.Lo]
	}
	return l.large[id]
}

func (l levels) set(id sim.ID, level int32) {
	if id.Hi == 0 && id.Lo < uint64(len(l.small)) {
		l.small[id.Lo] = level
	} else {
		l.large[id] = level
	}
}
