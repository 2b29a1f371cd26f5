package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/instance/drawing"
	"github.com/lcalab/lcalab/experiments/internal/instance/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/instance/labeling"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// drawOptions holds the flags of the draw command.
type drawOptions struct {
	out, query, budget string
	instance           instanceFlags
	solver             solverFlags
	seed               seedValue
}

func newDrawCommand(c *catalog.Catalog) *cobra.Command {
	var o drawOptions
	cmd := &cobra.Command{
		Use:   "draw INSTANCE [LABELING] [--query ID] --out FILE",
		Short: "Draw a small instance, its labels, and what a query probes",
		Long: fmt.Sprintf(`Draw an instance of up to %d vertices. A labeling adds the outputs and marks
each vertex that breaks a constraint. --query runs one query and marks the
vertices that it probes. One of the two files may be - for standard input.

%s`, plots.MaxNodes, graphFilesHelp),
		Example: `  lcalab draw instance.json --out instance.svg
  lcalab draw instance.json labeling.json --query root --out query.png
  lcalab draw instance.json --query 7 --solver paper --budget 10 --out stopped.pdf`,
		Args: cobra.MatchAll(cobra.RangeArgs(1, 2), stdinAtMostOnce),
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, c, args) },
	}
	cmd.Flags().StringVar(&o.out, "out", "", "the `file` to write: .svg, .png or .pdf")
	cmd.Flags().StringVar(&o.query, "query", "", "run a query at the vertex with this `ID`, or at the root for \"root\"")
	cmd.Flags().StringVar(&o.budget, "budget", "", "stop the query after `B` probes")
	o.instance.addTo(cmd, c)
	o.solver.addTo(cmd, c)
	o.seed.addTo(cmd, "the solver's tape")
	cmd.MarkFlagRequired("out")
	return cmd
}

func (o *drawOptions) run(cmd *cobra.Command, c *catalog.Catalog, args []string) error {
	format, err := plots.FormatOf(o.out)
	if err != nil {
		return err
	}
	for _, flag := range []string{"solver", "option", "model", "seed", "budget"} {
		if cmd.Flags().Changed(flag) && !cmd.Flags().Changed("query") {
			return fmt.Errorf("--%s describes a query: add --query ID or --query root", flag)
		}
	}
	scene, err := o.scene(cmd, c, args)
	if err != nil {
		return err
	}
	if err := writeOutput(o.out, func(w io.Writer) error { return scene.Graph().Write(w, format) }); err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), strings.Join(append(scene.Remarks, "wrote "+o.out), "\n"))
	return err
}

func (o *drawOptions) scene(cmd *cobra.Command, c *catalog.Catalog, args []string) (scene drawing.Scene, err error) {
	if scene.Instance, err = o.instance.read(cmd, c, args[0]); err != nil {
		return scene, err
	}
	if err = drawing.CheckSize(scene.Instance.Size); err == nil {
		err = drawing.CheckEdges(scene.Instance.Instance)
	}
	if err != nil {
		return scene, fmt.Errorf("%s: %w", args[0], err)
	}
	if len(args) == 2 {
		if scene.Labels, scene.Violations, err = checkedLabeling(cmd, scene.Instance, args[1]); err != nil {
			return scene, err
		}
		scene.Remarks = append(scene.Remarks, labeling.Verdict(scene.Violations, scene.Instance.Size))
	}
	if cmd.Flags().Changed("query") {
		err = o.addQuery(cmd, &scene)
	}
	return scene, err
}

func (o *drawOptions) addQuery(cmd *cobra.Command, scene *drawing.Scene) (err error) {
	in, budget := scene.Instance, sim.NoLimits().Probes
	if scene.Query, err = o.queryIn(in); err != nil {
		return err
	}
	if cmd.Flags().Changed("budget") {
		if budget, err = budgetProbes(o.budget, in.LowerBound()); err != nil {
			return err
		}
	}
	task, err := o.solver.task(in)
	if err != nil {
		return err
	}
	if task.Solver.Informed != nil {
		return fmt.Errorf("solver %s must be told the family's shape, which a file does not hold", task.Solver.Name)
	}
	trace, err := traceQuery(cmd.Context(), task, in, o.seed, scene.Query, budget)
	scene.Probed, scene.Remarks = trace.Probed, append(scene.Remarks, traceSummary(task, scene.Query, trace))
	return err
}

func (o *drawOptions) queryIn(in graphfile.Instance) (sim.ID, error) {
	if strings.EqualFold(o.query, "root") {
		return in.Root, nil
	}
	id, err := strconv.ParseUint(o.query, 10, 64)
	if err != nil || !in.Graph.Read(edgefile.ID(id), new(sim.Vertex)) {
		return sim.ID{}, valueFault("--query", o.query, fmt.Errorf("no vertex has this id; the root's is %v", in.Root))
	}
	return edgefile.ID(id), nil
}
