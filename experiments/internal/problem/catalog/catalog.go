// Package catalog declares the built-in problems, solvers and families, and
// finds them, and a program's own, by name.
package catalog

import (
	"fmt"
	"io"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/experiments/lab"
)

// A Catalog holds every problem that a command knows.
type Catalog struct {
	Problems []*Problem
	// Prints is where scripts print. Goroutines must be able to share it.
	Prints io.Writer

	additions   []lab.Catalog
	replaceable map[entry]bool // the built-in names that an addition may still take over
}

// A Problem has its solvers and families. The first of each is the default.
type Problem struct {
	lab.Problem
	Solvers  []lab.Solver
	Families []lab.Family

	builtIn       bool
	automatic     map[string]bool // the families that come with the class of graphs, by name
	usersSolvers  map[string]bool // those that a program or a script added, by name
	usersFamilies map[string]bool // likewise
	digests       digests
}

// New returns the built-in catalog with the additions.
func New(additions ...lab.Catalog) (*Catalog, error) {
	c := &Catalog{Prints: io.Discard, additions: additions}
	for _, part := range builtIn() {
		if err := c.add(part); err != nil {
			return nil, err
		}
	}
	for _, p := range c.Problems { // all that has been added so far is built in
		p.builtIn = true
		clear(p.usersSolvers)
		clear(p.usersFamilies)
	}
	c.replaceable = c.laterNames()
	for _, part := range additions {
		if err := c.add(part); err != nil {
			return nil, err
		}
	}
	return c, c.complete()
}

func (c *Catalog) complete() error {
	for _, p := range c.Problems {
		c.addOrdinary(p)
		if len(p.Solvers) == 0 || len(p.Families) == 0 {
			return fmt.Errorf("problem %q needs at least one solver and one family", p.Name)
		}
	}
	return nil
}

// Problem finds a problem by its name, in any letter case.
func (c *Catalog) Problem(name string) (*Problem, error) {
	return find("problem", name, c.Problems, problemName)
}

// Solver finds a solver by its name, in any letter case. No name is the default.
func (p *Problem) Solver(name string) (lab.Solver, error) {
	if name == "" {
		return p.Solvers[0], nil
	}
	return find(p.Name+" solver", name, p.Solvers, solverName)
}

// Family finds a family by its name, in any letter case. No name is the default.
func (p *Problem) Family(name string) (lab.Family, error) {
	if name == "" {
		return p.Families[0], nil
	}
	return find(p.Name+" family", name, p.Choices(), familyName)
}

func problemName(p *Problem) string  { return p.Name }
func solverName(s lab.Solver) string { return s.Name }
func familyName(f lab.Family) string { return f.Name }
func optionName(o lab.Option) string { return o.Name }

func find[T any](what, name string, among []T, nameOf func(T) string) (T, error) {
	var names []string
	for _, item := range among {
		if strings.EqualFold(nameOf(item), strings.TrimSpace(name)) {
			return item, nil
		}
		names = append(names, nameOf(item))
	}
	var none T
	return none, suggest.Unknown(what, name, names)
}
