package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/lab"
)

// This file holds what the commands on single instances share. They read every
// value as a config does.

// valueFault returns an error that quotes a value from the command line.
func valueFault(name, text string, cause error) error {
	return fmt.Errorf("%s %q: %w", name, phrase.Excerpt(text), cause)
}

// A seedValue is the flag --seed.
type seedValue uint64

func (s *seedValue) addTo(cmd *cobra.Command, what string) {
	*s = 1
	cmd.Flags().Var(s, "seed", "the seed `S` of "+what)
}

func (s *seedValue) Set(text string) error {
	seed, err := config.ParseSeed(text)
	*s = seedValue(seed)
	return err
}

func (s *seedValue) String() string { return strconv.FormatUint(uint64(*s), 10) }
func (s *seedValue) Type() string   { return "seed" }

// An optionFlag sets options of a family or a solver.
type optionFlag struct {
	name  string
	given []string
}

func (o *optionFlag) addTo(cmd *cobra.Command, name, owner string) {
	o.name = name
	cmd.Flags().StringArrayVar(&o.given, name, nil, "set an option of the "+owner+", as `name=value`; repeat for more")
}

// values returns the value of each option of the owner.
func (o *optionFlag) values(owner string, options []lab.Option) (lab.Options, error) {
	values := lab.Options{}
	for _, setting := range o.given {
		if err := setOptionFrom(values, options, setting); err != nil {
			return nil, valueFault("--"+o.name, setting, fmt.Errorf("for %s, %w", owner, err))
		}
	}
	for name, value := range catalog.Defaults(options) {
		if _, set := values[name]; !set {
			values[name] = value
		}
	}
	return values, nil
}

func setOptionFrom(values lab.Options, options []lab.Option, setting string) error {
	name, text, found := strings.Cut(setting, "=")
	if !found {
		return errors.New("write name=value")
	}
	value, err := config.ParseNumber(strings.TrimSpace(text))
	if err != nil {
		return fmt.Errorf("the value is %w", err)
	}
	before := len(values)
	if err = catalog.SetOption(values, options, name, value); err == nil && len(values) == before {
		return errors.New("the option is set twice")
	}
	return err
}

// A namedChoice is a family or a solver, as the help shows it.
type namedChoice struct {
	name    string
	options []lab.Option
}

// choicesHelp lists the families or the solvers of each problem.
func choicesHelp(c *catalog.Catalog, title string, of func(*catalog.Problem) []namedChoice) string {
	help := title + " of each problem, with their options; the first is the default:"
	for _, p := range c.Problems {
		var entries []string
		for _, choice := range of(p) {
			var options []string
			for _, option := range choice.options {
				options = append(options, fmt.Sprintf("%s=%g", option.Name, option.Default))
			}
			if options != nil {
				choice.name += " (" + strings.Join(options, " ") + ")"
			}
			entries = append(entries, choice.name)
		}
		help += fmt.Sprintf("\n  %-15s %s", p.Name, strings.Join(entries, ", "))
	}
	return help
}

func choiceNames(c *catalog.Catalog, of func(*catalog.Problem) []namedChoice) (names []string) {
	for _, p := range c.Problems {
		for _, choice := range of(p) {
			names = append(names, choice.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func completeWith(cmd *cobra.Command, flag string, names []string) {
	cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
}
