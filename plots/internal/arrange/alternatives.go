package arrange

import (
	"cmp"
	"math"
	"slices"
)

// Alternatives returns many layouts of the nodes 0 to n-1, for a caller that has a
// width to keep. The plainest come first, and later ones wrap their rows ever sooner.
func Alternatives(n int, edges []Edge) (all []Layout) {
	f := newForest(n, edges)
	for i, rowLimit := range []int{n, 40, 28, 20, 14, 10, 7, 5} {
		if i > 0 && rowLimit >= n {
			continue
		}
		for _, rowPrice := range rowPrices {
			layout, _ := packer{forest: f, rowLimit: rowLimit, rowPrice: rowPrice}.layout()
			f.restoreDirections(layout, edges)
			all = append(all, layout)
		}
	}
	return all
}

// UndirectedAlternatives is like [Alternatives] for a graph whose edges have no kinds.
// First come the layout by [Springs] and that turned on its side, which have no Routes.
// Springs stretch a long path out, so a graph with few cycles is also set in rows.
func UndirectedAlternatives(n int, edges []Edge) []Layout {
	wide := Springs(n, edges)
	tall := make([]Point, n)
	for v, p := range wide {
		tall[v] = Point{X: p.Y, Y: p.X}
	}
	all := []Layout{{Nodes: wide}, {Nodes: tall}}
	if len(edges) > n {
		return all
	}
	directed := alongLongestPaths(n, edges)
	for _, layout := range Alternatives(n, directed) {
		for i := range edges {
			if directed[i].From != edges[i].From {
				slices.Reverse(layout.Routes[i])
			}
		}
		all = append(all, layout)
	}
	return all
}

// alongLongestPaths directs the edges of a depth-first forest away from its roots. At
// each node the edge to the highest subtree runs along the row, and the others hang.
func alongLongestPaths(n int, edges []Edge) []Edge {
	directed := slices.Clone(edges)
	incident := make([][]int, n)
	for i, e := range edges {
		directed[i].Kind = Unused
		incident[e.From] = append(incident[e.From], i)
		incident[e.To] = append(incident[e.To], i)
	}
	seen := make([]bool, n)
	var visit func(v int) (height int)
	visit = func(v int) (height int) {
		seen[v] = true
		highest := none
		for _, i := range incident[v] {
			other := edges[i].From + edges[i].To - v
			if seen[other] {
				continue
			}
			directed[i] = Edge{v, other, Attachment}
			below := 1 + visit(other)
			if below > height {
				highest, height = i, below
			}
		}
		if highest != none {
			directed[highest].Kind = Along
		}
		return height
	}
	// A search that starts at a leaf makes a path one row.
	roots := make([]int, n)
	for v := range roots {
		roots[v] = v
	}
	slices.SortStableFunc(roots, func(a, b int) int { return cmp.Compare(len(incident[a]), len(incident[b])) })
	for _, root := range roots {
		if !seen[root] {
			visit(root)
		}
	}
	return directed
}

// Extent returns the distance between the outermost nodes, in each direction.
func (l Layout) Extent() Point {
	low := Point{math.Inf(1), math.Inf(1)}
	high := Point{math.Inf(-1), math.Inf(-1)}
	for _, p := range l.Nodes {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
		high = Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return Point{high.X - low.X, high.Y - low.Y}
}
