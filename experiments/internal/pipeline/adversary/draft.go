package adversary

import (
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A draft is a graph that is decided as it is read. A vertex gets its identifier and input when
// a neighbour lists it, and its own further neighbours when it is first read. No answer is ever
// taken back, so a query runs on the finished graph just as it ran on the draft.
type draft struct {
	shape    *shape
	original *families.Instance // the instance that a copying shape copies
	labels   labels
	ceiling  int // of the number of vertices

	vertices []vertex // in the order of their making; the first is the root
	index    map[sim.ID]int32
	copyOf   map[sim.ID]int32 // by the identifier in the original
	// front and back count the labels that were taken from either end of the list.
	front, back int
}

type vertex struct {
	families.Record
	decided bool // it has all the neighbours that it will ever have
	depth   int32
	place   int32 // of its identifier in the list of labels

	rule     *rule
	original sim.ID
}

// restart makes the draft a lone root again.
func (d *draft) restart() {
	if d.index == nil {
		d.index = map[sim.ID]int32{}
		d.copyOf = map[sim.ID]int32{}
	}
	clear(d.index)
	clear(d.copyOf)
	d.vertices = d.vertices[:0]
	d.front, d.back = 0, 0
	if d.original != nil {
		d.copyVertex(d.original.Root, 0)
	} else {
		d.addVertex(d.shape.root, 0)
	}
}

func (d *draft) root() sim.ID { return d.vertices[0].ID }

// Read makes a draft a [sim.Graph]. Once the draft is finished, it changes nothing.
func (d *draft) Read(id sim.ID, v *sim.Vertex) bool {
	i, ok := d.index[id]
	if !ok {
		return false
	}
	d.decide(i)
	r := &d.vertices[i].Record
	v.ID, v.Kind, v.Bit = id, r.Kind, r.Bit
	v.Wire(r.Neighbors, r.Ports)
	return true
}

// decide gives a vertex the rest of its neighbours, unless it has them.
func (d *draft) decide(i int32) {
	if d.vertices[i].decided {
		return
	}
	d.vertices[i].decided = true
	if d.original != nil {
		d.copyNeighbors(i)
	} else {
		d.addChildren(i)
	}
}

// addChildren follows the vertex's rule. If there is no room left, the vertex stays a leaf.
func (d *draft) addChildren(i int32) {
	children := d.vertices[i].rule.children
	if len(d.vertices)+len(children) > d.ceiling {
		return
	}
	for _, c := range children {
		added := d.addVertex(c.rule, d.vertices[i].depth+1)
		parent := &d.vertices[i]
		parent.link(added.ID, c.role)
		added.link(parent.ID, c.back)
	}
}

func (v *vertex) link(neighbor sim.ID, role sim.Role) {
	v.Neighbors = append(v.Neighbors, neighbor)
	if role != noRole {
		v.Ports[role] = sim.Port(len(v.Neighbors))
	}
}

// addVertex makes a vertex without neighbours. Leaves take their labels from the back of the
// list, which keeps those at the front for the vertices that lead on.
func (d *draft) addVertex(r *rule, depth int32) *vertex {
	v := vertex{rule: r, depth: depth, place: int32(d.front)}
	if v.isLeaf() {
		d.back++
		v.place = int32(len(d.labels.ids) - d.back)
	} else {
		d.front++
	}
	if r != nil {
		v.Kind = r.kind
		v.Neighbors = make([]sim.ID, 0, 1+len(r.children))
	}
	v.ID = sim.NewID(d.labels.ids[v.place])
	v.Bit = d.labels.input(&v)
	d.index[v.ID] = int32(len(d.vertices))
	d.vertices = append(d.vertices, v)
	return &d.vertices[len(d.vertices)-1]
}

func (v *vertex) isLeaf() bool { return v.rule != nil && len(v.rule.children) == 0 }

// copyVertex returns the identifier of the copy of a vertex of the original, which it makes if need be.
func (d *draft) copyVertex(original sim.ID, depth int32) sim.ID {
	if i, ok := d.copyOf[original]; ok {
		return d.vertices[i].ID
	}
	d.copyOf[original] = int32(len(d.vertices))
	v := d.addVertex(nil, depth)
	v.original = original
	return v.ID
}

func (d *draft) copyNeighbors(i int32) {
	var original sim.Vertex
	d.original.Graph.Read(d.vertices[i].original, &original)
	neighbors := make([]sim.ID, original.Degree())
	for port := range neighbors {
		neighbors[port] = d.copyVertex(original.Neighbor(sim.Port(port+1)), d.vertices[i].depth+1)
	}
	v := &d.vertices[i]
	v.Neighbors, v.Ports, v.Kind = neighbors, original.Ports(), original.Kind
	if d.labels.keepsInputs {
		v.Bit = original.Bit
	}
}

// finish decides every vertex that no query has read, the oldest first.
func (d *draft) finish() {
	if d.original != nil {
		for id := range d.original.Vertices() {
			d.copyVertex(id, 0)
		}
	}
	for i := 0; i < len(d.vertices); i++ {
		d.decide(int32(i))
	}
}

// facts are what a solver is told about its graph.
type facts struct{ size, maxDegree int }

// promised returns the facts that a draft expects to have when it is finished.
func (d *draft) promised() facts {
	if d.original != nil {
		return facts{int(d.original.Size.Int64()), d.original.MaxDegree}
	}
	return facts{d.ceiling, d.shape.maxDegree}
}

// actual returns the facts of a finished draft.
func (d *draft) actual() facts {
	f := facts{size: len(d.vertices)}
	for i := range d.vertices {
		f.maxDegree = max(f.maxDegree, len(d.vertices[i].Neighbors))
	}
	return f
}

// instance returns a finished draft as an instance.
func (d *draft) instance() *families.Instance {
	ids := make([]sim.ID, len(d.vertices))
	for i := range ids {
		ids[i] = d.vertices[i].ID
	}
	return &families.Instance{
		Graph: d, Size: big.NewInt(int64(len(ids))), IDs: ids, Root: d.root(), MaxDegree: d.actual().maxDegree,
	}
}
