package arrange

import (
	"cmp"
	"slices"
)

const none = -1

// A forest spans the graph. Its slices are indexed by node and hold edges.
type forest struct {
	edges   []Edge  // with unused ones turned to lead away from the root
	roots   []int   // nodes
	parent  []int   // the edge by which the node is reached
	next    []int   // the edge to the right, in the node's row
	closing []int   // at the start of a cycle, the edge that returns to it
	hanging [][]int // the edges that lead down, from left to right
}

func newForest(n int, edges []Edge) *forest {
	unset := func() []int { return slices.Repeat([]int{none}, n) }
	f := &forest{edges: slices.Clone(edges), parent: unset(), next: unset(), closing: unset()}
	f.hanging = make([][]int, n)
	byKind := make([]int, len(edges))
	for i := range byKind {
		byKind[i] = i
	}
	slices.SortStableFunc(byKind, func(a, b int) int { return cmp.Compare(edges[a].Kind, edges[b].Kind) })

	for _, i := range byKind {
		e := edges[i]
		if e.Kind != Unused && e.From != e.To && f.parent[e.To] == none {
			f.parent[e.To] = i
		}
	}
	f.openCycles()
	for _, i := range byKind {
		e := edges[i]
		switch {
		case f.parent[e.To] != i || f.next[e.From] == i:
		case e.Kind == Along && f.next[e.From] == none:
			f.next[e.From] = i
		default:
			f.hanging[e.From] = append(f.hanging[e.From], i)
		}
	}
	f.straighten()
	f.joinTrees()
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
			first = min(first, u)
			if u == v {
				break
			}
		}
		f.closing[first] = f.parent[first]
		f.parent[first] = none
		f.next[f.edges[f.closing[first]].From] = none
	}
}

// straighten turns each long, lopsided branch of a binary tree into a row, or
// a caterpillar would be as many rows high as it is long.
func (f *forest) straighten() {
	const minHeight, minLead = 12, 4
	heights := make([]int, len(f.parent)) // of the binary tree under each node
	for v := range heights {
		for u, h := v, 1; h > heights[u]; u, h = f.edges[f.parent[u]].From, h+1 {
			heights[u] = h
			if f.parent[u] == none || !f.edges[f.parent[u]].Kind.isChild() {
				break
			}
		}
	}
	// tallest returns where v's tallest child hangs, and its lead over the other.
	tallest := func(v int) (index, lead int) {
		first, second := 0, 0
		for i, edge := range f.hanging[v] {
			e := f.edges[edge]
			if e.Kind.isChild() {
				h := heights[e.To]
				if h > first {
					index = i
				}
				second = max(second, min(first, h))
				first = max(first, h)
			}
		}
		return index, first - second
	}
	for v := range heights {
		i, lead := tallest(v)
		if heights[v] < minHeight || lead < minLead {
			continue
		}
		for ; lead > 0 && f.next[v] == none; i, lead = tallest(v) {
			f.next[v] = f.hanging[v][i]
			f.hanging[v] = slices.Delete(f.hanging[v], i, i+1)
			v = f.edges[f.next[v]].To
		}
	}
}

// joinTrees finds the roots. A tree whose root has an unused edge into a larger
// component hangs from that edge, so that damage does not scatter an instance.
func (f *forest) joinTrees() {
	unused := make([][]int, len(f.parent))
	for i, e := range f.edges {
		if e.Kind == Unused {
			unused[e.From] = append(unused[e.From], i)
			unused[e.To] = append(unused[e.To], i)
		}
	}
	var roots []int
	trees := make([][]int, len(f.parent)) // the nodes under each root that is still free
	for v := range f.parent {
		root := v
		for f.parent[root] != none {
			root = f.edges[f.parent[root]].From
		}
		trees[root] = append(trees[root], v)
		if root == v {
			roots = append(roots, v)
		}
	}
	slices.SortStableFunc(roots, func(a, b int) int { return cmp.Compare(len(trees[b]), len(trees[a])) })
	for _, root := range roots {
		queue := trees[root]
		trees[root] = nil
		if queue != nil {
			f.roots = append(f.roots, root)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			for _, i := range unused[v] {
				other := f.edges[i].From + f.edges[i].To - v
				if trees[other] != nil {
					f.edges[i] = Edge{v, other, Unused}
					f.parent[other] = i
					f.hanging[v] = append(f.hanging[v], i)
					queue = append(queue, trees[other]...)
					trees[other] = nil
				}
			}
		}
	}
}
