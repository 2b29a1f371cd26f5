package worst

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
)

// A Candidate is a family with a value for each of its options.
type Candidate struct {
	Family  lab.Family
	Options lab.Options
}

// String returns the candidate as a config names it, less the options that have
// their defaults.
func (c Candidate) String() string {
	options := ""
	for _, o := range c.Family.Options {
		value := c.Options[o.Name]
		if value != o.Default {
			options += ", " + o.Name + ": " + strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	if options == "" {
		return c.Family.Name
	}
	return "{name: " + c.Family.Name + options + "}"
}

func (c Candidate) with(changes lab.Options) Candidate {
	c.Options = maps.Clone(c.Options)
	maps.Copy(c.Options, changes)
	return c
}

// Declared returns a family at its defaults, and then at each of its own starts.
func Declared(f lab.Family, param lab.Param) []Candidate {
	plain := Candidate{f, catalog.Defaults(f.Options)}
	declared := []Candidate{plain}
	if f.Starts != nil {
		for _, start := range f.Starts(param) {
			declared = append(declared, plain.with(start))
		}
	}
	return declared
}

// starts returns every family as it is [Declared]. One without starts of its own also has
// each option in turn at either end of its range.
func (s *Search) starts() (starts []Candidate) {
	for _, f := range s.Families {
		declared := Declared(f, s.Param)
		starts = append(starts, declared...)
		if f.Starts != nil {
			continue
		}
		for _, o := range f.Options {
			for _, end := range []float64{o.Min, o.Max} {
				if !math.IsInf(end, 0) {
					starts = append(starts, declared[0].with(lab.Options{o.Name: end}))
				}
			}
		}
	}
	return starts
}

// tunable returns the options that a climb varies.
func (s *Search) tunable(f lab.Family) []lab.Option {
	if f.Starts == nil {
		return f.Options
	}
	named := lab.Options{}
	for _, start := range f.Starts(s.Param) {
		maps.Copy(named, start)
	}
	return slices.DeleteFunc(slices.Clone(f.Options), func(o lab.Option) bool {
		_, ok := named[o.Name]
		return !ok
	})
}
