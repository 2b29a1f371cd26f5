package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim/tree"
)

// treeOptions holds the flags of the tree command.
type treeOptions struct {
	search, asJSON bool
	picture        pictureFlags
}

func newTreeCommand() *cobra.Command {
	var o treeOptions
	cmd := &cobra.Command{
		Use:   "tree T",
		Short: "Explain a tree: its value, its exponents, and whether it is good",
		Long: `Show the tree T with each node's value α and its exponent β, and give the probes
and rounds that HC takes. HC needs a good tree, in which each inner node's right subtree
has a higher value than its left; if T is not good, say why.

Write . for the empty tree, o for a leaf and (L R) for a node. A fraction such as
3/5 stands for a small tree of that value, and lemma:3/5 for the paper's.`,
		Example: `  lcalab tree '((. o) o)'
  lcalab tree 3/7 --smallest --out tree.svg
  lcalab tree lemma:5/8 --json`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, args []string) error { return o.run(cmd, args[0]) },
	}
	o.picture.addTo(cmd)
	cmd.Flags().BoolVar(&o.search, "smallest", false, fmt.Sprintf(
		"show a good tree of the same value with the fewest nodes; the search goes up to %d", tree.SearchNodes))
	cmd.Flags().BoolVar(&o.asJSON, "json", false, "print JSON")
	return cmd
}

func (o *treeOptions) run(cmd *cobra.Command, text string) error {
	if err := o.picture.check(cmd); err != nil {
		return err
	}
	given, err := tree.Parse(text)
	shown := given
	if err == nil && o.search {
		shown, err = tree.Smallest(given)
	}
	if err != nil {
		return valueFault("tree", text, err)
	}
	summary := treeSummary(shown)
	if o.search {
		summary += "\nNo good tree of this value, within the limits on trees, has fewer nodes."
	}
	if shown != given {
		summary += fmt.Sprintf(" The tree given has %d.", given.Nodes())
	}
	if o.asJSON {
		err = json.NewEncoder(cmd.OutOrStdout()).Encode(newTreeJSON(shown))
	} else {
		err = printTree(cmd.OutOrStdout(), shown, summary)
	}
	if err != nil || o.picture.out == "" {
		return err
	}
	title := strings.Split(summary, "\n")[1]
	picture := drawing.Tree(shown, cmp.Or(o.picture.title, title))
	picture.Width = float64(o.picture.width)
	return o.picture.write(cmd, picture, o.asJSON)
}

type treeJSON struct {
	Tree   string  `json:"tree"`
	Value  *string `json:"value"`
	Beta   *string `json:"beta"`
	Nodes  int     `json:"nodes"`
	Depth  int     `json:"depth"`
	Good   bool    `json:"good"`
	Reason string  `json:"reason,omitempty"`
	Rounds string  `json:"rounds"`
}

func newTreeJSON(t *tree.Tree) treeJSON {
	out := treeJSON{
		Tree:   t.String(),
		Nodes:  t.Nodes(),
		Depth:  t.Depth(),
		Good:   true,
		Rounds: t.RoundExponent().RatString(),
	}
	if value := t.Value(); value != nil {
		out.Value = new(value.RatString())
	}
	if beta := t.Beta(); beta != nil && t != nil {
		out.Beta = new(beta.RatString())
	}
	if err := t.CheckGood(); err != nil {
		out.Good = false
		out.Reason = err.Error()
	}
	return out
}

func treeSummary(t *tree.Tree) string {
	goodness := ", good"
	if t != nil && t.CheckGood() == nil {
		goodness += fmt.Sprintf("\nHC takes n^(%s) probes, up to log factors, and n^(%s) rounds",
			t.Value(), t.RoundExponent())
		goodness = strings.ReplaceAll(goodness, "^(1/1)", "")
	}
	if err := t.CheckGood(); err != nil {
		goodness = "\n" + err.Error()
	}
	return fmt.Sprintf("%v\nvalue %s, %s, depth %d%s",
		t, treeExponent(t.Value()), phrase.Count(t.Nodes(), "node"), t.Depth(), goodness)
}

func treeExponent(x *big.Rat) string {
	if x == nil {
		return "undefined"
	}
	return x.RatString()
}

func printTree(w io.Writer, t *tree.Tree, summary string) error {
	if _, err := fmt.Fprintln(w, summary); err != nil || t == nil {
		return err
	}
	table := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprint(table, "\nnode\tvalue α\tβ\n")
	names := t.Names()
	var printNode func(t *tree.Tree, branch, indent string)
	printNode = func(t *tree.Tree, branch, indent string) {
		if t == nil {
			fmt.Fprintf(table, "%s⊥\t0\t-\n", branch)
			return
		}
		fmt.Fprintf(table, "%s%s\t%s\t%s\n", branch, names[0], treeExponent(t.Value()), treeExponent(t.Beta()))
		names = names[1:]
		if !t.IsLeaf() {
			printNode(t.Left(), indent+"├─ ", indent+"│  ")
			printNode(t.Right(), indent+"└─ ", indent+"   ")
		}
	}
	printNode(t, "", "")
	return table.Flush()
}
