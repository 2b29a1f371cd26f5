package tabulate

import (
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/study"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/lab"
)

// A field is an aspect as a column.
type field struct {
	aspect study.Aspect
	header rich.Text
	keys   []string
	values func(entry) []string
}

var fields = []field{
	{study.Problem, "problem", []string{"problem"}, func(e entry) []string { return []string{e.Problem} }},
	{study.Param, "parameter", []string{"param"}, func(e entry) []string { return []string{e.Param} }},
	{study.Family, "family", []string{"family", "family_options", "file"}, func(e entry) []string {
		return []string{e.Family.Name, e.Family.OptionText(), e.File.Path}
	}},
	{study.Solver, "solver", []string{"solver", "solver_options"}, func(e entry) []string {
		return []string{e.Solver.Name, e.Solver.OptionText()}
	}},
	{study.Model, "model", []string{"model"}, func(e entry) []string { return []string{string(e.Model)} }},
	{study.Queries, "queries", []string{"queries"}, func(e entry) []string { return []string{string(e.Queries)} }},
	{study.Budget, "budget", []string{"budget"}, func(e entry) []string { return []string{string(e.Budget)} }},
}

// identify returns the columns that name a series. A reader sees those that
// vary, and the others once, as the setting. A table with its own columns for
// the tree shows no parameter.
func identify(set study.Set, ownTree bool) (columns []column, setting rich.Text) {
	for _, f := range fields {
		c := column{table.Column{Header: f.header, Keys: f.keys}, func(e entry) table.Cell {
			return table.Cell{Text: e.Name(f.aspect), Values: f.values(e)}
		}}
		switch full := set[0].FullName(f.aspect); {
		case f.aspect == study.Param && ownTree:
			c = c.hidden()
		case f.aspect == study.Param && set.Varies(study.Param):
			c = paramColumn(c, set)
		case set.Varies(f.aspect):
			c.Spare = map[study.Aspect]int{study.Queries: 1}[f.aspect]
		case f.aspect == study.Problem || f.aspect == study.Param:
			c, setting = c.hidden(), rich.Join(" ", setting, full)
		case full != "":
			c, setting = c.hidden(), rich.Join(", ", setting, f.header+" "+full)
		}
		columns = append(columns, c)
	}
	return columns, setting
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
