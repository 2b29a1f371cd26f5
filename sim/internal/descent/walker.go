// Package descent walks down a binary tree labeling, checking consistency as it
// goes. PTL and LeafColoring both have this input.
package descent

import "github.com/lcalab/lcalab/sim"

// A Walker stands on one vertex, and holds the two children that the check of
// that vertex has read. The zero Walker is ready to start.
type Walker struct {
	oracle *sim.Oracle
	// The ring has two halves, each with a place for every role. A check writes the
	// children to the half that does not hold the vertex itself. That place does not depend
	// on the direction taken, so the processor need not wait for the random bit.
	ring                 [8]sim.Vertex
	half, here           uint
	consistent, internal bool
}

// Here returns the vertex on which w stands, until w moves.
func (w *Walker) Here() *sim.Vertex { return &w.ring[w.here%8] }

// Consistent reports whether that vertex is consistent.
func (w *Walker) Consistent() bool { return w.consistent }

// Internal reports whether that vertex is consistent and has children.
func (w *Walker) Internal() bool { return w.internal }

// Start moves to a vertex.
func (w *Walker) Start(o *sim.Oracle, id sim.ID) {
	w.oracle, w.here, w.half = o, 0, 0
	o.ProbeInto(id, w.Here())
	w.check(w.Here())
}

// Down moves from an internal vertex to its left or right child.
func (w *Walker) Down(direction sim.Role) {
	w.here = w.half + uint(direction)
	w.half ^= 4
	w.check(w.Here())
}

// check reads the children in turn, until one does not name the vertex as its
// parent or has the wrong height.
func (w *Walker) check(v *sim.Vertex) {
	w.consistent, w.internal = false, false
	forks := !v.Link(sim.Left).IsNone()
	if !v.PortsValid() || forks == v.Link(sim.Right).IsNone() {
		return
	}
	if forks {
		left, right := w.child(sim.Left), w.child(sim.Right)
		w.oracle.ProbeChildren(v, left, right)
		if !isChild(left, v, v.Kind) || !isChild(right, v, v.Kind) {
			return
		}
	}
	if !v.Link(sim.Next).IsNone() {
		next := w.child(sim.Next)
		w.oracle.ProbeInto(v.Link(sim.Next), next)
		if !isChild(next, v, v.Kind-1) {
			return
		}
	}
	w.consistent, w.internal = true, forks
}

func (w *Walker) child(role sim.Role) *sim.Vertex { return &w.ring[(w.half+uint(role))%8] }

func isChild(child, of *sim.Vertex, height sim.Kind) bool {
	return child.Link(sim.Parent) == of.ID && child.Kind == height
}

// A Guide is ρ: the direction to take from an internal vertex. It must give
// every query the same answer.
type Guide func(o *sim.Oracle, v *sim.Vertex) sim.Role

// Random is the paper's guide, one bit of the vertex's random string.
func Random(o *sim.Oracle, v *sim.Vertex) sim.Role { return sim.Left + sim.Role(o.Random(v.ID, 0)&1) }

// A Path leads from an internal vertex to a leaf or an inconsistent vertex. It
// follows the guide after its first step, so it need not list its vertices.
type Path struct {
	First  sim.Role
	Inputs sim.Bit // the XOR of the input bits of its consistent vertices
}

// ToLeaf is WalkToLeaf(v), for the internal vertex v on which w stands. It
// leaves w at the end of the path.
func (w *Walker) ToLeaf(guide Guide) Path {
	v := w.Here().ID
	path := Path{First: guide(w.oracle, w.Here())}
	start := w.Here().Bit
	w.Down(path.First)
	for w.Internal() {
		if w.Here().ID == v {
			w.oracle.Note(v, "WalkToLeaf: a cycle, so take the other child") // which cannot lead back
			path = Path{First: sim.Left + sim.Right - path.First}
			w.Down(path.First)
		} else {
			path.Inputs ^= w.Here().Bit
			w.Down(guide(w.oracle, w.Here()))
		}
	}
	path.Inputs ^= start
	if w.consistent {
		w.oracle.Note(w.Here().ID, "WalkToLeaf ends at a leaf")
		path.Inputs ^= w.Here().Bit
	} else {
		w.oracle.Note(w.Here().ID, "WalkToLeaf ends at an inconsistent vertex")
	}
	return path
}
