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
	probedColour   = tint(orange, 0.75)
	violatedColour = rgb(0xb2182b)
)

// A nodeText says how much of its text a node shows.
type nodeText int

const (
	allLines nodeText = iota
	mainLine          // the output, or else the id
	noText
)

// A nodeStyle is the size of a graph's nodes, and of the text in them.
type nodeStyle struct {
	radius vg.Length
	gap    vg.Point // between two nodes of a layout in rows
	text   nodeText

	outputSize, smallSize vg.Length
	loneIDSize            vg.Length // where a node has no output, its id is what a reader looks for
}

const (
	nodeRadius vg.Length = 13
	haloWidth  vg.Length = 3.2 // the room around a node for the marks of a probe
)

// fullNode is for a graph without a Width.
var fullNode = nodeStyle{
	radius: nodeRadius, gap: graphic.Pt(17, 24), outputSize: 8.5, smallSize: 5.5, loneIDSize: 7.5,
}

// printNodes are tried in turn for a graph with a Width.
var printNodes = []nodeStyle{
	{radius: 15, gap: graphic.Pt(14, 16), outputSize: 9, smallSize: 7, loneIDSize: 9},
	{radius: 9, gap: graphic.Pt(11, 13), text: mainLine, outputSize: 8, smallSize: 7, loneIDSize: 8},
	{radius: 6.5, gap: graphic.Pt(8, 9), text: mainLine, outputSize: 7, smallSize: 7, loneIDSize: 7},
	{radius: 4, gap: graphic.Pt(7.5, 8), text: noText},
	{radius: 2.8, gap: graphic.Pt(6, 6), text: noText},
	{radius: 1.8, gap: graphic.Pt(4, 4.5), text: noText},
}

// A nodeShape is the pill in which every node of a graph is drawn: a circle,
// unless some text needs more width.
type nodeShape struct {
	nodeStyle
	stretch vg.Length // how far each half of the circle is pulled sideways
}

// scale says how much thinner lines and marks are, on and between small nodes.
func (n nodeStyle) scale() vg.Length { return min(1, max(0.55, n.radius/nodeRadius)) }

func (n nodeStyle) halo() vg.Length { return haloWidth * n.scale() }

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

// lines returns the text of a node, centred as a whole.
func (n nodeStyle) lines(node Node) []nodeLine {
	const maxLetters = 40
	const overlap = 1.1 // The lines hold no superscripts, so they can close up.
	var lines []nodeLine
	add := func(size vg.Length, text string) {
		letters := []rune(strings.Join(strings.Fields(text), " "))
		if len(letters) > maxLetters {
			letters = append(letters[:maxLetters-1], '…')
		}
		block := graphic.Font{Size: size, Color: node.shown(black)}.Set(string(Literal(string(letters))))
		if block.Height > 0 {
			lines = append(lines, nodeLine{Block: block})
		}
	}
	if n.text == noText {
		return nil
	}
	output := strings.TrimSpace(node.Symbol + " " + node.Bit)
	if output == "" {
		add(n.loneIDSize, node.ID)
	} else if n.text == allLines {
		add(n.smallSize, node.ID)
	}
	add(n.outputSize, output)
	if n.text == allLines {
		add(n.smallSize, node.Input)
	}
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

// shapeFor returns the narrowest shape that holds the text of each node.
func (n nodeStyle) shapeFor(nodes []Node) nodeShape {
	shape := nodeShape{nodeStyle: n}
	for _, node := range nodes {
		for _, line := range n.lines(node) {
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
func (n nodeStyle) margin(node Node) vg.Length {
	if node.Probed || node.Query || node.Flipped {
		return n.halo()
	}
	return 0.4
}

// draw draws a node. Its states differ in form as well as in colour: a halo
// for a probe, a second ring for the query, a dashed one for a flip, and a badge
// for a violation.
func (n nodeShape) draw(s *graphic.Sheet, node Node, centre vg.Point) {
	scale := n.scale()
	halo := graphic.Pill(centre, n.radius+n.halo(), n.stretch)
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
	for _, line := range n.lines(node) {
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
				nodeShape{nodeStyle: nodeStyle{radius: 4.2, text: noText}}.draw(s, sample, at)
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
func (g Graph) caption(shown nodeText) string {
	hasOutput := func(n Node) bool { return n.Symbol+n.Bit != "" }
	switch {
	case shown == noText:
		return "At this width the vertices have no room for text."
	case shown == mainLine && g.Caption != "":
		return string(g.Caption) + " At this width only the middle one is shown."
	case shown == mainLine && !slices.ContainsFunc(g.Nodes, hasOutput):
		return "Each vertex shows its id."
	case shown == mainLine && slices.ContainsFunc(g.Nodes, func(n Node) bool { return !hasOutput(n) }):
		return "Each vertex shows its output, or its id if it has none."
	case shown == mainLine:
		return "Each vertex shows its output."
	case g.Caption != "":
		return string(g.Caption)
	}
	var parts []string
	add := func(name Text, used func(Node) bool) {
		if slices.ContainsFunc(g.Nodes, used) {
			parts = append(parts, string(name))
		}
	}
	add("id", func(n Node) bool { return n.ID != "" })
	add("output", hasOutput)
	add(cmp.Or(g.InputName, "input"), func(n Node) bool { return n.Input != "" })
	if len(parts) < 2 {
		return ""
	}
	return "In each vertex, from the top: " + strings.Join(parts, "; ") + "."
}
