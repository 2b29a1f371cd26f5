package script

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"go.starlark.net/starlark"
	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func declareFamily(m *machine, a arguments) (starlark.Value, error) {
	f := lab.Family{Version: version, Summary: "from " + m.name}
	build := callback{parameters: "setting, random"}
	if err := a.unpack("problem", &f.Problem, "name", &f.Name, "build", &build,
		"options??", (*optionList)(&f.Options), "tight??", &f.Tight, "tight_rounds??", &f.TightRounds, "summary??", &f.Summary); err != nil {
		return nil, err
	}
	f.Starts = func(lab.Param) (starts []lab.Options) { // a search varies only the options that have a range
		for _, o := range f.Options {
			if !math.IsInf(o.Max-o.Min, 0) {
				starts = append(starts, lab.Options{o.Name: o.Min}, lab.Options{o.Name: o.Max})
			}
		}
		return starts
	}
	f.New = func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
		return m.script.draw(build.Function, s, settingValue(s, f.Options), tape)
	}
	return m.declare(a, 1, func() (lab.Catalog, error) { return lab.Catalog{Families: []lab.Family{f}}, nil })
}

// A blueprint is what a family's function returns.
type blueprint struct {
	*object
	families.Instance // without its graph
	last              sim.ID
	read, twin        callback
}

func newInstance(m *machine, a arguments) (starlark.Value, error) {
	b := &blueprint{object: &object{name: "instance"}, read: callback{parameters: "id"}, twin: callback{parameters: "probed"}}
	var size starlark.Int
	var root, samples, planted, bound starlark.Value = starlark.MakeInt(1), starlark.Tuple{}, nil, nil
	if err := a.unpack("size", &size, "read", &b.read, "root??", &root, "samples??", &samples, "bit??", &planted, "lower_bound??", &bound, "twin??", &b.twin, "max_degree??", &b.MaxDegree); err != nil {
		return nil, err
	}
	if b.MaxDegree < 0 || b.MaxDegree > families.MaxDegree {
		return nil, fmt.Errorf("instance: max_degree is %d, but must be from 1 to %d", b.MaxDegree, families.MaxDegree)
	}
	if b.Size = size.BigInt(); size.Sign() <= 0 || m.task != building || b.Size.Cmp(m.size) > 0 {
		return nil, fmt.Errorf("instance: the size is %v, but must be from 1 to a family's setting.n", size)
	}
	b.last = sim.ID(uint128.FromBig(size.BigInt()))
	var err error
	if b.Root, err = b.member(m, root); err != nil {
		return nil, fmt.Errorf("instance: root: %w", err)
	}
	if b.Samples, err = b.members(m, samples); err != nil {
		return nil, fmt.Errorf("instance: samples: %w", err)
	}
	if planted == nil {
		if bound != nil || b.twin.Function != nil {
			return nil, errors.New("instance: lower_bound and twin are about a planted bit, so give bit too")
		}
		return b, nil
	}
	b.Plant = new(families.Plant)
	if least, ok := bound.(starlark.Int); ok && least.Sign() > 0 {
		b.Plant.LowerBound = least.BigInt()
	} else if bound != nil {
		return nil, errors.New("instance: lower_bound must be a positive integer")
	}
	return b, (*bit)(&b.Plant.Bit).Unpack(planted)
}

func (b *blueprint) has(id sim.ID) bool {
	return !id.IsNone() && uint128.Uint128(id).Cmp(uint128.Uint128(b.last)) <= 0
}

func (b *blueprint) member(m *machine, v starlark.Value) (sim.ID, error) {
	id, err := m.ids.id(v)
	if err == nil && !b.has(id) {
		err = fmt.Errorf("%v is not among the vertices 1 to %v", id, b.last)
	}
	return id, err
}

func (b *blueprint) members(m *machine, v starlark.Value) (ids []sim.ID, err error) {
	list, ok := items(v)
	if !ok {
		return nil, errors.New("write a list of ids")
	}
	ids = make([]sim.ID, len(list))
	for i := 0; i < len(list) && err == nil; i++ {
		ids[i], err = b.member(m, list[i])
	}
	return ids, err
}

