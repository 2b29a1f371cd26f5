// Package drawing describes a small instance, its labels and one query to
// package plots. It works for any problem, from the problem's ports and symbols.
package drawing

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// A Scene is what one drawing shows. All but the instance may be left out.
type Scene struct {
	Instance   graphfile.Instance
	Labels     solving.Labels
	Violations []solving.Violation
	Query      sim.ID // if set, what it did not probe is faded
	Probed     []sim.ID
	Flipped    []sim.ID
	Remarks    []string // for the title, a line each
}

// CheckSize fails if an instance of n vertices is too large to draw.
func CheckSize(n *big.Int) error {
	if n.Cmp(big.NewInt(plots.MaxNodes)) > 0 {
		return fmt.Errorf("the instance has %v vertices, but a drawing holds at most %d", n, plots.MaxNodes)
	}
	return nil
}

// maxEdges is the most edges that [CheckEdges] lets pass.
const maxEdges = 32 * plots.MaxNodes

// CheckEdges fails if an instance that passes [CheckSize] is too dense to draw.
func CheckEdges(in *families.Instance) error {
	ends := 0
	for _, r := range in.Records() {
		ends += len(r.Neighbors)
	}
	if ends/2 > maxEdges {
		return fmt.Errorf("the instance has %d edges, but a drawing holds at most %d", ends/2, maxEdges)
	}
	return nil
}

// palette fills a problem's symbols, in their order. Without labels, its first
// two fill the input bits, which are red and blue where they stand for colours.
// Yellow is last because the mark of a probed vertex is gold.
var palette = []plots.Fill{plots.Red, plots.Blue, plots.Green, plots.Purple, plots.Grey, plots.Yellow}

// bitFills fills the output bits of a problem that has no symbols.
var bitFills = [2]plots.Fill{plots.White, plots.Blue}

// Graph returns the figure of a scene that passes [CheckSize].
func (s Scene) Graph() plots.Graph {
	records := s.Instance.Records()
	g := plots.Graph{Title: Title(s.Instance, s.Remarks...), FillNames: s.fillNames()}
	index := map[sim.ID]int{}
	kindName, kinds := kindsOf(s.Instance.Param)
	g.InputName = plots.Literal(joined(kindName, "input bit"))
	for i, r := range records {
		index[r.ID] = i
		g.Nodes = append(g.Nodes, s.node(r, kinds[r.Kind]))
	}
	for _, violation := range s.Violations {
		g.Nodes[index[violation.ID]].Violated = true
	}
	for _, id := range s.Probed {
		g.Nodes[index[id]].Probed = true
		g.Nodes[index[id]].Faded = false
	}
	for _, id := range s.Flipped {
		g.Nodes[index[id]].Flipped = true
		g.Nodes[index[id]].Faded = false
	}
	g.Edges, g.EdgeNames = edges(records, index, s.Instance.Problem.Ports)
	if s.Labels != nil && s.Instance.Problem.Symbols != nil {
		check := s.Instance.Problem.Checker(s.Instance.Param)
		g.Bold = map[plots.Edge]bool{}
		g.BoldName = "the output bit depends on this child's"
		for _, e := range g.Edges {
			if e.Kind == plots.Unused || g.Nodes[e.From].Violated {
				continue
			}
			if s.depends(check, records[e.From].ID, records[e.To].ID) {
				g.Bold[e] = true
			}
		}
	}
	return g
}

// depends reports whether the other output bit at a child would break a constraint
// of its parent.
func (s Scene) depends(check lab.Checker, parent, child sim.ID) bool {
	var err error
	defer solving.Catch(&err, "the checker") // one that cannot judge the change shows no dependence
	return len(check(s.Instance.Graph, func(id sim.ID) sim.Label {
		label := s.Labels[id]
		if id == child {
			label.Bit ^= 1
		}
		return label
	}, parent)) > 0
}

// Twins returns the figure of a scene beside the same scene on a twin of its instance.
func (s Scene) Twins(twin *families.Instance) plots.Pair {
	other := s
	other.Instance.Instance = twin
	pair := plots.Pair{Title: Title(s.Instance, s.Remarks...), Left: s.Graph(), Right: other.Graph()}
	pair.Left.Title = plots.Text(fmt.Sprint("a: the root's bit is ", s.Instance.Plant.Bit))
	pair.Right.Title = plots.Text(fmt.Sprint("b: the root's bit is ", twin.Plant.Bit))
	return pair
}

