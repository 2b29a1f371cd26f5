package plots

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A Graph is a drawing of a small instance. Paths run left to right, trees
// and attachments hang down, and a directed cycle is a row with an arrow back
// to its start. Any edges are allowed: those that fit no such shape are drawn
// as curves. A graph with only [Unused] edges is laid out freely, as by springs.
// The legend lists only what the drawing uses.
type Graph struct {
	Title Text
	Nodes []Node // at most MaxNodes
	Edges []Edge

	InputName Text              // what Node.Input holds, such as "type, input bit"
	FillNames map[Fill]Text     // what each fill means; others get no legend entry
	EdgeNames map[EdgeKind]Text // replaces the legend's words for a kind of edge
	Bold      map[Edge]bool     // the edges that stand out
	BoldName  Text              // what those mean
	Caption   Text              // replaces the sentence that says what a node's lines are

	// Width, if set, is the exact width in points, 72 to the inch, and no text then has
	// under 7 points. To fit, long rows wrap and the nodes give up text: first all but
	// the output, or the id where there is no output, and then that too. The caption
	// says so. A [Pair] has a Width of its own, and ignores this one.
	Width float64
}

// MaxNodes is the size of the largest Graph that can be drawn.
const MaxNodes = 1000

// A Node is a vertex. Its strings are shown literally, and may be empty.
type Node struct {
	ID          string // small, at the top
	Symbol, Bit string // the output: large, in the middle
	Input       string // small, at the bottom
	Fill        Fill

	Violated bool // it breaks a constraint
	Probed   bool
	Query    bool
	Faded    bool // it is pale, as are its edges, since it was not probed
	Flipped  bool // its input differs in a twin
}

// A Fill is the colour inside a node.
type Fill int

// The fills: pale, and safe for colour-blind readers.
const (
	White Fill = iota
	Red
	Blue
	Yellow
	Green
	Purple
	Grey
)

// An Edge leads from one node to another, each given by its index in Nodes.
type Edge struct {
	From, To int
	Kind     EdgeKind
}

// An EdgeKind decides where an edge leads on the page, and how it looks.
type EdgeKind int

// The kinds of edge.
const (
	Along           EdgeKind = iota // to the next vertex of a path: solid, rightwards
	LeftChild                       // solid, down and left
	LeftAttachment                  // to a hanging sub-instance: dotted, down
	Attachment                      // the same, where a vertex has only one
	RightAttachment                 // dashed, with a hollow head
	RightChild                      // solid, down and right
	Unused                          // an edge that no label points along: thin and grey
)

// Write draws the graph to w.
func (g Graph) Write(w io.Writer, format Format) error { return write(w, format, g.draw) }

func (g Graph) draw() (*graphic.Sheet, error) {
	if err := g.validate(); err != nil {
		return nil, err
	}
	if g.Width != 0 {
		return drawAtWidth(g.Width, g, g)
	}
	s := new(graphic.Sheet)
	g.placeFreely().draw(s, vg.Point{})
	g.drawWords(s, fullWidth, allLines)
	return s, nil
}

// drawWords adds the title, the legend and the caption.
func (g Graph) drawWords(s *graphic.Sheet, l layout, shown nodeText) {
	const minCaptionWidth = 200
	l.drawTitleAndLegend(s, g.Title, g.legend())
	all := s.Bounds()
	caption := l.note.Wrap(g.caption(shown), max(all.Size().X, min(l.width, minCaptionWidth)))
	s.Text(caption, graphic.Pt((all.Min.X+all.Max.X)/2, all.Min.Y-4), graphic.Top)
}

// A Pair is two graphs side by side, each under its own title. They share a
// legend, in the words of the first.
type Pair struct {
	Title       Text
	Left, Right Graph
	Width       float64 // as in a Graph; the two are stacked if that leaves room for larger nodes
}

// Write draws the pair to w.
func (p Pair) Write(w io.Writer, format Format) error { return write(w, format, p.draw) }

func (p Pair) draw() (*graphic.Sheet, error) {
	if err := cmp.Or(p.Left.validate(), p.Right.validate()); err != nil {
		return nil, err
	}
	both := p.Left
	both.Title = p.Title
	both.Nodes = slices.Concat(both.Nodes, p.Right.Nodes)
	both.Edges = slices.Concat(both.Edges, p.Right.Edges)
	if p.Width != 0 {
		return drawAtWidth(p.Width, both, p.Left, p.Right)
	}
	s := new(graphic.Sheet)
	var left vg.Length
	for _, g := range []Graph{p.Left, p.Right} {
		placed := g.placeFreely()
		title := titleFont.Set(string(g.Title))
		width := max(placed.bounds().Size().X, title.Width)
		placed.drawUnder(s, graphic.Pt(left+width/2, 0))
		s.Text(title, graphic.Pt(left+width/2, titleGap), graphic.Bottom)
		left += width + pairGap
	}
	both.drawWords(s, fullWidth, allLines)
	return s, nil
}

func (g Graph) validate() error {
	if len(g.Nodes) == 0 {
		return errors.New("the graph has no vertices to draw")
	}
	if len(g.Nodes) > MaxNodes {
		return fmt.Errorf("the graph has %d vertices, and at most %d can be drawn: choose a smaller one",
			len(g.Nodes), MaxNodes)
	}
	for _, node := range g.Nodes {
		if node.Fill < White || node.Fill > Grey {
			return fmt.Errorf("node %q has the unknown fill %d", node.ID, node.Fill)
		}
	}
	for i, e := range g.Edges {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(g.Nodes) {
			return fmt.Errorf("edge %d leads from node %d to node %d, but the nodes are 0 to %d",
				i, e.From, e.To, len(g.Nodes)-1)
		}
		if e.Kind < Along || e.Kind > Unused {
			return fmt.Errorf("edge %d has the unknown kind %d", i, e.Kind)
		}
	}
	return nil
}
