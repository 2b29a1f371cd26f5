package arrange

import (
	"math"
	"slices"
)

// A branch is what hangs from a node by one edge.
type branch struct {
	*block
	edge int
	kind Kind
	drop int // rows, beyond the first
}

// setDrops decides how low each attachment of a node hangs, given the outline
// of the rest of the node's line. Children never drop.
func (m branchOrder) setDrops(branches []branch, rest outline) {
	floor := 0
	if m == belowLine {
		floor = max(0, rest.height()-1)
	}
	for _, h := range branches {
		if m != sideBySide && h.kind.isChild() {
			floor = max(floor, h.height())
		}
	}
	for i, h := range slices.Backward(branches) {
		if h.kind.isChild() {
			continue
		}
		branches[i].drop = floor
		if m != sideBySide {
			floor += h.height()
		}
	}
}

// hang returns a node above its branches, which have their drops.
func hang(v int, branches []branch) *block {
	b := &block{outline: verticalEdge(1), nodes: []int{v}}
	if len(branches) == 0 {
		return b
	}
	xs := make([]float64, len(branches))
	var packed outline
	for i, h := range branches {
		shape := append(verticalEdge(h.drop), h.outline...)
		if i > 0 {
			xs[i] = packed.distance(shape)
		}
		packed.cover(shape, xs[i], 0)
	}
	middle := centre(branches, xs)
	for i, h := range branches {
		x := xs[i] - middle
		b.cover(verticalEdge(h.drop), x, 1)
		b.add(h.block, x, 1+h.drop)
		b.route(h.edge, descent(x, h.drop)...)
		b.outline[0] = b.outline[0].join(span{x / 2, x / 2}) // keep neighbours off a slanting edge
	}
	return b
}

// centre returns the place of a node above branches at xs: between its children,
// each on its own side, or else over its first attachment.
func centre(branches []branch, xs []float64) float64 {
	for i, h := range branches {
		if !h.kind.isChild() && (h.kind != Unused || i == 0) {
			return xs[i]
		}
	}
	switch {
	case branches[0].kind == RightChild:
		return -0.5
	case len(xs) == 1:
		return 0.5
	}
	return xs[1] / 2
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
