package plots

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/arrange"
	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// An edgeStyle is all that follows from the kind of an edge.
type edgeStyle struct {
	name   Text
	layout arrange.Kind
	pen    draw.LineStyle
	head   color.Color // inside the arrowhead; nil for none
	tag    string      // written beside the edge when its direction does not tell
}

var edgeStyles = [...]edgeStyle{
	Along:           {"next on the path", arrange.Along, pen(black, 0.8), black, ""},
	LeftChild:       {"child", arrange.LeftChild, pen(black, 0.8), black, "L"},
	LeftAttachment:  {"left attachment", arrange.LeftAttachment, pen(blue, 1, dots...), blue, ""},
	Attachment:      {"attachment", arrange.Attachment, pen(black, 1, dots...), black, ""},
	RightAttachment: {"right attachment", arrange.RightAttachment, pen(vermilion, 0.8, 3, 1.6), color.White, ""},
	RightChild:      {"child", arrange.RightChild, pen(black, 0.8), black, "R"},
	Unused:          {"edge that no label uses", arrange.Unused, pen(lightGrey, 0.5), nil, ""},
}

// drawArrow draws an edge along its route, or by a detour if the layout gave it none.
func (g placedGraph) drawArrow(s *graphic.Sheet, e Edge, route, centres []vg.Point) {
	from, to := centres[e.From], centres[e.To]
	descends := len(route) > 0 && route[1].Y < route[0].Y
	if len(route) == 0 {
		route = g.shape.detour(from, to, centres, bends[1:])
	} else {
		route = g.shape.rounded(route)
	}
	route = g.shape.leave(route, from, g.shape.margin(g.Nodes[e.From]))
	slices.Reverse(route)
	route = g.shape.leave(route, to, g.shape.margin(g.Nodes[e.To]))
	slices.Reverse(route)
	style := g.restyled(edgeStyles[e.Kind], e)
	style.draw(s, route, g.shape.scale())
	if !descends && g.shape.text != noText {
		tag := graphic.Font{Size: g.shape.smallSize, Color: black}.Set(style.tag)
		s.Text(tag, route[0].Add(graphic.Pt(3.5, 0.5)), graphic.Bottom)
	}
}

// restyled makes a style bold or pale, as the edge and its ends ask.
func (g Graph) restyled(style edgeStyle, e Edge) edgeStyle {
	if g.Bold[e] {
		style.pen.Width = boldWidth
	}
	if g.Nodes[e.From].Faded || g.Nodes[e.To].Faded {
		style.pen.Color = faded(style.pen.Color)
		if style.head != nil {
			style.head = faded(style.head)
		}
	}
	return style
}

const boldWidth = 2.1

func (g Graph) undirected() bool {
	return len(g.Edges) > 0 && !slices.ContainsFunc(g.Edges, func(e Edge) bool { return e.Kind != Unused })
}

// drawUndirectedEdge draws an edge of a graph without arrows, whose edges are all that
// there is to see. Without a route it is straight, unless a node is in the way.
func (g placedGraph) drawUndirectedEdge(s *graphic.Sheet, e Edge, route, centres []vg.Point) {
	switch {
	case len(route) > 0:
		route = g.shape.rounded(route)
	case len(g.Edges) > MaxNodes: // A bend would seldom find a clear way, and the search is slow.
		route = g.shape.detour(centres[e.From], centres[e.To], centres, bends[:1])
	default:
		route = g.shape.detour(centres[e.From], centres[e.To], centres, bends)
	}
	style := g.restyled(edgeStyle{pen: pen(color.Gray{Y: 0x60}, 0.7)}, e)
	style.draw(s, route, g.shape.scale())
}

// draw draws an edge. Between small nodes, scale makes its line and its head smaller too.
func (e edgeStyle) draw(s *graphic.Sheet, route []vg.Point, scale vg.Length) {
	e.pen.Width *= scale
	if e.head == nil {
		s.Line(e.pen, route...)
		return
	}
	headLength := max(4.6*scale, 2.8*e.pen.Width)
	headWidth := max(1.8*scale, 1.4*e.pen.Width)
	tip := route[len(route)-1]
	for len(route) > 2 && length(tip.Sub(route[len(route)-2])) < headLength {
		route = route[:len(route)-1]
	}
	route = route[:len(route)-1]
	back := unit(route[len(route)-1].Sub(tip))
	tip = tip.Add(back.Scale(0.7)) // the outline of the head reaches past its corner
	base := tip.Add(back.Scale(headLength))
	across := graphic.Rotate(back, math.Pi/2).Scale(headWidth)
	s.Line(e.pen, append(slices.Clone(route), base)...)
	head := graphic.Polygon(tip, base.Add(across), base.Sub(across))
	s.Fill(e.head, head)
	s.Stroke(pen(e.pen.Color, 0.5), head)
}

func (g Graph) edgeLegend() []legendEntry {
	if g.undirected() {
		return nil
	}
	var entries []legendEntry
	for kind := Along; kind <= Unused; kind++ {
		style := edgeStyles[kind]
		name := cmp.Or(g.EdgeNames[kind], style.name)
		if slices.ContainsFunc(g.Edges, func(e Edge) bool { return e.Kind == kind }) &&
			!slices.ContainsFunc(entries, func(entry legendEntry) bool { return entry.name == name }) {
			entries = append(entries, legendEntry{name, func(s *graphic.Sheet, at vg.Point) {
				style.draw(s, sampleLine(at), 1)
			}})
		}
	}
	if g.BoldName != "" && slices.ContainsFunc(g.Edges, func(e Edge) bool { return g.Bold[e] }) {
		entries = append(entries, legendEntry{g.BoldName, func(s *graphic.Sheet, at vg.Point) {
			s.Line(pen(black, boldWidth), sampleLine(at)...)
		}})
	}
	return entries
}
