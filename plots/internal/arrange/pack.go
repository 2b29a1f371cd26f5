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
	b := &block{}
	last := none      // the node that ends the line above
	var end Point     // its place
	var right float64 // a column that is clear of that line
	for line := range slices.Chunk(nodes, (len(nodes)+lines-1)/lines) {
		packed, length := p.line(line)
		y := float64(b.height())
		if last != none { // The path returns to the left, round all that hangs from the line above.
			b.route(p.next[last], end, Point{right, end.Y}, Point{right, y - 0.56}, Point{0, y - 0.56}, Point{0, y})
			b.cover(slices.Repeat(outline{{0, right}}, b.height()-int(end.Y)), 0, int(end.Y))
		}
		b.add(packed, 0, int(y))
		last = line[len(line)-1]
		end = Point{length, y}
		right = packed.extent().right + 0.6
	}
	edge := p.closing[first]
	if edge != none { // The cycle returns over the top.
		right, left := end.X+0.7, -0.8
		if lines > 1 {
			right = b.extent().right + 0.3
		}
		b.route(edge, end, Point{right, end.Y}, Point{right, -0.5}, Point{left, -0.5}, Point{left, 0}, Point{})
		b.cover(slices.Repeat(outline{{left, right}}, int(end.Y)+1), 0, 0)
	}
	return b
}

// A branchOrder is a way to hang attachments. One line keeps to one order, so that
// equal sub-instances look alike.
type branchOrder int

const (
	sideBySide    branchOrder = iota // all side by side
	belowSiblings                    // each below its siblings to the right, and below any children
	belowLine                        // and also below all that hangs further along the line
)

// line packs nodes side by side in the cheapest order, and returns the
// distance from the first to the last.
func (p packer) line(nodes []int) (best *block, length float64) {
	branches := make([][]branch, len(nodes))
	for i, v := range nodes {
		for _, edge := range p.hanging[v] {
			e := p.edges[edge]
			branches[i] = append(branches[i], branch{block: p.row(e.To), edge: edge, kind: e.Kind})
		}
	}
	for m := sideBySide; m <= belowLine; m++ {
		b, l := p.lineIn(m, nodes, branches)
		if best == nil || p.cost(b.outline) < p.cost(best.outline) {
			best, length = b, l
		}
	}
	return best, length
}

func (p packer) lineIn(m branchOrder, nodes []int, branches [][]branch) (*block, float64) {
	subtrees := make([]*block, len(nodes))
	xs := make([]float64, len(nodes))
	var rest outline // of the nodes further along, with the nearest at the origin
	for i, v := range slices.Backward(nodes) {
		m.setDrops(branches[i], rest)
		subtrees[i] = hang(v, branches[i])
		if len(rest) > 0 {
			xs[i+1] = subtrees[i].distance(rest)
		}
		rest = beside(subtrees[i].outline, rest)
	}
	b := &block{}
	for i := range nodes {
		if i > 0 {
			xs[i] += xs[i-1]
			b.route(p.next[nodes[i-1]], Point{xs[i-1], 0}, Point{xs[i], 0})
		}
		b.add(subtrees[i], xs[i], 0)
	}
	return b, xs[len(xs)-1]
}

// beside returns the outline of two shapes packed side by side.
func beside(left, right outline) outline {
	both := slices.Clone(left)
	both.cover(right, left.distance(right), 0)
	return both
}
