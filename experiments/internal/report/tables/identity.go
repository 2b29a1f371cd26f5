package tables

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/lab"
)

// A field is an aspect in CSV.
type field struct {
	aspect analysis.Aspect
	keys   []string
	values func(entry) []string
}

var fields = []field{
	{analysis.Problem, []string{"problem"}, func(e entry) []string { return []string{e.Problem} }},
	{analysis.Param, []string{"param"}, func(e entry) []string { return []string{e.Param} }},
	{analysis.Family, []string{"family", "family_options", "file"}, func(e entry) []string {
		return []string{e.Family.Name, e.Family.OptionText(), e.File.Path}
	}},
	{analysis.Solver, []string{"solver", "solver_options"}, func(e entry) []string {
		return []string{e.Solver.Name, e.Solver.OptionText()}
	}},
	{analysis.Model, []string{"model"}, func(e entry) []string { return []string{string(e.Model)} }},
	{analysis.Queries, []string{"queries"}, func(e entry) []string { return []string{string(e.Queries)} }},
	{analysis.Budget, []string{"budget"}, func(e entry) []string { return []string{string(e.Budget)} }},
	{analysis.Measure, []string{"measure"}, func(e entry) []string { return []string{e.Measure.String()} }},
}

func (f field) column() column {
	head := table.Column{Header: f.aspect.Word(), Keys: f.keys, Naming: true}
	if f.aspect == analysis.Model {
		head.Meaning = "In the model lca a probe may go anywhere, and in volume only next to what has been read."
	}
	return column{head, func(e entry) table.Cell {
		return table.Cell{Text: e.Name(f.aspect), Values: f.values(e)}
	}}
}

// identify returns the columns that name a series. A reader sees those that
// vary, and the others once, as the setting. Some tables show the parameter in
// columns of their own.
func identify(set analysis.Set, ownParam bool) (columns []column, setting markup.Text) {
	var aspects []analysis.Aspect
	for _, f := range fields {
		c := f.column()
		switch {
		case !set.Varies(f.aspect) || f.aspect == analysis.Param && ownParam:
			c = c.hidden()
		case f.aspect == analysis.Param:
			c = paramColumn(c, set)
		case f.aspect == analysis.Model && !tellsApart(set, analysis.Model):
			c = c.spare(2)
		case f.aspect == analysis.Queries && !tellsApart(set, analysis.Queries):
			c = c.spare(9)
		}
		columns = append(columns, c)
		aspects = append(aspects, f.aspect)
	}
	return columns, set.Shared((*analysis.SeriesResult).FullName, aspects...)
}

// tellsApart reports whether some rows need the aspect to be told from others
// with the same instance and solver.
func tellsApart(set analysis.Set, a analysis.Aspect) bool {
	groups := set.GroupBy(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver, analysis.Measure)
	return slices.ContainsFunc(groups, func(g analysis.Set) bool { return g.Varies(a) })
}

// paramColumn heads the column by the parameter's name, if all series have the same.
func paramColumn(c column, set analysis.Set) column {
	key := set[0].Claim.ParamKey
	if !set.All(func(s *analysis.SeriesResult) bool { return s.Claim.ParamKey == key }) {
		return c
	}
	if key == lab.TreeParam {
		c.Header = "val(T)"
		return c
	}
	c.Header = markup.Of(string(key))
	c.cell = func(e entry) table.Cell { return table.Cell{Text: markup.Of(e.Param), Values: []string{e.Param}} }
	return c
}
