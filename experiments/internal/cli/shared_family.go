package cli

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/lab"
)

// familyFlags pick an instance of a family.
type familyFlags struct {
	problemFlags
	family, n string
	options   optionFlag
	implicit  bool // it need not fit a file, and the command can do without it
}

// addTo adds the flags to the command, with that name for the family's options.
func (f *familyFlags) addTo(cmd *cobra.Command, c *catalog.Catalog, optionName string) {
	flags := cmd.Flags()
	f.problemFlags.addTo(cmd, c, "the `name` of the problem")
	flags.StringVar(&f.family, "family", "",
		"the family's `name`, or its name and options as in a config (default: the problem's first)")
	flags.StringVar(&f.n, "n", "", "at most `N` vertices, such as 1000, 1e5 or 2^20")
	f.options.addTo(cmd, optionName, "family")
	if !f.implicit {
		cmd.MarkFlagRequired("problem")
		cmd.MarkFlagRequired("n")
	}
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
	family, err := in.Problem.Family(f.familyName())
	if err != nil {
		return in, err
	}
	setting := lab.Setting{Param: in.Param}
	if setting.Options, err = f.options.values("family "+family.Name, family.Options); err != nil {
		return in, err
	}
	if in.Problem.Searches(family.Name) {
		return in, errors.New(
			"worst is a search, and no single family; run it in a config, whose report says how to trace what it found")
	}
	if setting.N, err = f.ceiling(); err != nil {
		return in, valueFault("--n", f.n, err)
	}
	if in.Instance, err = solving.Draw(family, setting, solving.InstanceTape(seed)); err != nil {
		return in, valueFault("--n", f.n, err)
	}
	return in, nil
}

// familyName moves the options of a family that is written as in a config, such as
// {name: skewed, gamma: 1}, to the others, and returns its name.
func (f *familyFlags) familyName() string {
	pairs, isMapping := strings.CutPrefix(strings.TrimSpace(f.family), "{")
	if !isMapping {
		return f.family
	}
	for pair := range strings.SplitSeq(strings.TrimSuffix(pairs, "}"), ",") {
		key, value, _ := strings.Cut(pair, ":")
		key = strings.TrimSpace(key)
		if key == "name" {
			f.family = value
		} else {
			f.options.given = append(f.options.given, key+"="+strings.TrimSpace(value))
		}
	}
	return f.family
}

func (f *familyFlags) ceiling() (*big.Int, error) {
	n, err := size.Parse(f.n)
	if err == nil && !f.implicit && graphfile.CheckSize(n) != nil {
		err = fmt.Errorf("a file holds at most %d (2^21) vertices; "+
			"`run` and `trace` take larger n, since they write no file", graphfile.MaxVertices)
	}
	return n, err
}

func familyChoices(p *catalog.Problem) (choices []namedChoice) {
	for _, family := range p.Families {
		choices = append(choices, namedChoice{family.Name, family.Options})
	}
	return choices
}
