package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/inspect/trace"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/plots"
)

// traceOptions holds the flags of the trace command.
type traceOptions struct {
	family  familyFlags
	query   queryFlags
	picture pictureFlags
	format  formatValue
	asJSON  bool
}

func newTraceCommand(c *catalog.Catalog) *cobra.Command {
	o := traceOptions{family: familyFlags{implicit: true}}
	cmd := &cobra.Command{
		Use:   "trace {--problem P [--tree T | --k K] --n N | INSTANCE} [--query ID] [--json] [--out FILE]",
		Short: "List and draw one query's probes in order, at any n",
		Long: fmt.Sprintf(`Run one query, and list what it probes in order, with the solver's notes.

A long query is summed up. A walk, which is a row of neighbours of one type or
height, takes one line. Branches that look alike are counted together, and only the
costliest is shown. The numbers on the left are the first and last probe spent on
a line. They leave out a branch's first vertex, which is often read much earlier.
Notes that differ only in their numbers become one, with the range of each number.

--json lists every probe, and every note with the number of probes made by then.
It ends with the label, or with null and the reason why the query "stopped". A query
that fails is listed as far as it got, and the exit status is 1. A query of more
than %d probes is refused; --budget shows its start.

%s`, trace.MaxProbes, graphFilesHelp),
		Example: `  lcalab trace --problem hc --tree 2/3 --n 2^30 --out slide.pdf
  lcalab trace --problem ptl --k 2 --n 2^100 --json
  lcalab trace roads.txt --problem mis --query 17`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, c, args) },
	}
	o.family.addTo(cmd, c, "family-option")
	o.query.addTo(cmd, c, "the instance and the solver's random bits")
	o.query.addVertexTo(cmd, "root")
	o.format.addTo(cmd)
	o.picture.addTo(cmd)
	cmd.Flags().BoolVar(&o.asJSON, "json", false, "print every probe and note as JSON")
	return cmd
}

func (o *traceOptions) run(cmd *cobra.Command, c *catalog.Catalog, args []string) error {
	if err := o.picture.check(cmd); err != nil {
		return err
	}
	in, err := o.instance(cmd, c, args)
	if err != nil {
		return err
	}
	t, err := o.query.follow(cmd, in, len(args) > 0)
	if err != nil {
		return err
	}
	list := t.WriteText
	if o.asJSON {
		list = t.WriteJSON
	}
	if err = list(cmd.OutOrStdout()); err == nil && o.picture.out != "" {
		picture := t.Picture()
		picture.Title = cmp.Or(plots.Literal(o.picture.title), picture.Title)
		picture.Width = float64(o.picture.width)
		err = o.picture.write(cmd, picture, o.asJSON)
	}
	if err == nil && t.Fault() != nil {
		return failed(t.Fault())
	}
	return err
}

func (o *traceOptions) instance(
	cmd *cobra.Command, c *catalog.Catalog, args []string,
) (in graphfile.Instance, err error) {
	if len(args) == 0 {
		if o.family.problem == "" || o.family.n == "" {
			return in, errors.New("give --problem and --n, or an INSTANCE file")
		}
		if o.format.stated != nil {
			return in, errors.New("--format describes an INSTANCE file; give one, or leave the flag out")
		}
		return o.family.draw(c, uint64(o.query.seed))
	}
	for _, flag := range []string{"n", "family", "family-option"} {
		if cmd.Flags().Changed(flag) {
			return in, fmt.Errorf("leave out --%s, or %s: each picks an instance", flag, args[0])
		}
	}
	return (&instanceFlags{o.family.problemFlags, o.format}).read(cmd, c, args[0])
}
