// Package arrange lays out a graph made of paths, trees and attachments.
//
// It picks a spanning forest and cuts it into rows: paths and cycles. What
// hangs from a row is packed by outline, as in Reingold and Tilford's tree
// drawing, but may also drop lower to tuck under its right-hand neighbours.
// Of several such layouts it keeps the one that fits a page best.
//
// X counts columns to the right and Y counts rows downwards. Nodes lie on
// whole rows, at least one column apart. [Springs] is for graphs without such shapes.
package arrange

import (
	"cmp"
	"math"
	"slices"
)

// A Kind says where an edge would like to lead.
type Kind int

// The kinds, with those that hang in their order from left to right.
const (
	Along Kind = iota
	LeftChild
	LeftAttachment
	Attachment
	RightAttachment
	RightChild
	Unused
)

func (k Kind) isChild() bool { return k == LeftChild || k == RightChild }

// An Edge joins two nodes, which are numbered from 0.
type Edge struct {
	From, To int
	Kind     Kind
}

// A Point is a place in columns and rows.
type Point struct{ X, Y float64 }

// A Layout holds each node's place and each edge's route.
type Layout struct {
	Nodes []Point
	// Routes run from centre to centre, through any bends. An edge outside the
	// forest has no route, and may have to cross others.
	Routes [][]Point
}

// pageShape is the ratio of columns to rows that a layout aims for.
const pageShape = 1.5

// rowPrices are tried in turn. The lower the price, the higher and narrower the layout.
var rowPrices = []float64{1e9, 6, 3, 1.5, 0.7, 0.3}

// Graph lays out the nodes 0 to n-1.
func Graph(n int, edges []Edge) Layout {
	f := newForest(n, edges)
	var best Layout
	bestCost := math.Inf(1)
	for _, rowLimit := range []int{n, 40, 24} {
		for _, rowPrice := range rowPrices {
			p := packer{forest: f, rowLimit: rowLimit, rowPrice: rowPrice}
			layout, size := p.layout()
			// Plainer layouts come first, and give way only to much smaller ones.
			cost := max(size.X, size.Y*pageShape, 8)
			if cost < 0.85*bestCost {
				best, bestCost = layout, cost
			}
		}
	}
	f.restoreDirections(best, edges)
	return best
}

// restoreDirections reverses the route of each given edge that the forest turned round.
func (f *forest) restoreDirections(layout Layout, given []Edge) {
	for i, e := range given {
		if f.edges[i] != e {
			slices.Reverse(layout.Routes[i])
		}
	}
}

// layout sets the components on shelves, the tallest first.
func (p packer) layout() (Layout, Point) {
	var blocks []*block
	var area, shelfWidth float64
	for _, root := range p.roots {
		b := p.row(root)
		blocks = append(blocks, b)
		area += (b.width() + 1.5) * float64(b.height())
		shelfWidth = max(shelfWidth, b.width())
	}
	shelfWidth = max(shelfWidth, math.Sqrt(area*pageShape), 8)
	slices.SortStableFunc(blocks, func(a, b *block) int { return cmp.Compare(b.height(), a.height()) })

	layout := Layout{make([]Point, len(p.parent)), make([][]Point, len(p.edges))}
	var at, size Point
	for _, b := range blocks {
		if at.X > 0 && at.X+b.width() > shelfWidth {
			at = Point{0, size.Y}
		}
		b.emit(&layout, Point{at.X - b.extent().left, at.Y})
		size = Point{max(size.X, at.X+b.width()), max(size.Y, at.Y+float64(b.height()))}
		at.X += b.width() + 1.5
	}
	return layout, size
}
