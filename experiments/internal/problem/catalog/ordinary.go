package catalog

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

var (
	pathFamily      = ordinary("path", "an oriented path, with its head as the root", families.Path)
	cycleFamily     = ordinary("cycle", "an oriented cycle", families.Cycle)
	evenCycleFamily = ordinary("cycle", "an oriented cycle of even length", evenCycle)
	torusFamily     = ordinary("torus", "a square grid with opposite sides joined", families.Torus)
	regularFamily   = lab.Family{
		Name: "regular", Version: 1, New: regular,
		Summary: "a union of random perfect matchings, of which a few may share an edge",
		Options: []lab.Option{{Name: "degree", Summary: "the number of matchings", Default: 3, Min: 1, Max: families.MaxDegree}},
	}

	ordinaryFamilies = map[lab.Graphs][]lab.Family{
		lab.AnyGraph:           {pathFamily, cycleFamily, torusFamily, regularFamily},
		lab.PathsAndCycles:     {pathFamily, cycleFamily},
		lab.PathsAndEvenCycles: {pathFamily, evenCycleFamily},
	}
)

func ordinary(name, summary string, draw func(*big.Int, sim.Tape) (*families.Instance, error)) lab.Family {
	return lab.Family{Name: name, Summary: summary, Version: 1, New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
		return posed(s.Param)(draw(s.N, tape))
	}}
}

func evenCycle(n *big.Int, tape sim.Tape) (*families.Instance, error) {
	if n.Cmp(big.NewInt(4)) < 0 {
		return nil, fmt.Errorf("the shortest even cycle has 4 vertices, more than %v", n)
	}
	return families.Cycle(new(big.Int).SetBit(n, 0, 0), tape)
}

func regular(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
	degree := s.Options["degree"]
	if degree != float64(int(degree)) {
		return nil, fmt.Errorf("the degree is %g, but must be a whole number", degree)
	}
	return posed(s.Param)(families.Regular(int(degree), s.N, tape))
}

// OrdinaryKind returns the kind of every vertex of an ordinary graph: the lowest
// height or the tree's root, where the problem has a parameter.
func OrdinaryKind(p lab.Param) sim.Kind {
	if p == (lab.Param{}) {
		return 0
	}
	return 1
}

// posed returns a function that gives a family's vertices their [OrdinaryKind].
func posed(p lab.Param) func(*families.Instance, error) (*families.Instance, error) {
	return func(in *families.Instance, err error) (*families.Instance, error) {
		if kind := OrdinaryKind(p); err == nil && kind != 0 {
			in.Graph = ofKind{in.Graph, kind}
		}
		return in, err
	}
}

type ofKind struct {
	graph sim.Graph
	kind  sim.Kind
}

func (g ofKind) Read(id sim.ID, v *sim.Vertex) bool {
	exists := g.graph.Read(id, v)
	v.Kind = g.kind
	return exists
}

// addOrdinary gives the problem what its class of graphs promises. A family of
// its own keeps its name.
func (p *Problem) addOrdinary() {
	for _, f := range ordinaryFamilies[p.Graphs] {
		p.Ports[sim.Parent], p.Ports[sim.Next] = cmp.Or(p.Ports[sim.Parent], "parent"), cmp.Or(p.Ports[sim.Next], "next")
		if !slices.ContainsFunc(p.Families, func(own lab.Family) bool { return own.Name == f.Name }) {
			f.Problem = p.Name
			p.Families = append(p.Families, f)
		}
	}
}
