package sim

import "slices"

// A Graph is a bounded-degree graph with input labels. Adjacency must be
// symmetric. A Graph may remember where it was last read, so one goroutine
// uses it at a time.
type Graph interface {
	// Read describes the vertex id in v, by [Vertex.Connect] or [Vertex.Wire]
	// and by setting every exported field. It reports whether id exists.
	Read(id ID, v *Vertex) bool
}

// A Role is one of the four port labels in a vertex's input.
type Role uint8

// The roles, with the paper's names for them.
const (
	Parent Role = iota // P
	Left               // LC
	Right              // RC
	Next               // DC in HC, NC in PTL
)

// A Port is a position in an adjacency list, from 1. Port 0 is ⊥.
type Port uint32

// Ports holds a vertex's port label for each [Role].
type Ports [4]Port

// A Kind is a vertex's height, or its type as a node's number in a tree's
// preorder. Both start at 1; kind 0 is ⊥.
type Kind int32

// A Vertex is what one probe reveals.
type Vertex struct {
	ID   ID
	Kind Kind
	Bit  Bit

	// Nearly all vertices of an implicit graph have one neighbour for each role
	// in use and no other. Those fill in links alone, which keeps probes cheap.
	wired    bool
	badPorts bool
	links    [4]ID

	// The rest counts only if wired is set. A short adjacency list is copied,
	// so that a graph can make it up without allocating.
	ports  Ports
	degree int
	short  [4]ID
	long   []ID
}

// Connect gives v the distinct neighbours that are not ⊥ among its arguments,
// on ports numbered in that order.
func (v *Vertex) Connect(parent, left, right, next ID) {
	v.wired, v.badPorts = false, false
	v.links[Parent], v.links[Left], v.links[Right], v.links[Next] = parent, left, right, next
}

// Wire gives v any adjacency list and any port labels, valid or not. A list of
// more than four neighbours is kept, and must not change afterwards.
func (v *Vertex) Wire(neighbors []ID, ports Ports) {
	v.wired = true
	v.badPorts = false
	v.ports = ports
	v.degree = len(neighbors)
	if copy(v.short[:], neighbors) < len(neighbors) {
		v.long = neighbors
	}
	v.links = [4]ID{}
	for role, port := range ports {
		if port == 0 {
			continue
		}
		v.links[role] = v.Neighbor(port)
		if v.links[role].IsNone() || slices.Contains(ports[:role], port) {
			v.badPorts = true
		}
	}
}

// Link returns the neighbour that v's port for the role leads to. That is ⊥ if
// the port is ⊥ or above v's degree.
func (v *Vertex) Link(role Role) ID { return v.links[role&3] }

// PortsValid reports whether v's ports, ⊥ apart, are distinct and within its
// degree. It is the first condition of consistency in every problem here.
func (v *Vertex) PortsValid() bool { return !v.badPorts }

// Ports returns v's port labels.
func (v *Vertex) Ports() Ports {
	if v.wired {
		return v.ports
	}
	var ports Ports
	var used Port
	for role, id := range v.links {
		if !id.IsNone() {
			used++
			ports[role] = used
		}
	}
	return ports
}

// Degree returns the number of v's neighbours.
func (v *Vertex) Degree() int {
	if v.wired {
		return v.degree
	}
	degree := 0
	for role := range v.links {
		if !v.links[role].IsNone() {
			degree++
		}
	}
	return degree
}

// Neighbor returns the neighbour on a port, or ⊥ if v has no such port.
func (v *Vertex) Neighbor(port Port) ID {
	var room [4]ID
	neighbors := v.neighbors(&room)
	if port == 0 || uint64(port) > uint64(len(neighbors)) {
		return ID{}
	}
	return neighbors[port-1]
}

// neighbors returns v's adjacency list. If v does not hold one, it is written in the room.
func (v *Vertex) neighbors(room *[4]ID) []ID {
	switch {
	case !v.wired:
		list := room[:0]
		for role := range v.links {
			if !v.links[role].IsNone() {
				list = append(list, v.links[role])
			}
		}
		return list
	case v.degree <= len(v.short):
		return v.short[:v.degree]
	}
	return v.long
}
