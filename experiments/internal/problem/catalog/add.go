package catalog

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/lcalab/lcalab/experiments/lab"
)

func (c *Catalog) add(part lab.Catalog) error {
	for _, p := range part.Problems {
		if err := c.addProblem(p); err != nil {
			return fmt.Errorf("problem %q: %w", p.Name, err)
		}
	}
	for _, s := range part.Solvers {
		if err := c.addSolver(s); err != nil {
			return fmt.Errorf("solver %q: %w", s.Name, err)
		}
	}
	for _, f := range part.Families {
		if err := c.addFamily(f); err != nil {
			return fmt.Errorf("family %q: %w", f.Name, err)
		}
	}
	return nil
}

func (c *Catalog) addProblem(p lab.Problem) error {
	if p.Theory == nil || p.Checker == nil {
		return errors.New("set Theory and Checker")
	}
	if !slices.Contains([]lab.ParamKey{lab.NoParam, lab.KParam, lab.TreeParam}, p.Param) {
		return errors.New("set Param to lab.NoParam, lab.KParam or lab.TreeParam")
	}
	if p.Title == "" {
		p.Title = p.Name
	}
	added := &Problem{
		Problem:       p,
		usersSolvers:  map[string]bool{},
		usersFamilies: map[string]bool{},
		automatic:     map[string]bool{},
		digests:       digests{solvers: map[string]string{}, families: map[string]string{}},
	}
	return put(c, entry{p.Name, "problem", ""}, &c.Problems, added, problemName)
}

func (c *Catalog) addSolver(s lab.Solver) error {
	p, err := c.Problem(s.Problem)
	if err != nil {
		return err
	}
	if (s.New == nil) == (s.Informed == nil) {
		return errors.New("set exactly one of New and Informed")
	}
	if err := checkOptions(s.Options); err != nil {
		return err
	}
	p.usersSolvers[s.Name] = true
	return put(c, entry{p.Name, "solver", s.Name}, &p.Solvers, s, solverName)
}

func (c *Catalog) addFamily(f lab.Family) error {
	p, err := c.Problem(f.Problem)
	if err != nil {
		return err
	}
	if f.New == nil {
		return errors.New("set New")
	}
	if err := checkOptions(f.Options); err != nil {
		return err
	}
	delete(p.automatic, f.Name)
	p.usersFamilies[f.Name] = true
	return put(c, entry{p.Name, "family", f.Name}, &p.Families, f, familyName)
}

func checkOptions(options []lab.Option) error {
	seen := []lab.Option{{Name: "name"}} // in a config, this key holds the solver's or family's own
	for _, option := range options {
		if err := appendNamed(&seen, option, optionName); err != nil {
			return fmt.Errorf("option %q: %w", option.Name, err)
		}
		if err := SetOption(lab.Options{}, options, option.Name, option.Default); err != nil {
			return fmt.Errorf("the default of %w", err)
		}
	}
	return nil
}

var nameForm = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

func appendNamed[T any](list *[]T, item T, nameOf func(T) string) error {
	if !nameForm.MatchString(nameOf(item)) {
		return errors.New("a name starts with a lower-case letter, and goes on with those, digits and hyphens")
	}
	if slices.ContainsFunc(*list, func(other T) bool { return nameOf(other) == nameOf(item) }) {
		return errors.New("the name is taken")
	}
	*list = append(*list, item)
	return nil
}
