package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/inspect/trace"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/sim"
)

// queryFlags describe one query: by default the root's, with no budget.
type queryFlags struct {
	solverFlags
	seed           seedValue
	vertex, budget string
}

func (f *queryFlags) addTo(cmd *cobra.Command, c *catalog.Catalog, seeded string) {
	f.solverFlags.addTo(cmd, c)
	f.seed.addTo(cmd, seeded)
	cmd.Flags().StringVar(&f.budget, "budget", "",
		"stop the query after `B` probes: a count, or 0.5x for half the lower bound, or 1x-1 for one under it")
}

func (f *queryFlags) addVertexTo(cmd *cobra.Command, initial string) {
	cmd.Flags().StringVar(&f.vertex, "query", initial,
		"run a query at the vertex with this `ID` or name, or at the root for \"root\"")
}

// follow runs the query, on the tape that solve uses with the same seed.
func (f *queryFlags) follow(cmd *cobra.Command, in graphfile.Instance, fromFile bool) (t *trace.Trace, err error) {
	query := in.Root
	if cmd.Flags().Changed("query") {
		if query, err = findQuery(in, f.vertex); err != nil {
			return nil, err
		}
	}
	budget := sim.NoLimits().Probes
	if cmd.Flags().Changed("budget") {
		if budget, err = budgetProbes(f.budget, in.LowerBound()); err != nil {
			return nil, err
		}
	}
	task, err := f.task(in)
	switch {
	case err != nil:
		return nil, err
	case task.Solver.Informed != nil && fromFile:
		return nil, fmt.Errorf("solver %s must be told the family's shape, which a file does not hold",
			task.Solver.Name)
	case task.Solver.Informed != nil && query != in.Root:
		return nil, fmt.Errorf("solver %s answers only the root", task.Solver.Name)
	}
	return trace.Run(cmd.Context(), task, in, solving.SolverTape(uint64(f.seed)), query, budget)
}

// findQuery reads the flag --query. A vertex that is named root takes precedence over the root.
func findQuery(in graphfile.Instance, text string) (sim.ID, error) {
	if id, found := in.Find(text); found {
		return id, nil
	}
	if strings.EqualFold(text, "root") {
		return in.Root, nil
	}
	cause := fmt.Errorf("no vertex has this id; the root's is %s", in.Name(in.Root))
	return sim.ID{}, valueFault("--query", text, cause)
}
