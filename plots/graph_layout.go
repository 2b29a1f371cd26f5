package plots

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/arrange"
	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A placedGraph is a graph with its layout and the shape of its nodes.
type placedGraph struct {
	Graph
	layout arrange.Layout
	shape  nodeShape
}

func (g Graph) layoutEdges() []arrange.Edge {
	edges := make([]arrange.Edge, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = arrange.Edge{From: e.From, To: e.To, Kind: edgeStyles[e.Kind].layout}
	}
	return edges
}

// placeFreely places a graph that may be as wide as it likes.
func (g Graph) placeFreely() placedGraph {
	placed := placedGraph{Graph: g, shape: fullNode.shapeFor(g.Nodes)}
	if g.undirected() {
		placed.layout.Nodes = arrange.Springs(len(g.Nodes), g.layoutEdges())
	} else {
		placed.layout = arrange.Graph(len(g.Nodes), g.layoutEdges())
	}
	return placed
}

// layouts returns the layouts to try at a given width: those that show the graph's
// shape, and those for a last resort.
func (g Graph) layouts() (faithful, others []arrange.Layout) {
	if g.undirected() {
		return arrange.UndirectedAlternatives(len(g.Nodes), g.layoutEdges())
	}
	return arrange.Alternatives(len(g.Nodes), g.layoutEdges())
}

// inRows is false for a layout by springs, whose edges have no routes.
func (g placedGraph) inRows() bool { return g.layout.Routes != nil }

// pitch returns the size of one unit of the layout.
func (g placedGraph) pitch() vg.Point {
	n := g.shape
	if g.inRows() {
		return graphic.Pt(2*(n.radius+n.stretch)+n.gap.X, 2*n.radius+n.gap.Y)
	}
	pitch := 2*(n.radius+n.stretch+n.halo()) + 4*n.scale()
	return graphic.Pt(pitch, pitch)
}

// draw draws the edges and the nodes, with the layout's origin at a point.
func (g placedGraph) draw(s *graphic.Sheet, origin vg.Point) {
	pitch := g.pitch()
	onSheet := func(points []arrange.Point) (scaled []vg.Point) {
		for _, p := range points {
			scaled = append(scaled, graphic.Pt(vg.Length(p.X)*pitch.X, -vg.Length(p.Y)*pitch.Y).Add(origin))
		}
		return scaled
	}
	centres := onSheet(g.layout.Nodes)
	undirected := g.undirected()
	for i, e := range g.Edges {
		var route []vg.Point
		if g.inRows() {
			route = onSheet(g.layout.Routes[i])
		}
		if undirected {
			g.drawUndirectedEdge(s, e, route, centres)
		} else {
			g.drawArrow(s, e, route, centres)
		}
	}
	for i, centre := range centres {
		g.shape.draw(s, g.Nodes[i], centre)
	}
}

// bounds returns the rectangle that the graph covers when it is drawn at (0, 0).
func (g placedGraph) bounds() vg.Rectangle {
	alone := new(graphic.Sheet)
	g.draw(alone, vg.Point{})
	return alone.Bounds()
}

// drawUnder draws the graph centred under a point, and returns where it ends.
func (g placedGraph) drawUnder(s *graphic.Sheet, at vg.Point) (bottom vg.Length) {
	body := g.bounds()
	g.draw(s, graphic.Pt(at.X-(body.Min.X+body.Max.X)/2, at.Y-body.Max.Y))
	return at.Y - body.Size().Y
}

// fits reports whether the drawing is no larger than some room.
func (g placedGraph) fits(room vg.Point) bool {
	// The nodes alone rule out most layouts, which saves routing their edges.
	extent := g.layout.Extent()
	if vg.Length(extent.X)*g.pitch().X > room.X || vg.Length(extent.Y)*g.pitch().Y > room.Y {
		return false
	}
	size := g.bounds().Size()
	return size.X <= room.X && size.Y <= room.Y
}

const (
	// maxBodyHeight leaves room on a page of a paper for a title, a legend and a caption.
	maxBodyHeight vg.Length = 500
	pairGap       vg.Length = 30 // between two graphs
)

// A fitting is one or two graphs, placed to fit a width.
type fitting struct {
	graphs     []placedGraph
	sideBySide bool
}

// fitGraphs gives the graphs the largest nodes with which they fit a width and the
// height of a page. Only the smallest nodes may make the drawing higher than that.
func fitGraphs(width vg.Length, graphs ...Graph) (fitting, error) {
	layouts := make([][]arrange.Layout, len(graphs))
	lastResorts := make([][]arrange.Layout, len(graphs))
	var nodes []Node
	for i, g := range graphs {
		layouts[i], lastResorts[i] = g.layouts()
		nodes = append(nodes, g.Nodes...)
	}
	placeAll := func(shape nodeShape, room vg.Point) (placed []placedGraph) {
		for i, g := range graphs {
			chosen := slices.IndexFunc(layouts[i], func(layout arrange.Layout) bool {
				return placedGraph{g, layout, shape}.fits(room)
			})
			if chosen < 0 {
				return nil
			}
			placed = append(placed, placedGraph{g, layouts[i][chosen], shape})
		}
		return placed
	}
	count := vg.Length(len(graphs))
	try := func(style nodeStyle, height vg.Length) fitting {
		shape := style.shapeFor(nodes)
		placed := placeAll(shape, graphic.Pt((width+pairGap)/count-pairGap, height))
		if placed != nil || count == 1 {
			return fitting{graphs: placed, sideBySide: true}
		}
		return fitting{graphs: placeAll(shape, graphic.Pt(width, height/count))}
	}
	for _, style := range printNodes {
		found := try(style, maxBodyHeight)
		if found.graphs != nil {
			return found, nil
		}
	}
	for i := range layouts {
		layouts[i] = append(layouts[i], lastResorts[i]...)
	}
	const mostPages = 3
	found := try(printNodes[len(printNodes)-1], mostPages*maxBodyHeight)
	if found.graphs == nil {
		return found, fmt.Errorf("%d vertices do not fit that width, even as dots: make it wider, or draw fewer",
			len(nodes))
	}
	return found, nil
}

// drawAtWidth draws graphs on a page of some width. The title, the legend and the caption
// are those of words. Each of several graphs stands under its own title.
func drawAtWidth(points float64, words Graph, graphs ...Graph) (*graphic.Sheet, error) {
	width := vg.Length(points)
	if err := checkWidth(width); err != nil {
		return nil, err
	}
	found, err := fitGraphs(width-1, graphs...)
	if err != nil {
		return nil, err
	}
	return drawAt(points, func(s *graphic.Sheet, l layout) {
		found.draw(s, l)
		words.drawWords(s, l, found.graphs[0].shape.text)
	})
}

func (f fitting) draw(s *graphic.Sheet, l layout) {
	if len(f.graphs) == 1 {
		f.graphs[0].draw(s, vg.Point{})
		return
	}
	width := l.width
	if f.sideBySide {
		width = (l.width - pairGap) / 2
	}
	var at vg.Point
	for _, g := range f.graphs {
		title := l.label.Wrap(string(g.Title), width)
		if !f.sideBySide {
			at.Y -= title.Height
		}
		s.Text(title, at.Add(graphic.Pt(0, labelGap)), graphic.Bottom)
		bottom := g.drawUnder(s, at)
		if f.sideBySide {
			at.X += width + pairGap
		} else {
			at.Y = bottom - rowGap
		}
	}
}
