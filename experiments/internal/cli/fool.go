package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/instance/twin"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/ui"
	"github.com/lcalab/lcalab/sim"
)

// foolOptions holds the flags of the fool command.
type foolOptions struct {
	family      familyFlags
	solver      solverFlags
	seed        seedValue
	budget, out string
}

func newFoolCommand(c *catalog.Catalog) *cobra.Command {
	var o foolOptions
	cmd := &cobra.Command{
		Use:   "fool --problem P [--tree T | --k K] --n N --budget B --out DIR",
		Short: "Stop the root's query early, and build a twin that it cannot tell apart",
		Long: `Draw an instance with a planted bit, and stop the root's query after B probes.
Write the instance to DIR/a.json, the probed ids to DIR/probed.json, and to
DIR/b.json a twin: equal on every probed vertex, with the opposite root bit.

If the probes determine the bit there is no twin: nothing is written, and the
exit status is 1. That cannot happen under the instance's lower bound.`,
		Example: `  lcalab fool --problem hc --tree 1/2 --n 100 --budget 5 --out twins
  lcalab fool --problem ptl --k 2 --n 1e5 --budget 1x-1 --solver informed --out twins`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd, c) },
	}
	o.family.addTo(cmd, c, "family-option")
	o.solver.addTo(cmd, c)
	o.seed.addTo(cmd, "the instance and the solver's tape")
	cmd.Flags().StringVar(&o.budget, "budget", "", "allow `B` probes: a count, or a multiple of the lower bound such as 0.5x or 1x-1")
	cmd.Flags().StringVar(&o.out, "out", "", "the `folder` to write to")
	cmd.MarkFlagRequired("budget")
	cmd.MarkFlagRequired("out")
	cmd.MarkFlagDirname("out")
	return cmd
}

func (o *foolOptions) run(cmd *cobra.Command, c *catalog.Catalog) error {
	a, err := o.family.draw(c, uint64(o.seed))
	if err != nil {
		return err
	}
	if !twin.Possible(a.Instance) {
		family, _ := a.Problem.Family(o.family.family) // draw has found it
		return fmt.Errorf("family %s of %s has no twins; fool needs one that has, such as the hard family of hc or ptl", family.Name, a.Problem.Name)
	}
	budget, err := budgetProbes(o.budget, a.LowerBound())
	if err != nil {
		return err
	}
	task, err := o.solver.task(a)
	if err != nil {
		return err
	}
	trace, err := traceQuery(cmd.Context(), task, a, o.seed, a.Root, budget)
	if err != nil {
		return err
	}
	summary := traceSummary(task, a.Root, trace)
	if bound := a.LowerBound(); bound != nil {
		summary += fmt.Sprintf("; the lower bound is %v", bound)
	}

	b := a
	var flips []sim.ID
	if b.Instance, flips, err = twin.Of(a.Instance, trace.Probed); errors.Is(err, twin.ErrDetermined) {
		return failed(fmt.Errorf("%w, so there is no twin (%s)", err, summary))
	} else if err != nil {
		return err
	}
	if err := o.write(console(cmd), a, b, trace.Probed); err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\nthe root's bit is %d in a.json and %d in b.json, which differ in the input bit of %s\nwrote a.json, b.json and probed.json to %s\n",
		summary, a.Plant.Bit, b.Plant.Bit, numberOf(len(flips), "unprobed vertex", "unprobed vertices"), o.out)
	return err
}

func (o *foolOptions) write(c ui.Console, a, b graphfile.Instance, probed []sim.ID) error {
	if o.out == "" {
		return errors.New("--out is empty; name a folder, or write . for this one")
	}
	ids := make([]uint64, len(probed))
	for i, id := range probed {
		ids[i] = id.Lo // all of it, or else a.json is refused first
	}
	return store.Outputs{Dir: o.out, Warn: c.Warn}.Write("twins", map[string]store.File{
		"a.json":      {Write: func(w io.Writer) error { return graphfile.WriteInstance(w, a) }},
		"b.json":      {Write: func(w io.Writer) error { return graphfile.WriteInstance(w, b) }},
		"probed.json": {Write: func(w io.Writer) error { return json.NewEncoder(w).Encode(ids) }},
	})
}
