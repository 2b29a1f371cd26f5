package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/experiments/internal/inspect/labeling"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/plots"
)

// drawOptions holds the flags of the draw command.
type drawOptions struct {
	instance instanceFlags
	query    queryFlags
	picture  pictureFlags
}

func newDrawCommand(c *catalog.Catalog) *cobra.Command {
	var o drawOptions
	cmd := &cobra.Command{
		Use:   "draw INSTANCE [LABELING] [--query ID] --out FILE",
		Short: "Draw a small instance, its labels, and what a query probes",
		Long: fmt.Sprintf(`Draw an instance of up to %d vertices. A labeling adds the outputs and marks
each vertex that breaks a constraint. --query runs one query and fades the
vertices that it does not probe. One of the two files may be - for standard input.

%s`, plots.MaxNodes, graphFilesHelp),
		Example: `  lcalab draw instance.json --out instance.svg
  lcalab draw instance.json labeling.json --query root --out query.png
  lcalab draw instance.json --query 7 --solver paper --budget 10 --out stopped.pdf`,
		Args: cobra.MatchAll(cobra.RangeArgs(1, 2), stdinAtMostOnce),
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, c, args) },
	}
	o.picture.addTo(cmd)
	o.query.addVertexTo(cmd, "")
	o.instance.addTo(cmd, c)
	o.query.addTo(cmd, c, "the solver's random bits")
	cmd.MarkFlagRequired("out")
	return cmd
}

func (o *drawOptions) run(cmd *cobra.Command, c *catalog.Catalog, args []string) error {
	if err := o.picture.check(cmd); err != nil {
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
	for _, remark := range scene.Remarks {
		fmt.Fprintln(cmd.OutOrStdout(), remark)
	}
	picture := scene.Graph()
	picture.Title = cmp.Or(plots.Literal(o.picture.title), picture.Title)
	picture.Width = float64(o.picture.width)
	return o.picture.write(cmd, picture, false)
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
	if !cmd.Flags().Changed("query") {
		return scene, nil
	}
	t, err := o.query.follow(cmd, scene.Instance, true)
	if err != nil {
		return scene, err
	} else if t.Fault() != nil {
		return scene, failed(t.Fault())
	}
	scene.Query = t.Query
	scene.Probed = t.Probes()
	scene.Remarks = append(scene.Remarks, t.Summary())
	return scene, nil
}
