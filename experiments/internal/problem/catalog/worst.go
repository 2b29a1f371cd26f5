package catalog

import (
	"errors"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// searchVersion must go up whenever the search chooses differently, or the adversary
// builds differently.
const searchVersion = 3

// Searches reports whether a family's name stands for a search over all of them.
// A family of the problem's own keeps its name.
func (p *Problem) Searches(family string) bool {
	named := func(f lab.Family) bool { return f.Name == family }
	return family == record.Worst && !slices.ContainsFunc(p.Families, named)
}

// Choices returns the families that a config may name: the problem's, and the search.
func (p *Problem) Choices() []lab.Family {
	if !p.Searches(record.Worst) {
		return p.Families
	}
	return append(slices.Clip(p.Families), p.worstFamily())
}

// SearchSpace returns the [Problem.SearchFamilies], with the ranges over which the search may tune
// their options. The degree of an ordinary family stays at its default. A claim about n takes the
// degree for a constant, and at degree 64 a correct solver reads all of a graph of thousands.
func (p *Problem) SearchSpace(solver string) []lab.Family {
	space := p.SearchFamilies(solver)
	for i, f := range space {
		space[i].Options = slices.Clone(f.Options)
		for j, o := range f.Options {
			if p.automatic[f.Name] && o.Name == "degree" {
				space[i].Options[j].Min = o.Default
				space[i].Options[j].Max = o.Default
			}
		}
	}
	return space
}

// worstFamily declares the search. Its version changes with every family searched.
func (p *Problem) worstFamily() lab.Family {
	searched := crc32.NewIEEE()
	fmt.Fprint(searched, searchVersion)
	for _, f := range p.SearchSpace("") {
		fmt.Fprintln(searched, f.Name, f.Version, f.Tight, f.TightRounds)
		for _, o := range f.Options {
			fmt.Fprintln(searched, o.Name, o.Default, o.Min, o.Max)
		}
	}
	worst := lab.Family{
		Problem: p.Name, Name: record.Worst, Version: int(searched.Sum32() >> 1),
		Summary: "in a config: the costliest of these for the solver, or a graph that is built against it",
		Options: []lab.Option{
			{Name: "probes", Summary: "the probes that each stage of the search may spend", Default: 1e7, Max: 1e15},
		},
		New: func(lab.Setting, sim.Tape) (*families.Instance, error) {
			return nil, errors.New("worst is a search, and has no instances of its own")
		},
	}
	priced := slices.DeleteFunc(p.SearchSpace(""), func(f lab.Family) bool { return f.Cost == nil })
	if len(priced) > 0 {
		worst.Cost = func(s lab.Setting) (most float64) {
			for _, f := range priced {
				s.Options = Defaults(f.Options)
				most = max(most, f.Cost(s))
			}
			return most
		}
	}
	return worst
}

// WithSearch returns a catalog in which the family worst is the search, for every problem. It
// lacks any family that a program gave that name. The built-in experiments need it.
func (c *Catalog) WithSearch() *Catalog {
	searching := *c
	searching.Problems = nil
	for _, p := range c.Problems {
		problem := *p
		problem.Families = p.familiesWithout(func(f lab.Family) bool { return f.Name == record.Worst })
		searching.Problems = append(searching.Problems, &problem)
	}
	return &searching
}