// draw builds an instance. Its functions are frozen before they first run, so a
// vertex cannot depend on which were read before it.
func (s *script) draw(build *starlark.Function, setting lab.Setting, value starlark.Value, tape sim.Tape) (_ *families.Instance, err error) {
	defer catch(&err)
	g := &graph{m: s.newMachine(building, setting.N), param: setting.Param}
	g.m.call(build, func(v starlark.Value) error {
		if g.blueprint, _ = v.(*blueprint); g.blueprint == nil {
			return errors.New("a family returns instance(size = …, read = …)")
		}
		return nil
	}, value, builtin("random", func(m *machine, a arguments) (starlark.Value, error) { return m.random(a, tape.Word) }))

	in, kept := g.Instance, []starlark.Value{g.read.Function}
	if in.Graph, g.m.task = g, reading; g.twin.Function != nil {
		kept, in.Plant.Twin = append(kept, g.twin.Function), g.flips
	}
	if err := s.freeze(kept...); err != nil {
		return nil, err
	}
	return &in, g.checkEdges()
}

// A graph is an instance whose vertices a script describes as they are read.
type graph struct {
	*blueprint
	m     *machine
	param lab.Param
}

// A sketch is what the function vertex returns.
type sketch struct {
	*object
	links           [4]starlark.Value
	neighbors, kind starlark.Value
	bit             bit
}

var sketchObject = &object{name: "vertex(…)"}

func newVertex(_ *machine, a arguments) (starlark.Value, error) {
	s := &sketch{object: sketchObject}
	return s, a.unpack("parent??", &s.links[sim.Parent], "left??", &s.links[sim.Left], "right??", &s.links[sim.Right], "next??", &s.links[sim.Next],
		"neighbors??", &s.neighbors, "kind??", &s.kind, "bit??", &s.bit)
}

func (g *graph) Read(id sim.ID, v *sim.Vertex) bool {
	if !g.has(id) {
		return false
	}
	g.m.subject, v.ID = id, id
	g.m.call(g.read.Function, func(result starlark.Value) error {
		s, ok := result.(*sketch)
		if !ok {
			return errors.New("it must return one like vertex(parent = id - 1, bit = 0)")
		}
		v.Bit = sim.Bit(s.bit)
		return errors.Join(g.setKind(v, s.kind), g.wire(v, s))
	}, g.m.ids.value(id))
	return true
}

func (g *graph) setKind(v *sim.Vertex, given starlark.Value) (err error) {
	least, most := min(g.param.K, 1), max(g.param.K, g.param.Tree.Nodes())
	kind := min(most, 1)
	if given != nil {
		kind, err = starlark.AsInt32(given)
	}
	if v.Kind = sim.Kind(kind); err != nil || kind < least || kind > most {
		return fmt.Errorf("the kind must be from %d to %d", least, most)
	}
	return nil
}

// wire lists the neighbours as given, and then the links that are not among them.
func (g *graph) wire(v *sim.Vertex, s *sketch) (err error) {
	neighbors := make([]sim.ID, 0, len(s.links))
	if s.neighbors != nil {
		if neighbors, err = g.members(g.m, s.neighbors); err != nil {
			return fmt.Errorf("neighbors: %w", err)
		}
	}
	var ports sim.Ports
	for role, link := range s.links {
		if link == nil {
			continue
		}
		id, err := g.member(g.m, link)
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
				return g.m.at(g.read.Position().Line, fmt.Errorf("the edge from %v to %v is one-sided: %[2]v does not list %[1]v", queue[i], other))
			}
			if !slices.Contains(queue, other) {
				queue = append(queue, other)
			}
		}
	}
	return nil
}

// flips is the plant's Twin.
func (g *graph) flips(probed func(sim.ID) bool) (flips []sim.ID, determined bool) {
	m := g.m.newMachine(twinning, new(big.Int).Set(g.Size))
	m.call(g.twin.Function, func(v starlark.Value) (err error) {
		if v != starlark.None {
			flips, err = g.members(m, v)
		}
		return err
	}, builtin("probed", func(m *machine, a arguments) (starlark.Value, error) {
		id, err := m.onlyID(a)
		return starlark.Bool(err == nil && probed(id)), err
	}))
	return flips, len(flips) == 0
}
