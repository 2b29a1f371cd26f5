package config

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/formula"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A Sweep stands for every combination of the items of its lists. A list is nil
// if its key was left out.
type Sweep struct {
	Place
	Problem    Scalar
	Params     []Scalar // their key is k or tree
	Families   []Choice
	Instances  []Scalar // paths, in place of Families and Sizes
	Format     Scalar   // of the Instances
	Solvers    []Choice
	Models     []Value[sim.Model]
	Budgets    []Value[record.Budget]
	Measures   []Value[record.Measure]
	Queries    Value[record.Queries]
	Audit      record.AuditMode
	Against    Scalar // the option that is the axis, in place of n
	Sizes      Sizes
	Trials     int
	Expect     Value[record.Expect]
	UpperBound Value[*formula.Formula]
	Tolerance  Value[float64]
}

// A Choice is some solvers or families, with the values that their options run
// through.
type Choice struct {
	Names   []Scalar // nil for the problem's default
	Options [][]Value[float64]
}

func (s *Sweep) keys() keys {
	return keys{
		"problem":     into(&s.Problem, readScalar),
		"k":           into(&s.Params, listOf(readScalar)),
		"tree":        into(&s.Params, listOf(readScalar)),
		"family":      into(&s.Families, listOf(readChoice)),
		"instance":    into(&s.Instances, listOf(readScalar)),
		"format":      into(&s.Format, readScalar),
		"solver":      into(&s.Solvers, listOf(readChoice)),
		"model":       into(&s.Models, listOf(placed(ParseModel))),
		"budget":      into(&s.Budgets, listOf(placed(ParseBudget))),
		"measure":     into(&s.Measures, listOf(placed(parseMeasure))),
		"queries":     into(&s.Queries, placed(parseQueries)),
		"audit":       into(&s.Audit, plain(parseAudit)),
		"against":     into(&s.Against, readScalar),
		"n":           s.Sizes.read,
		"trials":      into(&s.Trials, plain(upTo(MaxTrials))),
		"expect":      into(&s.Expect.Scalar, readScalar),
		"upper_bound": into(&s.UpperBound, placed(formula.Parse)),
		"tolerance":   into(&s.Tolerance, placed(ParseNumber)),
	}
}

// exclusive lists the pairs of keys of which a sweep may have only one.
var exclusive = [][2]string{
	{string(lab.KParam), string(lab.TreeParam)},
	{"instance", "family"},
	{"instance", "n"},
	{"budget", "against"},
	{"budget", "upper_bound"},
}

func readSweep(n *node) (Sweep, error) {
	s := Sweep{Place: n.Place, Sizes: Sizes{Place: n.Place}}
	if err := misplaced(n, new(Config).keys(), "at the top level: remove its indentation"); err != nil {
		return s, err
	}
	if err := s.keys().read(n); err != nil {
		return s, err
	}
	if strings.EqualFold(s.Against.Text, "n") {
		s.Against = Scalar{} // which is the axis anyway
	}
	if err := s.parseExpect(); err != nil {
		return s, err
	}
	for _, pair := range exclusive {
		if err := atMostOne(n, pair); err != nil {
			return s, err
		}
	}
	switch {
	case !s.Problem.Given() && s.Instances == nil:
		return s, n.Errorf("the sweep names no problem; add one like problem: hc")
	case s.Format.Given() && s.Instances == nil:
		return s, s.Format.Fault(errors.New("says how to read a graph file, and the sweep has no instance"))
	case s.Against.Given() && (s.Sizes.Points > 1 || s.Sizes.From.Given() && s.Sizes.Points == 0):
		return s, s.Sizes.Errorf("a sweep against %s runs at one size; write one, as in n: 2^40", s.Against.Text)
	}
	s.fillDefaults()
	return s, nil
}

// parseExpect waits for the whole sweep, since the variable of a growth may be an option.
func (s *Sweep) parseExpect() (err error) {
	switch {
	case !s.Expect.Given():
		return nil
	case s.Against.Given():
		s.Expect.Value, err = record.ParseExpectAgainst(s.Expect.Text, s.Against.Text)
	default:
		s.Expect.Value, err = record.ParseExpect(s.Expect.Text)
	}
	if err != nil {
		return s.Expect.Fault(err)
	}
	return nil
}

func (s *Sweep) fillDefaults() {
	if s.Against.Given() {
		s.Sizes.Points = 1
	}
	if s.Queries.Value == record.TailQuery {
		s.Trials = cmp.Or(s.Trials, defaultTailTrials)
		s.Sizes.Points = cmp.Or(s.Sizes.Points, defaultTailPoints)
		s.Sizes.Probes.Value = cmp.Or(s.Sizes.Probes.Value, big.NewInt(defaultTailProbes))
	}
	s.Trials = cmp.Or(s.Trials, defaultTrials)
	s.Audit = cmp.Or(s.Audit, record.AuditAll)
	s.Sizes.Points = cmp.Or(s.Sizes.Points, defaultPoints)
	s.Sizes.Probes.Value = cmp.Or(s.Sizes.Probes.Value, big.NewInt(defaultProbes))
}

func atMostOne(n *node, pair [2]string) error {
	var found []entry
	for _, e := range n.entries {
		if slices.Contains(pair[:], e.name) {
			found = append(found, e)
		}
	}
	if len(found) < 2 {
		return nil
	}
	first, second := found[0], found[1]
	return second.Errorf("%s does not go with %s on line %d; remove one of them", second.name, first.name, first.Line)
}

func readChoice(n *node) (c Choice, err error) {
	if n.shape != mapping {
		return Choice{Names: []Scalar{n.Scalar}}, n.want(scalar)
	}
	for _, e := range n.entries {
		if e.name == "name" {
			if c.Names, err = listOf(readScalar)(e.value); err != nil {
				return c, err
			}
			continue
		}
		values, err := listOf(placed(ParseNumber))(e.value)
		if err != nil && !n.has("name") {
			err = fmt.Errorf("%w (a %s with options is written {name: NAME, OPTION: NUMBER})", err, n.Key)
		}
		if err != nil {
			return c, err
		}
		c.Options = append(c.Options, values)
	}
	return c, nil
}
