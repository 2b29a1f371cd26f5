package trace

import (
	"iter"

	"github.com/lcalab/lcalab/sim"
)

// Besides a [sim.Role], a probe is reached in one of these ways.
const (
	byNeighbor sim.Role = 4 + iota // along an edge with no port label
	byFarProbe
)

// A node is a probe as a part of the tree of probes, in which far probes hang from
// the first. The tree is cut into walks. Its numbers are those of probes, and 0,
// the root, also stands for none.
type node struct {
	child, sibling int32 // the first child, and the next one of the parent
	next           int32 // the child in which the walk goes on
	head           int32 // of the walk
	length         int32 // of the rest of the walk, this node included
	size           int32 // of the subtree
	last           int32 // the latest probe in the subtree
	role           sim.Role
	noted          bool
}

type forest []node

// forest cuts the probes into walks. A walk keeps to one kind. It follows the
// port Next where it can, and otherwise the child from which it gets furthest.
func (t *Trace) forest() forest {
	f := make(forest, len(t.probes))
	for _, n := range t.notes {
		if n.at >= 0 {
			f[n.at].noted = true
		}
	}
	var v sim.Vertex
	for i := int32(len(f)) - 1; i >= 0; i-- {
		n := &f[i]
		p := t.probes[i]
		n.size = 1
		n.last = i
		if n.child != 0 {
			t.in.Graph.Read(p.id, &v)
		}
		for c := range f.children(i) {
			f[c].role = roleTo(t.probes[c], &v)
			n.size += f[c].size
			n.last = max(n.last, f[c].last)
			eligible := t.probes[c].kind == p.kind && f[c].role != byFarProbe
			if eligible && (n.next == 0 || f[c].continuesWalk(f[n.next])) {
				n.next = c
			}
		}
		n.length = 1
		if n.next != 0 {
			n.length += f[n.next].length
		}
		if i > 0 {
			parent := &f[max(p.from, 0)]
			n.sibling = parent.child
			parent.child = i
		}
	}
	for i, p := range t.probes {
		f[i].head = int32(i)
		if p.from >= 0 && f[p.from].next == int32(i) {
			f[i].head = f[p.from].head
		}
	}
	return f
}

func roleTo(p probe, from *sim.Vertex) sim.Role {
	if p.from < 0 {
		return byFarProbe
	}
	for _, role := range [...]sim.Role{sim.Next, sim.Left, sim.Right, sim.Parent} {
		if from.Link(role) == p.id {
			return role
		}
	}
	return byNeighbor
}

// continuesWalk reports whether a walk should go on in n, and not in its earlier sibling.
func (n node) continuesWalk(sibling node) bool {
	switch {
	case n.role == sim.Next || sibling.role == sim.Next:
		return n.role == sim.Next
	case n.length != sibling.length:
		return n.length > sibling.length
	case n.size != sibling.size:
		return n.size > sibling.size
	}
	return n.noted && !sibling.noted
}

// children yields them in the order probed.
func (f forest) children(i int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for c := f[i].child; c != 0 && yield(c); c = f[c].sibling {
		}
	}
}

// start returns the probe with which work on a subtree began. That is its second,
// since the first is often read long before, to check the parent.
func (f forest) start(i int32) int32 {
	if f[i].child != 0 {
		return f[i].child
	}
	return i
}
