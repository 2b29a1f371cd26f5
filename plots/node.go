package plots

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

var (
	fillColours = [...]color.Color{
		White: color.White, Red: tint(vermilion, 0.42), Blue: tint(skyBlue, 0.6), Yellow: rgb(0xf7ef96),
		Green: tint(green, 0.3), Purple: tint(purple, 0.4), Grey: color.Gray{Y: 0xd6},
	}
	outputFont     = graphic.Font{Size: 8.5, Color: black}
	captionFont    = graphic.Font{Size: 5.5, Color: black}
	probedColour   = tint(orange, 0.75)
	violatedColour = rgb(0xb2182b)
)

// A nodeShape is the pill in which every node of a graph is drawn: a circle,
// unless some text needs more width.
type nodeShape struct{ radius, stretch vg.Length }

const (
	nodeRadius vg.Length = 13
	haloWidth  vg.Length = 3.2 // the room around a node for the marks of a probe
)

func faded(ink color.Color) color.Color { return tint(ink, 0.33) }

// shown returns a colour as the node shows it.
func (n Node) shown(c color.Color) color.Color {
	if n.Faded {
		return faded(c)
	}
	return c
}

// A nodeLine is a line of a node's text, and the height of its middle.
type nodeLine struct {
	graphic.Block
	y vg.Length
}

// lines returns the node's text, centred as a whole.
func (n Node) lines() []nodeLine {
	const maxRunes = 40
	const overlap = 1.1 // The lines hold no superscripts, so they can close up.
	set := func(font graphic.Font, text string) nodeLine {
		runes := []rune(strings.Join(strings.Fields(text), " "))
		if len(runes) > maxRunes {
			runes = append(runes[:maxRunes-1], '…')
		}
		font.Color = n.shown(font.Color)
		return nodeLine{Block: font.Set(string(Literal(string(runes))))}
	}
	lines := []nodeLine{set(captionFont, n.ID), set(outputFont, n.Symbol+" "+n.Bit), set(captionFont, n.Input)}
	if lines[1].Height == 0 { // without an output, the id is what a reader looks for
		lines[0] = set(tickFont, n.ID)
	}
	lines = slices.DeleteFunc(lines, func(l nodeLine) bool { return l.Height == 0 })
	var top vg.Length
	for _, line := range lines {
		top += (line.Height - overlap) / 2
	}
	for i := range lines {
		lines[i].y = top - (lines[i].Height-overlap)/2
		top -= lines[i].Height - overlap
	}
	return lines
}

func shapeFor(nodes []Node) nodeShape {
	shape := nodeShape{radius: nodeRadius}
	for _, node := range nodes {
		for _, line := range node.lines() {
			reach := math.Abs(float64(line.y)) + 0.3*float64(line.Height) // to the top of a digit
			halfChord := math.Sqrt(float64(shape.radius*shape.radius) - reach*reach)
			shape.stretch = max(shape.stretch, line.Width/2+0.8-vg.Length(halfChord))
		}
	}
	return shape
}

// clearance returns how far p, seen from the centre, lies outside the shape.
func (n nodeShape) clearance(p vg.Point) vg.Length {
	return length(graphic.Pt(max(0, p.X-n.stretch, -p.X-n.stretch), p.Y)) - n.radius
}

// margin returns how far a node's marks reach beyond its shape.
func (n Node) margin() vg.Length {
	if n.Probed || n.Query || n.Flipped {
		return haloWidth
	}
	return 0.4
}

// draw draws a node. Its states differ in form as well as in colour: a halo
// for a probe, a second ring for the query, a dashed one for a flip, and a badge
// for a violation.
func (n nodeShape) draw(s *graphic.Sheet, node Node, centre vg.Point) {
	scale := max(0.55, n.radius/nodeRadius) // a legend's samples are small
	halo := graphic.Pill(centre, n.radius+haloWidth*scale, n.stretch)
	body := graphic.Pill(centre, n.radius, n.stretch)
	if node.Probed {
		s.Fill(probedColour, halo)
	}
	if node.Query {
		s.Stroke(pen(black, 1.7*scale), halo)
	}
	if node.Flipped {
		s.Stroke(pen(violatedColour, 2.2*scale, 4*scale, 2*scale), halo)
	}
	s.Fill(node.shown(fillColours[node.Fill]), body)
	if node.Violated {
		s.Stroke(pen(violatedColour, 1.7*scale), body)
		drawBadge(s, centre.Add(graphic.Pt(n.stretch+n.radius*0.92, n.radius*0.8)), 4*scale)
	} else {
		s.Stroke(pen(node.shown(black), 0.6), body)
	}
	for _, line := range node.lines() {
		s.Text(line.Block, centre.Add(graphic.Pt(0, line.y)), graphic.Centre)
	}
}

func drawBadge(s *graphic.Sheet, at vg.Point, radius vg.Length) {
	s.Fill(violatedColour, graphic.Pill(at, radius, 0))
	drawCross(s, pen(color.White, radius/4), at, radius*0.45)
}

// legend explains the fills, the states and the edges in use.
func (g Graph) legend() []legendEntry {
	var entries []legendEntry
	addNode := func(name Text, sample Node, used func(Node) bool) {
		if name != "" && slices.ContainsFunc(g.Nodes, used) {
			entries = append(entries, legendEntry{name, func(s *graphic.Sheet, at vg.Point) {
				nodeShape{radius: 4.2}.draw(s, sample, at)
			}})
		}
	}
	for fill := White; fill <= Grey; fill++ {
		addNode(g.FillNames[fill], Node{Fill: fill}, func(n Node) bool { return n.Fill == fill })
	}
	addNode("the query", Node{Query: true}, func(n Node) bool { return n.Query })
	addNode("probed", Node{Probed: true}, func(n Node) bool { return n.Probed })
	addNode("not probed", Node{Faded: true}, func(n Node) bool { return n.Faded })
	addNode("flipped", Node{Flipped: true}, func(n Node) bool { return n.Flipped })
	addNode("breaks a constraint", Node{Violated: true}, func(n Node) bool { return n.Violated })
	return append(entries, g.edgeLegend()...)
}

// caption says what the lines of text in a node are.
func (g Graph) caption() string {
	if g.Caption != "" {
		return string(g.Caption)
	}
	var parts []string
	add := func(name Text, used func(Node) bool) {
		if slices.ContainsFunc(g.Nodes, used) {
			parts = append(parts, string(name))
		}
	}
	add("id", func(n Node) bool { return n.ID != "" })
	add("output", func(n Node) bool { return n.Symbol+n.Bit != "" })
	add(cmp.Or(g.InputName, "input"), func(n Node) bool { return n.Input != "" })
	if len(parts) < 2 {
		return ""
	}
	return "In each vertex, from the top: " + strings.Join(parts, "; ") + "."
}
