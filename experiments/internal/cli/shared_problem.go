package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
)

// problemFlags pick a problem and its parameter.
type problemFlags struct{ problem, tree, k string }

func (f *problemFlags) addTo(cmd *cobra.Command, c *catalog.Catalog, usage string) {
	cmd.Flags().StringVar(&f.problem, "problem", "", usage)
	cmd.Flags().StringVar(&f.tree, "tree", "", "the problem's tree `T`, such as 1/2 or '(. o)'")
	cmd.Flags().StringVar(&f.k, "k", "", "the problem's number of levels `K`")
	var problems []string
	for _, p := range c.Problems {
		problems = append(problems, p.Name)
	}
	completeWith(cmd, "problem", problems)
}

func (f *problemFlags) param(problem *catalog.Problem) (lab.Param, error) {
	given := map[lab.ParamKey]string{lab.TreeParam: f.tree, lab.KParam: f.k}
	takes := map[lab.ParamKey]string{
		lab.TreeParam: "a tree, like --tree 1/2",
		lab.KParam:    "a number of levels, like --k 2",
		lab.NoParam:   "no parameter",
	}[problem.Param]
	for _, key := range []lab.ParamKey{lab.TreeParam, lab.KParam} {
		if given[key] != "" && key != problem.Param {
			return lab.Param{}, fmt.Errorf("leave out --%s: problem %s takes %s", key, problem.Name, takes)
		}
	}
	text, needed := given[problem.Param]
	if needed && text == "" {
		return lab.Param{}, fmt.Errorf("problem %s needs %s", problem.Name, takes)
	}
	param, err := problem.ParseParam(text)
	if err != nil {
		return param, valueFault("--"+string(problem.Param), text, err)
	}
	return param, nil
}
