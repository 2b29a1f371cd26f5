package script

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A graph is an instance whose vertices a script describes as they are read.
type graph struct {
	*instanceSpec
	interp *interpreter
	param  lab.Param
}

// A vertexSpec is what the function vertex returns.
type vertexSpec struct {
	*object
	links           [4]starlark.Value
	neighbors, kind starlark.Value
	bit             bit
}

var vertexSpecObject = &object{name: "vertex(…)"}

func newVertex(_ *interpreter, a arguments) (starlark.Value, error) {
	s := &vertexSpec{object: vertexSpecObject}
	return s, a.unpack("parent??", &s.links[sim.Parent], "left??", &s.links[sim.Left],
		"right??", &s.links[sim.Right], "next??", &s.links[sim.Next],
		"neighbors??", &s.neighbors, "kind??", &s.kind, "bit??", &s.bit)
}

func (g *graph) Read(id sim.ID, v *sim.Vertex) bool {
	if !g.has(id) {
		return false
	}
	g.interp.subject = id
	v.ID = id
	g.interp.call(g.read.Function, func(result starlark.Value) error {
		s, ok := result.(*vertexSpec)
		if !ok {
			return errors.New("it must return one like vertex(parent = id - 1, bit = 0)")
		}
		v.Bit = sim.Bit(s.bit)
		return errors.Join(g.setKind(v, s.kind), g.wire(v, s))
	}, g.interp.ids.value(id))
	return true
}

func (g *graph) setKind(v *sim.Vertex, given starlark.Value) (err error) {
	// The kinds are 1 to k, or 0 to the number of nodes of the tree, or else 0 alone.
	least := min(g.param.K, 1)
	most := max(g.param.K, g.param.Tree.Nodes())
	kind := min(most, 1)
	if given != nil {
		kind, err = starlark.AsInt32(given)
	}
	v.Kind = sim.Kind(kind)
	if err != nil || kind < least || kind > most {
		return fmt.Errorf("the kind must be from %d to %d", least, most)
	}
	return nil
}

// wire lists the neighbours as given, and then the links that are not among them.
func (g *graph) wire(v *sim.Vertex, s *vertexSpec) (err error) {
	neighbors := make([]sim.ID, 0, len(s.links))
	if s.neighbors != nil {
		if neighbors, err = g.members(g.interp, s.neighbors); err != nil {
			return fmt.Errorf("neighbors: %w", err)
		}
	}
	var ports sim.Ports
	for role, link := range s.links {
		if link == nil {
			continue
		}
		id, err := g.member(g.interp, link)
		if err != nil {
			return fmt.Errorf("%s: %w; write None for ⊥", roleNames[role], err)
		}
		if !slices.Contains(neighbors, id) {
			neighbors = append(neighbors, id)
		}
		ports[role] = sim.Port(1 + slices.Index(neighbors, id))
	}
	if len(neighbors) > families.MaxDegree {
		return fmt.Errorf("a vertex has at most %d neighbours", families.MaxDegree)
	}
	if g.MaxDegree > 0 && len(neighbors) > g.MaxDegree {
		return fmt.Errorf("it has %d neighbours, but the instance's max_degree is %d", len(neighbors), g.MaxDegree)
	}
	for i, id := range neighbors {
		if id == v.ID || slices.Contains(neighbors[:i], id) {
			return fmt.Errorf("the edge to %v is a loop, or is repeated", id)
		}
	}
	v.Wire(neighbors, ports)
	return nil
}

// checkedVertices is how many vertices from the root and the samples have their
// edges checked. A one-sided edge would look like a solver's far probe.
const checkedVertices = 8

func (g *graph) checkEdges() error {
	around := func(id sim.ID) []sim.ID {
		return (&families.Instance{Graph: g, IDs: []sim.ID{id}}).Records()[0].Neighbors
	}
	queue := slices.Concat([]sim.ID{g.Root, g.last}, g.Samples)
	for i := 0; i < min(len(queue), checkedVertices); i++ {
		for _, other := range around(queue[i]) {
			if !slices.Contains(around(other), queue[i]) {
				err := fmt.Errorf("the edge from %v to %v is one-sided: %[2]v does not list %[1]v", queue[i], other)
				return g.interp.at(g.read.Position().Line, err)
			}
			if !slices.Contains(queue, other) {
				queue = append(queue, other)
			}
		}
	}
	return nil
}

// flips asks the script's function twin for unprobed vertices whose inputs flip the planted bit.
func (g *graph) flips(probed func(sim.ID) bool) (flips []sim.ID, determined bool) {
	interp := g.interp.newInterpreter(twinning, new(big.Int).Set(g.Size))
	interp.call(g.twin.Function, func(v starlark.Value) (err error) {
		if v != starlark.None {
			flips, err = g.members(interp, v)
		}
		return err
	}, builtin("probed", func(interp *interpreter, a arguments) (starlark.Value, error) {
		id, err := interp.onlyID(a)
		return starlark.Bool(err == nil && probed(id)), err
	}))
	return flips, len(flips) == 0
}
