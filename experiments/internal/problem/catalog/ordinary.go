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
	pathFamily      = ordinary("path", "an oriented path, with its head as the root", bySize(families.Path))
	cycleFamily     = ordinary("cycle", "an oriented cycle", bySize(families.Cycle))
	evenCycleFamily = ordinary("cycle", "an oriented cycle of even length", bySize(evenCycle))
	torusFamily     = ordinary("torus", "a square grid with opposite sides joined", bySize(families.Torus))
	regularFamily   = ordinary("regular", "a union of random perfect matchings, of which a few may share an edge",
		byDegree(families.Regular), degreeOption(1, "the number of matchings"))

	treeFamilies = []lab.Family{
		ordinary("complete-tree", "a rooted tree that is filled level by level",
			byDegree(families.CompleteTree), degreeOption(2, "each inner vertex has one child fewer than this")),
		ordinary("random-tree", "a rooted tree in which each vertex splits its descendants at random",
			byDegree(families.RandomTree), degreeOption(2, "a vertex has at most one child fewer than this")),
		ordinary("comb", "a path from the root, with teeth hanging from each of its vertices", comb,
			degreeOption(3, "each vertex of the spine has two teeth fewer than this"),
			lab.Option{Name: "gamma", Summary: "a tooth is a path of n^gamma vertices", Default: 0, Max: 1}),
	}

	ordinaryFamilies = map[lab.Graphs][]lab.Family{
		lab.AnyGraph:           withTrees(pathFamily, cycleFamily, torusFamily, regularFamily),
		lab.PathsAndCycles:     {pathFamily, cycleFamily},
		lab.PathsAndEvenCycles: {pathFamily, evenCycleFamily},
		lab.Bipartite:          withTrees(pathFamily, evenCycleFamily),
	}
)

func withTrees(others ...lab.Family) []lab.Family { return slices.Concat(others, treeFamilies) }

// ordinary declares a family that serves any problem, by giving its vertices their
// [OrdinaryKind].
func ordinary(name, summary string, draw drawFunc, options ...lab.Option) lab.Family {
	return lab.Family{
		Name: name, Summary: summary, Version: 1, Options: options,
		New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
			in, err := draw(s, tape)
			kind := OrdinaryKind(s.Param)
			if err == nil && kind != 0 {
				in.Graph = ofKind{in.Graph, kind}
			}
			return in, err
		},
	}
}

func degreeOption(least float64, summary string) lab.Option {
	return lab.Option{Name: "degree", Summary: summary, Default: 3, Min: least, Max: families.MaxDegree}
}

// byDegree adapts a family whose one option is the degree.
func byDegree(draw func(int, *big.Int, sim.Tape) (*families.Instance, error)) drawFunc {
	return func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
		degree, err := wholeDegree(s)
		if err != nil {
			return nil, err
		}
		return draw(degree, s.N, tape)
	}
}

func wholeDegree(s lab.Setting) (int, error) {
	degree := s.Options["degree"]
	if degree != float64(int(degree)) {
		return 0, fmt.Errorf("the degree is %g, but must be a whole number", degree)
	}
	return int(degree), nil
}

func comb(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
	degree, err := wholeDegree(s)
	if err != nil {
		return nil, err
	}
	return families.Comb(degree, s.Options["gamma"], s.N, tape)
}

func evenCycle(n *big.Int, tape sim.Tape) (*families.Instance, error) {
	if n.Cmp(big.NewInt(4)) < 0 {
		return nil, fmt.Errorf("the shortest even cycle has 4 vertices, more than %v", n)
	}
	return families.Cycle(new(big.Int).SetBit(n, 0, 0), tape)
}

// OrdinaryKind returns the kind of every vertex of an ordinary graph: the lowest
// height or the tree's root, where the problem has a parameter.
func OrdinaryKind(p lab.Param) sim.Kind {
	if p == (lab.Param{}) {
		return 0
	}
	return 1
}

// ofKind is a graph with one kind at every vertex.
type ofKind struct {
	graph sim.Graph
	kind  sim.Kind
}

func (g ofKind) Read(id sim.ID, v *sim.Vertex) bool {
	exists := g.graph.Read(id, v)
	v.Kind = g.kind
	return exists
}

// addOrdinary gives the problem the families that its class of graphs promises. A
// family of its own keeps its name, and one that a script adds later takes the name over.
func (c *Catalog) addOrdinary(p *Problem) {
	for _, f := range ordinaryFamilies[p.Graphs] {
		p.Ports[sim.Parent] = cmp.Or(p.Ports[sim.Parent], "parent")
		p.Ports[sim.Next] = cmp.Or(p.Ports[sim.Next], "next")
		if hasFamily(p.Families, f.Name) {
			continue
		}
		f.Problem = p.Name
		p.Families = append(p.Families, f)
		p.automatic[f.Name] = true
		c.replaceable[entry{p.Name, "family", f.Name}] = true
	}
}

func hasFamily(among []lab.Family, name string) bool {
	return slices.ContainsFunc(among, func(f lab.Family) bool { return f.Name == name })
}
