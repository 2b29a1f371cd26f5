package families

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// MaxDegree is the most neighbours that a stored vertex may have.
const MaxDegree = 64

// A Record is one vertex of a stored graph. Its labels may be inconsistent.
type Record struct {
	ID        sim.ID
	Neighbors []sim.ID
	Ports     sim.Ports
	Kind      sim.Kind
	Bit       sim.Bit
}

// A RecordError says why records do not form a simple undirected graph.
type RecordError struct {
	Index   int // of the record at fault
	Problem string
}

func (e *RecordError) Error() string { return e.Problem }

// Stored returns the instance made of the records, which it keeps. Its root is
// the first vertex without a parent, or else the first vertex, and its samples
// are the first vertex of each kind. Goroutines may share its graph.
func Stored(records []Record) (*Instance, error) {
	if len(records) == 0 {
		return nil, errors.New("the graph has no vertices")
	}
	g := &storedGraph{records: records, index: map[sim.ID]int32{}}
	in := &Instance{Graph: g, Size: big.NewInt(int64(len(records))), IDs: make([]sim.ID, len(records))}
	firstOfKind := map[sim.Kind]sim.ID{}
	for i, r := range records {
		if r.ID.IsNone() {
			return nil, &RecordError{i, "a vertex has id 0; ids start at 1"}
		}
		if !g.add(int32(i)) {
			return nil, &RecordError{i, fmt.Sprintf("id %v is repeated", r.ID)}
		}
		if len(r.Neighbors) > MaxDegree {
			problem := fmt.Sprintf("vertex %v has degree %d; the limit is %d", r.ID, len(r.Neighbors), MaxDegree)
			return nil, &RecordError{i, problem}
		}
		in.IDs[i] = r.ID
		in.MaxDegree = max(in.MaxDegree, len(r.Neighbors))
		firstOfKind[r.Kind] = cmp.Or(firstOfKind[r.Kind], r.ID)
		if in.Root.IsNone() && r.Ports[sim.Parent] == 0 {
			in.Root = r.ID
		}
	}
	for i := range records {
		if problem := g.edgeProblem(&records[i]); problem != "" {
			return nil, &RecordError{i, problem}
		}
	}
	in.Root = cmp.Or(in.Root, records[0].ID)
	for _, kind := range slices.Sorted(maps.Keys(firstOfKind)) {
		in.Samples = append(in.Samples, firstOfKind[kind])
	}
	return in, nil
}

// Records reads every vertex of the instance, which must fit in memory.
func (in *Instance) Records() []Record {
	var records []Record
	var v sim.Vertex
	for id := range in.Vertices() {
		in.Graph.Read(id, &v)
		neighbors := make([]sim.ID, v.Degree())
		for i := range neighbors {
			neighbors[i] = v.Neighbor(sim.Port(i + 1))
		}
		records = append(records, Record{id, neighbors, v.Ports(), v.Kind, v.Bit})
	}
	return records
}

type storedGraph struct {
	records []Record
	index   map[sim.ID]int32 // of the records whose identifier is not their place, from 1
}

// add makes record i one that find can reach, unless an earlier record has its
// identifier. An exported instance is numbered in order, and needs no index.
func (g *storedGraph) add(i int32) bool {
	id := g.records[i].ID
	if _, repeated := g.index[id]; repeated {
		return false
	}
	if id == sim.NewID(uint64(i)+1) {
		return true
	}
	if other, found := g.find(id); found && other < i {
		return false
	}
	g.index[id] = i
	return true
}

// find returns the place of id's record.
func (g *storedGraph) find(id sim.ID) (int32, bool) {
	if i := id.Lo - 1; i < uint64(len(g.records)) && g.records[i].ID == id {
		return int32(i), true
	}
	i, ok := g.index[id]
	return i, ok
}

func (g *storedGraph) HasVertex(id sim.ID) bool {
	_, found := g.find(id)
	return found
}

func (g *storedGraph) Read(id sim.ID, v *sim.Vertex) bool {
	i, ok := g.find(id)
	if ok {
		r := &g.records[i]
		v.ID, v.Kind, v.Bit = id, r.Kind, r.Bit
		v.Wire(r.Neighbors, r.Ports)
	}
	return ok
}

// edgeProblem describes the first faulty edge at r, if there is one.
func (g *storedGraph) edgeProblem(r *Record) string {
	for port, id := range r.Neighbors {
		other, exists := g.find(id)
		switch {
		case id == r.ID:
			return fmt.Sprintf("vertex %v has a loop: it lists itself as a neighbour", r.ID)
		case slices.Contains(r.Neighbors[:port], id):
			return fmt.Sprintf("the edge from %v to %v is repeated", r.ID, id)
		case !exists:
			return fmt.Sprintf("vertex %v lists the neighbour %v, which is not a vertex", r.ID, id)
		case !slices.Contains(g.records[other].Neighbors, r.ID):
			return fmt.Sprintf("the edge from %v to %v is one-sided: %[2]v does not list %[1]v", r.ID, id)
		}
	}
	return ""
}
