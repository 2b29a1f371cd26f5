package plots

// A Graph is a drawing of a small instance. Paths run left to right, trees
// and attachments hang down, and a directed cycle is a row with an arrow back
// to its start. Any edges are allowed: those that fit no such shape are drawn
// as curves. The legend lists only what the drawing uses.
type Graph struct {
	Title Text
	Nodes []Node // at most MaxNodes
	Edges []Edge

	InputName Text              // what Node.Input holds, such as "type, input bit"
	FillNames map[Fill]Text     // what each fill means; others get no legend entry
	EdgeNames map[EdgeKind]Text // replaces the legend's words for a kind of edge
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
