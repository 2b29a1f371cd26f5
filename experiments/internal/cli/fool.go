package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/inspect/trace"
	"github.com/lcalab/lcalab/experiments/internal/inspect/twin"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/derived"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// foolOptions holds the flags of the fool command.
type foolOptions struct {
	family familyFlags
	query  queryFlags
	out    string
	width  widthValue
}

func newFoolCommand(c *catalog.Catalog) *cobra.Command {
	var o foolOptions
	cmd := &cobra.Command{
		Use:   "fool --problem P [--tree T | --k K] --n N --budget B --out DIR",
		Short: "Stop the root's query early, and build a twin that it cannot tell apart",
		Long: `Show why a query that reads too little cannot know the root's bit. Take an instance
of a family such as hard, and stop the root's query after B probes. Write the
instance to DIR/a.json, the probed ids to DIR/probed.json, and to DIR/b.json a twin:
an instance that is equal on every probed vertex, but whose root has the other bit.
DIR/twins.svg and twins.pdf show the two, if they are small enough.

If the probes determine the bit there is no twin: nothing is written, and the
exit status is 1. That cannot happen while B is under the instance's lower bound.`,
		Example: `  lcalab fool --problem hc --tree 1/2 --n 100 --budget 5 --out twins --width 6.5in
  lcalab fool --problem ptl --k 2 --n 1e5 --budget 1x-1 --solver informed --out twins`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd, c) },
	}
	o.family.addTo(cmd, c, "family-option")
	o.query.addTo(cmd, c, "the instance and the solver's random bits")
	cmd.Flags().StringVar(&o.out, "out", "", "the `folder` to write to")
	o.width.addTo(cmd)
	cmd.MarkFlagRequired("budget")
	cmd.MarkFlagRequired("out")
	cmd.MarkFlagDirname("out")
	return cmd
}

func (o *foolOptions) run(cmd *cobra.Command, c *catalog.Catalog) error {
	a, err := o.family.draw(c, uint64(o.query.seed))
	if err != nil {
		return err
	}
	if !twin.Possible(a.Instance) {
		family, _ := a.Problem.Family(o.family.family) // draw has found it
		return fmt.Errorf("family %s of %s has no twins; fool needs one that has, "+
			"such as the hard family of hc or ptl", family.Name, a.Problem.Name)
	}
	if o.out == "" {
		return errors.New("--out is empty; name a folder, or write . for this one")
	}
	t, err := o.query.follow(cmd, a, false)
	if err != nil {
		return err
	} else if t.Fault() != nil {
		return failed(t.Fault())
	}
	summary := t.Summary()
	if bound := a.LowerBound(); bound != nil {
		summary += fmt.Sprintf("; the lower bound is %v", bound)
	}

	b := a
	var flips []sim.ID
	b.Instance, flips, err = twin.Of(a.Instance, t.Probes())
	if errors.Is(err, twin.ErrDetermined) {
		return failed(fmt.Errorf("%w, so there is no twin (%s)", err, summary))
	} else if err != nil {
		return err
	}
	files := twinFiles(a, b, t)
	drawn := "drew them in twins.svg and twins.pdf"
	if err := drawing.CheckSize(a.Size); err != nil {
		drawn = "drew nothing: " + err.Error()
	} else {
		scene := drawing.Scene{Instance: a, Query: a.Root, Probed: t.Probes(), Flipped: flips}
		scene.Remarks = strings.Split(summary, "; ")
		pair := scene.Twins(b.Instance)
		pair.Width = float64(o.width)
		for _, format := range []plots.Format{plots.SVG, plots.PDF} {
			write := func(w io.Writer) error { return pair.Write(w, format) }
			files["twins."+string(format)] = derived.File{Write: write}
		}
	}
	if err := store.Derived(o.out, console(cmd).Warn).Write("twins", files); err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), `%s
the root's bit is %d in a.json and %d in b.json, which differ in the input bit of %d unprobed %s
wrote a.json, b.json and probed.json to %s
%s
`, summary, a.Plant.Bit, b.Plant.Bit, len(flips), phrase.Plural(len(flips), "vertex"), o.out, drawn)
	return err
}

func twinFiles(a, b graphfile.Instance, t *trace.Trace) map[string]derived.File {
	return map[string]derived.File{
		"a.json":      {Write: func(w io.Writer) error { return graphfile.WriteInstance(w, a) }},
		"b.json":      {Write: func(w io.Writer) error { return graphfile.WriteInstance(w, b) }},
		"probed.json": {Write: func(w io.Writer) error { return writeProbed(w, a, t) }},
	}
}

// writeProbed writes the probed vertices as a JSON array, in the order of the instance.
func writeProbed(w io.Writer, in graphfile.Instance, t *trace.Trace) error {
	ids := []json.RawMessage{}
	for id := range in.Vertices() {
		if t.Probed(id) {
			text, err := in.AppendID(nil, id)
			if err != nil {
				return err
			}
			ids = append(ids, text)
		}
	}
	return json.NewEncoder(w).Encode(ids)
}
