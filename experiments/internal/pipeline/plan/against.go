package plan

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// A curveKey is all that the points of one curve against an option have in common.
type curveKey struct {
	sweep   *config.Sweep
	others  record.Key // of a trial of the series, less the option
	measure record.Measure
}

// against places a series on its curve, if the sweep has an option as its axis.
func (p *planner) against(s *config.Sweep, series record.SeriesSpec) (record.Against, error) {
	if !s.Against.Given() {
		return record.Against{}, nil
	}
	option := strings.ToLower(s.Against.Text)
	owner, err := ownerOf(option, s, &series)
	if err != nil {
		return record.Against{}, s.Against.Fault(err)
	}
	value := owner.Options[option]
	if value <= 0 {
		cause := fmt.Errorf("%s has the value %g, and a growth is fitted only over values above 0", owner.Name, value)
		return record.Against{}, s.Against.Fault(cause)
	}

	owner.Options = maps.Clone(owner.Options)
	delete(owner.Options, option)
	owner.Version = 0 // which may depend on the option
	key := curveKey{s, series.Key(0, nil, 0), series.Measure}
	if _, known := p.curves[key]; !known {
		p.curves[key] = len(p.curves)
	}
	return record.Against{Option: option, Value: value, Curve: p.curves[key]}, nil
}

// ownerOf returns the series' family or solver, whichever the sweep lists values of the
// option for.
func ownerOf(option string, s *config.Sweep, series *record.SeriesSpec) (*record.Choice, error) {
	_, familyHas := series.Family.Options[option]
	_, solverHas := series.Solver.Options[option]
	inFamily := familyHas && listsValues(s.Families, option)
	inSolver := solverHas && listsValues(s.Solvers, option)
	const example = "list its values, as in %s: {name: %s, %s: [2, 4, 8, 16]}"
	switch {
	case inFamily && inSolver:
		return nil, errors.New("both the family and the solver list values of it; give one of them a single value")
	case inFamily:
		return &series.Family, nil
	case inSolver:
		return &series.Solver, nil
	case familyHas:
		return nil, fmt.Errorf(example, "family", series.Family.Name, option)
	case solverHas:
		return nil, fmt.Errorf(example, "solver", series.Solver.Name, option)
	}
	known := slices.Sorted(maps.Keys(series.Family.Options))
	known = append(known, slices.Sorted(maps.Keys(series.Solver.Options))...)
	owners := fmt.Sprintf("family %s or solver %s", series.Family.Name, series.Solver.Name)
	if known == nil {
		return nil, fmt.Errorf("must be an option of %s, which have none", owners)
	}
	return nil, fmt.Errorf("must be an option of %s: %s", owners, strings.Join(known, ", "))
}

// listsValues reports whether the choices give an option more than one value.
func listsValues(choices []config.Choice, option string) bool {
	count := 0
	for _, choice := range choices {
		for _, values := range choice.Options {
			if values[0].Key == option {
				count += len(values)
			}
		}
	}
	return count > 1
}

// alignCurves brings the points of each curve to one ceiling. Where the config leaves n
// to a number of probes, each point has found its own, and the least is kept.
func alignCurves(drafts []draft) error {
	ceilings := map[int]*big.Int{}
	var points []*draft
	for i, d := range drafts {
		if d.planned.Against.Option == "" || d.stored != nil || d.asked.List != nil || d.asked.To.Given() {
			continue
		}
		points = append(points, &drafts[i])
		curve, n := d.planned.Against.Curve, d.planned.Sizes[0]
		if least := ceilings[curve]; least == nil || n.Cmp(least) < 0 {
			ceilings[curve] = n
		}
	}
	for _, d := range points {
		ceiling := ceilings[d.planned.Against.Curve]
		sizes, err := d.spread(ceiling, ceiling)
		if err != nil {
			return err
		}
		d.planned.Sizes = sizes
	}
	return nil
}
