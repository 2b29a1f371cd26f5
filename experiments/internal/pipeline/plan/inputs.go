package plan

import (
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
)

// An input is the half of a series that says which graphs it runs on.
type input struct {
	problem *catalog.Problem
	series  record.SeriesSpec  // with its problem, parameter, and family or file
	stored  *families.Instance // the file's
}

// inputs multiplies a sweep's parameters by its families, or reads its files.
func (p *planner) inputs(s *config.Sweep) ([]input, error) {
	if s.Instances != nil {
		return p.fileInputs(s)
	}
	problem, err := p.catalog.Problem(s.Problem.Text)
	if err != nil {
		return nil, s.Problem.Errorf("%w", err)
	}
	params, err := readParams(s, problem)
	if err != nil {
		return nil, err
	}
	chosen, err := picks(s, s.Families, familiesOf(problem))
	if err != nil {
		return nil, err
	}
	var all []input
	for _, param := range params {
		for _, family := range chosen {
			series := record.SeriesSpec{Problem: problem.Name, Param: param, Family: family.Choice}
			all = append(all, input{problem: problem, series: series})
		}
	}
	return all, nil
}

var paramExamples = map[lab.ParamKey]string{lab.KParam: "k: 2", lab.TreeParam: "tree: 1/2"}

// readParams returns the sweep's parameters in their printed form.
func readParams(s *config.Sweep, problem *catalog.Problem) ([]string, error) {
	example := paramExamples[problem.Param]
	if s.Params == nil && problem.Param != lab.NoParam {
		return nil, s.Errorf("problem %s needs a parameter; add one like %s", problem.Name, example)
	}
	var printed []string
	for _, given := range orDefault(s.Params) {
		if problem.Param != lab.NoParam && given.Key != string(problem.Param) {
			cause := fmt.Errorf("problem %s takes no %s, but a parameter like %s", problem.Name, given.Key, example)
			return nil, given.Fault(cause)
		}
		param, err := problem.ParseParam(given.Text)
		if err != nil {
			return nil, given.Fault(err)
		}
		printed = append(printed, param.String())
	}
	return printed, nil
}
