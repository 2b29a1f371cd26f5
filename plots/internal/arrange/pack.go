package arrange

import "slices"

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
	b, last, end, right := &block{}, none, Point{}, 0.0
	for line := range slices.Chunk(nodes, (len(nodes)+lines-1)/lines) {
		packed, length := p.line(line)
		y := float64(b.height())
		if last != none { // return to the left, round all that hangs from the line above
			b.route(p.next[last], end, Point{right, end.Y}, Point{right, y - 0.56}, Point{0, y - 0.56}, Point{0, y})
			b.cover(slices.Repeat(outline{{0, right}}, b.height()-int(end.Y)), 0, int(end.Y))
		}
		b.add(packed, 0, int(y))
		last, end, right = line[len(line)-1], Point{length, y}, packed.extent().right+0.6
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

// A manner is a way to hang attachments. One line keeps to one manner, so that
// equal sub-instances look alike.
type manner int

const (
	level  manner = iota // all side by side
	tucked               // each below its siblings to the right, and below any children
	stairs               // and also below all that hangs further along the line
)

// line packs nodes side by side in the cheapest manner, and returns the
// distance from the first to the last.
func (p packer) line(nodes []int) (best *block, length float64) {
	hangers := make([][]hanger, len(nodes))
	for i, v := range nodes {
		for _, edge := range p.hanging[v] {
			hangers[i] = append(hangers[i], hanger{block: p.row(p.edges[edge].To), edge: edge, kind: p.edges[edge].Kind})
		}
	}
	for m := level; m <= stairs; m++ {
		if b, l := p.lineIn(m, nodes, hangers); best == nil || p.cost(b.outline) < p.cost(best.outline) {
			best, length = b, l
		}
	}
	return best, length
}

func (p packer) lineIn(m manner, nodes []int, hangers [][]hanger) (*block, float64) {
	fans, xs := make([]*block, len(nodes)), make([]float64, len(nodes))
	var rest outline // of the nodes further along, with the nearest at the origin
	for i, v := range slices.Backward(nodes) {
		m.setDrops(hangers[i], rest)
		fans[i] = hang(v, hangers[i])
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