// largestInDigits is the largest n that a title writes out. Beyond it comes a power of two.
const largestInDigits = 1e7

// Title names an instance, and adds a line for each remark.
func Title(in graphfile.Instance, remarks ...string) plots.Text {
	title := in.Problem.Title
	if in.Problem.Param != lab.NoParam {
		title += fmt.Sprintf(", %s = %s", in.Problem.Param, shortParam(in.Param))
	}
	size := plots.Text(", n = " + in.Size.String())
	if n, _ := in.Size.Float64(); n > largestInDigits {
		size = plots.Text(fmt.Sprintf(", n ≈ 2^{%.4g}", math.Round(10*math.Log2(n))/10))
	}
	return plots.Literal(title) + size + plots.Literal(strings.Join(append([]string{""}, remarks...), "\n"))
}

func shortParam(p lab.Param) string {
	const mostNodes = 20
	if p.Tree.Nodes() > mostNodes {
		return fmt.Sprintf("%d nodes of value %s", p.Tree.Nodes(), p.Tree.Value().RatString())
	}
	return p.String()
}

// kindsOf returns what the problem calls a kind, and the name of each.
func kindsOf(p lab.Param) (what string, names []string) {
	switch {
	case p.Tree != nil:
		return "type", append([]string{"⊥"}, p.Tree.Names()...)
	case p.K != 0:
		for height := range p.K + 1 {
			names = append(names, "h"+strconv.Itoa(height))
		}
		return "height", names
	}
	return "", []string{""}
}

// KindText is "type L", "height 2", or nothing for a problem without kinds.
func KindText(p lab.Param, kind sim.Kind) string {
	what, names := kindsOf(p)
	if what == "" || kind < 0 || int(kind) >= len(names) {
		return ""
	}
	return what + " " + strings.TrimPrefix(names[kind], "h")
}

// caption returns the text that names a vertex in its node. All nodes are as wide as the
// widest, so a long number is cut to its last digits.
func (s Scene) caption(id sim.ID) string {
	const longestNumber, keptDigits = 10, 6
	name := s.Instance.Name(id)
	if s.Instance.Names == nil && len(name) > longestNumber {
		return "…" + name[len(name)-keptDigits:]
	}
	return name
}

func (s Scene) node(r families.Record, kind string) plots.Node {
	node := plots.Node{
		ID:    s.caption(r.ID),
		Input: joined(kind, strconv.Itoa(int(r.Bit))),
		Query: r.ID == s.Query,
		Faded: !s.Query.IsNone(),
	}
	if s.Instance.Bare {
		node.Input = ""
	} else if s.Labels == nil {
		node.Fill = palette[r.Bit]
	}
	if s.Labels == nil {
		return node
	}
	label := s.Labels[r.ID]
	node.Symbol = cmp.Or(string(label.Symbol), "⊥")
	node.Bit = strconv.Itoa(int(label.Bit))
	if symbols := s.Instance.Problem.Symbols; symbols == nil && label.Symbol == sim.NoSymbol {
		node.Symbol = ""
		node.Fill = bitFills[label.Bit&1]
	} else if i := slices.Index(symbols, label.Symbol); 0 <= i && i < len(palette) {
		node.Fill = palette[i]
	}
	return node
}

func (s Scene) fillNames() map[plots.Fill]plots.Text {
	if s.Labels == nil {
		return map[plots.Fill]plots.Text{palette[0]: "input bit 0", palette[1]: "input bit 1"}
	}
	if s.Instance.Problem.Symbols == nil {
		return map[plots.Fill]plots.Text{bitFills[0]: "output bit 0", bitFills[1]: "output bit 1"}
	}
	names := map[plots.Fill]plots.Text{}
	for i, symbol := range s.Instance.Problem.Symbols {
		if i < len(palette) {
			names[palette[i]] = plots.Literal("output " + string(symbol))
		}
	}
	return names
}

// joined puts a comma between first, if there is one, and second.
func joined(first, second string) string {
	if first == "" {
		return second
	}
	return first + ", " + second
}
