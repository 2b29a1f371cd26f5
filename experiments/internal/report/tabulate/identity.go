package tabulate

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/lab"
)

// A field is an aspect in CSV.
type field struct {
	aspect study.Aspect
	keys   []string
	values func(entry) []string
}

var fields = []field{
	{study.Problem, []string{"problem"}, func(e entry) []string { return []string{e.Problem} }},
	{study.Param, []string{"param"}, func(e entry) []string { return []string{e.Param} }},
	{study.Family, []string{"family", "family_options", "file"}, func(e entry) []string {
		return []string{e.Family.Name, e.Family.OptionText(), e.File.Path}
	}},
	{study.Solver, []string{"solver", "solver_options"}, func(e entry) []string {
		return []string{e.Solver.Name, e.Solver.OptionText()}
	}},
	{study.Model, []string{"model"}, func(e entry) []string { return []string{string(e.Model)} }},
	{study.Queries, []string{"queries"}, func(e entry) []string { return []string{string(e.Queries)} }},
	{study.Budget, []string{"budget"}, func(e entry) []string { return []string{string(e.Budget)} }},
	{study.Measure, []string{"measure"}, func(e entry) []string { return []string{e.Measure.String()} }},
}

// identify returns the columns that name a series. A reader sees those that
// vary, and the others once, as the setting. Some tables show the parameter in
// columns of their own.
func identify(set study.Set, ownParam bool) (columns []column, setting rich.Text) {
	var aspects []study.Aspect
	for _, f := range fields {
		c := column{table.Column{Header: f.aspect.Word(), Keys: f.keys, Naming: true}, func(e entry) table.Cell {
			return table.Cell{Text: e.Name(f.aspect), Values: f.values(e)}
		}}
		switch {
		case !set.Varies(f.aspect) || f.aspect == study.Param && ownParam:
			c = c.hidden()
		case f.aspect == study.Param:
			c = paramColumn(c, set)
		case f.aspect == study.Model && !tellsApart(set, study.Model):
			c = c.spare(2)
		case f.aspect == study.Queries && !tellsApart(set, study.Queries):
			c = c.spare(9)
		}
		columns, aspects = append(columns, c), append(aspects, f.aspect)
	}
	return columns, set.Shared((*study.Series).FullName, aspects...)
}

// tellsApart reports whether some rows need the aspect to be told from others
// with the same instance and solver.
func tellsApart(set study.Set, a study.Aspect) bool {
	return slices.ContainsFunc(set.GroupBy(study.Problem, study.Param, study.Family, study.Solver), func(g study.Set) bool { return g.Varies(a) })
}

// paramColumn heads the column by the parameter's name, if all series have the same.
func paramColumn(c column, set study.Set) column {
	key := set[0].Claim.ParamKey
	if !set.All(func(s *study.Series) bool { return s.Claim.ParamKey == key }) {
		return c
	}
	if key == lab.TreeParam {
		c.Header = "val(T)"
		return c
	}
	c.Header = rich.Of(string(key))
	c.cell = func(e entry) table.Cell { return table.Cell{Text: rich.Of(e.Param), Values: []string{e.Param}} }
	return c
}
