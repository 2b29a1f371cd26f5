package adversary

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A shape says which neighbours a vertex gets when it is first read. It either grows a tree
// from a rule for the root, or copies an instance of a family.
type shape struct {
	text      string // as in "a path"
	root      *rule
	maxDegree int     // of a grown tree
	copied    *Family // in place of root

	// narrow says that the vertices that branch lie on one path. The order of the
	// identifiers along it can then be learned.
	narrow bool
}

// A rule gives a vertex its kind and its children. A rule without children makes a leaf.
type rule struct {
	kind     sim.Kind
	children []child
}

type child struct {
	edge
	rule *rule
}

// An edge leads from a vertex to one of its children.
type edge struct {
	role sim.Role // of its port at the vertex
	back sim.Role // of its port at the child
	kind sim.Kind // of the child
}

// noRole is the role of a port that has no label.
const noRole sim.Role = 4

// A branching holds, for each kind, the edges to the children of a vertex.
type branching map[sim.Kind][]edge

// shapes returns the shapes that stay within the graphs on which the problem is posed.
//
// A grown tree branches only as one of the families does, so it keeps their degree, and a
// problem on paths gets paths. A user's problem that is posed on its own families alone may
// rely on anything about them, so its instances are only copied.
func (a *Adversary) shapes() (shapes []*shape) {
	problem := a.Task.Problem
	seen := map[string]bool{}
	for _, example := range a.examples() {
		b, root := branchingOf(example)
		if key := fmt.Sprint(b); !seen[key] {
			seen[key] = true
			shapes = append(shapes, b.shapes(root)...)
		}
	}
	if !problem.BuiltIn() {
		for i, f := range a.Families {
			shapes = append(shapes, &shape{text: "the family " + f.Name, copied: &a.Families[i], narrow: true})
		}
	}
	return shapes
}

// exampleSize is the ceiling of the instances that an ordinary problem's branchings are
// learned from.
const exampleSize = 1 << 10

// examples returns the instances whose branchings may be grown.
func (a *Adversary) examples() (examples []*families.Instance) {
	from, ceiling := a.Families, big.NewInt(exampleSize)
	if a.keepsInputs() {
		return nil
	}
	if a.Task.Problem.Graphs == lab.OwnGraphs {
		// The paper's problems are posed on all graphs. Their first family, hard, shows every
		// kind of vertex with all of its children, but only if it is large.
		from = from[:1]
		ceiling.Lsh(big.NewInt(1), families.MaxSizeBits)
	}
	for _, f := range from {
		if in := a.draw(f, ceiling); in != nil {
			examples = append(examples, in)
		}
	}
	return examples
}

// keepsInputs reports whether the adversary may change nothing but identifiers.
func (a *Adversary) keepsInputs() bool {
	return a.Task.Problem.Graphs == lab.OwnGraphs && !a.Task.Problem.BuiltIn()
}

// exampleVertices is the number of vertices that are looked at below the root of an example,
// and below each of its samples.
const exampleVertices = 64

// branchingOf returns the most edges that a vertex of each kind was seen to have in an
// instance, and the kind of its root. A family that fails when it is read has none.
func branchingOf(in *families.Instance) (b branching, root sim.Kind) {
	defer solving.Catch(new(error), "the family")
	found := branching{}
	var v sim.Vertex
	for _, start := range append([]sim.ID{in.Root}, in.Samples...) {
		queue := []sim.ID{start}
		for i := 0; i < min(len(queue), exampleVertices) && in.Graph.Read(queue[i], &v); i++ {
			edges, children := edgesBelow(in.Graph, v)
			if len(edges) > len(found[v.Kind]) {
				found[v.Kind] = edges
			}
			queue = append(queue, children...)
		}
	}
	in.Graph.Read(in.Root, &v)
	return found, v.Kind
}

// edgesBelow returns the edges from v to its children, and the children. Where no port has a
// role, those are all neighbours but one, since a vertex of a tree needs a port for its parent.
func edgesBelow(g sim.Graph, v sim.Vertex) (edges []edge, children []sim.ID) {
	var other sim.Vertex
	for i := range v.Degree() {
		id := v.Neighbor(sim.Port(i + 1))
		g.Read(id, &other)
		e := edge{role: roleTowards(&v, id), back: roleTowards(&other, v.ID), kind: other.Kind}
		unlabelled := v.Ports() == sim.Ports{} && e.back == noRole
		if e.role != sim.Parent && !(unlabelled && i == 0) {
			edges = append(edges, e)
			children = append(children, id)
		}
	}
	return edges, children
}

