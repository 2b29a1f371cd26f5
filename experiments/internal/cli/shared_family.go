package cli

import (
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/input/size"
	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/lab"
)

// familyFlags pick an instance that is small enough for a file.
type familyFlags struct {
	problem, tree, k, family, n string
	options                     optionFlag
}

// addTo adds the flags to the command, with that name for the family's options.
func (f *familyFlags) addTo(cmd *cobra.Command, c *catalog.Catalog, optionName string) {
	flags := cmd.Flags()
	flags.StringVar(&f.problem, "problem", "", "the `name` of the problem")
	flags.StringVar(&f.tree, "tree", "", "the problem's tree `T`, such as 1/2 or '(. o)'")
	flags.StringVar(&f.k, "k", "", "the problem's number of levels `K`")
	flags.StringVar(&f.family, "family", "", "the `name` of the family (default: the problem's first)")
	flags.StringVar(&f.n, "n", "", "at most `N` vertices, such as 1000, 1e5 or 2^20")
	f.options.addTo(cmd, optionName, "family")
	cmd.MarkFlagRequired("problem")
	cmd.MarkFlagRequired("n")

	var problems []string
	for _, p := range c.Problems {
		problems = append(problems, p.Name)
	}
	completeWith(cmd, "problem", problems)
	completeWith(cmd, "family", choiceNames(c, familyChoices))
}

// draw returns the instance that the flags and the seed pick.
func (f *familyFlags) draw(c *catalog.Catalog, seed uint64) (in graphfile.Instance, err error) {
	if in.Problem, err = c.Problem(f.problem); err != nil {
		return in, err
	}
	if in.Param, err = f.param(in.Problem); err != nil {
		return in, err
	}
	family, err := in.Problem.Family(f.family)
	if err != nil {
		return in, err
	}
	setting := lab.Setting{Param: in.Param}
	if setting.Options, err = f.options.values("family "+family.Name, family.Options); err != nil {
		return in, err
	}
	if setting.N, err = f.ceiling(); err != nil {
		return in, valueFault("--n", f.n, err)
	}
	if in.Instance, err = trial.Draw(family, setting, trial.InstanceTape(seed)); err != nil {
		return in, valueFault("--n", f.n, err)
	}
	return in, nil
}

func (f *familyFlags) param(problem *catalog.Problem) (lab.Param, error) {
	given := map[lab.ParamKey]string{lab.TreeParam: f.tree, lab.KParam: f.k}
	takes := map[lab.ParamKey]string{lab.TreeParam: "a tree, like --tree 1/2", lab.KParam: "a number of levels, like --k 2", lab.NoParam: "no parameter"}[problem.Param]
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

func (f *familyFlags) ceiling() (*big.Int, error) {
	n, err := size.Parse(f.n)
	if err == nil && graphfile.CheckSize(n) != nil {
		err = fmt.Errorf("a file holds at most %d (2^21) vertices; larger instances stay implicit, in the sweeps of `run`", graphfile.MaxVertices)
	}
	return n, err
}

func familyChoices(p *catalog.Problem) (choices []namedChoice) {
	for _, family := range p.Families {
		choices = append(choices, namedChoice{family.Name, family.Options})
	}
	return choices
}
