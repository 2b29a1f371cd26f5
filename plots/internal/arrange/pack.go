package arrange

import (
	"math"
	"slices"
)

// A packer makes one layout of a forest.
type packer struct {
	*forest
	rowLimit int     // the most nodes in a line; a longer row wraps
	rowPrice float64 // how many columns a drop must save for each row it adds
}

func (p packer) cost(o outline) float64 { return o.width() + p.rowPrice*float64(o.height()) }

// row packs the path or cycle that starts at first, with all that hangs from it.
func (p packer) row(first int) *block {
	nodes := []int{first}
	for v := first; p.next[v] != none; nodes = append(nodes, v) {
		v = p.edges[p.next[v]].To
	}
	lines := (len(nodes) + p.rowLimit - 1) / p.rowLimit
	b, last, end := &block{}, none, Point{}
	for line := range slices.Chunk(nodes, (len(nodes)+lines-1)/lines) {
		packed, length := p.line(line)
		y := float64(b.height())
		if last != none { // return to the left, round all that hangs from the line above
			right := max(b.extent().right, end.X) + 0.6
			b.route(p.next[last], end, Point{right, end.Y}, Point{right, y - 0.56}, Point{0, y - 0.56}, Point{0, y})
			b.cover(slices.Repeat(outline{{0, right}}, b.height()+1-int(end.Y)), 0, int(end.Y))
		}
		b.add(packed, 0, int(y))
		last, end = line[len(line)-1], Point{length, y}
	}
	if edge := p.closing[first]; edge != none { // return over the top
		right, left := end.X+0.7, -0.8
		if lines > 1 {
			right = b.extent().right + 0.3
		}
		b.route(edge, end, Point{right, end.Y}, Point{right, -0.5}, Point{left, -0.5}, Point{left, 0}, Point{})
		b.cover(slices.Repeat(outline{{left, right}}, int(end.Y)+1), 0, 0)
	}
	return b
}

// line packs nodes side by side, from the last to the first, and returns the
// distance between those two.
func (p packer) line(nodes []int) (*block, float64) {
	fans, xs := make([]*block, len(nodes)), make([]float64, len(nodes))
	var rest outline // of the nodes so far, with the latest at the origin
	for i, v := range slices.Backward(nodes) {
		fans[i] = p.fan(v, rest)
		if len(rest) > 0 {
			xs[i+1] = fans[i].distance(rest)
		}
		rest = beside(fans[i].outline, rest)
	}
	b := &block{}
	for i := range nodes {
		if i > 0 {
			xs[i] += xs[i-1]
			b.route(p.next[nodes[i-1]], Point{xs[i-1], 0}, Point{xs[i], 0})
		}
		b.add(fans[i], xs[i], 0)
	}
	return b, xs[len(xs)-1]
}

// beside returns the outline of two shapes packed side by side.
func beside(left, right outline) outline {
	both := slices.Clone(left)
	both.cover(right, left.distance(right), 0)
	return both
}

// A hanger is what hangs from a node by one edge.
type hanger struct {
	*block
	edge int
	drop int // rows, beyond the first
}

// fan packs a node with all that hangs from it. Each attachment, from the
// right, takes the drop that costs least beside the rest of the node's line.
func (p packer) fan(v int, rest outline) *block {
	hangers := make([]hanger, len(p.hanging[v]))
	for i, edge := range p.hanging[v] {
		hangers[i] = hanger{block: p.row(p.edges[edge].To), edge: edge}
	}
	for i := range slices.Backward(hangers) {
		if p.edges[hangers[i].edge].Kind.isChild() {
			continue
		}
		// An attachment either stays up, or goes below the rest of the line or a sibling.
		drops := []int{0, max(0, rest.height()-1)}
		for _, h := range slices.Concat(hangers[:i], hangers[i+1:]) {
			drops = append(drops, h.drop+h.height())
		}
		settled := slices.DeleteFunc(slices.Clone(hangers), func(h hanger) bool {
			return p.edges[h.edge].Kind < p.edges[hangers[i].edge].Kind && !p.edges[h.edge].Kind.isChild()
		})
		trial := &settled[slices.IndexFunc(settled, func(h hanger) bool { return h.edge == hangers[i].edge })]
		least := math.Inf(1)
		for _, trial.drop = range drops {
			if cost := p.cost(beside(p.hang(v, settled).outline, rest)); cost < least {
				least, hangers[i].drop = cost, trial.drop
			}
		}
	}
	return p.hang(v, hangers)
}

// hang returns a node above its hangers, which have their drops.
func (p packer) hang(v int, hangers []hanger) *block {
	b := &block{outline: stem(1), nodes: []int{v}}
	if len(hangers) == 0 {
		return b
	}
	xs := make([]float64, len(hangers))
	var packed outline
	for i, h := range hangers {
		shape := append(stem(h.drop), h.outline...)
		if i > 0 {
			xs[i] = packed.distance(shape)
		}
		packed.cover(shape, xs[i], 0)
	}
	centre := p.centre(hangers, xs)
	for i, h := range hangers {
		x := xs[i] - centre
		b.cover(stem(h.drop), x, 1)
		b.add(h.block, x, 1+h.drop)
		b.route(h.edge, descent(x, h.drop)...)
		b.outline[0] = b.outline[0].join(span{x / 2, x / 2}) // keep neighbours off a slanting edge
	}
	return b
}

// centre returns the place of a node above hangers at xs: over its first
// attachment, or else between its children, each on its own side.
func (p packer) centre(hangers []hanger, xs []float64) float64 {
	for i, h := range hangers {
		if !p.edges[h.edge].Kind.isChild() {
			return xs[i]
		}
	}
	switch {
	case len(xs) > 1:
		return xs[len(xs)-1] / 2
	case p.edges[hangers[0].edge].Kind == LeftChild:
		return 0.5
	}
	return -0.5
}

// descent returns the route from the origin down to column x. A long way
// sideways is taken between the rows, where it cannot graze a node.
func descent(x float64, drop int) []Point {
	end := Point{x, float64(1 + drop)}
	switch {
	case math.Abs(x) > 1.6:
		return []Point{{}, {math.Copysign(0.5, x), 0.48}, {x, 0.48}, end}
	case drop > 0 && x != 0:
		return []Point{{}, {x, 0.8}, end}
	}
	return []Point{{}, end}
}