func roleTowards(v *sim.Vertex, neighbor sim.ID) sim.Role {
	role := sim.Parent
	for role < noRole && v.Link(role) != neighbor {
		role++
	}
	return role
}

// maxRootKinds is the most kinds that are tried at the root. A solver may be slow at one
// level alone, and a query that starts there gives that level all the vertices.
const maxRootKinds = 6

// shapes returns the trees that can be grown from the branching, with the usual kind at the
// root first.
func (b branching) shapes(usual sim.Kind) (shapes []*shape) {
	kinds := slices.DeleteFunc(slices.Sorted(maps.Keys(b)), func(kind sim.Kind) bool { return kind == usual })
	kinds = append([]sim.Kind{usual}, kinds...)
	for _, kind := range kinds[:min(len(kinds), maxRootKinds)] {
		shapes = append(shapes, b.shapesFrom(kind)...)
	}
	for _, s := range shapes {
		for _, edges := range b {
			s.maxDegree = max(s.maxDegree, 1+len(edges))
		}
	}
	return shapes
}

const grownText = "a tree that grows wherever the solver looks"

// shapesFrom returns the trees whose root has the kind.
func (b branching) shapesFrom(kind sim.Kind) (shapes []*shape) {
	edges := b[kind]
	level := slices.DeleteFunc(slices.Clone(edges), func(e edge) bool { return e.kind != kind })
	if len(level) == 0 {
		return nil // such a tree would end at once
	}
	if len(edges) > 1 {
		shapes = append(shapes, &shape{text: grownText, root: b.rule(kind, map[sim.Kind]*rule{})})
	}
	levelOnly := branching{kind: level}.rule(kind, map[sim.Kind]*rule{})
	if len(level) == 1 {
		shapes = append(shapes, paths(levelOnly)...)
	} else if len(level) < len(edges) {
		shapes = append(shapes, &shape{text: grownText + ", on one level", root: levelOnly})
	}
	for i, e := range edges {
		if len(edges) > 1 && e.kind == kind && slices.Index(edges, e) == i {
			shapes = append(shapes, caterpillar(kind, edges, i))
			if e.back == sim.Parent {
				shapes = append(shapes, caterpillarFromBelow(kind, edges, i))
			}
		}
	}
	return shapes
}

// rule returns the rule by which every vertex branches in full. Made holds the rules so far.
func (b branching) rule(kind sim.Kind, made map[sim.Kind]*rule) *rule {
	if made[kind] == nil {
		r := &rule{kind: kind}
		made[kind] = r
		for _, e := range b[kind] {
			r.children = append(r.children, child{e, b.rule(e.kind, made)})
		}
	}
	return made[kind]
}

// paths returns the path that a rule with one child makes, with the query at its head and
// with the query inside it.
func paths(down *rule) []*shape {
	onward := down.children[0]
	up := &rule{kind: down.kind}
	backward := child{edge{role: onward.back, back: onward.role, kind: down.kind}, up}
	up.children = []child{backward}
	middle := &rule{kind: down.kind, children: []child{backward, onward}}
	return []*shape{
		{text: "a path", root: down, narrow: true},
		{text: "a path that is asked in the middle", root: middle, narrow: true},
	}
}

// caterpillar returns the tree that goes on along one of the edges, and has a leaf at each other.
func caterpillar(kind sim.Kind, edges []edge, spine int) *shape {
	r := &rule{kind: kind}
	for _, e := range edges {
		r.children = append(r.children, child{e, &rule{kind: e.kind}})
	}
	r.children[spine].rule = r
	return &shape{text: caterpillarText(edges[spine]), root: r, narrow: true}
}

// caterpillarFromBelow returns that tree with the query at its lowest leaf, so that it grows
// upwards. It is for a solver that climbs towards the top.
func caterpillarFromBelow(kind sim.Kind, edges []edge, spine int) *shape {
	ancestor := &rule{kind: kind}
	upward := child{edge{role: sim.Parent, back: edges[spine].role, kind: kind}, ancestor}
	for _, e := range edges {
		ancestor.children = append(ancestor.children, child{e, &rule{kind: e.kind}})
	}
	ancestor.children[spine] = upward
	leaf := &rule{kind: kind, children: []child{upward}}
	return &shape{text: caterpillarText(edges[spine]) + ", asked at its lowest leaf", root: leaf}
}

func caterpillarText(spine edge) string {
	side := map[sim.Role]string{sim.Left: " that leans left", sim.Right: " that leans right"}
	return "a caterpillar" + side[spine.role]
}
