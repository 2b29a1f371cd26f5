package config

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A Sweep stands for every combination of the items of its lists. A list is nil
// if its key was left out.
type Sweep struct {
	Place
	Problem   Scalar
	Params    []Scalar // their key is k or tree
	Families  []Choice
	Instances []Scalar // paths, in place of Families and Sizes
	Solvers   []Choice
	Models    []Value[sim.Model]
	Budgets   []Value[record.Budget]
	Measures  []Value[record.Measure]
	Queries   Value[record.Queries]
	Sizes     Sizes
	Trials    int
	Expect    Value[record.Expect]
	Tolerance Value[float64]
}

// A Choice is some solvers or families, with the values that their options run
// through.
type Choice struct {
	Names   []Scalar // nil for the problem's default
	Options [][]Value[float64]
}

// Sizes is a List, or Points sizes from From to To, or Points sizes up to where
// a query costs Probes. In the last form From is optional.
type Sizes struct {
	Place
	List             []Value[*big.Int]
	From, To, Probes Value[*big.Int]
	Points           int // in every form
}

var sweepKeys = keys[Sweep]{
	"problem":   func(s *Sweep, n *node) (err error) { s.Problem, err = readScalar(n); return },
	"k":         readParams,
	"tree":      readParams,
	"family":    func(s *Sweep, n *node) (err error) { s.Families, err = each(n, readChoice); return },
	"instance":  func(s *Sweep, n *node) (err error) { s.Instances, err = each(n, readScalar); return },
	"solver":    func(s *Sweep, n *node) (err error) { s.Solvers, err = each(n, readChoice); return },
	"model":     func(s *Sweep, n *node) (err error) { s.Models, err = several(n, ParseModel); return },
	"budget":    func(s *Sweep, n *node) (err error) { s.Budgets, err = several(n, ParseBudget); return },
	"measure":   func(s *Sweep, n *node) (err error) { s.Measures, err = several(n, parseMeasure); return },
	"queries":   func(s *Sweep, n *node) (err error) { s.Queries, err = one(n, parseQueries); return },
	"n":         func(s *Sweep, n *node) error { return s.Sizes.read(n) },
	"trials":    func(s *Sweep, n *node) (err error) { s.Trials, err = plain(n, upTo(MaxTrials)); return },
	"expect":    func(s *Sweep, n *node) (err error) { s.Expect, err = one(n, record.ParseExpect); return },
	"tolerance": func(s *Sweep, n *node) (err error) { s.Tolerance, err = one(n, ParseNumber); return },
}

// exclusive lists the pairs of keys of which a sweep may have only one.
var exclusive = [][2]string{{string(lab.KParam), string(lab.TreeParam)}, {"instance", "family"}, {"instance", "n"}}

func readSweep(n *node) (Sweep, error) {
	s := Sweep{Place: n.Place, Sizes: Sizes{Place: n.Place}, Trials: defaultTrials}
	if err := misplaced(n, topKeys, "at the top level: remove its indentation"); err != nil {
		return s, err
	}
	if err := sweepKeys.read(&s, n); err != nil {
		return s, err
	}
	for _, pair := range exclusive {
		if err := atMostOne(n, pair); err != nil {
			return s, err
		}
	}
	if !s.Problem.Given() && s.Instances == nil {
		return s, n.Errorf("the sweep names no problem; add one like problem: hc")
	}
	s.Sizes.Points = cmp.Or(s.Sizes.Points, defaultPoints)
	s.Sizes.Probes.Value = cmp.Or(s.Sizes.Probes.Value, big.NewInt(defaultProbes))
	return s, nil
}

func atMostOne(n *node, pair [2]string) error {
	found := slices.DeleteFunc(slices.Clone(n.entries), func(e entry) bool { return !slices.Contains(pair[:], e.name) })
	if len(found) < 2 {
		return nil
	}
	return found[1].Errorf("%s does not go with %s on line %d; remove one of them", found[1].name, found[0].name, found[0].Line)
}

func readParams(s *Sweep, n *node) (err error) {
	s.Params, err = each(n, readScalar)
	return err
}

func readChoice(n *node) (c Choice, err error) {
	if n.shape != mapping {
		return Choice{Names: []Scalar{n.Scalar}}, n.want(scalar)
	}
	for _, e := range n.entries {
		if e.name == "name" {
			c.Names, err = each(e.value, readScalar)
		} else {
			var values []Value[float64]
			if values, err = several(e.value, ParseNumber); err != nil && !n.has("name") {
				err = fmt.Errorf("%w (a %s with options is written {name: NAME, OPTION: NUMBER})", err, n.Key)
			}
			c.Options = append(c.Options, values)
		}
		if err != nil {
			return c, err
		}
	}
	return c, nil
}

var sizeKeys = keys[Sizes]{
	"from":   func(s *Sizes, n *node) (err error) { s.From, err = one(n, size.Parse); return },
	"to":     func(s *Sizes, n *node) (err error) { s.To, err = one(n, size.Parse); return },
	"probes": func(s *Sizes, n *node) (err error) { s.Probes, err = one(n, size.Parse); return },
	"points": func(s *Sizes, n *node) (err error) { s.Points, err = plain(n, upTo(MaxPoints)); return },
}

func (s *Sizes) read(n *node) (err error) {
	s.Place = n.Place
	if len(n.items) > MaxPoints {
		return n.Errorf("n lists %d sizes; the limit is %d", len(n.items), MaxPoints)
	}
	if n.shape != mapping {
		s.List, err = several(n, size.Parse)
		s.Points = len(s.List)
		return err
	}
	if err := sizeKeys.read(s, n); err != nil {
		return err
	}
	switch err := atMostOne(n, [2]string{"to", "probes"}); {
	case err != nil, !s.To.Given():
		return err
	case !s.From.Given():
		return n.Errorf("n has to but no from; write it like {from: 2^10, to: 2^20, points: 6}")
	case s.From.Value.Cmp(s.To.Value) > 0:
		return s.From.Errorf("from %s is above to %s; swap them", s.From.Text, s.To.Text)
	case s.Points == 1 && s.From.Value.Cmp(s.To.Value) < 0:
		return n.Errorf("one point cannot reach from %s to %s; ask for more points, or write n: %[2]s", s.From.Text, s.To.Text)
	}
	return nil
}
