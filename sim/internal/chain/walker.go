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
	here   uint
	sides  [2]sim.Vertex // its right and left child
	parent sim.Vertex
	run    []sim.Vertex // for Follow
}

// NewWalker returns a walker for the tree whose kind i has the children types[i].
func NewWalker(types []Children) *Walker { return &Walker{types: types} }

// Here returns the vertex on which w stands, until w moves.
func (w *Walker) Here() *sim.Vertex { return &w.pair[w.here&1] }

// child returns the other vertex of the pair, which is the direct child of [Walker.Here].
func (w *Walker) child() *sim.Vertex { return &w.pair[^w.here&1] }

// Start moves to a vertex, and reports whether it is consistent.
func (w *Walker) Start(o *sim.Oracle, id sim.ID) bool {
	w.oracle = o
	v := w.Here()
	o.ProbeInto(id, v)
	return w.childrenAgree(v, w.child()) && w.parentAgrees(v)
}

// Branch is [Walker.Start] at the left or right child of the consistent vertex on
// which another walker stands. That vertex's check has read the child, and has
// shown condition 3.
func (w *Walker) Branch(from *Walker, role sim.Role) bool {
	w.oracle = from.oracle
	*w.Here() = from.sides[role&1]
	return w.childrenAgree(w.Here(), w.child())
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

// An End is the reason why [Walker.Follow] stopped.
type End int

// The ends.
const (
	Limit End = iota // it took all the steps allowed
	Tail             // the last step found no consistent vertex
	Cycle            // the last step came back to the start
)

// Follow repeats [Walker.Step] up to a limit, and returns the XOR of the inputs
// of the vertices that it left. Afterwards w must start afresh. This is the
// innermost loop of HC, so it checks a bare vertex in place.
func (w *Walker) Follow(limit uint64) (inputs sim.Bit, steps uint64, end End) {
	if w.run == nil {
		w.run = make([]sim.Vertex, runLength)
	}
	start := w.Here().ID
	bit := w.Here().Bit                       // of the vertex that the next step leaves
	more := !w.Here().Link(sim.Next).IsNone() // whether that vertex has a direct child
	v := w.child()
	for steps < limit {
		steps++
		inputs ^= bit
		if !more {
			return inputs, steps, Tail
		}
		id, kind, next := v.ID, v.Kind, v.Link(sim.Next)
		bit = v.Bit
		more = !next.IsNone()
		if !more || !isBare(v) {
			w.here++
			if !w.childrenAgree(v, w.child()) {
				return inputs, steps, Tail
			}
			v = w.child()
		} else {
			// Each vertex of a run checks the one before, and takes a step. A run must
			// not pass the start, which on a bare path lies that many identifiers on.
			run := w.run[:1+min(limit-steps, start.Lo+1-next.Lo, runLength-1)]
			run = run[:w.oracle.ProbeAlong(next, run)]
			for i := 0; ; i++ {
				v = &run[i]
				if v.Link(sim.Parent) != id || v.Kind != kind {
					return inputs, steps, Tail
				}
				if i == len(run)-1 {
					break
				}
				id = v.ID
				inputs ^= bit
				bit = v.Bit
				steps++
			}
		}
		if id == start {
			return inputs, steps, Cycle
		}
	}
	return inputs, steps, Limit
}

// runLength is the most vertices of a bare path that Follow probes in one call.
const runLength = 32

func isBare(v *sim.Vertex) bool {
	return v.PortsValid() && v.Link(sim.Left).IsNone() && v.Link(sim.Right).IsNone()
}

func isChild(child, of *sim.Vertex, kind sim.Kind) bool {
	return child.Link(sim.Parent) == of.ID && child.Kind == kind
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
	return isChild(next, v, v.Kind)
}

func (w *Walker) attached(v *sim.Vertex, role sim.Role, kind sim.Kind) bool {
	child := &w.sides[role&1]
	w.oracle.ProbeInto(v.Link(role), child)
	return isChild(child, v, kind)
}

// parentAgrees checks condition 3.
func (w *Walker) parentAgrees(v *sim.Vertex) bool {
	if v.Link(sim.Parent).IsNone() {
		return true
	}
	parent := &w.parent
	w.oracle.ProbeInto(v.Link(sim.Parent), parent)
	return parent.Link(sim.Left) == v.ID || parent.Link(sim.Right) == v.ID || parent.Link(sim.Next) == v.ID
}
