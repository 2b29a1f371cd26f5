package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/driver"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// experimentFlags pick the experiment that run or slurm works on, and its folder.
type experimentFlags struct {
	out, seed string
	frozen    bool
}

func (f *experimentFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.out, "out", "", "the results `folder` (default results/NAME)")
	cmd.Flags().StringVar(&f.seed, "seed", "", "use seed `S` in place of the config's")
	cmd.MarkFlagDirname("out")
}

// load plans the experiment.
func (f *experimentFlags) load(
	cmd *cobra.Command, c *catalog.Catalog, nameOrFile string,
) (r driver.Recipe, p *plan.Plan, err error) {
	if cmd.Flags().Changed("out") && f.out == "" {
		return r, nil, errors.New("--out is empty: name a folder")
	}
	if f.frozen {
		r, err = driver.ReadFrozenPlan(nameOrFile)
	} else {
		r, err = driver.Find(nameOrFile, f.out)
	}
	if err != nil {
		return r, nil, err
	}
	f.out = cmp.Or(f.out, r.Kept)
	console(cmd).Note(r.Notes...)
	if cmd.Flags().Changed("seed") {
		seed, err := config.ParseSeed(f.seed)
		if err != nil {
			return r, nil, fmt.Errorf("--seed is %q: %w", f.seed, err)
		}
		r.Overrides.Seed = &seed
	}
	if p, err = r.Plan(c); err == nil {
		console(cmd).Note(p.Notes...)
	}
	return r, p, err
}

func (f *experimentFlags) dir(p *plan.Plan) string {
	return cmp.Or(f.out, filepath.Join("results", p.Name))
}

func addCheckFlag(cmd *cobra.Command, check *bool) {
	cmd.Flags().BoolVar(check, "check", false, "exit with status 1 if a verdict is \"disagrees\"")
}

func console(cmd *cobra.Command) ui.Console {
	return ui.Console{Out: cmd.OutOrStdout(), Err: cmd.ErrOrStderr()}
}

// completeExperiment offers the built-in names that fit, and else files.
func completeExperiment(_ *cobra.Command, args []string, typed string) (words []string, _ cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	for _, name := range configs.Names() {
		if strings.HasPrefix(name, typed) {
			words = append(words, name)
		}
	}
	if words == nil {
		return []string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt
	}
	return words, cobra.ShellCompDirectiveDefault
}
