package plan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
)

// orDefault returns the list, or for a key that was left out one zero item.
func orDefault[T any](list []T) []T {
	if list == nil {
		return make([]T, 1)
	}
	return list
}

// A pick is one solver or family with a value for each option.
type pick struct {
	record.Choice
	place config.Place
}

// A finder looks up a solver or a family, and leaves its options unset.
type finder func(name string) (record.Choice, []lab.Option, error)

func solversOf(p *catalog.Problem) finder {
	return func(name string) (record.Choice, []lab.Option, error) {
		s, err := p.Solver(name)
		return record.Choice{Name: s.Name, Version: s.Version, Digest: p.SolverDigest(s.Name)}, s.Options, err
	}
}

func familiesOf(p *catalog.Problem) finder {
	return func(name string) (record.Choice, []lab.Option, error) {
		f, err := p.Family(name)
		return record.Choice{Name: f.Name, Version: f.Version, Digest: p.FamilyDigest(f.Name)}, f.Options, err
	}
}

// picks multiplies out the solvers or the families of a sweep.
func picks(s *config.Sweep, choices []config.Choice, find finder) ([]pick, error) {
	var all []pick
	for _, choice := range orDefault(choices) {
		for _, name := range orDefault(choice.Names) {
			found, declared, err := find(name.Text)
			if err != nil {
				return nil, name.Errorf("%w", err)
			}
			settings, err := optionSettings(found.Name, declared, choice.Options)
			if err != nil {
				return nil, explainHiddenSearch(found.Name, declared, err)
			}
			for _, found.Options = range settings {
				all = append(all, pick{found, cmp.Or(name.Place, s.Place)})
			}
		}
	}
	return all, nil
}

// explainHiddenSearch adds to an error about an option that the family is a user's own
// of the name worst, where the config may have meant the search.
func explainHiddenSearch(name string, declared []lab.Option, err error) error {
	isSearch := slices.ContainsFunc(declared, func(o lab.Option) bool { return o.Name == "probes" })
	if name != record.Worst || isSearch {
		return err
	}
	return fmt.Errorf("%w; your own family named worst hides the search of that name: rename it to use the search", err)
}

// optionSettings returns every combination of the values, the first option
// changing slowest.
func optionSettings(owner string, declared []lab.Option, given [][]config.Value[float64]) ([]lab.Options, error) {
	settings := []lab.Options{nil} // as it is read back from a manifest
	if len(declared) > 0 {
		settings[0] = catalog.Defaults(declared)
	}
	for _, values := range given {
		var product []lab.Options
		for _, setting := range settings {
			for _, v := range values {
				next := maps.Clone(setting)
				if err := catalog.SetOption(next, declared, v.Key, v.Value); err != nil {
					return nil, v.Errorf("%s: %w", owner, err)
				}
				product = append(product, next)
			}
		}
		settings = product
	}
	return settings, nil
}

// explainStrayOption rewords the error for an unknown key that is the name of an
// option, and returns any other as it is.
func explainStrayOption(c *catalog.Catalog, err error) error {
	stray, ok := errors.AsType[*config.UnknownKeyError](err)
	if !ok {
		return err
	}
	named := func(o lab.Option) bool { return o.Name == stray.Key }
	const advice = "unknown key %q; an option goes with its %s, as in %[2]s: {name: %s, %[1]s: …}"
	for _, p := range c.Problems {
		for _, s := range p.Solvers {
			if slices.ContainsFunc(s.Options, named) {
				return stray.Place.Errorf(advice, stray.Key, "solver", s.Name)
			}
		}
		for _, f := range p.Families {
			if slices.ContainsFunc(f.Options, named) {
				return stray.Place.Errorf(advice, stray.Key, "family", f.Name)
			}
		}
	}
	return err
}
