package arrange

import "math"

// A span is the stretch of a row that nodes and edges take up.
type span struct{ left, right float64 }

var emptySpan = span{math.Inf(1), math.Inf(-1)}

func (s span) join(t span) span { return span{min(s.left, t.left), max(s.right, t.right)} }

// An outline has a span for each row, from the top.
type outline []span

func (o outline) height() int { return len(o) }

func (o outline) extent() span {
	all := emptySpan
	for _, s := range o {
		all = all.join(s)
	}
	return all
}

func (o outline) width() float64 { return o.extent().right - o.extent().left }

// cover widens o to take in other, moved right by dx and down by dy.
func (o *outline) cover(other outline, dx float64, dy int) {
	for len(*o) < dy+len(other) {
		*o = append(*o, emptySpan)
	}
	for y, s := range other {
		(*o)[dy+y] = (*o)[dy+y].join(span{s.left + dx, s.right + dx})
	}
}

// distance returns how far right of o's origin other's must be to clear it.
func (o outline) distance(other outline) float64 {
	gap := 1.0
	for y := range min(len(o), len(other)) {
		gap = max(gap, o[y].right-other[y].left+1)
	}
	return gap
}

// verticalEdge returns the outline of an edge that runs straight down.
func verticalEdge(rows int) outline { return make(outline, rows) }

// A block is a finished part of a layout, with its first node at the origin.
type block struct {
	outline
	nodes  []int // at the origin: one node, or none if the block only groups parts
	parts  []part
	routes map[int][]Point
}

type part struct {
	*block
	at Point
}

func (b *block) add(inner *block, dx float64, dy int) {
	b.parts = append(b.parts, part{inner, Point{dx, float64(dy)}})
	b.cover(inner.outline, dx, dy)
}

func (b *block) route(edge int, points ...Point) {
	if b.routes == nil {
		b.routes = map[int][]Point{}
	}
	b.routes[edge] = points
}

// emit writes the block into a layout, with its origin at the given point.
func (b *block) emit(layout *Layout, at Point) {
	for _, v := range b.nodes {
		layout.Nodes[v] = at
	}
	for edge, points := range b.routes {
		for _, p := range points {
			layout.Routes[edge] = append(layout.Routes[edge], Point{at.X + p.X, at.Y + p.Y})
		}
	}
	for _, p := range b.parts {
		p.emit(layout, Point{at.X + p.at.X, at.Y + p.at.Y})
	}
}
