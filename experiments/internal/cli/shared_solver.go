package cli

import (
	"errors"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/sim"
)

// solverFlags pick a solver and the model that it runs in.
type solverFlags struct {
	solver, model string
	options       optionFlag
}

func (f *solverFlags) addTo(cmd *cobra.Command, c *catalog.Catalog) {
	cmd.Flags().StringVar(&f.solver, "solver", "", "the `name` of the solver (default: the problem's first)")
	cmd.Flags().StringVar(&f.model, "model", "",
		"the `model`: volume probes only next to earlier probes, lca anywhere\n"+
			"(default: volume, unless the solver needs lca)")
	f.options.addTo(cmd, "option", "solver")
	completeWith(cmd, "solver", choiceNames(c, solverChoices))
	completeWith(cmd, "model", []string{string(sim.Volume), string(sim.LCA)})
}

// task sets the solver to the problem of the instance.
func (f *solverFlags) task(in graphfile.Instance) (task solving.Task, err error) {
	task = solving.Task{Problem: in.Problem, Param: in.Param, Model: sim.Volume}
	if task.Solver, err = in.Problem.Solver(f.solver); err != nil {
		return task, err
	}
	if task.Options, err = f.options.values("solver "+task.Solver.Name, task.Solver.Options); err != nil {
		return task, err
	}
	if task.Solver.Informed != nil {
		task.Model = sim.LCA
	}
	if f.model != "" {
		task.Model, err = config.ParseModel(f.model)
	}
	return task, err
}

func solverChoices(p *catalog.Problem) (choices []namedChoice) {
	for _, solver := range p.Solvers {
		choices = append(choices, namedChoice{solver.Name, solver.Options})
	}
	return choices
}

// budgetProbes reads the flag --budget, for an instance with that lower bound.
func budgetProbes(text string, lowerBound *big.Int) (uint64, error) {
	budget, err := config.ParseBudget(text)
	if err == nil && budget.Relative() && lowerBound == nil {
		err = errors.New("the instance has no lower bound; write a count of probes")
	}
	if err != nil {
		return 0, valueFault("--budget", text, err)
	}
	return budget.Probes(lowerBound), nil
}
