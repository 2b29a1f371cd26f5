package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
)

// A runTarget is the experiment that run or slurm works on, and its folder.
type runTarget struct {
	out, seed string
	frozen    bool
	recipe    runRecipe
}

// A runRecipe is all that goes into a plan. As JSON it is a frozen plan.
type runRecipe struct {
	Source    plan.Source
	Overrides plan.Overrides
	Identity  string // of the plan that must come out, if it is frozen
}

func (t *runTarget) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&t.out, "out", "", "the results `folder` (default results/NAME)")
	cmd.Flags().StringVar(&t.seed, "seed", "", "use seed `S` in place of the config's")
	cmd.MarkFlagDirname("out")
}

// load plans the experiment and settles the folder.
func (t *runTarget) load(cmd *cobra.Command, c *catalog.Catalog, nameOrFile string) (*plan.Plan, error) {
	if cmd.Flags().Changed("out") && t.out == "" {
		return nil, errors.New("--out is empty: name a folder")
	}
	if err := t.readRecipe(nameOrFile); err != nil {
		return nil, err
	}
	if cmd.Flags().Changed("seed") {
		seed, err := config.ParseSeed(t.seed)
		if err != nil {
			return nil, fmt.Errorf("--seed is %q: %w", t.seed, err)
		}
		t.recipe.Overrides.Seed = &seed
	}
	p, err := plan.LoadText(c, t.recipe.Source, t.recipe.Overrides)
	if err != nil {
		return nil, err
	}
	if t.frozen && store.Identity(p.Experiment) != t.recipe.Identity {
		return nil, fmt.Errorf("%s: an instance file has changed since this job was written; run lcalab slurm again", nameOrFile)
	}
	t.out = cmp.Or(t.out, filepath.Join("results", p.Name))
	return p, nil
}

func (t *runTarget) readRecipe(nameOrFile string) (err error) {
	if !t.frozen {
		t.recipe.Source, err = plan.Find(nameOrFile)
		return err
	}
	text, err := os.ReadFile(nameOrFile)
	if err == nil && json.Unmarshal(text, &t.recipe) != nil {
		err = fmt.Errorf("%s is not a frozen plan", nameOrFile)
	}
	return err
}

// freeze returns a recipe that gives the plan again, from any working folder.
func (t *runTarget) freeze(p *plan.Plan) (text []byte, err error) {
	recipe := t.recipe
	recipe.Identity = store.Identity(p.Experiment)
	if recipe.Source.Path != "" {
		if recipe.Source.Path, err = filepath.Abs(recipe.Source.Path); err != nil {
			return nil, err
		}
	}
	return json.MarshalIndent(recipe, "", "  ")
}

// runManifest returns the manifest of a plan that is split in some shards, or 0.
func runManifest(p *plan.Plan, shards int) store.Manifest {
	m := store.Manifest{ToolVersion: toolVersion(), GoVersion: runtime.Version(), Experiment: p.Experiment}
	if shards > 0 {
		m.NoteShards(shards)
	}
	return m
}

// runCompleteExperiment offers the built-in names that fit, and else files.
func runCompleteExperiment(_ *cobra.Command, args []string, typed string) (words []string, _ cobra.ShellCompDirective) {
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
