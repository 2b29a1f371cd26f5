package graphfile

import (
	"fmt"
	"io"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A Pose is the problem to put on a graph file, which names none. An instance in
// JSON keeps its own.
type Pose struct {
	Problem *catalog.Problem
	Param   lab.Param
}

func (p Pose) read(c *catalog.Catalog, format *edgefile.Format, name string, text io.Reader) (Instance, error) {
	var able []string
	for _, problem := range c.Problems {
		if problem.Graphs != lab.OwnGraphs {
			able = append(able, problem.Name)
		}
	}
	switch choice := strings.Join(able, ", "); {
	case p.Problem == nil:
		return Instance{}, fmt.Errorf("%s: this is not JSON, and %s names no problem; give one with --problem, or problem: in a config (%s)", name, format.Name, choice)
	case p.Problem.Graphs == lab.OwnGraphs:
		return Instance{}, fmt.Errorf("%s: problem %s needs input labels, which %s lacks; write the instance as JSON, or choose from %s", name, p.Problem.Name, format.Name, choice)
	case p.Problem.Param != lab.NoParam && p.Param == lab.Param{}:
		return Instance{}, fmt.Errorf("%s: problem %s needs its %s, which %s lacks", name, p.Problem.Name, p.Problem.Param, format.Name)
	}
	g, err := edgefile.Read(format, name, text)
	if err != nil {
		return Instance{}, err
	}
	return Instance{Problem: p.Problem, Param: p.Param, Instance: g.Instance(catalog.OrdinaryKind(p.Param)), Bare: true, Notes: g.Notes}, nil
}

// checkClass fails if the graph is not one of those that its problem is posed on.
func (in Instance) checkClass() error {
	class := in.Problem.Graphs
	if class != lab.PathsAndCycles && class != lab.PathsAndEvenCycles {
		return nil
	}
	var v sim.Vertex
	for _, id := range in.IDs {
		if in.Graph.Read(id, &v); v.Degree() > 2 {
			return fmt.Errorf("problem %s needs paths or cycles, but vertex %v has %d neighbours", in.Problem.Name, id, v.Degree())
		}
	}
	for _, id := range in.IDs {
		if !in.oriented(id) {
			return fmt.Errorf("problem %s needs each edge to be the %q of one end and the %q of the other, which fails at vertex %v",
				in.Problem.Name, in.Problem.Ports[sim.Next], in.Problem.Ports[sim.Parent], id)
		}
	}
	if class == lab.PathsAndEvenCycles {
		return in.checkEven()
	}
	return nil
}

func (in Instance) oriented(id sim.ID) bool {
	var v, other sim.Vertex
	in.Graph.Read(id, &v)
	returned := 0
	for _, roles := range [][2]sim.Role{{sim.Parent, sim.Next}, {sim.Next, sim.Parent}} {
		if in.Graph.Read(v.Link(roles[0]), &other) && other.Link(roles[1]) == id {
			returned++
		}
	}
	return v.PortsValid() && returned == v.Degree()
}

func (in Instance) checkEven() error {
	var v sim.Vertex
	seen := map[sim.ID]bool{}
	for _, start := range in.IDs {
		id, length := start, 0
		for ; !seen[id] && in.Graph.Read(id, &v); id = v.Link(sim.Next) {
			seen[id] = true
			length++
		}
		if id == start && length%2 == 1 {
			return fmt.Errorf("problem %s needs paths or even cycles, but vertex %v is on an odd cycle, of %d vertices", in.Problem.Name, start, length)
		}
	}
	return nil
}
