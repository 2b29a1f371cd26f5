package arrange

import (
	"cmp"
	"slices"
)

const none = -1

// A forest spans the graph. Its slices are indexed by node and hold edges.
type forest struct {
	edges   []Edge
	roots   []int   // nodes
	parent  []int   // the edge by which the node is reached
	next    []int   // the edge to the right, in the node's row
	closing []int   // at the start of a cycle, the edge that returns to it
	hanging [][]int // the edges that lead down, from left to right
}

func newForest(n int, edges []Edge) *forest {
	unset := func() []int { return slices.Repeat([]int{none}, n) }
	f := &forest{edges: edges, parent: unset(), next: unset(), closing: unset(), hanging: make([][]int, n)}
	byKind := make([]int, len(edges))
	for i := range byKind {
		byKind[i] = i
	}
	slices.SortStableFunc(byKind, func(a, b int) int { return cmp.Compare(edges[a].Kind, edges[b].Kind) })

	for _, i := range byKind {
		if e := edges[i]; e.Kind != Unused && e.From != e.To && f.parent[e.To] == none {
			f.parent[e.To] = i
		}
	}
	f.openCycles()
	for _, i := range byKind {
		switch e := edges[i]; {
		case f.parent[e.To] != i || f.next[e.From] == i:
		case e.Kind == Along && f.next[e.From] == none:
			f.next[e.From] = i
		default:
			f.hanging[e.From] = append(f.hanging[e.From], i)
		}
	}
	for v := range n {
		if f.parent[v] == none {
			f.roots = append(f.roots, v)
		}
	}
	return f
}

// openCycles makes each cycle of parent edges a row, which starts at its
// lowest node.
func (f *forest) openCycles() {
	walk := make([]int, len(f.parent)) // which walk up the parents saw the node, from 1
	for start := range f.parent {
		v := start
		for walk[v] == 0 && f.parent[v] != none {
			walk[v] = start + 1
			v = f.edges[f.parent[v]].From
		}
		if walk[v] != start+1 {
			continue
		}
		first := v
		for u := f.edges[f.parent[v]].From; ; u = f.edges[f.parent[u]].From {
			f.next[f.edges[f.parent[u]].From] = f.parent[u]
			if first = min(first, u); u == v {
				break
			}
		}
		f.closing[first], f.parent[first] = f.parent[first], none
		f.next[f.edges[f.closing[first]].From] = none
	}
}
