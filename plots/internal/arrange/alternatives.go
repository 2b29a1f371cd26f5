package arrange

import (
	"cmp"
	"math"
	"slices"
)

// Alternatives returns many layouts of the nodes 0 to n-1, for a caller that has a width
// to keep. In each list the plainest come first. The faithful ones show the graph's shape.
// The others wrap its rows ever sooner, which hides that shape, unless the graph is
// little more than one long row.
func Alternatives(n int, edges []Edge) (faithful, others []Layout) {
	f := newForest(n, edges)
	withRowsOf := func(rowLimit int) (layouts []Layout) {
		for _, rowPrice := range rowPrices {
			layout, _ := packer{forest: f, rowLimit: rowLimit, rowPrice: rowPrice}.layout()
			f.restoreDirections(layout, edges)
			layouts = append(layouts, layout)
		}
		return layouts
	}
	faithful = withRowsOf(n)
	for _, rowLimit := range []int{40, 28, 20, 14, 10, 7, 5} {
		if rowLimit < n {
			others = append(others, withRowsOf(rowLimit)...)
		}
	}
	narrowest := faithful[len(faithful)-1]
	if narrowest.isOneRow() {
		return append(faithful, others...), nil
	}
	return faithful, others
}

// isOneRow reports whether a layout is many times as wide as it is high.
func (l Layout) isOneRow() bool {
	const ratio = 4
	extent := l.Extent()
	return extent.X > ratio*(extent.Y+0.5)
}

// UndirectedAlternatives is like [Alternatives] for a graph whose edges have no kinds.
// First come the layout by [Springs] and that turned on its side, which have no Routes.
// Springs stretch a long path out, so a graph with few cycles is also set in rows.
func UndirectedAlternatives(n int, edges []Edge) (faithful, others []Layout) {
	wide := Layout{Nodes: Springs(n, edges)}
	tall := Layout{Nodes: make([]Point, n)}
	for v, p := range wide.Nodes {
		tall.Nodes[v] = Point{X: p.Y, Y: p.X}
	}
	if len(edges) <= n {
		directed := alongLongestPaths(n, edges)
		others = slices.Concat(Alternatives(n, directed))
		for _, layout := range others {
			for i := range edges {
				if directed[i].From != edges[i].From {
					slices.Reverse(layout.Routes[i])
				}
			}
		}
	}
	if wide.isOneRow() {
		return slices.Concat([]Layout{wide}, others, []Layout{tall}), nil
	}
	return []Layout{wide, tall}, others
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
