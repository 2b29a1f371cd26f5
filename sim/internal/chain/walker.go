// Package chain walks along the DC paths of a T-labeling, checking consistency
// as it goes. HC and Hierarchical-THC both have this input.
package chain

import "github.com/lcalab/lcalab/sim"

// Children gives the kinds of a type's left and right child in T.
type Children struct{ Left, Right sim.Kind }

// A Walker stands on one vertex. The check of that vertex has read its direct
// child, so a step on a bare path costs one call to the oracle.
type Walker struct {
	types  []Children // by kind
	oracle *sim.Oracle
	pair   [2]sim.Vertex // the vertex and its direct child
	here   uint8
	other  sim.Vertex
}

// NewWalker returns a walker for the tree whose kind i has the children types[i].
func NewWalker(types []Children) *Walker { return &Walker{types: types} }

// Here returns the vertex on which w stands, until w moves.
func (w *Walker) Here() *sim.Vertex { return &w.pair[w.here&1] }

// Start moves to a vertex, and reports whether it is consistent.
func (w *Walker) Start(o *sim.Oracle, id sim.ID) bool {
	w.oracle = o
	v := w.Here()
	o.ProbeInto(id, v)
	return w.childrenAgree(v, &w.pair[^w.here&1]) && w.parentAgrees(v)
}

// Step moves from a consistent vertex to its direct child, and reports whether
// there is one and it is consistent. Condition 3 needs no check: the parent has
// just been seen to lead here.
func (w *Walker) Step() bool {
	last := w.Here()
	if last.Link(sim.Next).IsNone() {
		return false
	}
	w.here++
	return w.childrenAgree(w.Here(), last)
}

// childrenAgree checks every condition of consistency but 3, and leaves the
// direct child of v in next.
func (w *Walker) childrenAgree(v, next *sim.Vertex) bool {
	if !v.PortsValid() {
		return false
	}
	if !v.Link(sim.Left).IsNone() && !w.attached(v, sim.Left, w.types[v.Kind].Left) {
		return false
	}
	if !v.Link(sim.Right).IsNone() && !w.attached(v, sim.Right, w.types[v.Kind].Right) {
		return false
	}
	if v.Link(sim.Next).IsNone() {
		return true
	}
	w.oracle.ProbeInto(v.Link(sim.Next), next)
	return next.Link(sim.Parent) == v.ID && next.Kind == v.Kind
}

func (w *Walker) attached(v *sim.Vertex, role sim.Role, kind sim.Kind) bool {
	w.oracle.ProbeInto(v.Link(role), &w.other)
	return w.other.Link(sim.Parent) == v.ID && w.other.Kind == kind
}

// parentAgrees checks condition 3.
func (w *Walker) parentAgrees(v *sim.Vertex) bool {
	if v.Link(sim.Parent).IsNone() {
		return true
	}
	parent := &w.other
	w.oracle.ProbeInto(v.Link(sim.Parent), parent)
	return parent.Link(sim.Left) == v.ID || parent.Link(sim.Right) == v.ID || parent.Link(sim.Next) == v.ID
}
