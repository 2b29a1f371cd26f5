package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/inspect/labeling"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
)

func newSolveCommand(c *catalog.Catalog) *cobra.Command {
	var instance instanceFlags
	var solver solverFlags
	var seed seedValue
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Print a labeling of an instance, by one independent query at each vertex",
		Long: `Run one query at each vertex, and print the answers as a labeling. The queries
share their random bits and nothing else. The built-in solvers of mis and of the
colourings reuse earlier answers here, which changes no label and takes linear
time. The exit status is 1 if the solver fails or breaks the model's rules.
Write - for INSTANCE to read standard input.

` + graphFilesHelp + "\n\n" + choicesHelp(c, "Solvers", solverChoices),
		Example: `  lcalab solve instance.json > labeling.json
  lcalab solve instance.json --solver paper --option sample=2 --seed 7
  lcalab solve edges.txt --problem mis
  lcalab solve instance.json | lcalab check instance.json -`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := instance.read(cmd, c, args[0])
			if err != nil {
				return err
			}
			task, err := solver.task(in)
			if err != nil {
				return err
			}
			if task.Solver.Informed != nil {
				return fmt.Errorf("solver %s answers only the root, so it cannot label a graph", task.Solver.Name)
			}
			progress := labeling.Progress(cmd.ErrOrStderr(), len(in.IDs))
			labels, err := labeling.Solve(cmd.Context(), task, in.Instance, solving.SolverTape(uint64(seed)), progress)
			if err != nil {
				return failed(in.Reword(err))
			}
			// A trial run keeps a label that cannot be written from leaving half a file.
			if err := labeling.Write(io.Discard, in, labels); err != nil {
				return failed(err)
			}
			return labeling.Write(cmd.OutOrStdout(), in, labels)
		},
	}
	instance.addTo(cmd, c)
	solver.addTo(cmd, c)
	seed.addTo(cmd, "the solver's random bits")
	return cmd
}
